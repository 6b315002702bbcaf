from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views.keyed import KeyedView
from accounts.models import Membership, Scope
from accounts.serializers import MeSerializer


class MeView(KeyedView):
    cacheable = False

    @extend_schema(summary="Tell whose key this is", responses=MeSerializer)
    def get(self, request: Request) -> Response:
        caller = self.caller
        member = Membership.objects.select_related("family", "user").get(
            family_id=caller.family_id, user_id=caller.user_id
        )
        scope = Scope.READ_WRITE if caller.may_write else Scope.READ
        me = {"family": member.family, "user": member.user, "scope": scope.value}
        return Response(MeSerializer(me).data)
