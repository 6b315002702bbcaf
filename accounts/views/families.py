from django.db.models import QuerySet
from django.db.transaction import atomic
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, acting_as
from accounts.base.views.viewsets import ReadOnlyFamilyViewSet
from accounts.models import ApiKey, Family, Scope
from accounts.permissions import EVERYTHING
from accounts.serializers.provisioning import OwnFamilySerializer, ProvisionedFamilySerializer
from accounts.services import create_family, find_member
from core.errors import Forbidden, renaming


class OwnFamilyViewSet(ReadOnlyFamilyViewSet):
    queryset = Family.objects.order_by("pk")
    serializer_class = OwnFamilySerializer

    def get_queryset(self) -> QuerySet[Family]:
        return self.queryset.filter(pk=self.caller.family_id)

    def takes_turn(self) -> bool:
        return self.action != "create"

    @extend_schema(
        request=ProvisionedFamilySerializer, responses={201: ProvisionedFamilySerializer}
    )
    def create(self, request: Request) -> Response:
        """Needs a superuser's key. The answer has the owner's first key, which may do anything."""
        maker = ApiKey.objects.select_related("membership__user").get(pk=self.caller.key_id)
        if not maker.membership.user.is_superuser:
            raise Forbidden("Only a superuser's key can create a family")
        sent = ProvisionedFamilySerializer.read(request.data)
        with acting_as(Actor(self.caller.user_id)), renaming({"email": "owner_email"}), atomic():
            family = create_family(owner=sent.pop("owner_email"), **sent)
            owner = find_member(family)
            key, _ = ApiKey.objects.issue(
                membership=owner, name="First key", scope=Scope.READ_WRITE, permissions=[EVERYTHING]
            )
            if owner.user.is_superuser:
                # This key could create families too, and so outlast its maker's limits.
                maker.check_covers(key)
        shown = vars(family) | {"owner_email": owner.user.email, "key": key}
        return Response(ProvisionedFamilySerializer(shown).data, 201)

    def update(self, request: Request, id: str) -> Response:
        return self.respond(self.save(self.get_object()))

    def partial_update(self, request: Request, id: str) -> Response:
        return self.update(request, id)
