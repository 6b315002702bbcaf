from accounts.models import Scope
from core import fields
from core.serializers import StrictSerializer


class Permissions(fields.ListOf):
    def __init__(self, *, required: bool = True) -> None:
        super().__init__(
            fields.Text(),
            required=required,
            allow_null=True,
            example=["entries:add", "tags:*"],
            help_text="Each is `resource:action`. Null for all of the family's data.",
        )


class FamilySerializer(StrictSerializer):
    id = fields.Uuid(source="uuid")
    name = fields.Text()
    currency = fields.Text()


class UserSerializer(StrictSerializer):
    id = fields.Id()
    email = fields.Text()


class MeSerializer(StrictSerializer):
    family = FamilySerializer()
    user = UserSerializer()
    scope = fields.Choice(Scope.values)
    permissions = Permissions()
