"""The list's filter, order and pages."""

from django.db.models import QuerySet
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core import fields
from core.errors import renaming
from core.filters import ChoiceFilter, IdFilter, StrictFilterSet
from core.json import Json
from core.paging import describe_envelope, describe_number, number_parameter
from tags.filters import TagFilter as NativeTagFilter

SORTS = {"created": "created_at", "updated": "updated_at", "title": "name"}
BOOLEAN = fields.Boolean.json_schema


class TagFilter(StrictFilterSet):
    folder = IdFilter(help_text="Only the tags directly in this folder.")
    sort = ChoiceFilter(list(SORTS))
    order = ChoiceFilter(["asc", "desc"])

    defaults = {"sort": "created", "order": "desc"}

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        sent = self.form.cleaned_data
        values = {"sort": ("-" if sent["order"] == "desc" else "") + SORTS[sent["sort"]]}
        if "folder" in sent:
            values["folder_id"] = sent["folder"]
        with renaming({"folder_id": "folder"}):
            return NativeTagFilter(values, queryset, family_id=self.family_id).chosen()


class OffsetPages(BasePagination):
    limit = 20
    max_limit = 100

    def paginate_queryset(
        self, queryset: QuerySet, request: Request, view: APIView | None = None
    ) -> list:
        self.limit = min(number_parameter(request, "limit", self.limit), self.max_limit)
        self.offset = number_parameter(request, "offset", 0, least=0)
        self.total = queryset.count()
        if self.offset >= self.total:
            return []
        return list(queryset[self.offset : self.offset + self.limit])

    def get_paginated_response(self, data: Json) -> Response:
        pagination = {
            "total": self.total,
            "limit": self.limit,
            "offset": self.offset,
            "has_more": self.offset + self.limit < self.total,
        }
        return Response({"success": True, "data": data, "pagination": pagination})

    def get_paginated_response_schema(self, schema: fields.Schema) -> fields.Schema:
        samples = {"total": 1, "limit": self.limit, "offset": 0}
        numbers = {name: {"type": "integer", "examples": [n]} for name, n in samples.items()}
        page = describe_envelope("data", schema, "Pagination", **numbers, has_more=BOOLEAN)
        page["properties"] = {"success": BOOLEAN | {"examples": [True]}, **page["properties"]}
        return page | {"required": list(page["properties"])}

    def get_schema_operation_parameters(self, view: APIView) -> list[fields.Schema]:
        limit = f"By default {self.limit}. More than {self.max_limit} is lowered."
        offset = describe_number("offset", "The tags to skip.")
        offset["schema"]["minimum"] = 0
        return [describe_number("limit", limit), offset]
