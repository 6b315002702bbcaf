from typing import ClassVar

from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import ScopedViewSet
from accounts.permissions import needs
from core.errors import blaming
from core.filters import SearchFilter
from core.routers import Router
from entries.models import Entry
from entries.models.labels import ACCOUNT, MERCHANT, Label
from entries.serializers.labels import AccountSerializer, LabelRenameSerializer, MerchantSerializer
from entries.services.label_lists import LabelList, list_labels
from entries.services.labels import rename_label

SEARCH = OpenApiParameter("search", description="Part of a name or an alias.")


class LabelViewSet(ScopedViewSet):
    """The list of one sort of label, and its rename."""

    label: ClassVar[Label]
    queryset = Entry.objects.all()
    undoable_actions = ("rename",)

    @property
    def plural(self) -> str:
        return f"{self.label.field}s"

    @extend_schema(parameters=[SEARCH])
    def list(self, request: Request) -> Response:
        """Those that have entries or aliases, alphabetically."""
        with blaming("search"):
            search = SearchFilter.parse(request.query_params.get("search", ""))
        rows = self.paginate_queryset(LabelList(self.caller.family_id, self.label, search))  # type: ignore[arg-type]
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)

    @extend_schema(request=LabelRenameSerializer)
    @action(detail=False, methods=["post"])
    @needs("entries:view", "entries:change")
    def rename(self, request: Request) -> Response:
        """Entries and rules follow, and the old name becomes an alias for every later write."""
        family_id, sent = self.caller.family_id, LabelRenameSerializer.read(request.data)
        operation = rename_label(family_id, self.label, sent["name"], sent["new_name"])
        (row,) = list_labels(family_id, self.label, [operation.data["rename"]["name"]])
        return Response(self.get_serializer(row).data)


@extend_schema_view(rename=extend_schema(summary="Rename or merge an account"))
class AccountViewSet(LabelViewSet):
    label = ACCOUNT
    serializer_class = AccountSerializer


@extend_schema_view(rename=extend_schema(summary="Rename or merge a merchant"))
class MerchantViewSet(LabelViewSet):
    label = MERCHANT
    serializer_class = MerchantSerializer


router = Router()
router.register("accounts", AccountViewSet, "account")
router.register("merchants", MerchantViewSet, "merchant")
urlpatterns = router.urls
