from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views.keyed import KeyedView
from accounts.models import ApiKey, Scope
from accounts.permissions import needs
from accounts.serializers import MeSerializer


class MeView(KeyedView):
    cacheable = False

    @extend_schema(summary="Tell whose key this is", responses=MeSerializer)
    @needs()
    def get(self, request: Request) -> Response:
        caller = self.caller
        keys = ApiKey.objects.select_related("membership__family", "membership__user")
        key = keys.get(pk=caller.key_id)
        me = {
            "family": key.membership.family,
            "user": key.membership.user,
            "scope": (Scope.READ_WRITE if caller.may_write else Scope.READ).value,
            "permissions": key.permissions,
        }
        return Response(MeSerializer(me).data)
