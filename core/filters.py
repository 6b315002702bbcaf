"""Filters that refuse a bad value, where django-filter would ignore it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import QueryDict
from django_filters import Filter, FilterSet
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.request import Request

from core import fields, limits, parsing
from core.errors import refusal
from core.ignored import pass_over
from core.json import Json
from core.names import search_key, tidy_name
from core.text import excerpt, likely_meant
from core.words import has_phrase, split_words

PAGING = ("page", "per_page", "cursor", "limit", "offset")


class ParsedFormField(forms.Field):
    def __init__(self, parse: fields.Reader, may_be_blank: bool, **options: Any) -> None:
        super().__init__(**options)
        self.parse, self.may_be_blank = parse, may_be_blank

    def clean(self, value: Json) -> Any:
        parsed = self.parse(value)
        if parsed in self.empty_values and not self.may_be_blank:
            raise ValidationError("can't be blank", code="blank")
        return parsed


class ParsedFilter(Filter):
    """Like the fields of `core.fields`: a reader, and the JSON Schema of what it reads."""

    field_class = ParsedFormField
    parse: fields.Reader
    json_schema: fields.Schema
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

    @staticmethod
    def parse(value: Any) -> str:
        return search_key(tidy_name(parsing.parse_search(value)))

    def filter(self, rows: QuerySet, key: str) -> QuerySet:
        return rows.filter(has_phrase(self.field_name, key)) if key else rows


class WordsFilter(ParsedFilter):
    """Reads a text as its distinct words."""

    json_schema = fields.Text.json_schema
    may_be_blank = True

    @staticmethod
    def parse(value: Json) -> list[str]:
        key = SearchFilter.parse(value)
        words = list(dict.fromkeys(split_words(key)))
        if key and not words:
            raise parsing.invalid("must have a letter or a digit")
        if len(words) > limits.SEARCH_WORDS:
            raise parsing.invalid(f"can't be more than {limits.SEARCH_WORDS}")
        return words


class TextsFilter(ParsedFilter):
    """Texts that may hold commas: a list, or in a query the parameter once for each."""

    json_schema = {"type": "array", "items": fields.Text.json_schema, "minItems": 1}

    @staticmethod
    def parse(value: Json) -> list[str]:
        return parsing.parse_list([value] if isinstance(value, str) else value, parsing.parse_text)


class BooleanFilter(ParsedFilter):
    parse = staticmethod(parsing.parse_boolean)
    json_schema = fields.Boolean.json_schema


class ChoiceFilter(ParsedFilter):
    def __init__(self, choices: list[str], **options: Any) -> None:
        self.parse = partial(parsing.parse_choice, choices=choices)
        self.json_schema = {"type": "string", "enum": choices}
        super().__init__(**options)


class ChoicesFilter(ParsedFilter):
    """Any of the choices, joined by commas."""

    def __init__(self, choices: list[str], **options: Any) -> None:
        self.parse = partial(parsing.parse_choices, choices=choices)
        one = f"({'|'.join(choices)})"
        self.json_schema = {"type": "string", "pattern": f"^{one}(,{one})*$"}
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
    base_filters: dict[str, ParsedFilter]
    defaults: Mapping[str, str] = {}

    def __init__(self, data: Mapping[str, Any], queryset: QuerySet, *, family_id: int) -> None:
        self.family_id = family_id
        values = {**self.defaults, **self.given_values(data)}
        # django-filter copies each filter for each request, and most requests use few.
        self.base_filters = {
            name: declared for name, declared in self.base_filters.items() if name in values
        }
        super().__init__(values, queryset)

    def given_values(self, data: Mapping[str, Any]) -> dict[str, Json]:
        """The parameters' values. A filter that is mistyped or given twice is refused."""
        values = dict(data.items())
        for name in data:
            if name not in self.base_filters:
                if name not in PAGING and (meant := likely_meant(name, self.base_filters)):
                    raise refusal(excerpt(name), f"is not a filter (did you mean {meant}?)")
            elif isinstance(data, QueryDict):
                if isinstance(self.base_filters[name], TextsFilter):
                    values[name] = data.getlist(name)
                elif len(set(data.getlist(name))) > 1:
                    raise refusal(name, "can't be given twice")
        if not isinstance(data, QueryDict):
            pass_over(data, self.base_filters, "filter")
        return values

    def chosen(self) -> QuerySet:
        if not self.is_valid():
            raise ValidationError(self.errors.as_data())
        return self.qs


class StrictFilterBackend(DjangoFilterBackend):
    def filter_queryset(self, request: Request, queryset: QuerySet, view: Any) -> QuerySet:
        if not (filterset := getattr(view, "filterset_class", None)):
            return queryset
        return filterset(request.query_params, queryset, family_id=view.caller.family_id).chosen()
