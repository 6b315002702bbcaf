from django.db.models import QuerySet
from django.db.transaction import atomic
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, acting_as
from accounts.base.views.keyed import KeyedView
from accounts.base.views.viewsets import FamilyViewSet, ReadOnlyFamilyViewSet
from accounts.models import ApiKey, Family, Membership, Scope
from accounts.permissions import EVERYTHING, needs
from accounts.serializers import (
    IssuedKeySerializer,
    KeySerializer,
    MemberSerializer,
    MeSerializer,
    OwnFamilySerializer,
    ProvisionedFamilySerializer,
)
from accounts.services import add_member, create_family, find_member
from core.errors import Forbidden, blaming, refusal, renaming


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


class KeyViewSet(FamilyViewSet):
    queryset = ApiKey.objects.select_related("membership__user").order_by("pk")
    serializer_class = KeySerializer
    # A key's use is no family write.
    cacheable = False

    def get_queryset(self) -> QuerySet[ApiKey]:
        return self.queryset.filter(membership__family_id=self.caller.family_id)

    @extend_schema(responses={201: IssuedKeySerializer})
    def create(self, request: Request) -> Response:
        """It is for the caller's own member, and can be no wider than the caller's key."""
        maker = self.get_queryset().get(pk=self.caller.key_id)
        inherited = {"expires_at": maker.expires_at, "rate_limit": maker.rate_limit}
        key = ApiKey(membership=maker.membership, **inherited | KeySerializer.read(request.data))
        if key.expires_at and key.expires_at <= timezone.now():
            raise refusal("expires_at", "must be in the future")
        key.make_secret()
        key.save()
        maker.check_covers(key)
        return Response(IssuedKeySerializer(key).data, 201)

    def save(self, row: ApiKey | None = None) -> ApiKey:
        if row and row.membership.user_id != self.caller.user_id:
            raise Forbidden("Only its own member can rename a key")
        return super().save(row)

    @extend_schema(summary="Revoke a key")
    def destroy(self, request: Request, id: str) -> Response:
        """It stops at once, and stays in the list with its `revoked_at`."""
        self.get_object().revoke()
        return Response(status=204)


class MemberViewSet(FamilyViewSet):
    queryset = Membership.objects.select_related("user").order_by("pk")
    serializer_class = MemberSerializer

    def create(self, request: Request) -> Response:
        """An email that is new here makes a user, who has no password."""
        sent, family = MemberSerializer.read(request.data), Family(pk=self.caller.family_id)
        with renaming({"user": "email"}), blaming("email"):
            member = add_member(family, sent.pop("user")["email"], **sent)
        return self.respond(member, 201)

    def get_object(self) -> Membership:
        member = super().get_object()
        if self.request.method not in SAFE_METHODS and member.user_id == self.caller.user_id:
            # So a family always keeps an editor.
            raise Forbidden("You can't change or remove yourself: ask another editor")
        return member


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
