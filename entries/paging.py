"""Pages of entries. A cursor is a place in the order, so rows that come and go do not move it."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import TypeVar

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.amounts import parse_amount
from core.errors import blaming, refusal
from core.fields import Schema
from core.json import Json
from core.paging import describe_envelope, describe_per_page, number_parameter
from core.parsing import parse_choice, parse_date, parse_id
from entries.models.entry import USING_AMOUNT_INDEX, Entry
from entries.rows import EntryRow, entry_rows

NEWEST_FIRST = "-date"
SORTS = (NEWEST_FIRST, "date", "amount", "-amount")
# Up to this many entries, sorting them all is quicker than seeking them in the index by amount.
QUICK_TO_SORT = 5_000

# The date or the amount of an entry, and its id.
Place = tuple[date | Decimal | None, int]
Row = TypeVar("Row")


def ordered(entries: QuerySet, column: str, descending: bool, place: Place | None) -> QuerySet:
    """The entries after the place, ordered by the column and then the id."""
    sign, beyond = ("-", "lt") if descending else ("", "gt")
    id_column = "list_id" if column == "list_date" else "id"
    if place:
        value, entry_id = place
        later = Q((f"{id_column}__{beyond}", entry_id))
        if value is not None:
            later = (Q((f"{column}__{beyond}", value)) | later) & Q((f"{column}__{beyond}e", value))
        entries = entries.filter(later)
    return entries.order_by(sign + column, sign + id_column)


def after(entries: QuerySet, day: date, entry_id: int) -> QuerySet:
    """The entries that follow this one in list order."""
    return ordered(entries, "list_date", True, (day, entry_id))


def ordered_querysets(entries: QuerySet, sort: str, place: Place | None) -> Iterator[QuerySet]:
    """The entries after the place in this order, as one or two querysets to read in turn.

    Entries with no amount come last in either direction, which no one pass over an index gives.
    """
    descending = sort.startswith("-")
    if sort.endswith("date"):
        yield ordered(entries, "list_date", descending, place)
        return
    if entries.order_by()[QUICK_TO_SORT:].exists():
        entries = entries.filter(USING_AMOUNT_INDEX)
    if not place or place[0] is not None:
        yield ordered(entries.filter(amount__isnull=False), "amount", descending, place)
        place = None
    yield ordered(entries.filter(amount=None), "amount", descending, place)


def sorted_page(
    entries: QuerySet,
    size: int,
    sort: str = NEWEST_FIRST,
    cursor: str | None = None,
    fetch: Callable[[QuerySet], list[Row]] = list,
) -> list[Row]:
    """Up to `size` rows of entries from `choose_entries`, in one of `SORTS`."""
    rows: list[Row] = []
    for queryset in ordered_querysets(entries, sort, read_cursor(cursor, sort) if cursor else None):
        if len(rows) < size:
            rows += fetch(queryset[: size - len(rows)])
    return rows


def cursor_prefix(sort: str) -> str:
    """The start of a cursor's text. It names the order, so that any other refuses the cursor."""
    return "" if sort == NEWEST_FIRST else f"{sort} "


def write_cursor(entry: Entry | EntryRow, sort: str = NEWEST_FIRST) -> str:
    value = getattr(entry, sort.lstrip("-"))
    text = f"{cursor_prefix(sort)}{'' if value is None else value} {entry.id}"
    return urlsafe_b64encode(text.encode()).decode().rstrip("=")


def read_cursor(cursor: str, sort: str = NEWEST_FIRST) -> Place:
    try:
        text, prefix = urlsafe_b64decode(cursor + "==").decode(), cursor_prefix(sort)
        if not text.startswith(prefix):
            raise ValueError(text)
        value, entry_id = text.removeprefix(prefix).split(" ")
        if sort.endswith("date"):
            return parse_date(value), parse_id(entry_id)
        return parse_amount(value) if value else None, parse_id(entry_id)
    except (ValueError, ValidationError):
        raise refusal("cursor", "must be a next_cursor from an earlier page") from None


class CursorPages(BasePagination):
    per_page = 50
    max_per_page = 1_000

    def paginate_queryset(  # type: ignore[override]
        self, queryset: QuerySet, request: Request, view: APIView | None = None
    ) -> list[EntryRow]:
        self.per_page = min(number_parameter(request, "per_page", self.per_page), self.max_per_page)
        with blaming("sort"):
            sort = parse_choice(request.query_params.get("sort", NEWEST_FIRST), SORTS)
        if not (cursor := request.query_params.get("cursor")):
            self.refuse_numbered_pages(request)
        rows = sorted_page(queryset, self.per_page + 1, sort, cursor, entry_rows)
        page = rows[: self.per_page]
        self.next_cursor = write_cursor(page[-1], sort) if len(rows) > len(page) else None
        return page

    def refuse_numbered_pages(self, request: Request) -> None:
        """Refuses `page` and `offset`, whose client would be given the first page for ever."""
        for name, first in (("page", ("", "0", "1")), ("offset", ("", "0"))):
            if request.query_params.get(name, "") not in first:
                message = "is not used for entries: send the last page's next_cursor as cursor"
                raise refusal(name, message)

    def get_paginated_response(self, data: Iterable[Json]) -> Response:
        pagination = {"per_page": self.per_page, "next_cursor": self.next_cursor}
        return Response({"entries": data, "pagination": pagination})

    def get_paginated_response_schema(self, schema: Schema) -> Schema:
        return describe_envelope(
            "entries",
            schema,
            "CursorPagination",
            per_page={"type": "integer", "examples": [self.per_page]},
            next_cursor={"type": ["string", "null"], "description": "Null on the last page."},
        )

    def get_schema_operation_parameters(self, view: APIView) -> list[Schema]:
        sort = {
            "in": "query",
            "name": "sort",
            "schema": {"type": "string", "pattern": "^-?(date|amount)$"},
            "description": "`date` or `amount`, with `-` to reverse. By default `-date`. "
            "Entries with no amount come last.",
        }
        cursor = {
            "in": "query",
            "name": "cursor",
            "schema": {"type": "string"},
            "description": "The `next_cursor` of the page before, with the same `sort`.",
        }
        return [sort, cursor, describe_per_page(self.per_page, self.max_per_page)]
