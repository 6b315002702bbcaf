"""Entries for a list, at a fraction of the cost of models."""

from types import SimpleNamespace

from django.db.models import QuerySet

from core.rows import plain_rows
from entries.models import Entry

COLUMNS = (
    *("created_at", "updated_at", "imported_by_id", "split_id"),
    *(field.attname for field in Entry._meta.fields if field.editable),
)


class EntryRow(SimpleNamespace):
    """An entry's `COLUMNS`. `Entry.load_tags` and `Entry.load_categories` add the rest."""

    billable = Entry.billable


def entry_rows(entries: QuerySet) -> list[EntryRow]:
    return [EntryRow(**row._asdict()) for row in plain_rows(entries, COLUMNS)]
