from typing import Any

from categories.models import CategoryKind
from core import fields
from core.serializers import StrictSerializer
from entries.sums import Sum
from entries.totals import Label, Totals


class Amounts(fields.Parsed):
    json_schema = {
        "title": "Amounts",
        "type": "object",
        "additionalProperties": fields.Amount.json_schema,
    }


class LabelSerializer(StrictSerializer):
    id = fields.Text()
    name = fields.Text()


class SumSerializer(StrictSerializer):
    entries = fields.Integer()
    minutes = fields.Integer()
    amounts = Amounts(help_text="By currency.", example={"USD": "-42.50"})


class TotalsGroupSerializer(SumSerializer):
    """Has the keys that `group_by` names. Null is the group of the rest."""

    tag = LabelSerializer(required=False, allow_null=True)
    folder = LabelSerializer(required=False, allow_null=True)
    category = LabelSerializer(required=False, allow_null=True)
    month = fields.Text(required=False, example="2024-01")
    kind = fields.Choice(CategoryKind.values, required=False, allow_null=True)
    account = fields.Text(required=False, allow_null=True, example="Current account")
    user = LabelSerializer(required=False, allow_null=True)
    day = fields.Date(required=False)
    week = fields.Text(required=False, help_text="An ISO week.", example="2024-W01")
    year = fields.Text(required=False, example="2024")


class TotalsSerializer(StrictSerializer):
    total = SumSerializer()
    groups = TotalsGroupSerializer(many=True)

    def to_representation(self, totals: Totals) -> dict[str, Any]:
        groups = [
            dict(zip(self.context["dimensions"], map(shown_key, key), strict=True))
            | shown_sum(sum_)
            for key, sum_ in totals.groups
        ]
        return {"total": shown_sum(totals.total), "groups": groups}


def shown_key(part: Any) -> Any:
    return {"id": part.id, "name": part.name} if isinstance(part, Label) else part


def shown_sum(sum_: Sum) -> dict[str, Any]:
    return {"entries": sum_.entries, "minutes": sum_.minutes, "amounts": sum_.amounts}
