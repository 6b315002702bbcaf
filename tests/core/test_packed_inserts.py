import sqlite3
from contextlib import closing
from random import Random

import pytest

from core.packed_inserts import RUN_ROWS, in_runs, insert_runs


@pytest.fixture
def database():
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("CREATE TABLE t (a, b, c)")
        yield database


@pytest.mark.parametrize("seed", range(20))
def test_rows_are_stored_as_given_whichever_columns_vary(database, seed):
    chance = Random(seed)
    values = [None, 0, 7, "", "7", "it's ?", b"7"]
    usual = chance.choices(values, k=3)
    rows = [
        tuple(chance.choice(values) if chance.random() < 0.005 else each for each in usual)
        for _ in range(3 * RUN_ROWS + seed)
    ]

    insert_runs(database, "t", "abc", in_runs(rows))

    assert database.execute("SELECT * FROM t ORDER BY rowid").fetchall() == rows


@pytest.mark.parametrize("count", [3, RUN_ROWS])
def test_a_conflict_fails_unless_it_is_to_be_ignored(database, count):
    database.execute("CREATE UNIQUE INDEX by_a ON t (a)")
    runs = [[(1, 2, 3), *[(1, 4, 3)] * (count - 2), (2, 5, 3)]]

    insert_runs(database, "t", "abc", runs, on_conflict="IGNORE")

    assert database.execute("SELECT * FROM t").fetchall() == [(1, 2, 3), (2, 5, 3)]
    with pytest.raises(sqlite3.IntegrityError):
        insert_runs(database, "t", "abc", runs)
