"""A temporary SQLite database for a file's records, so that memory does not grow with the file.

Its table `records` has a row for each. The search for repeats adds tables of its own, and deletes
the rows that are not new.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

import orjson
from django.core.exceptions import ValidationError
from django.db import connection

from categories.models import Category, CategoryKind
from core import limits
from core.names import name_key
from core.packed_inserts import RUN_ROWS, insert_runs, marks
from entries.models.labels import NAME_LENGTH, Label
from entries.models.metadata import Json
from imports.entry_fields import MODEL_FIELDS, PLAIN_FIELDS
from imports.fingerprints import KNOWN, Identifier, Traits, iso_date
from imports.parsing.records import Record, Source
from tags.models import Tag

# What a column holds.
Cell = str | int | None
Flat = tuple[Cell | bytearray, ...]

RUN_CHARACTERS = 100_000
FIRST_ROWS = 10
# Several spellings may be one name, so the exact limits are checked when the names are stored.
MOST_SPELLINGS = 2
CELL_SEPARATOR = "\x1f"
TRANSFERS = "Transfers"
UNBILLABLE = "Unbillable"

# In the order in which `Staging.flatten` gives them.
FILING = ("category", "kind", "tags")
AS_THEY_ARE = (
    *("description", "notes", "amount", "currency", "minutes"),
    *("user_name", "start", "old_date", "old_account", "line"),
)
SELDOM_GIVEN = (
    *(name for name in PLAIN_FIELDS if name != "kind"),
    "merchant_by_hand",
    "row_traits",
)
COLUMNS = (
    *("date", *FILING, "account", "account_key", "fingerprint"),
    *(*Traits._fields, *AS_THEY_ARE, *SELDOM_GIVEN),
)
# Those in which the parts of a split differ from their row.
PART_COLUMNS = ("split_id", "amount", "notes", *FILING)
QUOTED = [f'"{name}"' for name in COLUMNS]
NAMES = ", ".join(QUOTED)
SCHEMA = f"""
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA secure_delete = OFF;
    PRAGMA cache_size = -16000;
    CREATE TABLE records (id INTEGER PRIMARY KEY, {NAMES}, cells, {KNOWN});
    CREATE TABLE parts ({", ".join(PART_COLUMNS)});
"""
ADD_PARTS = f"""
    INSERT INTO records ({NAMES})
    SELECT {", ".join(f"{'p' if name in PART_COLUMNS else 'r'}.{name}" for name in COLUMNS)}
    FROM records r JOIN parts p USING (split_id) ORDER BY p.rowid
