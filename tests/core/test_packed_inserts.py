import sqlite3
from contextlib import closing
from random import Random

import pytest

from core.packed_inserts import in_runs, insert_runs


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
        tuple(chance.choice(values) if chance.random() < 0.1 else each for each in usual)
        for _ in range(30)
    ]

    insert_runs(database, "t", "abc", [[], *in_runs(rows, chance.randint(1, 8))])

    assert database.execute("SELECT * FROM t ORDER BY rowid").fetchall() == rows


def test_a_conflict_fails_unless_it_is_to_be_ignored(database):
    database.execute("CREATE UNIQUE INDEX by_a ON t (a)")
    runs = [[(1, 2, 3), (1, 4, 3), (2, 5, 3)]]

    insert_runs(database, "t", "abc", runs, on_conflict="IGNORE")

    assert database.execute("SELECT * FROM t").fetchall() == [(1, 2, 3), (2, 5, 3)]
    with pytest.raises(sqlite3.IntegrityError):
        insert_runs(database, "t", "abc", runs)
