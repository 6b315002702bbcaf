from datetime import timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.actors import require
from accounts.models import ApiKey, Scope
from accounts.permissions import needs
from categories.views import CategoryViewSet as NativeCategoryViewSet
from compat.sure.accounts import TRANSACTIONS, in_accounts, load_accounts
from compat.sure.base import DeletedSerializer, SurePages, SureView, SureViewSet
from compat.sure.filters import CategoryFilter, TransactionFilter
from compat.sure.ids import parse_account
from compat.sure.serializers import (
    TAG_COLUMNS,
    AccountSerializer,
    CategorySerializer,
    TagSerializer,
    TransactionSerializer,
    UsageSerializer,
)
from core import errors, fields
from core.errors import NotFound
from core.json import Json
from entries.models.labels import ACCOUNT
from tags.models import Tag

NO_MERCHANTS = {"type": "array", "items": {"type": "object"}, "maxItems": 0, "examples": [[]]}


class TagViewSet(SureViewSet):
    queryset = Tag.objects.order_by("sort_key", "id")
    serializer_class = TagSerializer
    pagination_class = None
    noun = "tag"

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        if self.detail:
            return tags
        return tags.filter(archived=False).values_list(*TAG_COLUMNS, named=True)

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, body = super().word_error(problem)
        is_own = isinstance(problem, errors.Invalid | errors.NotFound) or status == 500
        return status, {"error": body["message"]} if is_own else body


class CategoryViewSet(SureViewSet):
    queryset = NativeCategoryViewSet.queryset
    serializer_class = CategorySerializer
    filterset_class = CategoryFilter
    noun = "category"

    @extend_schema(responses={200: DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        return self.destroy_with_message()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        if isinstance(problem, errors.Invalid):
            return problem.status, {"error": "unprocessable_entity", "message": problem.message}
        return super().word_error(problem)


class TransactionViewSet(SureViewSet):
    queryset = TRANSACTIONS
    serializer_class = TransactionSerializer
    filterset_class = TransactionFilter
    noun = "transaction"
    plural = "transactions"

    @extend_schema(responses={201: TransactionSerializer, 200: TransactionSerializer})
    def create(self, request: Request) -> Response:
        """A create that repeats an `external_id` in its account answers 200 with what has it."""
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        sent = serializer.validated_data
        if external_id := sent.get("external_id"):
            in_account = self.get_queryset().filter(in_accounts([sent["account"]]))
            if known := in_account.filter(external_id=external_id)[:1]:
                require("entries:view")
                return self.respond(known[0])
        return self.respond(serializer.save(), 201)

    @extend_schema(responses={200: DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        return self.destroy_with_message()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, body = super().word_error(problem)
        if isinstance(problem, errors.Invalid):
            body["errors"] = [fault.sentence for fault in problem.faults]
        return status, body


class AccountViewSet(SureView, GenericViewSet):
    serializer_class = AccountSerializer
    pagination_class = SurePages
    lookup_url_kwarg = "id"
    id_schema = fields.Uuid.json_schema
    noun = "account"
    plural = "accounts"

    @needs("entries:view")
    def list(self, request: Request) -> Response:
        names: Any = [*ACCOUNT.names(self.family.pk), None]
        page: list[str | None] = self.paginate_queryset(names) or []
        accounts = load_accounts(self.family, page)
        return self.get_paginated_response(self.get_serializer(accounts, many=True).data)

    @needs("entries:view")
    def retrieve(self, request: Request, id: str) -> Response:
        try:
            name = parse_account(self.family, id)
        except ValidationError:
            raise NotFound("Account not found") from None
        return Response(self.get_serializer(load_accounts(self.family, [name])[0]).data)


class MerchantsView(SureView):
    @extend_schema("merchants_list", summary="List merchants", responses={200: NO_MERCHANTS})
    @needs("entries:view")
    def get(self, request: Request) -> Response:
        """Always empty: merchants are in the native API alone."""
        return Response([])


class UsageView(SureView):
    cacheable = False

    @extend_schema(summary="Read the key's scope and rate limit", responses=UsageSerializer)
    @needs()
    def get(self, request: Request) -> Response:
        key = ApiKey.objects.values("name", "last_used_at", "created_at").get(pk=self.caller.key_id)
        scope = Scope.READ_WRITE if self.caller.may_write else Scope.READ
        # This request's own count, which the key's row may not hold yet.
        limit, headers = self.caller.rate_limit, self.own_headers
        remaining = int(headers["X-RateLimit-Remaining"]) if limit else None
        seconds = int(headers.get("X-RateLimit-Reset", 0))
        rate_limit = {
            "tier": "standard" if limit else "noop",
            "limit": limit,
            "current_count": (limit or 0) - (remaining or 0),
            "remaining": remaining,
            "reset_in_seconds": seconds,
            "reset_at": timezone.now() + timedelta(seconds=seconds),
        }
        usage = {"api_key": {**key, "scopes": [scope.value]}, "rate_limit": rate_limit}
        return Response(UsageSerializer(usage).data)
