from accounts.models import Scope
from core import fields
from core.serializers import Shape


class FamilySerializer(Shape):
    id = fields.Uuid(source="uuid")
    name = fields.Text()
    currency = fields.Text()


class UserSerializer(Shape):
    id = fields.Id()
    email = fields.Text()


class MeSerializer(Shape):
    family = FamilySerializer()
    user = UserSerializer()
    scope = fields.Choice(Scope.values)
