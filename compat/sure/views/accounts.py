from typing import Any

from django.core.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.permissions import needs
from compat.sure.accounts import load_accounts
from compat.sure.base import SurePages, SureView
from compat.sure.ids import parse_account
from compat.sure.serializers.accounts import AccountSerializer
from core import fields
from core.errors import NotFound
from entries.models.labels import ACCOUNT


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
