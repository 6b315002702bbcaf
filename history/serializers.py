from core import fields
from core.serializers import StrictSerializer
from history.models import Kind


class OperationSerializer(StrictSerializer):
    id = fields.Id()
    kind = fields.Choice(Kind.values)
    summary = fields.Text(example='Deleted tag "Groceries"')
    user_id = fields.Id(allow_null=True, help_text="Null for a change made at the shell.")
    created_at = fields.Time()
    undoable = fields.Boolean(example=True)
    undone_at = fields.Time(allow_null=True)
    undo_changed = fields.Boolean(
        allow_null=True,
        help_text="False if it was undone, but later changes had left the undo nothing to do.",
    )
