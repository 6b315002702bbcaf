from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import FamilyViewSet
from accounts.permissions import needs
from core.views import Handler
from webhooks.addresses import looking_ahead
from webhooks.models import Webhook
from webhooks.serializers import (
    DeliveriesSerializer,
    WebhookSerializer,
    WebhookWithSecretSerializer,
)


class WebhookViewSet(FamilyViewSet):
    queryset = Webhook.objects.select_related("membership__user").order_by("pk")
    serializer_class = WebhookSerializer
    # A delivery is no family write.
    cacheable = False

    def answer(self, handler: Handler) -> HttpResponseBase:
        is_save = self.action in ("create", "update", "partial_update")
        sent = self.request.data.get("webhook", self.request.data) if is_save else None
        with looking_ahead(sent.get("url") if isinstance(sent, dict) else None):
            return super().answer(handler)

    @extend_schema(responses={201: WebhookWithSecretSerializer})
    def create(self, request: Request) -> Response:
        """It is sent what changes from now on, until the caller's member leaves the family."""
        return Response(WebhookWithSecretSerializer(self.save()).data, 201)

    @extend_schema(
        summary="Give a webhook a new secret", request=None, responses=WebhookWithSecretSerializer
    )
    @action(detail=True, methods=["post"])
    @needs("webhooks:change")
    def rotate_secret(self, request: Request, id: str) -> Response:
        """The old one stops at once. What the receiver refuses meanwhile is sent again."""
        webhook = self.get_object()
        webhook.rotate_secret()
        return Response(WebhookWithSecretSerializer(webhook).data)

    @extend_schema(summary="Send a webhook a test", request=None, responses={204: None})
    @action(detail=True, methods=["post"])
    @needs("webhooks:change")
    def test(self, request: Request, id: str) -> Response:
        """It goes out within a second or two, and is then among the deliveries."""
        self.get_object().ask_for_test()
        return Response(status=204)

    @extend_schema(summary="List a webhook's last deliveries", responses=DeliveriesSerializer)
    @action(detail=True, pagination_class=None)
    @needs("webhooks:view")
    def deliveries(self, request: Request, id: str) -> Response:
        """The last 20 attempts, newest first."""
        return Response(DeliveriesSerializer(self.get_object()).data)
