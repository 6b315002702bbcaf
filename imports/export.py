"""Entries as CSV that a spreadsheet opens as text and the importer reads back."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime
from operator import itemgetter
from typing import Any

import orjson
from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.http import StreamingHttpResponse

from accounts.models import User
from categories.models import Category
from core.spreadsheets import escape_formula
from entries.models.tagging import tags_by_entry
from entries.paging import after
from entries.query.compiler import in_list_order
from imports.entry_fields import EXPORT_COLUMNS, MODEL_FIELDS
from imports.headers.formats import join_names

PAGE_ROWS = 1_000
FIELDS = ("id", *(MODEL_FIELDS[name].attname for name in EXPORT_COLUMNS if name in MODEL_FIELDS))
in_order = itemgetter(*EXPORT_COLUMNS)


def export_response(entries: QuerySet) -> StreamingHttpResponse:
    return StreamingHttpResponse(
        export_csv(entries),
        content_type="text/csv; charset=utf-8",
        headers={
            "Content-Disposition": 'attachment; filename="entries.csv"',
            "Cache-Control": "private, no-cache",
        },
    )


def export_csv(entries: QuerySet) -> Iterator[bytes]:
    """UTF-8, newest first. Each chunk has its own queries, so a slow reader holds nothing open."""
    # Without the byte-order mark, Excel reads the file in the machine's code page.
    yield (",".join(EXPORT_COLUMNS) + "\r\n").encode("utf-8-sig")
    entries = remaining = in_list_order(entries)
    while page := list(remaining.values_list(*FIELDS, named=True)[:PAGE_ROWS]):
        text = io.StringIO()
        # All text is quoted, for the spreadsheets that also split at semicolons and tabs.
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows_of(page))
        yield text.getvalue().encode()
        remaining = after(entries, page[-1].date, page[-1].id)


def rows_of(page: list[Any]) -> Iterator[list[object]]:
    tags = tags_by_entry([entry.id for entry in page])
    categories = Category.objects.filter(pk__among={entry.category_id for entry in page})
    described = categories.values_list(
        "pk", "name", "parent__name", Coalesce("kind", "parent__kind")
    )
    names = {pk: rest for pk, *rest in described}
    user_ids = {pk for entry in page for pk in (entry.user_id, entry.approved_by_id)}
    emails = dict(User.objects.filter(pk__among=user_ids).values_list("pk", "email"))

    for entry in page:
        category, parent, kind = names.get(entry.category_id, (None, None, None))
        values = entry._asdict() | {
            "category": category,
            "parent_category": parent,
            "kind": kind,
            "metadata": None if entry.metadata is None else orjson.dumps(entry.metadata).decode(),
            "tags": join_names([tag.name for tag in tags[entry.id]]),
            "user": emails.get(entry.user_id),
            "approved_by": emails.get(entry.approved_by_id),
        }
        yield [value and as_cell(value) for value in in_order(values)]


def as_cell(value: object) -> object:
    if isinstance(value, str):
        return escape_formula(value)
    if isinstance(value, datetime):
        return value.isoformat().replace("+00:00", "Z")
    return value
