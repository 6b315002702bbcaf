import re
from collections.abc import Iterable
from functools import partial
from typing import Any

from django.db.models import Manager, QuerySet

from accounts.base.serializers import RowSerializer, SparseSerializer
from accounts.serializers import UserSerializer
from core import fields, limits, parsing
from core.colors import BLACK, HEX_COLOR, WHITE, readable_on
from core.parsing import invalid, parse_integer
from core.rows import plain_rows
from core.serializers import BulkListSerializer, StrictSerializer
from tags.blocks import FORMATS, STYLES, TYPES, Block
from tags.models import Access, Folder, Tag
from tags.qr import DEFAULT_SIZE, LARGEST, MEDIA_TYPES, SMALLEST
from tags.services.duplicates import REASONS

# What `TagSummarySerializer` reads. A list fetches these as plain rows, which beats models by far.
SUMMARY_COLUMNS = (
    *("id", "name", "color", "text_color", "icon", "description", "billable", "archived", "system"),
    *("folder_id", "aliases", "entries_count", "short_id", "read_access", "write_access"),
    *("created_at", "updated_at"),
)


class Permissions(fields.Parsed):
    """`{"read", "write"}` on the wire, and two columns on the tag. Either may be left out."""

    choices = {"read": Access.values, "write": Access.values[:2]}
    json_schema = {
        "title": "Permissions",
        "type": "object",
        "properties": {
            name: {"title": f"{name.title()}Access", "type": "string", "enum": enum}
            for name, enum in choices.items()
        },
        "x-always": list(choices),
    }

    def __init__(self) -> None:
        super().__init__(source="*", required=False)

    def to_internal_value(self, data: dict[str, str]) -> dict[str, str]:
        if not isinstance(data, dict):
            raise parsing.invalid("must be an object")
        columns = {}
        for name, choices in self.choices.items():
            if name in data:
                access = Access.OWNER.value if data[name] == "private" else data[name]
                if access not in choices:
                    raise parsing.invalid(f"{name} must be one of {', '.join(choices)}")
                columns[f"{name}_access"] = access
        return columns

    def to_representation(self, value: Tag) -> dict[str, str]:
        return {"read": value.read_access, "write": value.write_access}


class Content(fields.Parsed):
    """The model checks the blocks. Null is an empty page."""

    json_schema = {
        "type": "array",
        "maxItems": limits.BLOCKS,
        "items": {
            "title": "Block",
            "type": "object",
            "required": ["type", "content"],
            "x-always": ["id"],
            "properties": {
                "id": {"type": "string", "description": "Stays the same, if it is sent back."},
                "type": {"title": "BlockType", "type": "string", "enum": list(TYPES)},
                "content": {"type": "string", "maxLength": limits.BLOCK_LENGTH},
                "format": {
                    "title": "TextFormat",
                    "type": "object",
                    "properties": {n: {"type": "boolean"} for n in FORMATS},
                },
                "level": {"type": "integer", "minimum": 1, "maximum": 6},
                "style": {"title": "CalloutStyle", "type": "string", "enum": list(STYLES)},
            },
        },
    }

    def run_validation(self, data: list[Block] | None = None) -> list[Block]:
        return super().run_validation([] if data is None else data)

    def to_internal_value(self, data: list[Block]) -> list[Block]:
        return data


class ManyTags(BulkListSerializer):
    def to_representation(self, data: Manager[Tag] | Iterable[Tag]) -> list[dict]:
        tags = plain_rows(data, SUMMARY_COLUMNS) if isinstance(data, QuerySet) else data
        return super().to_representation(tags)


