"""Finds new rows that may be doubles: a turned sign, a typed entry, a statement in two formats."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, combinations, groupby, islice
from typing import NamedTuple

from core.amounts import from_scaled
from core.names import search_key
from core.text import counted, excerpt
from imports.options import Options
from imports.problems import Warnings
from imports.repeats.candidates import CURRENT, IMPORTED, NEAR_DAYS, SAME_ID_DAYS
from imports.repeats.old_entries import IS_OLD
from imports.repeats.pairs import drop_paired
from imports.staging import StagedRow, Staging
from imports.values.numbers import MARKS, scaled_or_none

NAMED_ROWS = 10
LISTED_ROWS = 500
# The entries of one amount and a few days that are held in memory, and those tried for each row.
MOST_NEAR, MOST_COMPARED = 20_000, 50
TEXT_LENGTH = 200
# In each warning about likely doubles.
ALREADY_THERE = "already there:"
# Of a row's cells, as each two of them are tried.
MOST_NUMBERS = 12
WORD = re.compile(r"[^\W\d_]{2,}")
NUMBER = re.compile("[0-9]+")
# From this length on, a word counts inside a longer one: banks cut names short, and join them.
LONG_WORD = 4
# Words that two rows have in common without being alike.
FILLERS = frozenset(
    """and at by card com credit de debit der die el en et for from gmbh in inc kartenzahlung la
    lastschrift le llc ltd of on online payment pos purchase sepa the to und visa www""".split()  # noqa: SIM905
)

# Equal hours on the next day are no sign of a double, so time must be on the same day.
SIZE = "coalesce(abs(amount), minutes)"
SCHEMA = f"""
    CREATE INDEX by_size ON candidates ({SIZE}, date);
    CREATE INDEX by_id ON candidates (file_id, text, date) WHERE file_id != '';
    CREATE TABLE doubled (row_id INTEGER PRIMARY KEY);
"""
TEXTS = f"entry_id, substr(description, 1, {TEXT_LENGTH}), substr(notes, 1, {TEXT_LENGTH})"
DATED = "date BETWEEN date(:date, -:days || ' days') AND date(:date, :days || ' days')"
# The bank's id and name again, with a tip added or the date moved. A refund has the other sign.
SAME_ID = f"""
    SELECT entry_id FROM candidates
    WHERE file_id = :id AND file_id != '' AND text = :text AND {DATED} AND way = '{IMPORTED}'
        AND label = :label AND account_type IN ('', :type) AND (amount < 0) = (:amount < 0)
"""
NEAR = f"""
    SELECT {TEXTS} FROM candidates
    WHERE {SIZE} = :size AND (amount IS NULL) = :is_time AND way != '{CURRENT}' AND {DATED}
    LIMIT {MOST_NEAR}
"""
MISREAD = f"""
    SELECT {TEXTS} FROM candidates
    WHERE {IS_OLD} AND date = ? AND abs(amount) IS ? AND minutes IS NULL LIMIT {MOST_COMPARED}
"""
# The rows that are worth each search.
WHERE = "WHERE id NOT IN (SELECT row_id FROM doubled) AND"
MAY_HAVE_SAME_ID = f"{WHERE} file_id IN (SELECT file_id FROM candidates WHERE file_id != '')"
MAY_BE_NEAR = f"""
    {WHERE} {SIZE} IN (SELECT {SIZE} FROM candidates WHERE {SIZE} > 0)
    ORDER BY {SIZE}, amount IS NULL, date, id
