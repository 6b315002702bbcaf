from base64 import urlsafe_b64decode, urlsafe_b64encode
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response

from core.errors import refusal
from core.paging import describe_envelope, describe_per_page, number_parameter
from core.parsing import parse_date, parse_id


def after(entries: QuerySet, day: date, entry_id: int) -> QuerySet:
    """What follows this entry in list order. Rows that come and go elsewhere do not move it."""
    return entries.filter(Q(list_date__lt=day) | Q(list_id__lt=entry_id), list_date__lte=day)


def write_cursor(entry: Any) -> str:
    return urlsafe_b64encode(f"{entry.date} {entry.id}".encode()).decode().rstrip("=")


def read_cursor(cursor: str) -> tuple[date, int]:
    try:
        day, entry_id = urlsafe_b64decode(cursor + "==").decode().split(" ")
        return parse_date(day), parse_id(entry_id)
    except (ValueError, ValidationError):
        raise refusal("cursor", "must be a next_cursor from an earlier page") from None


class CursorPages(BasePagination):
    per_page = 50
    max_per_page = 1_000

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> Any:
        self.per_page = min(number_parameter(request, "per_page", self.per_page), self.max_per_page)
        if cursor := request.query_params.get("cursor"):
            queryset = after(queryset, *read_cursor(cursor))
        rows = list(queryset[: self.per_page + 1])
        page = rows[: self.per_page]
        self.next_cursor = write_cursor(page[-1]) if len(rows) > len(page) else None
        return page

    def get_paginated_response(self, data: Any) -> Response:
        pagination = {"per_page": self.per_page, "next_cursor": self.next_cursor}
        return Response({"entries": data, "pagination": pagination})

    def get_paginated_response_schema(self, schema: Any) -> Any:
        return describe_envelope(
            "entries",
            schema,
            "CursorPagination",
            per_page={"type": "integer", "examples": [self.per_page]},
            next_cursor={"type": ["string", "null"], "description": "Null on the last page."},
        )

    def get_schema_operation_parameters(self, view: Any) -> list[Any]:
        cursor = {
            "in": "query",
            "name": "cursor",
            "schema": {"type": "string"},
            "description": "The `next_cursor` of the page before.",
        }
        return [cursor, describe_per_page(self.per_page, self.max_per_page)]
