from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.db.models import Model

from accounts.abstract_models.lookups import look_up
from accounts.base.serializers import RowSerializer
from categories.models import Category, CategoryKind
from core import fields, limits
from core.json import Json
from core.serializers import StrictSerializer, objects_in, set_through

# No row has this id, so the model reports it as it does any other that names nothing.
NO_SUCH_ID = 0


class CategoryId(fields.Uuid):
    """A category's UUID. Its `source` is the integer column that the UUID stands for."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, allow_null=True, **options)

    def get_attribute(self, instance: Model) -> UUID | None:
        category = getattr(instance, str(self.source).removesuffix("_id"))
        return category and category.uuid


class PointsAtCategories(RowSerializer):
    """Turns the UUIDs of its `CategoryId` fields into keys, in one query for any number of rows."""

    def assign(self, rows: Sequence[Any], values: Sequence[dict[str, Any]]) -> None:
        names = [str(f.source) for f in self.fields.values() if isinstance(f, CategoryId)]
        sent = [(row, name) for row in values for name in names if row.get(name)]
        ids = look_up(Category, self.family_id, "uuid", {row[name] for row, name in sent})
        for row, name in sent:
            row[name] = ids.get(row[name], NO_SUCH_ID)
        super().assign(rows, values)


class CategoryParentSerializer(StrictSerializer):
    id = fields.Uuid(source="uuid")
    name = fields.Text()


class CategorySerializer(PointsAtCategories):
    model = Category
    wrapper = "category"

    id = fields.Uuid(source="uuid", read_only=True)
    name = fields.Text(help_text="3 to 23 characters, once markup is removed.", example="Household")
    name_encrypted = fields.Text(required=False, allow_null=True, help_text="Kept, and never read.")
    color = fields.Color()
    icon = fields.OptionalText(schema={"maxLength": limits.CATEGORY_ICON_LENGTH})
    kind = fields.Choice(
        CategoryKind.values,
        required=False,
        allow_null=True,
        help_text="If null, its parent's; failing that, each entry goes by its amount's sign.",
    )
    aliases = fields.ListOf(
        fields.Text(), required=False, help_text="Other names that find it.", example=["Home"]
    )
    parent = CategoryParentSerializer(read_only=True, allow_null=True)
    parent_id = CategoryId(write_only=True)
    subcategories_count = fields.Integer(read_only=True, default=0)
    entries_count = fields.Integer(read_only=True, help_text="Not counting its subcategories'.")
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    def slips(self, data: dict[str, Json]) -> Iterator[tuple[str, str]]:
        """A `parent` that was not sent back from an answer, where it has an `id`."""
        is_as_read = all("id" in item for item in objects_in(data.get("parent")))
        if not (is_as_read or "parent_id" in data):
            yield "parent", set_through("parent_id")


class CategoryMergeSerializer(StrictSerializer):
    source_ids = fields.ListOf(fields.Uuid(), help_text="The categories to merge into this one.")
