from accounts.base.serializers import RowSerializer
from accounts.serializers import UserSerializer
from compat.fields import Always, Link
from core import fields, limits
from core.serializers import StrictSerializer
from tags.models import Tag
from tags.serializers import Content, Permissions

LIST_COLUMNS = (
    *("id", "short_id", "name", "folder_id", "read_access", "write_access"),
    *("created_at", "updated_at"),
)


class TagSummarySerializer(RowSerializer):
    """A tag as the list shows it."""

    model = Tag

    id = fields.Id(read_only=True)
    short_id = fields.Text(read_only=True, example="a7Bx9kQ2mZ")
    title = fields.Text(source="name", schema={"minLength": 1, "maxLength": limits.TAG_NAME_LENGTH})
    folder_id = fields.Id(required=False, allow_null=True)
    permissions = Permissions()
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)
    qr_url = Link("/qr/{}.png", "short_id")


class TagSerializer(TagSummarySerializer):
    content = Content(required=False, help_text="The tag's page.")
    owner = UserSerializer(read_only=True, allow_null=True)


class BatchSerializer(StrictSerializer):
    tags = TagSerializer(many=True)


class BatchResultSerializer(BatchSerializer):
    created = fields.Integer()


class TagAnswerSerializer(StrictSerializer):
    success = Always(True)
    locals()["data"] = TagSerializer(source="*")


class BatchAnswerSerializer(StrictSerializer):
    success = Always(True)
    locals()["data"] = BatchResultSerializer(source="*")


class DeletedSerializer(StrictSerializer):
    success = Always(True)
    message = Always("Tag deleted successfully")
