from typing import Any

from accounts.base.serializers import RowSerializer
from compat.fields import Always
from compat.pika.base import FIELD_CODES, NoUpdate
from core import fields, limits
from core.colors import readable_on
from core.json import Json
from core.serializers import StrictSerializer
from tags.models import Tag

LIST_COLUMNS = ("id", "name", "color", "text_color", "icon", "description", "system")
ROW_TIME = "%Y-%m-%d %H:%M:%S"


class TagSerializer(RowSerializer):
    model = Tag

    id = fields.Id(read_only=True)
    name = fields.Text(schema={"minLength": 1, "maxLength": limits.TAG_NAME_LENGTH})
    color = fields.Color(source="text_color", help_text="The colour of the text.")
    bgColor = fields.Color(source="color")
    icon = fields.OptionalText(help_text="The name of a Lucide icon, or empty.", example="users")
    description = fields.OptionalText(schema={"maxLength": limits.TAG_DESCRIPTION_LENGTH})
    isSystem = fields.Boolean(read_only=True)

    def to_representation(self, tag: Tag) -> dict[str, Json]:
        return {
            "id": str(tag.id),
            "name": tag.name,
            "color": tag.text_color or readable_on(tag.color),
            "bgColor": tag.color,
            "icon": tag.icon,
            "description": tag.description,
            "isSystem": tag.system,
        }

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        if self.instance:
            data = {name: value for name, value in data.items() if value is not None}
            if not FIELD_CODES.keys() & data.keys():
                raise NoUpdate(f"Send at least one of {', '.join(FIELD_CODES)}")
        values = super().to_internal_value(data)
        if "color" in values and "color" in data:
            # A text colour that was only worked out would flip with the new background.
            values.setdefault("text_color", data["color"])
        return values


class TagRowSerializer(StrictSerializer):
    """What an update answers with: Pika's own table row, in which everything is a string."""

    id = fields.Id()
    user_id = fields.Id(help_text="The owner, or 0 for a system tag.")
    name = fields.Text()
    icon = fields.Text(example="users")
    color = fields.Text(example="#ffffff")
    bg_color = fields.Text()
    description = fields.Text()
    is_active = fields.Choice(["1", "0"], help_text="0 for an archived tag.")
    created_at = fields.Text(example="2024-01-10 08:00:00")
    updated_at = fields.Text(example="2024-01-10 08:00:00")

    def to_representation(self, tag: Tag) -> dict[str, str]:
        return {
            "id": str(tag.pk),
            "user_id": str(0 if tag.system else tag.owner_id or 0),
            "name": tag.name,
            "icon": tag.icon,
            "color": tag.shown_text_color,
            "bg_color": tag.color,
            "description": tag.description,
            "is_active": "0" if tag.archived else "1",
            "created_at": tag.created_at.strftime(ROW_TIME),
            "updated_at": tag.updated_at.strftime(ROW_TIME),
        }


class DeletedSerializer(StrictSerializer):
    message = Always("Tag deleted successfully")
