"""Takes the rows that a family has already out of a spool."""

from collections.abc import Iterator
from functools import partial

from django.db.models import QuerySet

from core.amounts import to_scaled
from entries.imports import fingerprints
from entries.imports.recognition.formats import TAGWELL, Format
from entries.imports.spool import Spool
from entries.models import Entry


def drop_repeats(spool: Spool, family_id: int, format: Format) -> None:
    spool.drop_named(partial(Entry.by_external_id, family_id))
    if spool.count:
        entries = Entry.objects.filter(family_id=family_id, external_id=None)
        # A row with an id of its own is the same row even after its date has been corrected.
        if "id" not in format.columns:
            entries = entries.filter(date__range=spool.dates())
        spool.drop_known(as_exported(entries) if format is TAGWELL else as_imported(entries))
    spool.forget_unused_names()


def as_imported(entries: QuerySet) -> Iterator[int]:
    return entries.exclude(fingerprint=None).values_list("fingerprint", flat=True).iterator()


def as_exported(entries: QuerySet) -> Iterator[int]:
    """An export also holds entries that were typed in or edited, so they count as they are now."""
    rows = entries.values_list(
        "fingerprint", "date", "description", "amount", "currency", "minutes"
    )
    for imported, date, description, amount, currency, minutes in rows.iterator():
        scaled = None if amount is None else to_scaled(amount)
        current = fingerprints.of_content("", date, description, scaled, currency, minutes)
        yield current
        if imported not in (None, current):
            yield imported
