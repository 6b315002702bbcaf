from accounts.base.serializers import RowSerializer
from core import fields, limits
from tags.models import Folder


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
