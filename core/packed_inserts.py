"""Inserts into SQLite with many rows to a statement, which is twice as fast as `executemany`."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, islice
from typing import TypeVar

Item = TypeVar("Item")

RUN_ROWS = 100


def in_runs(items: Iterable[Item], size: int = RUN_ROWS) -> Iterator[list[Item]]:
    """The items in lists of `size`, the last perhaps shorter."""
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
    """One statement for each run of `RUN_ROWS` rows. The names must be quoted already.

    Passing a value costs about as much as storing it, so a column whose values are all equal is
    passed once. The connection keeps each statement with its last values, so they must be few: a
    column that has once varied counts as varying, and a run of another length goes row by row.
    """
    insert = f"INSERT OR {on_conflict} INTO {table}"
    # VALUES needs at least one column.
    varies = [True] + [False] * (len(columns) - 1)
    for rows in runs:
        if len(rows) != RUN_ROWS:
            sql = f"{insert} ({', '.join(columns)}) VALUES {marks(len(columns))}"
            database.executemany(sql, rows)
            continue
        values = list(zip(*rows, strict=True))
        varies = [
            has_varied or column.count(column[0]) < RUN_ROWS
            for has_varied, column in zip(varies, values, strict=True)
        ]
        is_same = [not each for each in varies]
        names = ", ".join([*compress(columns, is_same), *compress(columns, varies)])
        table_of_values = ", ".join([marks(sum(varies))] * RUN_ROWS)
        database.execute(
            f"{insert} ({names}) SELECT {'?, ' * sum(is_same)}* FROM (VALUES {table_of_values})",
            [
                *compress(rows[0], is_same),
                *chain.from_iterable(zip(*compress(values, varies), strict=True)),
            ],
        )


def marks(count: int) -> str:
    return f"({', '.join('?' * count)})"
