"""Users, projects and imports: in short, as a tag or an entry shows them, and in full."""

from compat.fields import Always, Link
from core import fields
from core.serializers import StrictSerializer


class Id(fields.Id):
    """A number in an answer. A request may send it as a string."""

    json_schema = {"type": "integer", "minimum": 1}

    def to_representation(self, value: int) -> int:  # type: ignore[override]
        return value


class UserSerializer(StrictSerializer):
    id = Id()
    email = fields.Text()
    first_name = fields.Text(example="")
    last_name = fields.Text(example="")
    profile_image_url = Always(None)
    url = Link("/v2/users/{}")


class ProjectSerializer(StrictSerializer):
    """A category."""

    id = Id()
    name = fields.Text()
    billing_increment = Always(1)
    enabled = Always(True)
    billable = Always(True)
    color = fields.Text()
    url = Link("/v2/projects/{}")


class ImportSerializer(StrictSerializer):
    # It is given the id alone, which is all that a tag or an entry holds of it.
    id = Id(source="*")
    url = Link("/v2/imports/{}", "*")


class UserDetailSerializer(UserSerializer):
    state = fields.Text(help_text="`active`, or `disabled`.", example="active")
    role = fields.Text(help_text="`supervisor` for an editor, else `coworker`.", example="coworker")
    entries_url = Link("/v2/users/{}/entries")
    created_at = fields.Time()


class ProjectDetailSerializer(ProjectSerializer):
    """A category, with the totals of its own time entries."""

    description = Always(None)
    group = Always(None)
    minutes = fields.Integer(source="totals.minutes")
    billable_minutes = fields.Integer(source="totals.billable_minutes")
    unbillable_minutes = fields.Integer(source="totals.unbillable_minutes")
    invoiced_minutes = fields.Integer(source="totals.invoiced_minutes")
    remaining_minutes = Always(None)
    budgeted_minutes = Always(None)
    locals()["import"] = ImportSerializer(source="imported_by_id", allow_null=True)
    participants = UserSerializer(source="totals.participants", many=True)
    entries = fields.Integer(source="totals.entries")
    entries_url = Link("/v2/projects/{}/entries")
    created_at = fields.Time()
    updated_at = fields.Time()
