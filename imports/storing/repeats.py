"""Takes the rows that a family has already out of a spool."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from django.db.models import QuerySet

from core.amounts import to_scaled
from entries.models import Entry
from imports import fingerprints
from imports.spool import Spool

# Up to here, it is quicker to send the database a file's fingerprints than to fetch a family's.
FEW_ROWS = 20_000


def drop_repeats(spool: Spool, family_id: int, is_export: bool) -> None:
    spool.drop_named(partial(Entry.by_external_id, family_id))
    if spool.count:
        entries = Entry.objects.filter(family_id=family_id, external_id=None)
        known: Iterator[int] = iter(())
        if is_export:
            known = as_exported(entries.filter(date__range=spool.dates()))
            entries = entries.exclude(date__range=spool.dates())
        spool.drop_known(chain(known, as_imported(entries, spool)))
    spool.forget_unused_names()


def as_imported(entries: QuerySet, spool: Spool) -> Iterator[int]:
    """Of any date, because someone may have corrected one."""
    if spool.count <= FEW_ROWS:
        entries = entries.filter(fingerprint__among=spool.fingerprints())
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
