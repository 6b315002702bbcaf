"""A temporary SQLite database for a file's records, so that memory does not grow with the file.

Its table `records` has a row for each. The search for repeats deletes those that are not new, and
the view `new_rows` then has a row for each entry that is to be stored.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from functools import lru_cache, partial
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

import orjson
from django.core.exceptions import ValidationError
from django.db import connection

from accounts.actors import current_actor
from accounts.models import User
from categories.models import CategoryKind
from core import limits
from core.packed_inserts import RUN_ROWS, insert_runs, marks
from core.prepared import SqlValue
from core.temporary import temporary_folder
from entries.models.labels import NAME_LENGTH, Label
from entries.models.metadata import Json
from imports.entry_fields import MODEL_FIELDS, PLAIN_FIELDS
from imports.fingerprints import SEPARATOR, Identifier, Traits, iso_date
from imports.options import Options
from imports.parsing.records import Record, Source

RUN_CHARACTERS = 100_000
# Between a row's cells or tags, and between the names of its category. No name can hold them.
NEXT_ITEM, NEXT_LEVEL = "\x1f", "\x1e"
TRANSFERS = "Transfers"
UNBILLABLE = "Unbillable"


class StagedRow(NamedTuple):
    """A record as the staging table has it. The values of `OTHER_FIELDS` follow these."""

    id: int
    category: str
    kind: str
    tags: str
    date: str
    account: str | None
    merchant: str | None
    fingerprint: int
    row_traits: str
    # From here on, they are the record's own values.
    line: int
    description: str
    notes: str
    amount: int | None
    currency: str
    minutes: int | None
    start: int | None
    user: str
    user_name: str
    approved_by: str
    external_id: str | None
    split_id: str | int | None
    merchant_by_hand: bool | None
    old_date: str


# The fields of an entry that the import only passes on.
OTHER_FIELDS = [name for name in PLAIN_FIELDS if name not in StagedRow._fields]
OTHER_DEFAULTS = tuple(Record._field_defaults[name] for name in OTHER_FIELDS)
other_values = attrgetter(*OTHER_FIELDS)
own_values = attrgetter(*StagedRow._fields[StagedRow._fields.index("line") :])

ROW_COLUMNS = (*StagedRow._fields, *OTHER_FIELDS)
# In the order in which `Staging.flatten` gives them. The last ones only serve the search.
COLUMNS = (*ROW_COLUMNS[1:], "old_account", "is_copied", *Traits._fields, "cells")
# Those in which the parts of a split differ from their row.
PART_COLUMNS = ("split_id", "amount", "notes", "category", "kind", "tags")
PART_OR_ROW = (
    f"coalesce(parts.{name}, records.{name}) AS {name}" if name in PART_COLUMNS else name
    for name in ROW_COLUMNS
)
# A row's or an entry's amount without the sign, or else its minutes.
SIZE = "coalesce(abs(amount), minutes)"
SCHEMA = f"""
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA secure_delete = OFF;
    PRAGMA cache_size = -16000;
    CREATE TABLE records (id INTEGER PRIMARY KEY, {", ".join(COLUMNS)}, old_fingerprint);
    CREATE TABLE parts ({", ".join(PART_COLUMNS)});
    CREATE INDEX of_split ON parts (split_id);
    CREATE VIEW new_rows AS
        SELECT {", ".join(PART_OR_ROW)} FROM records LEFT JOIN parts USING (split_id);
