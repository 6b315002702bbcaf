from functools import cached_property
from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.serializers import rows_by_id
from accounts.models import Family
from accounts.permissions import needs
from categories.models import Category
from compat.home_account import serializers
from compat.home_account.base import HomeAccountView, token_for
from compat.views import DialectViewSet
from core.errors import Forbidden, refusal
from core.json import Json
from core.schema import may_raise
from core.text import counted
from entries.models import Entry
from entries.services.bulk import Change, update_entries


class TokenView(HomeAccountView):
    cacheable = False

    @extend_schema(summary="Get the token that writes need", responses=serializers.TokenSerializer)
    @needs()
    def get(self, request: Request) -> Response:
        return Response(serializers.TokenSerializer({"csrfToken": token_for(request)}).data)


@extend_schema_view(
    create=extend_schema(responses={201: serializers.CreatedAnswerSerializer}),
    retrieve=extend_schema(responses=serializers.CategoryAnswerSerializer),
    update=extend_schema(responses=serializers.CategoryAnswerSerializer),
)
class CategoryViewSet(HomeAccountView, DialectViewSet):
    queryset = Category.objects.order_by("sort_key", "id")
    serializer_class = serializers.CategorySerializer
    pagination_class = None
    undoable_actions = ("destroy", "reassign")

    @cached_property
    def account_id(self) -> UUID:
        return Family.objects.values_list("uuid", flat=True).get(pk=self.caller.family_id)

    def check_permissions(self, request: Request) -> None:
        """Also checks `account_id`, which a list and a create must send, and others may."""
        super().check_permissions(request)
        sent = request.query_params.dict() if request.method in SAFE_METHODS else request.data
        if self.detail and "account_id" not in sent:
            return
        if serializers.AccountSerializer.read(sent)["account_id"] != self.account_id:
            raise Forbidden("You do not have access to this account")

    def represent(self, row: Category) -> Json:
        context = self.get_serializer_context()
        if self.action == "create":
            return serializers.CreatedAnswerSerializer(row, context=context).data
        return serializers.CategoryAnswerSerializer(row, context=context).data

    @extend_schema(
        parameters=[serializers.AccountSerializer], responses=serializers.CategoriesSerializer
    )
    @may_raise(Forbidden)
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        rows = self.get_queryset().values_list(*serializers.LIST_COLUMNS, named=True)
        context = self.get_serializer_context()
        return Response(
            serializers.CategoriesSerializer({"categories": rows}, context=context).data
        )

    @extend_schema(responses={200: serializers.DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        self.get_object().delete()
        return Response(serializers.DeletedSerializer({}).data)

    @extend_schema(
        summary="Count the entries that a delete would leave with no category",
        responses=serializers.OrphanedCountSerializer,
    )
    @action(detail=True, url_path="orphaned-count")
    @needs("categories:view")
    def orphaned_count(self, request: Request, id: str) -> Response:
        return Response(serializers.OrphanedCountSerializer(self.get_object()).data)

    @extend_schema(
        summary="Move a category's entries to another one",
        request=serializers.ReassignSerializer,
        responses=serializers.ReassignedSerializer,
    )
    @action(detail=True, methods=["post"])
    @needs("entries:change")
    def reassign(self, request: Request, id: str) -> Response:
        source, family_id = self.get_object(), self.caller.family_id
        target_id = serializers.ReassignSerializer.read(request.data)["to_category_id"]
        (target,) = rows_by_id(Category, family_id, [target_id], "to_category_id")
        if target == source:
            raise refusal("to_category_id", "can't be the category itself")
        change = Change(values={"category_id": target.pk})
        count = update_entries(family_id, Entry.objects.filter(category=source), change).changed
        message = f"Reassigned {counted(count, 'entry', 'entries')}"
        result = {"message": message, "reassignedCount": count}
        return Response(serializers.ReassignedSerializer(result).data)
