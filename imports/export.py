"""Entries as CSV that a spreadsheet opens as text and the importer reads back."""

import csv
import io
from collections.abc import Iterator
from datetime import datetime

import orjson
from django.db.models import QuerySet
from django.db.models.functions import Coalesce
from django.http import StreamingHttpResponse

from core.spreadsheets import escape_formula
from entries.models import Entry
from entries.models.tagging import tags_by_entry
from entries.paging import after
from entries.query.compiler import in_list_order
from imports.entry_fields import EXPORT_COLUMNS
from imports.headers.formats import join_names

PAGE_ROWS = 1_000
# The columns that are no field of an entry, or that name another row.
LOOKUPS: dict[str, str | Coalesce] = {
    "category": "category__name",
    "parent_category": "category__parent__name",
    "kind": Coalesce("category__kind", "category__parent__kind"),
    "user": "user__email",
    "approved_by": "approved_by__email",
    "tags": "id",
}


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
    while page := dict(remaining.values_list("id", "date")[:PAGE_ROWS]):
        text = io.StringIO()
        # All text is quoted, for the spreadsheets that also split at semicolons and tabs.
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows_of(list(page)))
        yield text.getvalue().encode()
        last_id, last_date = page.popitem()
        remaining = after(entries, last_date, last_id)


def rows_of(ids: list[int]) -> Iterator[list[object]]:
    tags = tags_by_entry(ids)
    entries = in_list_order(Entry.objects.filter(pk__among=ids))
    for row in entries.values_list(*(LOOKUPS.get(name, name) for name in EXPORT_COLUMNS)):
        values = dict(zip(EXPORT_COLUMNS, row, strict=True))
        values["tags"] = join_names([tag.name for tag in tags[values["tags"]]])
        if values["metadata"] is not None:
            values["metadata"] = orjson.dumps(values["metadata"]).decode()
        yield [value and as_cell(value) for value in values.values()]


def as_cell(value: object) -> object:
    if isinstance(value, str):
        return escape_formula(value)
    if isinstance(value, datetime):
        return value.isoformat().replace("+00:00", "Z")
    return value
