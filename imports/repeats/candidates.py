"""Copies the entries that a file's rows could be into the staging database, to be compared there.

To add a row and an entry to the table `repeats` takes both out of every later comparison. `holders`
has the entries that have the rows' external ids, and `doubled` the rows that are likely doubles.
"""

import datetime
from collections.abc import Iterable, Iterator

from django.db import connection, models
from django.db.models import Case, F, Func, OuterRef, Q, QuerySet, Subquery, Sum, Value, When
from django.db.models.expressions import Combinable, ExpressionWrapper, RawSQL
from django.db.models.functions import Abs, Cast, Coalesce, Left, StrIndex

from core.names import text_key
from core.packed_inserts import in_runs, insert_runs
from core.prepared import SqlValue
from core.sql import ANY_OF, as_array
from entries.models import Entry
from imports.fingerprints import SEPARATOR, Identifier, Traits
from imports.parsing.records import Record
from imports.staging import SIZE, Staging

# Each batch is one pass over the family's entries.
BATCH_ROWS = 50_000
# How far apart a row and a likely double may be, and how far if they have one transaction id.
NEAR_DAYS, SAME_ID_DAYS = 3, 14
LAST_DAY = datetime.date.max.toordinal()

# The candidates that are rows as they were imported, those that release 1.0.0 imported, and those
# that are entries as they are now. The last have nothing but their traits, and serve for an export.
IMPORTED = "row_traits IS NOT NULL"
OLD = "row_traits IS NULL AND old_fingerprint IS NOT NULL"
CURRENT = "is_current"

COMMON = ("entry_id", "is_current", *Traits._fields)
DETAILS = ("date", "amount", "minutes", "description", "notes", "old_fingerprint", "row_traits")
SCHEMA = f"""
    CREATE TABLE candidates (entry_id INTEGER, {", ".join(COMMON[1:] + DETAILS)});
    CREATE UNIQUE INDEX of_entry ON candidates (entry_id, is_current);
    CREATE INDEX by_size ON candidates ({SIZE}, date);
    CREATE INDEX by_id ON candidates (file_id, text, date) WHERE file_id != '';
    CREATE INDEX named ON records (external_id) WHERE external_id IS NOT NULL;
    CREATE TABLE holders (entry_id, external_id PRIMARY KEY, account, date, amount);
    CREATE TABLE doubled (row_id INTEGER PRIMARY KEY);
    CREATE TABLE repeats (entry_id INTEGER PRIMARY KEY, row_id, split_id, learnt);
    CREATE TRIGGER take_out AFTER INSERT ON repeats BEGIN
        DELETE FROM records WHERE id = new.row_id;
        DELETE FROM candidates WHERE entry_id = new.entry_id;
    END;
"""
CLUES = f"""
    SELECT date, old_date, coalesce({SIZE}, 0), fingerprint,
        substr(row_traits, 1, instr(row_traits, '{SEPARATOR}')),
        iif(file_id = '', NULL, description)
    FROM records ORDER BY date
"""

INTEGER: "models.Field[int, int]" = models.BigIntegerField()
SCALED = ExpressionWrapper(F("amount"), INTEGER)
DAY = Cast("date", models.TextField())
# The parts of a split came as one row, so they are compared and recorded as one entry.
WHOLE_ID = Coalesce("split_id", "pk", output_field=INTEGER)
# The first of an entry's traits, with the separator after it.
MATCH_KEY = Left("row_traits", StrIndex("row_traits", Value(SEPARATOR)))


def load_candidates(staging: Staging, family_id: int) -> None:
    staging.executescript(SCHEMA)
    entries = Entry.objects.filter(family_id=family_id)
    batches = in_runs(staging.execute(CLUES) if entries.exists() else (), BATCH_ROWS)
    for found in map(entries.filter, map(could_be, batches)):
        # An export has a row for each part of a split, and for entries that were typed or edited.
        if is_export := staging.source.is_export:
            insert_runs(staging, "candidates", COMMON, in_runs(as_now(found)), on_conflict="IGNORE")
        runs = in_runs(as_imported(found, F("pk") if is_export else WHOLE_ID))
        insert_runs(staging, "candidates", COMMON + DETAILS, runs, on_conflict="IGNORE")


def could_be(clues: list[tuple[str, str, int, int, str, str | None]]) -> Q:
    """An entry that is like one of the rows, or was imported as one and has been edited since.

    The tests start with what is cheapest to check, as they run on all of the family's entries.
    """
    dates, old_dates, sizes, fingerprints, match_keys, texts = zip(*clues, strict=True)
    same_size = any_of(Coalesce(Abs(SCALED), "minutes", 0, output_field=INTEGER), sizes)
    found = Q(date__range=around(dates, NEAR_DAYS)) & (same_size | Q(split_id__isnull=False))
    found |= any_of(F("fingerprint"), fingerprints)
    found |= Q(updated_at__gt=F("created_at")) & any_of(MATCH_KEY, match_keys)
    # Release 1.0.0 may have taken its amount from the wrong column.
    found |= Q(row_traits=None, fingerprint__isnull=False, date__among={*dates, *old_dates} - {""})
    if with_ids := {text_key(text) for text in set(texts) if text is not None}:
        found |= Q(date__range=around(dates, SAME_ID_DAYS)) & any_of(F("description_key"), with_ids)
    return found


def any_of(expression: Combinable, values: Iterable[str | int]) -> Q:
    """`IN` with one parameter. A lookup would spend longer on the values than the database does."""
    test, _, end = ANY_OF[connection.vendor].partition("%s")
    sides = expression, RawSQL("%s", [as_array(set(values))])
    sql = {"arg_joiner": f" {test}", "template": f"%(expressions)s{end}"}
    return Q(Func(*sides, output_field=models.BooleanField(), **sql))


def around(dates: Iterable[str], days: int) -> tuple[str, str]:
    """So many days before the first of the dates, and as many after the last."""
    numbers = [datetime.date.fromisoformat(date).toordinal() for date in set(dates)]
    first, last = max(min(numbers) - days, 1), min(max(numbers) + days, LAST_DAY)
    return str(datetime.date.fromordinal(first)), str(datetime.date.fromordinal(last))


def as_imported(entries: QuerySet, entry_id: Combinable) -> Iterator[tuple[SqlValue, ...]]:
    """The values of `COMMON` and `DETAILS`."""
    sizes = of_whole_split(SCALED), of_whole_split(F("minutes"))
    fields = (entry_id, DAY, *sizes, "description", "notes", "fingerprint", "row_traits")
    for pk, *details, row_traits in entries.values_list(*fields).iterator():
        yield pk, False, *Traits.parse(row_traits or ""), *details, row_traits


def as_now(entries: QuerySet) -> Iterator[tuple[SqlValue, ...]]:
    """The values of `COMMON`, with the traits that each entry's row of an export would have."""
    identifier = Identifier(source="", uploader="", is_export=True)
    first_fields = ("date", "description", "notes", SCALED, "currency", "minutes")
    rows = entries.values_list("pk", "account", "user__email", "external_id", *first_fields)
    for pk, account, email, external_id, *values in rows.iterator():
        names = {"account": account or "", "user": email or "", "external_id": external_id}
        yield pk, True, *identifier.traits(Record(*values, **names))


def of_whole_split(value: Combinable) -> Case:
    """The entry's value, or that of all its split's parts together."""
    parts = Entry.objects.filter(split_id=OuterRef("split_id")).order_by().values("split_id")
    total = Cast(Subquery(parts.values(total=Sum(value))), INTEGER)
    return Case(When(split_id=None, then=value), default=total, output_field=INTEGER)
