"""Inserts into SQLite with many rows to a statement, which is twice as fast as `executemany`."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, islice
from typing import TypeVar

Item = TypeVar("Item")

RUN_ROWS = 100


def in_runs(items: Iterable[Item], size: int = RUN_ROWS) -> Iterator[list[Item]]:
    """A few at a time: a stage of work is also quicker while the processor has it cached."""
    rest = iter(items)
    return iter(lambda: list(islice(rest, size)), [])


def insert_runs(
    database: sqlite3.Connection,
    table: str,
    columns: Sequence[str],
    runs: Iterable[Sequence[Sequence[object]]],
    *,
    on_conflict: str = "FAIL",
) -> None:
    """One statement for each run of rows. The names must be quoted already.

    Passing a value costs about as much as storing it, so a column whose values are all equal is
    passed once. One that has varied is not looked at again, which keeps the statements few.
    """
    # VALUES needs at least one column.
    varies = [True] + [False] * (len(columns) - 1)
    for rows in filter(None, runs):
        values = list(zip(*rows, strict=True))
        varies = [
            did or column.count(column[0]) < len(rows)
            for did, column in zip(varies, values, strict=True)
        ]
        is_same = [not each for each in varies]
        names = ", ".join([*compress(columns, is_same), *compress(columns, varies)])
        marks = f"({', '.join('?' * sum(varies))})"
        database.execute(
            f"INSERT OR {on_conflict} INTO {table} ({names}) "
            f"SELECT {'?, ' * sum(is_same)}* FROM (VALUES {', '.join([marks] * len(rows))})",
            [
                *compress(rows[0], is_same),
                *chain.from_iterable(zip(*compress(values, varies), strict=True)),
            ],
        )
