from collections.abc import Sequence
from decimal import Decimal

from categories.models import CategoryKind
from core import fields
from core.json import dumps
from core.serializers import StrictSerializer
from core.spreadsheets import write_csv
from entries.sums import Sum
from entries.totals import Label, Part, Totals, part_name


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
    merchant = fields.Text(required=False, allow_null=True, example="Blue Bottle")


class TotalsSerializer(StrictSerializer):
    total = SumSerializer()
    groups = TotalsGroupSerializer(many=True)


def totals_json(totals: Totals, dimensions: Sequence[str]) -> bytes:
    """What `TotalsSerializer` describes. Groups become text one by one, which takes less memory."""
    body = bytearray(b'{"total":%b,"groups":[' % dumps(shown_sum(totals.total)))
    for key, sum_ in totals.groups:
        body += dumps(dict(zip(dimensions, map(shown_key, key), strict=True)) | shown_sum(sum_))
        body += b","
    return bytes(body.removesuffix(b",") + b"]}")


def shown_key(part: Part) -> dict[str, str] | str | None:
    return {"id": part.id, "name": part.name} if isinstance(part, Label) else part


def shown_sum(sum_: Sum) -> dict[str, int | dict[str, Decimal]]:
    return {"entries": sum_.entries, "minutes": sum_.minutes, "amounts": sum_.amounts}


def totals_csv(totals: Totals, dimensions: Sequence[str]) -> bytes:
    """A row for each group and currency. `totals` must have the currency as its last dimension."""
    rows = (
        [*map(part_name, key[:-1]), sum_.entries, sum_.minutes, *money_cells(sum_)]
        for key, sum_ in totals.groups
    )
    return write_csv([*dimensions, "entries", "minutes", "currency", "amount"], rows)


def money_cells(sum_: Sum) -> tuple[str | None, Decimal | None]:
    return next(iter(sum_.amounts.items()), (None, None))
