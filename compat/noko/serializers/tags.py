from contextlib import suppress

from django.core.exceptions import ValidationError

from compat.fields import Link
from compat.noko.serializers.linked import Id, ImportSerializer
from core import fields
from core.json import Json
from core.parsing import parse_list, parse_text
from core.serializers import StrictSerializer
from tags.hashtags import hashtag_of
from tags.models import Tag

LIST_COLUMNS = (
    *("id", "name", "billable", "imported_by_id", "entries_count", "created_at", "updated_at"),
)
# An id, or a name with whether it is billable.
Item = int | tuple[str, bool]


class Hashtag(fields.Text):
    def to_representation(self, value: str) -> str:
        return hashtag_of(value)


class MarkedName(fields.Text):
    """Gives the name without its marks, and whether it is billable: a last * says not."""

    def to_internal_value(self, data: Json) -> tuple[str, bool]:
        text = parse_text(data).strip().removeprefix("#")
        return Tag.check_name(text.removesuffix("*")), not text.endswith("*")


class ValidItems(fields.ListOf):
    """Leaves out a bad item, as Noko's bulk routes do."""

    def to_internal_value(self, data: Json) -> list[Item]:
        return [item for item in parse_list(data, self.read_item) if item is not None]

    def read_item(self, data: object) -> Item | None:
        with suppress(ValidationError):
            return self.item.to_internal_value(data)
        return None


class TagSummarySerializer(StrictSerializer):
    """A tag as an entry shows it."""

    id = Id()
    name = fields.Text()
    billable = fields.Boolean(example=True)
    formatted_name = Hashtag(source="name", example="#Groceries")
    url = Link("/v2/tags/{}")


class TagSerializer(TagSummarySerializer):
    locals()["import"] = ImportSerializer(source="imported_by_id", allow_null=True)
    entries = fields.Integer(source="entries_count", help_text="With or without minutes.")
    entries_url = Link("/v2/tags/{}/entries")
    merge_url = Link("/v2/tags/{}/merge")
    created_at = fields.Time()
    updated_at = fields.Time()


class TagNamesSerializer(StrictSerializer):
    names = ValidItems(
        MarkedName(), help_text="A last * makes a tag unbillable.", example=["meeting", "lunch*"]
    )


class TagNameSerializer(StrictSerializer):
    name = MarkedName(required=False, help_text="With a last *, unbillable.", example="lunch*")


class TagMergeSerializer(StrictSerializer):
    tag_id = Id(help_text="The tag to merge into this one.", example=2)


class TagIdsSerializer(StrictSerializer):
    tag_ids = ValidItems(Id())
