"""Holds a file's records on disk, so that memory does not grow with the file."""

import datetime
import sqlite3
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.db import connection

from categories.models import Category
from core import limits
from imports import fingerprints
from imports.parsing.records import Record
from tags.models import Tag

PAGE_ROWS = 2_000
# Several spellings may be one name, so the exact limits are checked when the names are stored.
MOST_SPELLINGS = 2

COLUMNS = (
    *("date", "description", "notes", "amount", "currency", "minutes", "category", "tags"),
    *("fingerprint", "external_id", "source_url", "user", "approved_by"),
    *("invoiced_at", "approved_at"),
)
SCHEMA = f"""
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA cache_size = -16000;
    CREATE TABLE records ({", ".join(COLUMNS)});
    CREATE TABLE known (fingerprint INTEGER PRIMARY KEY, count);
"""
ADD_RECORD = f"INSERT INTO records VALUES ({', '.join('?' * len(COLUMNS))})"
ADD_KNOWN = "INSERT INTO known VALUES (?, 1) ON CONFLICT DO UPDATE SET count = count + 1"
# Of several equal rows, as many are repeats as the family has already.
DROP_KNOWN = """
    DELETE FROM records WHERE rowid IN (
        SELECT id FROM (
            SELECT records.rowid AS id, count,
                row_number() OVER (PARTITION BY fingerprint ORDER BY records.rowid {order}) AS nth
            FROM records CROSS JOIN known USING (fingerprint) WHERE external_id IS NULL
        ) WHERE nth <= count
    )
"""
DROP_TWICE_NAMED = """
    DELETE FROM records WHERE external_id IS NOT NULL AND rowid NOT IN (
        SELECT min(rowid) FROM records WHERE external_id IS NOT NULL GROUP BY external_id
    )
"""


class Spool:
    """A record keeps its tags and its category as numbers, which are the values of these dicts."""

    def __init__(self, path: Path, source: str) -> None:
        self.source = source
        self.database = sqlite3.connect(path)
        self.database.executescript(SCHEMA)
        self.tags: dict[str, str] = {}
        self.categories: dict[tuple[str, str], int] = {}
        self.count = self.dropped = 0
        self.order = "ASC"

    def close(self) -> None:
        self.database.close()

    def fill(self, records: Iterable[Record], *, newest_first: bool) -> None:
        """`newest_first` is what to assume of a file whose dates do not show its direction."""
        self.count = self.database.executemany(ADD_RECORD, map(self.flatten, records)).rowcount
        first, last = (
            self.database.execute(f"SELECT date FROM records ORDER BY rowid {order}").fetchone()
            for order in ("ASC", "DESC")
        )
        if first and (first > last or (first == last and newest_first)):
            self.order = "DESC"
        self.database.execute(
            "CREATE INDEX named ON records (external_id) WHERE external_id IS NOT NULL"
        )

    def flatten(self, record: Record) -> tuple[Any, ...]:
        tags, category = self.tags, None
        numbers = [tags.get(name) or self.add_tag(name) for name in record.tags]
        if record.category:
            pair = ("", *record.category)[-2:]
            category = self.categories.get(pair) or self.add_category(pair)
        return (
            record.date.isoformat(),
            *record[1:6],
            category,
            " ".join(numbers),
            fingerprints.of_record(record, self.source),
            record.external_id,
            record.source_url,
            record.user,
            record.approved_by,
            record.invoiced_at and as_stored(record.invoiced_at),
            record.approved_at and as_stored(record.approved_at),
        )

    def add_tag(self, name: str) -> str:
        if len(self.tags) >= MOST_SPELLINGS * limits.TAGS_IN_FAMILY:
            raise ValidationError(Tag.full_message())
        return self.tags.setdefault(name, str(len(self.tags) + 1))

    def add_category(self, names: tuple[str, str]) -> int:
        if len(self.categories) >= MOST_SPELLINGS * limits.CATEGORIES_IN_FAMILY:
            raise ValidationError(Category.full_message())
        return self.categories.setdefault(names, len(self.categories) + 1)

    def dates(self) -> tuple[str, str]:
        return self.database.execute("SELECT min(date), max(date) FROM records").fetchone()

    def fingerprints(self) -> set[int]:
        return {row[0] for row in self.database.execute("SELECT fingerprint FROM records")}

    def drop_twice_named(self) -> int:
        """Keeps the first of the records that share an `external_id`."""
        return self.dropping(self.database.execute(DROP_TWICE_NAMED))

    def drop_named(self, find_known: Callable[[list[str]], Collection[str]]) -> None:
        page = "SELECT external_id FROM records WHERE external_id > ? ORDER BY 1 LIMIT ?"
        last = ""
        while ids := [row[0] for row in self.database.execute(page, (last, PAGE_ROWS))]:
            drop = "DELETE FROM records WHERE external_id = ?"
            self.dropping(self.database.executemany(drop, zip(find_known(ids))))
            last = ids[-1]

    def drop_known(self, fingerprints: Iterable[int]) -> None:
        if self.database.executemany(ADD_KNOWN, zip(fingerprints)).rowcount:
            self.dropping(self.database.execute(DROP_KNOWN.format(order=self.order)))

    def dropping(self, deletion: sqlite3.Cursor) -> int:
        self.count -= deletion.rowcount
        self.dropped += deletion.rowcount
        return deletion.rowcount

    def forget_unused_names(self) -> None:
        """A repeated row brings back no tag or category that has been deleted since."""
        if not self.dropped:
            return
        tags, categories = set(), set()
        for category, numbers in self.database.execute("SELECT category, tags FROM records"):
            categories.add(category)
            tags.update(numbers.split())
        self.tags = {name: n for name, n in self.tags.items() if n in tags}
        self.categories = {names: n for names, n in self.categories.items() if n in categories}

    def in_date_order(self) -> Iterator[tuple[Any, ...]]:
        """Oldest first, which keeps the writes to each index of the database close together."""
        return self.database.execute(f"SELECT * FROM records ORDER BY date, rowid {self.order}")


def as_stored(time: datetime.datetime) -> str:
    return str(connection.ops.adapt_datetimefield_value(time))
