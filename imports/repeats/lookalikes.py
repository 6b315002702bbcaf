"""Finds new rows that may be doubles: a turned sign, a typed entry, a statement in two formats."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from typing import Any

from core.amounts import from_scaled
from core.names import search_key
from core.text import counted, excerpt
from imports.problems import Warnings
from imports.repeats.candidates import CURRENT, NEAR_DAYS
from imports.repeats.old_entries import IS_OLD
from imports.repeats.pairs import drop_paired
from imports.spool import Spool
from imports.values.numbers import MARKS, scaled_or_none

NAMED_ROWS = 10
# For each row. It bounds the work on a file in which thousands of rows have one amount.
MOST_COMPARED = 50
# Of a row's cells, as each two of them are tried.
MOST_NUMBERS = 12
WORD = re.compile(r"[^\W\d_]{2,}")
# From this length on, a word counts inside a longer one: banks cut names short, and join them.
LONG_WORD = 4
# Words that two rows have in common without being alike.
FILLERS = frozenset(
    """and at by card com credit de debit der die el en et for from gmbh in inc kartenzahlung la
    lastschrift le llc ltd of on online payment pos purchase sepa the to und visa www""".split()  # noqa: SIM905
)

# An entry's id, description and notes.
Found = tuple[int, str, str]

# Equal hours on the next day are no sign of a double, so time must be on the same day.
SIZE = "coalesce(abs(amount), minutes)"
SCHEMA = f"CREATE INDEX by_size ON candidates ({SIZE}, date);"
NEAR = f"""
    SELECT entry_id, description, notes FROM candidates
    WHERE {SIZE} = :size AND (amount IS NULL) = :is_time AND way != '{CURRENT}'
        AND date BETWEEN date(:date, -:days || ' days') AND date(:date, :days || ' days')
    LIMIT {MOST_COMPARED}
"""
MISREAD = f"""
    SELECT entry_id, description, notes FROM candidates
    WHERE {IS_OLD} AND date = ? AND abs(amount) IS ? AND minutes IS NULL LIMIT {MOST_COMPARED}
"""
# The rows that are worth a search for each.
MAY_BE_NEAR = f"WHERE {SIZE} IN (SELECT {SIZE} FROM candidates WHERE {SIZE} > 0)"
MAY_BE_MISREAD = f"""
    WHERE amount IS NOT NULL AND date IN (SELECT date FROM candidates WHERE {IS_OLD})
        AND id NOT IN (SELECT row_id FROM pairs)
"""


def find_lookalikes(spool: Spool, warnings: Warnings, *, leave_out: bool) -> None:
    database = spool.database
    database.executescript(SCHEMA)
    named, count = [], 0
    for rows_to_try, search, remark in (
        (MAY_BE_NEAR, near_entries, ""),
        (MAY_BE_MISREAD, misread_entries, " (the entry has another amount)"),
    ):
        for row in spool.rows(rows_to_try):
            alike = (pk for pk, *texts in search(spool, row) if is_alike(row, *texts))
            if (entry_id := next(alike, None)) is None:
                continue
            count += 1
            if count <= NAMED_ROWS:
                named.append(describe(row) + remark)
            database.execute("INSERT INTO pairs VALUES (?, ?)", (row.id, entry_id))
            # An entry is the double of one row at most.
            database.execute("UPDATE candidates SET date = NULL WHERE entry_id = ?", (entry_id,))
    if not count:
        return
    rows = "; ".join(named) + (f"; and {count - NAMED_ROWS:,} more" if count > NAMED_ROWS else "")
    like = "looks like an entry that is" if count == 1 else "look like entries that are"
    if leave_out:
        drop_paired(spool)
        warnings.add(f"Left out {counted(count, 'row')} that {like} already there: {rows}.")
    else:
        warnings.add(
            f"{counted(count, 'new row')} {like} already there: {rows}.",
            option="skip_similar",
            when="If they are the same",
        )


def near_entries(spool: Spool, row: Any) -> list[Found]:
    is_time = row.amount is None
    near = {
        "size": row.minutes if is_time else abs(row.amount),
        "date": row.date,
        "days": 0 if is_time else NEAR_DAYS,
        "is_time": is_time,
    }
    return spool.database.execute(NEAR, near).fetchall()


def misread_entries(spool: Spool, row: Any) -> Iterator[Found]:
    """Those of the row's day in which release 1.0.0 took the wrong cells for the amount, or none.

    It may have read one cell, or two as a credit and a debit.
    """
    found = (scaled_or_none(cell.strip(), mark) for cell in spool.cells(row.id) for mark in MARKS)
    numbers = list(dict.fromkeys(abs(each) for each in found if each is not None))[:MOST_NUMBERS]
    sizes = {*numbers, *(abs(one - other) for one, other in combinations(numbers, 2))}
    for size in (*sorted(sizes - {abs(row.amount)}), None):
        yield from spool.database.execute(MISREAD, (row.date, size)).fetchall()


def is_alike(row: Any, description: str, notes: str) -> bool:
    return (
        description == row.description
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
    return frozenset(WORD.findall(search_key(text[:200]))) - FILLERS


def describe(row: Any) -> str:
    if row.amount is None:
        size = counted(row.minutes, "minute")
    else:
        size = f"{from_scaled(row.amount)} {row.currency}"
    return f'"{excerpt(row.description)}" on {row.date}, {size}'