"""
as_they_are = attrgetter(*AS_THEY_ARE)
seldom_given = attrgetter(*SELDOM_GIVEN)
NONE_GIVEN = tuple(map(Record._field_defaults.get, SELDOM_GIVEN))


class StagedRow(NamedTuple):
    """The columns of `records` that the search for repeats looks at row by row."""

    id: int
    line: int
    date: str
    old_date: str
    description: str
    notes: str
    amount: int | None
    currency: str
    minutes: int | None
    start: int | None
    category: int | None
    account: str | None
    user: str
    user_name: str
    fingerprint: int
    # Of its `Traits`.
    label: str
    text: str
    file_id: str
    account_type: str

    @property
    def size(self) -> int:
        """Its amount without the sign, or else its minutes."""
        return self.minutes or 0 if self.amount is None else abs(self.amount)


class Staging:
    """A row keeps its tags and its category as numbers, which are the values of two dicts."""

    def __init__(self, path: Path, source: Source, identifier: Identifier) -> None:
        self.database = sqlite3.connect(path)
        self.database.executescript(SCHEMA)
        self.source = source
        self.identifier = identifier
        self.tags: dict[str, str] = {}
        self.categories: dict[tuple[str, ...], int] = {}
        self.has_unbillable = False
        # The rows that are still in `records`, and those that have been deleted from it.
        self.count = self.dropped = 0
        # The entries that split rows make beyond one each.
        self.more_parts = 0
        self.first: list[Record] = []
        # The direction in which the ids run from the oldest row to the newest.
        self.order = "ASC"

    def close(self) -> None:
        self.database.close()

    def fill(self, records: Iterable[Record]) -> None:
        insert_runs(self.database, "records", [*QUOTED, "cells"], self.short_runs(records))
        [self.count] = self.values("SELECT coalesce(max(id), 0) FROM records")
        first, last = (
            self.database.execute(f"SELECT date FROM records ORDER BY id {order}").fetchone()
            for order in ("ASC", "DESC")
        )
        if first and (first > last or (first == last and self.identifier.is_export)):
            self.order = "DESC"

    def short_runs(self, records: Iterable[Record]) -> Iterator[list[Flat]]:
        """Runs for `insert_runs`, cut short where rows are long, since each has all its cells."""
        run: list[Record] = []
        length = 0
        for record in records:
            run.append(self.set_parts_aside(record) if record.parts else record)
            length += sum(map(len, record.cells), len(record.cells))
            if len(run) == RUN_ROWS or length > RUN_CHARACTERS:
                yield self.flatten_run(run)
                run, length = [], 0
        yield self.flatten_run(run)

    def flatten_run(self, run: list[Record]) -> list[Flat]:
        self.first += run[: FIRST_ROWS - len(self.first)]
        return list(map(self.flatten, run))

    def flatten(self, record: Record) -> Flat:
        """The values of `COLUMNS`, and then the cells."""
        given = seldom_given(record)
        return (
            iso_date(record.date),
            *self.filing(record),
            *label_name(record.account or self.identifier.source),
            record.fingerprint or self.identifier.fingerprint(record),
            *self.identifier.traits(record),
            *as_they_are(record),
            *(given if given == NONE_GIVEN else map(as_stored, SELDOM_GIVEN, given)),
            # sqlite3 takes a bytearray as it is, but looks for an adapter for bytes.
            bytearray(CELL_SEPARATOR.join(record.cells), "utf-8", "replace"),
        )

    def filing(self, record: Record) -> tuple[int | None, str, str]:
        """The values of `FILING`."""
        tags, names, kind = self.tags, record.tags, record.kind
        if record.is_unbillable:
            self.has_unbillable = True
            names = [UNBILLABLE, *names][: limits.TAGS_ON_ENTRY]
        path = record.category and tuple(filter(None, record.category))
        if not path and (record.is_transfer or (kind and kind == CategoryKind.TRANSFER)):
            path, kind = (TRANSFERS,), CategoryKind.TRANSFER.value
        return (
            self.categories.get(path) or self.add_category(path) if path else None,
            kind,
            " ".join([tags.get(name) or self.add_tag(name) for name in names]),
        )

    def add_tag(self, name: str) -> str:
        if len(self.tags) >= MOST_SPELLINGS * limits.TAGS_IN_FAMILY:
            raise ValidationError(Tag.full_message())
        return self.tags.setdefault(name, str(len(self.tags) + 1))

    def add_category(self, path: tuple[str, ...]) -> int:
        if len(self.categories) >= MOST_SPELLINGS * limits.CATEGORIES_IN_FAMILY:
            raise ValidationError(Category.full_message())
        return self.categories.setdefault(path, len(self.categories) + 1)

    def set_parts_aside(self, record: Record) -> Record:
        """A split row is compared as a whole, so its parts wait until `split_rows`."""
        self.more_parts += len(record.parts) - 1
        key = f"row {self.more_parts}"
        parts = [(key, part.amount, part.notes, *self.filing(part)) for part in record.parts]
        self.database.executemany(f"INSERT INTO parts VALUES {marks(len(PART_COLUMNS))}", parts)
        return record._replace(split_id=key)

    def split_rows(self) -> None:
        """Puts each split row's parts in its place. A part with no other is no split."""
        if self.more_parts:
            [last_id] = self.values("SELECT max(id) FROM records")
            self.count += self.database.execute(f"{ADD_PARTS} {self.order}").rowcount
            self.drop(f"split_id IS NOT NULL AND id <= {last_id or 0}")
        elif self.identifier.is_export:
            alone = "SELECT split_id FROM records GROUP BY 1 HAVING count(split_id) = 1"
            self.database.execute(f"UPDATE records SET split_id = NULL WHERE split_id IN ({alone})")

    def values(self, sql: str, *params: Cell) -> Iterator[Any]:
        """The first column of a query."""
        return (row[0] for row in self.database.execute(sql, params))

    def rows(self, clauses: str) -> Iterator[StagedRow]:
        sql = f"SELECT {', '.join(StagedRow._fields)} FROM records {clauses}"
        return map(StagedRow._make, self.database.execute(sql))

    def cells(self, row_id: int) -> list[str]:
        [joined] = self.values("SELECT cells FROM records WHERE id = ?", row_id)
        return joined.decode().split(CELL_SEPARATOR)

    def in_date_order(self, columns: Iterable[str]) -> sqlite3.Cursor:
        """Oldest first, which keeps the writes to each index of the database close together."""
        order = f"date, id {self.order}"
        # Sorting whole rows would take longer, and as much memory again as the cache.
        self.database.execute(f"CREATE INDEX IF NOT EXISTS by_date ON records ({order})")
        return self.database.execute(f"SELECT {', '.join(columns)} FROM records ORDER BY {order}")

    def drop(self, condition: str) -> int:
        count = self.database.execute(f"DELETE FROM records WHERE {condition}").rowcount
        self.count -= count
        self.dropped += count
        return count

    def forget_unused_names(self) -> None:
        """A repeated row brings back no tag or category that has been deleted since."""
        if not self.dropped:
            return
        tags, categories = set(), set()
        for category, numbers in self.database.execute("SELECT category, tags FROM records"):
            categories.add(category)
            tags.update(numbers.split())
        self.tags = {name: n for name, n in self.tags.items() if n in tags}
        self.categories = {path: n for path, n in self.categories.items() if n in categories}


@lru_cache(maxsize=1_024)
def label_name(text: str) -> tuple[str | None, str | None]:
    """An account's or a merchant's name, cut to fit as it is not worth a refusal, and its key."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    try:
        name = Label.clean(" ".join(printable.split())[:NAME_LENGTH])
    except ValidationError:
        name = None
    return name, name and name_key(name)


def as_stored(name: str, value: datetime | Json) -> Cell:
    """A field's value in a form that both the staging table and the family's database take."""
    if isinstance(value, dict):
        return orjson.dumps(value).decode()
    if isinstance(value, str | int | None):
        return value
    return str(MODEL_FIELDS[name].get_db_prep_save(value, connection))
