from accounts.models import Scope
from core import fields
from core.serializers import StrictSerializer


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