class TagSummarySerializer(SparseSerializer):
    """A tag as lists show it."""

    model = Tag
    wrapper = "tag"

    id = fields.Id(read_only=True)
    name = fields.Text(
        schema={"minLength": 1, "maxLength": limits.TAG_NAME_LENGTH}, example="Groceries"
    )
    color = fields.Color(
        help_text="If a new tag has none, it gets the least used of ten.", example="#4da568"
    )
    text_color = fields.Color(help_text="Until it is set, black or white, to contrast with color.")
    icon = fields.OptionalText(
        help_text="The name of a Lucide icon, or empty.", example="shopping-cart"
    )
    description = fields.OptionalText(schema={"maxLength": limits.TAG_DESCRIPTION_LENGTH})
    billable = fields.Boolean(required=False, example=True)
    archived = fields.Boolean(required=False)
    system = fields.Boolean(read_only=True, help_text="The API can't change or delete such a tag.")
    folder_id = fields.Id(required=False, allow_null=True)
    aliases = fields.ListOf(
        fields.Text(),
        required=False,
        help_text="Other names that find it.",
        example=["Food shopping"],
    )
    entries_count = fields.Integer(read_only=True)
    short_id = fields.Text(
        read_only=True, help_text="Its page is at /t/{short_id}.", example="k3Xp9aQ2mZ"
    )
    permissions = Permissions()
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    class Meta:
        list_serializer_class = ManyTags

    def to_representation(self, tag: Tag) -> dict[str, Any]:
        return {
            "id": str(tag.id),
            "name": tag.name,
            "color": tag.color,
            "text_color": tag.text_color or readable_on(tag.color),
            "icon": tag.icon,
            "description": tag.description,
            "billable": tag.billable,
            "archived": tag.archived,
            "system": tag.system,
            "folder_id": tag.folder_id and str(tag.folder_id),
            "aliases": tag.aliases,
            "entries_count": tag.entries_count,
            "short_id": tag.short_id,
            "permissions": {"read": tag.read_access, "write": tag.write_access},
            "created_at": tag.created_at,
            "updated_at": tag.updated_at,
        }


class TagSerializer(TagSummarySerializer):
    owner = UserSerializer(read_only=True, allow_null=True)
    content = Content(
        required=False,
        allow_null=True,
        help_text="Its page. Null if only its owner may read it.",
        example=[{"id": "block_1", "type": "text", "content": "Keep the receipts."}],
    )

    def to_representation(self, tag: Tag) -> dict[str, Any]:
        caller = self.context["caller"]
        # This spares a new tag, which is always the caller's, a query.
        owner = caller if tag.owner_id == caller.user_id else tag.owner
        return super().to_representation(tag) | {
            "owner": owner and {"id": str(tag.owner_id), "email": owner.email},
            "content": None if tag.hides_page_from(caller.user_id) else tag.content,
        }

    def update(self, instance: Tag, validated_data: dict[str, Any]) -> Tag:
        if "content" in validated_data and instance.hides_page_from(self.context["caller"].user_id):
            # Even the page as it is: that it changes nothing would confirm a guess.
            instance.check_owner()
        return super().update(instance, validated_data)


class TagBulkSerializer(StrictSerializer):
    tags = TagSerializer(many=True)
    skip_existing = fields.Boolean(default=False, help_text="Leave out names that are taken.")


class TagBulkDeleteSerializer(StrictSerializer):
    tag_ids = fields.ListOf(fields.Id())


class TagMergeSerializer(StrictSerializer):
    source_ids = fields.ListOf(fields.Id(), help_text="The tags to merge into this one.")


class DuplicateGroupSerializer(StrictSerializer):
    tags = TagSummarySerializer(many=True)
    reason = fields.Choice(REASONS)


class DuplicatesSerializer(StrictSerializer):
    groups = DuplicateGroupSerializer(many=True)


class FolderSerializer(RowSerializer):
    model = Folder
    wrapper = "folder"

    id = fields.Id(read_only=True)
    name = fields.Text(
        schema={"minLength": 1, "maxLength": limits.FOLDER_NAME_LENGTH}, example="Trips"
    )
    parent_id = fields.Id(required=False, allow_null=True)
    tags_count = fields.Integer(read_only=True, default=0, help_text="The tags directly in it.")
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)


class Size(fields.Parsed):
    parse = staticmethod(partial(parse_integer, least=SMALLEST, most=LARGEST))
    json_schema = {"type": "integer", "minimum": SMALLEST, "maximum": LARGEST}


class Ink(fields.Parsed):
    """A colour whose # may be left out, as a URL would need it escaped."""

    json_schema = {"type": "string", "pattern": "^#?[0-9a-fA-F]{6}$"}

    def to_internal_value(self, data: str) -> str:
        color = "#" + data.removeprefix("#")
        if not re.fullmatch(HEX_COLOR, color):
            raise invalid("must be six hex digits, such as 1a2b3c")
        return color


class QrOptionsSerializer(StrictSerializer):
    format = fields.Choice(list(MEDIA_TYPES), default="png")
    size = Size(default=DEFAULT_SIZE, help_text="The width and height, in pixels.")
    color = Ink(default=BLACK, help_text="It must stand out from the background.")
    background = Ink(default=WHITE)
