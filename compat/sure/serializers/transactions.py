"""A transaction is an entry with an amount. Sure's sign is the reverse: an expense is positive."""

from decimal import Decimal
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError

from categories.serializers import CategoryId, PointsAtCategories
from compat.fields import Always
from compat.sure.ids import parse_account, parse_row_id
from compat.sure.money import format_money, minor_units
from compat.sure.serializers.accounts import AccountSummarySerializer
from compat.sure.serializers.base import RowId, SureRowSerializer
from compat.sure.serializers.categories import CategorySummarySerializer
from compat.sure.serializers.tags import TagSummarySerializer
from core import fields, limits
from core.json import Json
from core.parsing import missing
from entries.models import Entry
from entries.serializers.entries import ManyEntries

SIGNS = {"expense": -1, "outflow": -1, "income": 1, "inflow": 1}


class Amount(fields.Amount):
    json_schema = {"type": "string", "examples": ["$42.50"]}
    request_schema = {"type": "number", "examples": [42.5]}

    def get_attribute(self, instance: Entry) -> Entry:
        return instance

    def to_representation(self, value: Any) -> str:
        return format_money(-value.amount, value.currency)


class SignedCents(fields.Integer):
    def get_attribute(self, instance: Entry) -> int:
        return minor_units(instance.amount or Decimal(0), instance.currency)


class Cents(SignedCents):
    def to_representation(self, value: int) -> int:
        return abs(value)


class Classification(fields.Choice):
    def get_attribute(self, instance: Entry) -> str:
        return "income" if (instance.amount or 0) > 0 else "expense"


class TransactionSerializer(SureRowSerializer, PointsAtCategories):
    model = Entry
    wrapper = "transaction"
    skipped_if_blank = (
        *("account_id", "date", "amount", "nature", "currency"),
        *("category_id", "merchant_id", "external_id"),
    )

    id = RowId("transaction", read_only=True)
    date = fields.Date()
    amount = Amount(help_text="An expense is positive.")
    nature = fields.Choice(
        list(SIGNS), required=False, write_only=True, help_text="Sets the sign of `amount`."
    )
    amount_cents = Cents(read_only=True, help_text="In the currency's minor unit.", example=4250)
    signed_amount_cents = SignedCents(
        read_only=True, help_text="An expense is negative.", example=-4250
    )
    currency = fields.Text(required=False, help_text="By default, the family's.")
    name = fields.Text(
        source="description",
        schema={"maxLength": limits.DESCRIPTION_LENGTH},
        help_text="A request may call it `description`.",
        example="Dinner",
    )
    notes = fields.NullableText(schema={"maxLength": limits.NOTES_LENGTH})
    external_id = fields.NullableText(
        schema={"maxLength": limits.EXTERNAL_ID_LENGTH}, help_text="An update passes over it."
    )
    source = Always(None)  # type: ignore[assignment]
    classification = Classification(["expense", "income"], read_only=True)
    account = AccountSummarySerializer(source="*", read_only=True)
    account_id = fields.Uuid(source="account", write_only=True)
    category = CategorySummarySerializer(read_only=True, allow_null=True)
    category_id = CategoryId(write_only=True, help_text="A null is passed over.")
    merchant = Always(None)
    tags = TagSummarySerializer(source="tag_rows", many=True, read_only=True)
    tag_ids = fields.ListOf(
        fields.Uuid(), required=False, write_only=True, help_text="Replaces its tags."
    )
    transfer = Always(None)
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    class Meta:
        list_serializer_class = ManyEntries

    def translate(self, sent: dict[str, Json]) -> dict[str, Json]:
        values = super().translate(sent)
        if "merchant_id" in values:
            raise ValidationError({"merchant_id": missing()})
        if values.get("name") is None:
            values["name"] = values.get("description")
        # A form sends an empty list as one empty item.
        if "tag_ids" in values and values["tag_ids"] in (None, [""]):
            values["tag_ids"] = []
        if isinstance(nature := values.get("nature"), str):
            values["nature"] = nature.lower()
        if self.instance:
            values.pop("external_id", None)
        elif type(values.get("external_id")) is int:
            values["external_id"] = str(values["external_id"])
        return {name: value for name, value in values.items() if value is not None}

    def validate_name(self, name: str) -> str:
        if not name.strip():
            raise ValidationError("can't be blank", "blank")
        return name

    def validate_account_id(self, uuid: UUID) -> str | None:
        return parse_account(self.context["view"].family, uuid)

    def validate_tag_ids(self, uuids: list[UUID]) -> list[int]:
        return [parse_row_id(self.context["view"].family, "tag", uuid) for uuid in uuids]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        sign = SIGNS.get(attrs.pop("nature", ""))
        if "amount" in attrs:
            attrs["amount"] = sign * abs(attrs["amount"]) if sign else -attrs["amount"]
        return attrs

    def model_names(self) -> dict[str, str]:
        # A message would drop the `_id`.
        return super().model_names() | {"external_id": "external ID"}

    def new_row(self) -> Entry:
        return Entry(family_id=self.family_id, user_id=self.context["caller"].user_id)