"""
MAY_BE_MISREAD = (
    f"{WHERE} amount IS NOT NULL AND date IN (SELECT date FROM candidates WHERE {IS_OLD})"
)

# An entry's id, description and notes.
Found = tuple[int, str, str]


class Double(NamedTuple):
    """A new row, and the entry that it resembles."""

    row: StagedRow
    entry_id: int
    is_left_out: bool
    remark: str

    @property
    def size(self) -> str:
        if self.row.amount is None:
            return counted(self.row.size, "minute")
        return f"{from_scaled(self.row.amount)} {self.row.currency}"

    def __str__(self) -> str:
        return f'"{excerpt(self.row.description)}" on {self.row.date}, {self.size}{self.remark}'


@dataclass
class Doubles:
    """The first `LISTED_ROWS` likely doubles, and how many are kept and how many left out."""

    listed: list[Double] = field(default_factory=list)
    kept: int = 0
    left_out: int = 0

    @property
    def unlisted(self) -> int:
        return self.kept + self.left_out - len(self.listed)

    def add(self, double: Double) -> None:
        self.left_out += double.is_left_out
        self.kept += not double.is_left_out
        if len(self.listed) < LISTED_ROWS:
            self.listed.append(double)

    def in_words(self, *, are_left_out: bool) -> str:
        count = self.left_out if are_left_out else self.kept
        named = [str(each) for each in self.listed if each.is_left_out == are_left_out][:NAMED_ROWS]
        if count > len(named):
            named.append(f"and {count - len(named):,} more")
        like = "looks like an entry that is" if count == 1 else "look like entries that are"
        return f"{like} {ALREADY_THERE} {'; '.join(named)}."


def find_doubles(staging: Staging, options: Options, warnings: Warnings) -> Doubles:
    """Warns of them, and leaves out those that the options name."""
    database, doubles = staging.database, Doubles()
    database.executescript(SCHEMA)
    for search, remark in (
        (with_same_id, " (the entry has its id)"),
        (with_same_size, ""),
        (misread, " (the entry has another amount)"),
    ):
        for row, entry_id in search(staging):
            is_left_out = options.skip_similar or row.line in options.skip_lines
            doubles.add(Double(row, entry_id, is_left_out, remark))
            database.execute("INSERT INTO doubled VALUES (?)", (row.id,))
            if is_left_out:
                database.execute("INSERT INTO pairs VALUES (?, ?)", (row.id, entry_id))
            # An entry is the double of one row at most.
            database.execute("UPDATE candidates SET date = NULL WHERE entry_id = ?", (entry_id,))
    doubles.listed.sort(key=lambda double: double.row.id)
    if doubles.left_out:
        drop_paired(staging)
        rows = counted(doubles.left_out, "row")
        warnings.add(f"Left out {rows} that {doubles.in_words(are_left_out=True)}")
    if doubles.kept:
        warnings.add(
            f"{counted(doubles.kept, 'new row')} {doubles.in_words(are_left_out=False)}",
            option="skip_similar",
            when="If they are the same",
        )
    return doubles


def with_same_id(staging: Staging) -> Iterator[tuple[StagedRow, int]]:
    for row in staging.rows(MAY_HAVE_SAME_ID):
        same = {"id": row.file_id, "text": row.text, "label": row.label, "type": row.account_type}
        near = {"date": row.date, "days": SAME_ID_DAYS, "amount": row.amount}
        if found := staging.database.execute(SAME_ID, {**same, **near}).fetchone():
            yield row, found[0]


def with_same_size(staging: Staging) -> Iterator[tuple[StagedRow, int]]:
    def nearness(row: StagedRow) -> dict[str, str | int]:
        is_time = row.amount is None
        days = 0 if is_time else NEAR_DAYS
        return {"size": row.size, "is_time": is_time, "date": row.date, "days": days}

    for near, rows in groupby(staging.rows(MAY_BE_NEAR), nearness):
        entries = WordIndex(staging.database.execute(NEAR, near).fetchall())
        yield from ((row, entry_id) for row in rows if (entry_id := entries.take_alike(row)))


def misread(staging: Staging) -> Iterator[tuple[StagedRow, int]]:
    for row in staging.rows(MAY_BE_MISREAD):
        if entry_id := WordIndex(list(misread_entries(staging, row))).take_alike(row):
            yield row, entry_id


class WordIndex:
    """Entries by their words, so that a row finds its like among a club's thousand equal dues."""

    def __init__(self, entries: list[Found]) -> None:
        self.texts = {pk: (description, notes) for pk, description, notes in entries}
        # Dicts serve as sets that keep their order.
        self.by_word: defaultdict[str, dict[int, None]] = defaultdict(dict)
        for pk, texts in self.texts.items():
            for word in search_words(*texts):
                self.by_word[word][pk] = None

    def take_alike(self, row: StagedRow) -> int | None:
        """Tries those with the row's rarest word first, and takes the one that it finds out."""
        own = sorted(search_words(row.description, row.notes) & self.by_word.keys())
        sharing = sorted(map(self.by_word.__getitem__, own), key=len)
        for pk in islice(chain(*sharing, self.texts), MOST_COMPARED):
            if is_alike(row, *self.texts[pk]):
                for word in search_words(*self.texts.pop(pk)):
                    del self.by_word[word][pk]
                return pk
        return None


def search_words(description: str, notes: str) -> set[str]:
    """The words, the numbers, which may be all that tells members apart, and the whole text."""
    return {description, *words(description), *words(notes), *NUMBER.findall(description)}


def misread_entries(staging: Staging, row: StagedRow) -> Iterator[Found]:
    """Those of the row's day in which release 1.0.0 took the wrong cells for the amount, or none.

    It may have read one cell, or two as a credit and a debit.
    """
    found = (scaled_or_none(cell.strip(), mark) for cell in staging.cells(row.id) for mark in MARKS)
    numbers = list(dict.fromkeys(abs(each) for each in found if each is not None))[:MOST_NUMBERS]
    sizes = {*numbers, *(abs(one - other) for one, other in combinations(numbers, 2))}
    for size in (*sorted(sizes - {row.size}), None):
        yield from staging.database.execute(MISREAD, (row.date, size)).fetchall()


def is_alike(row: StagedRow, description: str, notes: str) -> bool:
    return (
        description == row.description[:TEXT_LENGTH]
        or shares_word(row.description, f"{description} {notes}")
        or shares_word(description, row.notes)
    )


def shares_word(one: str, other: str) -> bool:
    ours, theirs = words(one), words(other)
    return not ours.isdisjoint(theirs) or is_inside(ours, theirs) or is_inside(theirs, ours)


def is_inside(parts: frozenset[str], wholes: frozenset[str]) -> bool:
    text = " ".join(wholes)
    return any(part in text for part in parts if len(part) >= LONG_WORD or not part.isascii())


@lru_cache(maxsize=4_096)
def words(text: str) -> frozenset[str]:
    return frozenset(WORD.findall(search_key(text[:TEXT_LENGTH]))) - FILLERS
