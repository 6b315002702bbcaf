"""What a tag or an entry links to."""

from typing import Any

from compat.fields import Always, Link
from core import fields
from core.serializers import StrictSerializer


class Id(fields.Id):
    """A number in an answer. A request may send it as a string."""

    json_schema = {"type": "integer", "minimum": 1}

    def to_representation(self, value: Any) -> Any:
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
