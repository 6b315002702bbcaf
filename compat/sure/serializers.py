"""Sure's rows. A transaction is an entry with an amount, but there an expense is positive."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from orjson import Fragment

from accounts.base.serializers import RowSerializer
from categories.models import Category
from categories.serializers import CategoryId, CategoryParentSerializer, PointsAtCategories
from compat.fields import Always
from compat.sure.accounts import Account
from compat.sure.ids import account_uuid, parse_account, parse_row_id, row_uuid
from compat.sure.money import format_money, minor_units
from core import fields, limits
from core.errors import BadRequest
from core.json import Json
from core.parsing import missing
from core.serializers import StrictSerializer
from entries.models import Entry
from entries.serializers.entries import ManyEntries
from tags.models import Tag

TAG_COLUMNS = ("id", "name", "color", "created_at", "updated_at")
CATEGORY_COLOR = "#6172F3"
NO_ACCOUNT = "No account"
SIGNS = {"expense": -1, "outflow": -1, "income": 1, "inflow": 1}


class RowId(fields.Uuid):
    """The UUID of a tag or a transaction, which stands for its integer id."""

    def __init__(self, noun: str, **options: Any) -> None:
        super().__init__(**options)
        self.noun = noun

    def to_representation(self, value: int) -> UUID:
        return row_uuid(self.context["view"].family, self.noun, value)


class SureRowSerializer(RowSerializer):
    # The fields for which a null or an empty text means that they were not sent.
    skipped_if_blank: tuple[str, ...] = ()

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        sent = data.get(self.wrapper, data)
        if not (sent and isinstance(sent, dict)):
            raise BadRequest(f'The body must have the fields, as in {{"{self.wrapper}": {{…}}}}')
        return super().to_internal_value({self.wrapper: self.translate(sent)})

    def translate(self, sent: dict[str, Json]) -> dict[str, Json]:
        """The request's fields, less those that Sure passes over."""
        skipped = [name for name in self.skipped_if_blank if sent.get(name) in (None, "")]
        return {name: value for name, value in sent.items() if name not in skipped}


class TagSummarySerializer(StrictSerializer):
    """A tag as a transaction shows it."""

    id = RowId("tag")
    name = fields.Text()
    color = fields.Text()


class TagSerializer(SureRowSerializer):
    model = Tag
    wrapper = "tag"
    skipped_if_blank = ("color",)

    id = RowId("tag", read_only=True)
    name = fields.Text(schema={"minLength": 1, "maxLength": limits.TAG_NAME_LENGTH}, example="Trip")
    color = fields.Color()
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)


class CategorySummarySerializer(StrictSerializer):
    """A category as a transaction shows it."""

    id = fields.Uuid(source="uuid")
    name = fields.Text()
    color = fields.Text()
    icon = fields.Text(example="house")


class CategorySerializer(SureRowSerializer, PointsAtCategories):
    model = Category
    wrapper = "category"
    skipped_if_blank = ("color", "icon")

    id = fields.Uuid(source="uuid", read_only=True)
    name = fields.Text(
        schema={"minLength": 1, "maxLength": limits.IMPORTED_CATEGORY_NAME_LENGTH}, example="Home"
    )
    color = fields.Color()
    icon = fields.OptionalText(schema={"maxLength": limits.CATEGORY_ICON_LENGTH}, example="house")
    parent = CategoryParentSerializer(read_only=True, allow_null=True)
    parent_id = CategoryId(write_only=True)
    subcategories_count = fields.Integer(read_only=True, default=0)
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    def translate(self, sent: dict[str, Json]) -> dict[str, Json]:
        values = super().translate(sent)
        # A form has no null.
        return values | {"parent_id": None} if values.get("parent_id") == "" else values

    def new_row(self) -> Category:
        return Category(family_id=self.family_id, color=CATEGORY_COLOR)

    def assign(self, rows: Sequence[Category], values: Sequence[dict[str, Any]]) -> None:
        for row in rows:
            row.keeps_name = True
        super().assign(rows, values)


class AccountId(fields.Uuid):
    def get_attribute(self, instance: Account | Entry) -> UUID:
        return account_uuid(self.context["view"].family, instance.account)


class AccountName(fields.Text):
    def get_attribute(self, instance: Account | Entry) -> str:
        return instance.account or NO_ACCOUNT


class Balance(fields.Text):
    def get_attribute(self, instance: Account) -> str:
        return format_money(instance.balance, instance.currency)


class BalanceCents(fields.Integer):
    def get_attribute(self, instance: Account) -> Fragment:
        # A sum can pass 64 bits, which orjson will not write from an int.
        return Fragment(str(minor_units(instance.balance, instance.currency)))


class AccountSummarySerializer(StrictSerializer):
    """An account as a transaction shows it."""

    id = AccountId()
    name = AccountName(example="Checking")
    account_type = Always("depository")


class AccountSerializer(AccountSummarySerializer):
    """A name on the family's entries, or the one for the entries that have none."""

    balance = Balance(help_text="The sum of its transactions in `currency`.", example="-$42.50")
    balance_cents = BalanceCents(help_text="In the currency's minor unit.", example=-4250)
    cash_balance = Balance(help_text="The same as `balance`.", example="-$42.50")
    cash_balance_cents = BalanceCents(example=-4250)
    currency = fields.Text(help_text="The one that most of its transactions have.")
    classification = Always("asset")
    status = Always("active")
    created_at = fields.Time(help_text="Of its first transaction.")
    updated_at = fields.Time(help_text="Of the transaction that changed last.")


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


class KeySerializer(StrictSerializer):
    name = fields.Text(example="Assistant")
    scopes = fields.ListOf(fields.Text(), example=["read_write"])
    last_used_at = fields.Time(allow_null=True)
    created_at = fields.Time()


class RateLimitSerializer(StrictSerializer):
    tier = fields.Choice(["standard", "noop"], help_text="`noop` for a key with no limit.")
    limit = fields.Integer(allow_null=True, help_text="Requests an hour.", example=100)
    current_count = fields.Integer(help_text="0 for a key with no limit, which is not counted.")
    remaining = fields.Integer(allow_null=True, example=99)
    reset_in_seconds = fields.Integer()
    reset_at = fields.Time()


class UsageSerializer(StrictSerializer):
    api_key = KeySerializer()
    rate_limit = RateLimitSerializer()
