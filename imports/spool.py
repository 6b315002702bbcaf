"""Holds a file's records on disk, so that memory does not grow with the file."""

import sqlite3
from collections import namedtuple
from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import attrgetter
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection

from categories.models import Category
from core import limits
from core.names import name_key
from core.packed_inserts import RUN_ROWS, insert_runs
from entries.models.account_names import clean_account
from imports.entry_fields import MODEL_FIELDS, PLAIN_FIELDS
from imports.fingerprints import KNOWN, Identifier, Traits, iso_date
from imports.parsing.records import Record
from tags.models import Tag

RUN_CHARACTERS = 100_000
# Several spellings may be one name, so the exact limits are checked when the names are stored.
MOST_SPELLINGS = 2
CELL_SEPARATOR = "\x1f"
TRANSFERS = "Transfers"
UNBILLABLE = "Unbillable"

AS_THEY_ARE = (
    "description",
    "notes",
    "amount",
    "currency",
    "minutes",
    "user_name",
    "start",
    "old_date",
    "line",
)
COLUMNS = (
    *("date", "category", "tags", "account", "account_key", "fingerprint"),
    *Traits._fields,
    *AS_THEY_ARE,
    *PLAIN_FIELDS,
)
Spooled = namedtuple("Spooled", ("id", *COLUMNS))  # type: ignore[misc]
QUOTED = [f'"{name}"' for name in COLUMNS]
NAMES = ", ".join(QUOTED)
SCHEMA = f"""
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA secure_delete = OFF;
    PRAGMA cache_size = -16000;
    CREATE TABLE records (id INTEGER PRIMARY KEY, {NAMES}, cells, {KNOWN});
"""
as_they_are = attrgetter(*AS_THEY_ARE)
plain_values = attrgetter(*PLAIN_FIELDS)


class Spool:
    """A record keeps its tags and its category as numbers, which are the values of these dicts."""

    def __init__(self, path: Path, identifier: Identifier) -> None:
        self.database = sqlite3.connect(path)
        self.database.executescript(SCHEMA)
        self.identifier = identifier
        self.tags: dict[str, str] = {}
        self.categories: dict[tuple[str, ...], int] = {}
        self.has_transfers = self.has_unbillable = False
        self.count = self.dropped = 0
        # The direction in which the ids run from the oldest row to the newest.
        self.order = "ASC"

    def close(self) -> None:
        self.database.close()

    def fill(self, records: Iterable[Record]) -> None:
        runs = ([*map(self.flatten, run)] for run in short_runs(records))
        insert_runs(self.database, "records", [*QUOTED, "cells"], runs)
        [self.count] = self.values("SELECT coalesce(max(id), 0) FROM records")
        first, last = (
            self.database.execute(f"SELECT date FROM records ORDER BY id {order}").fetchone()
            for order in ("ASC", "DESC")
        )
        if first and (first > last or (first == last and self.identifier.is_export)):
            self.order = "DESC"

    def flatten(self, record: Record) -> tuple[Any, ...]:
        """The values of `COLUMNS`, and then the cells."""
        tags, names, path = self.tags, record.tags, record.category
        if record.is_unbillable:
            self.has_unbillable = True
            names = [UNBILLABLE, *names][: limits.TAGS_ON_ENTRY]
        path = path and tuple(filter(None, path))
        if record.is_transfer and not path:
            self.has_transfers = True
            path = (TRANSFERS,)
        plain = plain_values(record)
        return (
            iso_date(record.date),
            self.categories.get(path) or self.add_category(path) if path else None,
            " ".join([tags.get(name) or self.add_tag(name) for name in names]),
            *account_name(record.account or self.identifier.source),
            self.identifier.fingerprint(record),
            *self.identifier.traits(record),
            *as_they_are(record),
            *(map(as_stored, PLAIN_FIELDS, plain) if any(plain) else plain),
            # sqlite3 takes a bytearray as it is, but looks for an adapter for bytes.
            bytearray(CELL_SEPARATOR.join(record.cells), "utf-8", "replace"),
        )

    def add_tag(self, name: str) -> str:
        if len(self.tags) >= MOST_SPELLINGS * limits.TAGS_IN_FAMILY:
            raise ValidationError(Tag.full_message())
        return self.tags.setdefault(name, str(len(self.tags) + 1))

    def add_category(self, path: tuple[str, ...]) -> int:
        if len(self.categories) >= MOST_SPELLINGS * limits.CATEGORIES_IN_FAMILY:
            raise ValidationError(Category.full_message())
        return self.categories.setdefault(path, len(self.categories) + 1)

    def values(self, sql: str, *params: Any) -> Iterator[Any]:
        """The first column of a query."""
        return (row[0] for row in self.database.execute(sql, params))

    def rows(self, clauses: str) -> Iterator[Any]:
        return map(
            Spooled._make, self.database.execute(f"SELECT id, {NAMES} FROM records {clauses}")
        )

    def cells(self, row_id: int) -> list[str]:
        [joined] = self.values("SELECT cells FROM records WHERE id = ?", row_id)
        return joined.decode().split(CELL_SEPARATOR)

    def in_date_order(self, columns: Iterable[str]) -> Iterator[tuple[Any, ...]]:
        """Oldest first, which keeps the writes to each index of the database close together."""
        order = f"date, id {self.order}"
        # Sorting whole rows would take longer, and as much memory again as the cache.
        self.database.execute(f"CREATE INDEX by_date ON records ({order})")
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


def short_runs(records: Iterable[Record]) -> Iterator[list[Record]]:
    """Runs for `insert_runs`, cut short where rows are long, since a record holds all its cells."""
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
def account_name(text: str) -> tuple[str | None, str | None]:
    """The name and its key. A label is not worth refusing a row for, so it is cut to fit."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    try:
        name = clean_account(" ".join(printable.split())[: limits.ACCOUNT_NAME_LENGTH])
    except ValidationError:
        name = None
    return name, name and name_key(name)


def as_stored(name: str, value: Any) -> Any:
    """A field's value in a form that both the spool and the database take."""
    if not isinstance(value, str | None):
        value = MODEL_FIELDS[name].get_db_prep_save(value, connection)
    return value if isinstance(value, str | int | None) else str(value)
