from compat.sure.serializers.base import RowId, SureRowSerializer
from core import fields, limits
from core.serializers import StrictSerializer
from tags.models import Tag

LIST_COLUMNS = ("id", "name", "color", "created_at", "updated_at")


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
