from collections.abc import Sequence
from typing import Any

from categories.models import Category
from categories.serializers import CategoryId, CategoryParentSerializer, PointsAtCategories
from compat.sure.serializers.base import SureRowSerializer
from core import fields, limits
from core.json import Json
from core.serializers import StrictSerializer

DEFAULT_COLOR = "#6172F3"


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
        return Category(family_id=self.family_id, color=DEFAULT_COLOR)

    def assign(self, rows: Sequence[Category], values: Sequence[dict[str, Any]]) -> None:
        for row in rows:
            row.keeps_name = True
        super().assign(rows, values)
