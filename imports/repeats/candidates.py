"""Copies the entries that a file's rows could be into its spool, to be compared there."""

import datetime
from collections.abc import Iterator
from typing import Any

from django.db.models import BigIntegerField, ExpressionWrapper, F, Q, QuerySet

from accounts.models import User
from entries.models import Entry
from imports.fingerprints import SEPARATOR, Identifier, Traits
from imports.parsing.records import Record
from imports.spool import Spool

# Up to here, it is quicker to send the database a file's fingerprints than to fetch a family's.
FEW_ROWS = 20_000
NEAR_DAYS = 3

# The ways in which an entry is a candidate. One entry can be there in two.
IMPORTED, OLD, TYPED, CURRENT = "imported", "old", "typed", "current"
COLUMNS = (
    *("entry_id", "way", "is_imported", "date", "amount", "minutes", "description", "notes"),
    *("fingerprint", "known", *Traits._fields),
)
SCHEMA = f"""
    CREATE TABLE candidates ({", ".join(COLUMNS)});
    CREATE INDEX of_entry ON candidates (entry_id);
"""
ADD = f"INSERT INTO candidates VALUES ({', '.join('?' * len(COLUMNS))})"
FETCHED = (
    *("pk", "imported_by_id", "date", "scaled", "currency", "minutes", "description", "notes"),
    *("account", "user_id", "external_id", "fingerprint", "row_traits"),
)


def load_candidates(spool: Spool, family_id: int) -> None:
    spool.database.executescript(SCHEMA)
    # Of any date, because someone may have corrected one.
    imported = Q(fingerprint__isnull=False)
    if spool.count <= FEW_ROWS:
        imported = Q(fingerprint__among=set(spool.values("SELECT fingerprint FROM records")))
    near = Q(date__among=days_near(spool))
    entries = Entry.objects.filter(near | imported, family_id=family_id)
    spool.database.executemany(ADD, as_candidates(entries, spool.identifier))


def days_near(spool: Spool) -> list[datetime.date]:
    dates = map(datetime.date.fromisoformat, spool.values("SELECT DISTINCT date FROM records"))
    days = {date.toordinal() + n for date in dates for n in range(-NEAR_DAYS, NEAR_DAYS + 1)}
    last = datetime.date.max.toordinal()
    return [datetime.date.fromordinal(day) for day in days if 1 <= day <= last]


def as_candidates(entries: QuerySet, identifier: Identifier) -> Iterator[tuple[Any, ...]]:
    scaled = ExpressionWrapper(F("amount"), BigIntegerField())
    plain = Identifier(source="", uploader="", is_export=True)
    emails: dict[int | None, str] = {None: ""}

    def current_traits(entry: Any) -> Traits:
        if entry.user_id not in emails:
            emails[entry.user_id] = User.objects.get(pk=entry.user_id).email
        record = Record(
            date=entry.date,
            description=entry.description,
            notes=entry.notes,
            amount=entry.scaled,
            currency=entry.currency,
            minutes=entry.minutes,
            account=entry.account or "",
            user=emails[entry.user_id],
            external_id=entry.external_id,
        )
        return plain.traits(record)

    for entry in entries.annotate(scaled=scaled).values_list(*FETCHED, named=True).iterator():
        if entry.row_traits:
            ways = [(IMPORTED, Traits(*entry.row_traits.split(SEPARATOR)))]
        else:
            ways = [(TYPED if entry.fingerprint is None else OLD, Traits(""))]
        # An export also holds entries that were typed in or edited, so they count as they are now.
        if identifier.is_export:
            ways.append((CURRENT, current_traits(entry)))
        for way, traits in ways:
            yield (
                *(entry.pk, way, entry.imported_by_id is not None, entry.date.isoformat()),
                *(entry.scaled, entry.minutes, entry.description, entry.notes, entry.fingerprint),
                traits.known(),
                *traits,
            )
