"""Filters that refuse a bad value, where django-filter would ignore it."""

from collections.abc import Callable, Mapping
from difflib import get_close_matches
from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import QueryDict
from django_filters import Filter, FilterSet
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.request import Request

from core import fields, parsing
from core.errors import refusal
from core.names import search_key, tidy_name
from core.text import excerpt

PAGING = ("page", "per_page", "cursor", "limit", "offset")
TYPO_SIMILARITY = 0.74


class ParsedFormField(forms.Field):
    def __init__(self, parse: Callable[[Any], Any], may_be_blank: bool, **options: Any) -> None:
        super().__init__(**options)
        self.parse, self.may_be_blank = parse, may_be_blank

    def clean(self, value: Any) -> Any:
        parsed = self.parse(value)
        if parsed in self.empty_values and not self.may_be_blank:
            raise ValidationError("can't be blank", code="blank")
        return parsed


class ParsedFilter(Filter):
    """Like the fields of `core.fields`: a reader, and the JSON Schema of what it reads."""

    field_class = ParsedFormField
    parse: Callable[[Any], Any]
    json_schema: dict[str, Any]
    may_be_blank = False

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, parse=self.parse, may_be_blank=self.may_be_blank, **options)


class TextFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_text)
    json_schema = fields.Text.json_schema


class SearchFilter(TextFilter):
    """Finds part of a column that holds `search_key`s."""

    # An empty search box finds everything.
    may_be_blank = True

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, lookup_expr="contains", **options)

    @staticmethod
    def parse(value: Any) -> str:
        return search_key(tidy_name(parsing.parse_search(value)))


class BooleanFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_boolean)
    json_schema = fields.Boolean.json_schema


class ChoiceFilter(ParsedFilter):
    def __init__(self, choices: list[str], **options: Any) -> None:
        self.parse = partial(parsing.parse_choice, choices=choices)
        self.json_schema = {"type": "string", "enum": choices}
        super().__init__(**options)


class IdFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_id)
    json_schema = fields.Id.json_schema


class IdsFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_ids)
    json_schema = {"type": "string", "pattern": "^[0-9]+(,[0-9]+)*$"}


class UuidFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_uuid)
    json_schema = fields.Uuid.json_schema


class DateFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_date)
    json_schema = fields.Date.json_schema


class AmountFilter(ParsedFilter):
    parse = staticmethod(fields.Amount.parse)
    json_schema = fields.Amount.json_schema


class StrictFilterSet(FilterSet):
    base_filters: dict[str, Any]
    defaults: Mapping[str, str] = {}

    def __init__(self, data: Mapping[str, Any], queryset: QuerySet, *, family_id: int) -> None:
        self.family_id = family_id
        self.refuse_slips(data)
        values = {**self.defaults, **dict(data.items())}
        # django-filter copies each filter for each request, and most requests use few.
        self.base_filters = {
            name: declared for name, declared in self.base_filters.items() if name in values
        }
        super().__init__(values, queryset)

    def refuse_slips(self, data: Mapping[str, Any]) -> None:
        """Other parameters pass, but not a filter that is mistyped or given twice."""
        for name in data:
            if name in self.base_filters:
                if isinstance(data, QueryDict) and len(set(data.getlist(name))) > 1:
                    raise refusal(name, "can't be given twice")
            elif name not in PAGING and (
                meant := get_close_matches(name.lower(), self.base_filters, 1, TYPO_SIMILARITY)
            ):
                raise refusal(excerpt(name), f"is not a filter (did you mean {meant[0]}?)")

    def chosen(self) -> QuerySet:
        if not self.is_valid():
            raise ValidationError(self.errors.as_data())
        return self.qs


class StrictFilterBackend(DjangoFilterBackend):
    def filter_queryset(self, request: Request, queryset: QuerySet, view: Any) -> QuerySet:
        if not (filterset := getattr(view, "filterset_class", None)):
            return queryset
        return filterset(request.query_params, queryset, family_id=view.caller.family_id).chosen()
