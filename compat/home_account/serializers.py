from datetime import datetime
from typing import Any
from uuid import UUID

from accounts.base.serializers import RowSerializer
from categories.models import Category
from compat.fields import Always
from core import fields, limits
from core.json import Json
from core.parsing import UUID_FORM, invalid
from core.serializers import StrictSerializer

LIST_COLUMNS = ("uuid", "name", "name_encrypted", "color", "icon", "created_at", "updated_at")


class AccountId(fields.Uuid):
    """The family's UUID. Here a malformed id and another family's get different answers."""

    def __init__(self, **options: Any) -> None:
        super().__init__(help_text="The UUID of the key's family.", **options)

    def to_internal_value(self, data: Json) -> UUID:
        if not (isinstance(data, str) and UUID_FORM.fullmatch(data)):
            raise invalid("must be a UUID")
        return UUID(data)

    def get_attribute(self, instance: Category) -> UUID:
        return self.context["view"].account_id


class Milliseconds(fields.Time):
    def __init__(self) -> None:
        super().__init__(read_only=True, example="2024-01-10T08:00:00.000Z")

    def to_representation(self, value: datetime) -> str:
        return value.isoformat(timespec="milliseconds").replace("+00:00", "Z")


class AccountSerializer(StrictSerializer):
    account_id = AccountId()


class CategorySerializer(RowSerializer):
    model = Category

    id = fields.Uuid(source="uuid", read_only=True)
    account_id = AccountId()
    name = fields.Text(help_text="3 to 23 characters, once markup is removed.")
    name_encrypted = fields.Text(required=False, allow_null=True, help_text="Kept, and never read.")
    color = fields.Color()
    icon = fields.NullableText(schema={"maxLength": limits.CATEGORY_ICON_LENGTH})
    created_at = Milliseconds()
    updated_at = Milliseconds()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        attrs.pop("account_id", None)
        return attrs


class CreatedCategorySerializer(CategorySerializer):
    """Home Account answers a create without `updated_at`."""

    updated_at = None  # type: ignore[assignment]


class ReassignSerializer(StrictSerializer):
    to_category_id = fields.Uuid()


class SuccessSerializer(StrictSerializer):
    success = Always(True)


class CategoryAnswerSerializer(SuccessSerializer):
    category = CategorySerializer(source="*")


class CreatedAnswerSerializer(SuccessSerializer):
    category = CreatedCategorySerializer(source="*")


class CategoriesSerializer(SuccessSerializer):
    categories = CategorySerializer(many=True)


class DeletedSerializer(SuccessSerializer):
    message = Always("Category deleted successfully")


class OrphanedCountSerializer(SuccessSerializer):
    count = fields.Integer(source="entries_count")


class ReassignedSerializer(SuccessSerializer):
    message = fields.Text(example="Reassigned 1 entry")
    reassignedCount = fields.Integer()


class TokenSerializer(SuccessSerializer):
    csrfToken = fields.Text()
