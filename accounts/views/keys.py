from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views.viewsets import FamilyViewSet
from accounts.models import ApiKey
from accounts.serializers.provisioning import IssuedKeySerializer, KeySerializer
from core.errors import Forbidden, refusal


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