"""


class Staging(sqlite3.Connection):
    def __init__(self, path: Path, source: Source, identifier: Identifier) -> None:
        super().__init__(path)
        self.source = source
        self.identifier = identifier
        self.has_unbillable = False
        # The entries that split rows make beyond one each.
        self.more_parts = 0

    def fill(self, records: Iterable[Record]) -> None:
        self.executescript(SCHEMA)
        runs = (list(map(self.flatten, run)) for run in short_runs(records))
        insert_runs(self, "records", COLUMNS, runs)
        first = self.value("SELECT date FROM records ORDER BY id")
        last = self.value("SELECT date FROM records ORDER BY id DESC")
        is_newest_first = first and (first > last or (first == last and self.source.is_export))
        # The direction in which the ids run from the oldest row to the newest.
        self.order = "DESC" if is_newest_first else "ASC"

    def flatten(self, record: Record) -> tuple[SqlValue | bytearray, ...]:
        """The values of `COLUMNS`."""
        if record.parts:
            record = self.set_parts_aside(record)
        traits, others = self.identifier.traits(record), other_values(record)
        return (
            *self.filing(record),
            iso_date(record.date),
            label_name(record.account or self.identifier.source),
            record.merchant and label_name(record.merchant),
            record.fingerprint or self.identifier.fingerprint(record),
            record.row_traits or SEPARATOR.join(traits),
            *own_values(record),
            *(others if others == OTHER_DEFAULTS else map(as_stored, OTHER_FIELDS, others)),
            record.old_account,
            bool(record.row_traits),
            *traits,
            # sqlite3 takes a bytearray as it is, but looks for an adapter for bytes.
            bytearray(NEXT_ITEM.join(record.cells), "utf-8", "replace"),
        )

    def filing(self, record: Record) -> tuple[str, str, str]:
        """The row's `category`, `kind` and `tags`."""
        tags, kind = record.tags, record.kind
        if record.is_unbillable:
            self.has_unbillable = True
            tags = [UNBILLABLE, *tags][: limits.TAGS_ON_ENTRY]
        category = NEXT_LEVEL.join(filter(None, record.category)) if record.category else ""
        if not category and (record.is_transfer or (kind and kind == CategoryKind.TRANSFER)):
            category, kind = TRANSFERS, CategoryKind.TRANSFER.value
        return category, kind, NEXT_ITEM.join(tags)

    def set_parts_aside(self, record: Record) -> Record:
        """A split row is compared as a whole, so only `new_rows` shows its parts."""
        self.more_parts += len(record.parts) - 1
        key = f"row {self.more_parts}"
        parts = [(key, part.amount, part.notes, *self.filing(part)) for part in record.parts]
        self.executemany(f"INSERT INTO parts VALUES {marks(len(PART_COLUMNS))}", parts)
        return record._replace(split_id=key)

    def values(self, sql: str, *params: SqlValue) -> Iterator[Any]:
        """The first column of a query."""
        return (row[0] for row in self.execute(sql, params))

    def value(self, sql: str, *params: SqlValue) -> Any:
        """The first value of a query, or None."""
        return next(self.values(sql, *params), None)

    def rows(self, clauses: str = "", table: str = "records") -> Iterator[StagedRow]:
        found = self.execute(f"SELECT {', '.join(ROW_COLUMNS)} FROM {table} {clauses}")
        # `StagedRow._make` would refuse the values of `OTHER_FIELDS`.
        return map(partial(tuple.__new__, StagedRow), found)

    def cells(self, row: StagedRow) -> list[str]:
        joined = self.value("SELECT cells FROM records WHERE id = ?", row.id)
        return [cell.strip() for cell in joined.decode().split(NEXT_ITEM)]

    def drop(self, condition: str) -> int:
        return self.execute(f"DELETE FROM records WHERE {condition}").rowcount


@contextmanager
def stage_entries(source: Source, records: Iterable[Record], options: Options) -> Iterator[Staging]:
    """Reads all the source's records into a temporary table. It needs no turn."""
    uploader = User.objects.filter(pk=current_actor().user_id or 0).first()
    identifier = Identifier(options.source, uploader.email if uploader else "", source.is_export)
    with temporary_folder() as folder, closing(Staging(folder / "db", source, identifier)) as rows:
        rows.fill(records)
        yield rows


def short_runs(records: Iterable[Record]) -> Iterator[list[Record]]:
    """Runs for `insert_runs`, cut short where rows are long, since each has all its cells."""
    run: list[Record] = []
    length = 0
    for record in records:
        run.append(record)
        length += sum(map(len, record.cells), len(record.cells))
        if len(run) == RUN_ROWS or length > RUN_CHARACTERS:
            yield run
            run, length = [], 0
    yield run


@lru_cache(maxsize=1_024)
def label_name(text: str) -> str | None:
    """An account's or a merchant's name, cut to fit, as it is not worth a refusal."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    try:
        return Label.clean(" ".join(printable.split())[:NAME_LENGTH])
    except ValidationError:
        return None


def as_stored(name: str, value: datetime | Json) -> SqlValue:
    """A field's value as a number or a text, which either database takes."""
    if isinstance(value, dict):
        return orjson.dumps(value).decode()
    if isinstance(value, str | int | None):
        return value
    return str(MODEL_FIELDS[name].get_db_prep_save(value, connection))
