"""Copies the entries that a file's rows could be into its spool, to be compared there."""

import datetime
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import connection
from django.db.models import (
    BigIntegerField,
    BooleanField,
    ExpressionWrapper,
    F,
    Func,
    Q,
    QuerySet,
    TextField,
    Value,
)
from django.db.models.expressions import RawSQL
from django.db.models.functions import Abs, Cast, Coalesce, Concat, Left, StrIndex

from accounts.models import User
from core.packed_inserts import in_runs, insert_runs
from core.sql import ANY_OF, as_array
from entries.models import Entry
from imports.fingerprints import KNOWN, SEPARATOR, Identifier, Traits
from imports.parsing.records import Record
from imports.spool import Spool

# Each batch is one pass over the family's entries.
BATCH_ROWS = 50_000
NEAR_DAYS = 3
MONTH_LENGTH = len("2024-03")

# The ways in which an entry is a candidate. One entry can be there in two.
IMPORTED, OLD, TYPED, CURRENT = "imported", "old", "typed", "current"
COLUMNS = (
    *("entry_id", "way", "is_imported", "date", "amount", "minutes", "description", "notes"),
    *("fingerprint", *Traits._fields),
)
SCHEMA = f"""
    CREATE TABLE candidates ({", ".join(COLUMNS)}, {KNOWN});
    CREATE UNIQUE INDEX of_entry ON candidates (entry_id, way);
"""
FETCHED = (
    *("pk", "imported_by_id", "day", "scaled", "minutes", "description", "notes"),
    *("fingerprint", "row_traits"),
)
FETCHED_FOR_EXPORT = (*FETCHED, "date", "currency", "account", "user_id", "external_id")

SCALED = ExpressionWrapper(F("amount"), BigIntegerField())
SIZE = Coalesce(Abs(SCALED), "minutes", 0, output_field=BigIntegerField())
DAY = Cast("date", TextField())
MONTH = Left(DAY, MONTH_LENGTH)
MONTH_AND_SIZE = Concat(MONTH, Value(" "), SIZE, output_field=TextField())
# The first of an entry's traits, with the separator after it.
FIGURES = Left("row_traits", StrIndex("row_traits", Value(SEPARATOR)), output_field=TextField())
WANTED = """
    SELECT date, coalesce(abs(amount), minutes, 0), figures, fingerprint FROM records
    UNION ALL SELECT old_date, coalesce(abs(amount), minutes, 0), figures, fingerprint FROM records
    WHERE old_date NOT IN ('', date) ORDER BY date
"""


def load_candidates(spool: Spool, family_id: int) -> None:
    spool.database.executescript(SCHEMA)
    entries = Entry.objects.filter(family_id=family_id)
    if not entries.exists():
        return
    rows = spool.database.execute(WANTED)
    while batch := rows.fetchmany(BATCH_ROWS):
        found = as_candidates(entries.filter(could_be(batch)), spool.identifier)
        insert_runs(spool.database, "candidates", COLUMNS, in_runs(found), on_conflict="IGNORE")


def could_be(rows: list[tuple[str, int, str, int]]) -> Q:
    """An entry that is like one of the rows, or was imported as one and has other figures.

    The tests start with what is cheapest to check, as they run on all of the family's entries.
    """
    dates, sizes, figures, fingerprints = zip(*rows, strict=True)
    days = shifted(dates[0], -NEAR_DAYS), shifted(dates[-1], NEAR_DAYS)
    months = {
        date: {shifted(date, step)[:MONTH_LENGTH] for step in (-NEAR_DAYS, NEAR_DAYS)}
        for date in set(dates)
    }
    near = (f"{month} {size}" for date, size, _, _ in rows for month in months[date])
    alike = Q(Q(date__range=days), any_of(SIZE, sizes), any_of(MONTH_AND_SIZE, near))

    by_traits = Q(any_of(FIGURES, (each + SEPARATOR for each in figures)))
    imported = by_traits | Q(Q(row_traits=None), any_of(F("fingerprint"), fingerprints))
    # A row with a `unique_id` has that for its figures, and may be the one that has changed.
    if all(map(str.startswith, figures, dates)):
        imported = Q(updated_at__gt=F("created_at")) & imported
    # Release 1.0.0 may have taken its amount from the wrong column.
    old = Q(row_traits=None, fingerprint__isnull=False, date__among=list(months))
    return alike | imported | old


def any_of(expression: Any, values: Iterable[Any]) -> Func:
    """With one parameter. A lookup would spend longer on the values than the database does."""
    test, _, end = ANY_OF[connection.vendor].partition("%s")
    array = RawSQL("%s", [as_array(set(values))])
    template = f"%(expressions)s{end}"
    return Func(
        expression, array, arg_joiner=f" {test}", template=template, output_field=BooleanField()
    )


def shifted(date: str, days: int) -> str:
    day = datetime.date.fromisoformat(date).toordinal() + days
    return datetime.date.fromordinal(min(max(day, 1), datetime.date.max.toordinal())).isoformat()


def as_candidates(entries: QuerySet, identifier: Identifier) -> Iterator[tuple[Any, ...]]:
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

    fields = FETCHED_FOR_EXPORT if identifier.is_export else FETCHED
    rows = entries.annotate(scaled=SCALED, day=DAY).values_list(*fields, named=True)
    for entry in rows.iterator():
        if entry.row_traits:
            ways = [(IMPORTED, Traits(*entry.row_traits.split(SEPARATOR)))]
        else:
            ways = [(TYPED if entry.fingerprint is None else OLD, Traits(""))]
        # An export also holds entries that were typed in or edited, so they count as they are now.
        if identifier.is_export:
            ways.append((CURRENT, current_traits(entry)))
        for way, traits in ways:
            yield (
                *(entry.pk, way, entry.imported_by_id is not None, entry.day),
                *(entry.scaled, entry.minutes, entry.description, entry.notes, entry.fingerprint),
                *traits,
            )
