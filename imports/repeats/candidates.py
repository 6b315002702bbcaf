"""Copies the entries that a file's rows could be into a staging table, to be compared there."""

import datetime
from collections.abc import Iterable, Iterator
from typing import Any

from django.db import connection
from django.db.models import (
    BigIntegerField,
    BooleanField,
    Case,
    ExpressionWrapper,
    F,
    Func,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Sum,
    TextField,
    Value,
    When,
)
from django.db.models.expressions import Combinable, RawSQL
from django.db.models.functions import Abs, Cast, Coalesce, Concat, Left, StrIndex

from accounts.models import User
from core.names import text_key
from core.packed_inserts import in_runs, insert_runs
from core.sql import ANY_OF, as_array
from entries.models import Entry
from imports.fingerprints import KNOWN, SEPARATOR, Identifier, Traits
from imports.parsing.records import Record
from imports.staging import Cell, Staging

# Each batch is one pass over the family's entries.
BATCH_ROWS = 50_000
# How far apart a row and a likely double may be, and how far if they have one transaction id.
NEAR_DAYS, SAME_ID_DAYS = 3, 14
MONTH_LENGTH = len("2024-03")

# The ways in which an entry is a candidate: as a row that was imported, as one that release 1.0.0
# imported, or as it was typed. For an export, each is also one as it is now.
IMPORTED, OLD, TYPED, CURRENT = "imported", "old", "typed", "current"
COLUMNS = (
    *("entry_id", "way", "is_imported", "date", "amount", "minutes", "description", "notes"),
    *("fingerprint", "row_traits", *Traits._fields),
)
SCHEMA = f"""
    CREATE TABLE candidates ({", ".join(COLUMNS)}, {KNOWN});
    CREATE UNIQUE INDEX of_entry ON candidates (entry_id, way);
"""
FETCHED = (
    *("whole_id", "imported_by_id", "day", "whole_amount", "whole_minutes", "description", "notes"),
    *("fingerprint", "row_traits"),
)
FETCHED_FOR_EXPORT = (
    *(*FETCHED, "pk", "date", "scaled", "minutes"),
    *("currency", "account", "user_id", "external_id"),
)

SCALED = ExpressionWrapper(F("amount"), BigIntegerField())
# The parts of a split came as one row, so they are compared and recorded as one entry.
WHOLE_ID = Coalesce("split_id", "pk", output_field=BigIntegerField())
SIZE = Coalesce(Abs(SCALED), "minutes", 0, output_field=BigIntegerField())
DAY = Cast("date", TextField())
MONTH = Left(DAY, MONTH_LENGTH)
MONTH_AND_SIZE = Concat(MONTH, Value(" "), SIZE, output_field=TextField())
# The first of an entry's traits, with the separator after it.
MATCH_KEY = Left("row_traits", StrIndex("row_traits", Value(SEPARATOR)), output_field=TextField())
CLUES = f"""
    coalesce(abs(amount), minutes, 0),
    coalesce(substr(row_traits, 1, instr(row_traits, '{SEPARATOR}') - 1), match_key),
    fingerprint, iif(file_id = '', NULL, description)
"""
WANTED = f"""
    SELECT date, {CLUES} FROM records
    UNION ALL SELECT old_date, {CLUES} FROM records WHERE old_date NOT IN ('', date) ORDER BY date
"""


def load_candidates(staging: Staging, family_id: int) -> None:
    staging.database.executescript(SCHEMA)
    entries = Entry.objects.filter(family_id=family_id)
    if not entries.exists():
        return
    rows = staging.database.execute(WANTED)
    while batch := rows.fetchmany(BATCH_ROWS):
        found = as_candidates(entries.filter(could_be(batch)), staging.identifier)
        insert_runs(staging.database, "candidates", COLUMNS, in_runs(found), on_conflict="IGNORE")


def could_be(rows: list[tuple[str, int, str, int, str | None]]) -> Q:
    """An entry that is like one of the rows, or was imported as one and has been edited since.

    The tests start with what is cheapest to check, as they run on all of the family's entries.
    """
    dates, sizes, match_key, fingerprints, texts = zip(*rows, strict=True)
    days = shifted(dates[0], -NEAR_DAYS), shifted(dates[-1], NEAR_DAYS)
    months = {
        date: {shifted(date, step)[:MONTH_LENGTH] for step in (-NEAR_DAYS, NEAR_DAYS)}
        for date in set(dates)
    }
    near = (f"{month} {size}" for date, size, *_ in rows for month in months[date])
    alike = Q(Q(date__range=days), any_of(SIZE, sizes), any_of(MONTH_AND_SIZE, near))

    by_traits = Q(any_of(MATCH_KEY, (each + SEPARATOR for each in match_key)))
    imported = by_traits | Q(Q(row_traits=None), any_of(F("fingerprint"), fingerprints))
    # A row with a `unique_id` has that for its match_key, and may be the one that has changed.
    if all(map(str.startswith, match_key, dates)):
        imported = Q(updated_at__gt=F("created_at")) & imported
    # Release 1.0.0 may have taken its amount from the wrong column.
    old = Q(row_traits=None, fingerprint__isnull=False, date__among=list(months))
    split = Q(split_id__isnull=False, date__range=days)
    found = alike | imported | old | split
    if with_ids := {text_key(text) for text in set(texts) if text is not None}:
        days = shifted(dates[0], -SAME_ID_DAYS), shifted(dates[-1], SAME_ID_DAYS)
        found |= Q(Q(date__range=days), any_of(F("description_key"), with_ids))
    return found


def any_of(expression: Combinable, values: Iterable[str | int]) -> Func:
    """`IN` with one parameter. A lookup would spend longer on the values than the database does."""
    test, _, end = ANY_OF[connection.vendor].partition("%s")
    array = RawSQL("%s", [as_array(set(values))])
    template = f"%(expressions)s{end}"
    return Func(
        expression, array, arg_joiner=f" {test}", template=template, output_field=BooleanField()
    )


def shifted(date: str, days: int) -> str:
    day = datetime.date.fromisoformat(date).toordinal() + days
    return datetime.date.fromordinal(min(max(day, 1), datetime.date.max.toordinal())).isoformat()


def as_candidates(entries: QuerySet, identifier: Identifier) -> Iterator[tuple[Cell, ...]]:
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
    rows = entries.annotate(
        scaled=SCALED,
        day=DAY,
        whole_id=WHOLE_ID,
        whole_amount=of_whole_split(SCALED),
        whole_minutes=of_whole_split(F("minutes")),
    )
    for entry in rows.values_list(*fields, named=True).iterator():
        way = IMPORTED if entry.row_traits else TYPED if entry.fingerprint is None else OLD
        shared = (
            *(entry.imported_by_id is not None, entry.day, entry.whole_amount, entry.whole_minutes),
            *(entry.description, entry.notes, entry.fingerprint, entry.row_traits),
        )
        # An export has a row for each part of a split.
        entry_id = entry.pk if identifier.is_export else entry.whole_id
        yield entry_id, way, *shared, *Traits.parse(entry.row_traits or "")
        # An export also holds entries that were typed in or edited, so they count as they are now.
        if identifier.is_export:
            yield entry.pk, CURRENT, *shared, *current_traits(entry)


def of_whole_split(value: Combinable) -> Case:
    """The entry's value, or that of all its split's parts together."""
    parts = Entry.objects.filter(split_id=OuterRef("split_id")).order_by().values("split_id")
    total = Cast(Subquery(parts.values(total=Sum(value))), BigIntegerField())
    return Case(When(split_id=None, then=value), default=total, output_field=BigIntegerField())
