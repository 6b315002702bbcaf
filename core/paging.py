from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.errors import blaming
from core.fields import Schema
from core.json import Json
from core.links import link_header
from core.parsing import parse_integer


def number_parameter(request: Request, name: str, default: int, *, least: int = 1) -> int:
    with blaming(name):
        return parse_integer(request.query_params.get(name, default), least=least)


def describe_number(name: str, description: str) -> Schema:
    schema = {"type": "integer", "minimum": 1}
    return {"in": "query", "name": name, "schema": schema, "description": description}


def describe_per_page(default: int, most: int) -> Schema:
    return describe_number("per_page", f"By default {default}. More than {most:,} is lowered.")


def describe_envelope(plural: str, rows: Schema, title: str, **pagination: Schema) -> Schema:
    paging = {"type": "object", "properties": pagination, "required": list(pagination)}
    properties = {plural: rows, "pagination": {"title": title, **paging}}
    return {"type": "object", "properties": properties, "required": list(properties)}


class Pages(BasePagination):
    """`{"<plural>": […], "pagination": {…}}`. A page past the last one is empty."""

    per_page = 25
    max_per_page = 100
    fewest_pages = 0
    view: Any

    def paginate_queryset(
        self, queryset: Any, request: Request, view: APIView | None = None
    ) -> Any:
        self.request, self.view = request, view
        self.page, self.per_page = self.asked_page(request)
        self.total_count = len(queryset) if isinstance(queryset, list) else queryset.count()
        self.total_pages = max(-(-self.total_count // self.per_page), self.fewest_pages)
        start = (self.page - 1) * self.per_page
        return queryset[start : start + self.per_page] if start < self.total_count else []

    def asked_page(self, request: Request) -> tuple[int, int]:
        """The page's number and size."""
        page = number_parameter(request, "page", 1)
        return page, min(number_parameter(request, "per_page", self.per_page), self.max_per_page)

    def get_paginated_response(self, data: Iterable[Json]) -> Response:
        pagination = {
            "page": self.page,
            "per_page": self.per_page,
            "total_count": self.total_count,
            "total_pages": self.total_pages,
        }
        return Response({self.view.plural: data, "pagination": pagination})

    def get_paginated_response_schema(self, schema: Schema) -> Schema:
        samples = {"page": 1, "per_page": self.per_page, "total_count": 1, "total_pages": 1}
        numbers = {name: {"type": "integer", "examples": [n]} for name, n in samples.items()}
        return describe_envelope(self.view.plural, schema, "Pagination", **numbers)

    def get_schema_operation_parameters(self, view: APIView) -> list[Schema]:
        page = describe_number("page", "From 1. A page past the last one is empty.")
        return [page, describe_per_page(self.per_page, self.max_per_page)]


class LinkPages(Pages):
    """A bare array, with the paging in its headers."""

    max_per_page = 1_000
    header_names = ("Link", "X-Total-Count")

    def get_paginated_response(self, data: Iterable[Json]) -> Response:
        pages: dict[str, int] = {}
        if self.page > 1:
            pages |= {"first": 1, "prev": min(self.page - 1, max(self.total_pages, 1))}
        if self.page < self.total_pages:
            pages |= {"next": self.page + 1, "last": self.total_pages}
        headers = {"X-Total-Count": str(self.total_count)}
        if link := link_header(self.request, pages):
            headers["Link"] = link
        return Response(data, headers=headers)

    def get_paginated_response_schema(self, schema: Schema) -> Schema:
        return schema


class OptionalLinkPages(LinkPages):
    """The whole list, unless the request asks for a page."""

    def paginate_queryset(
        self, queryset: QuerySet, request: Request, view: APIView | None = None
    ) -> Any:
        if "page" in request.query_params or "per_page" in request.query_params:
            return super().paginate_queryset(queryset, request, view)
        return None
