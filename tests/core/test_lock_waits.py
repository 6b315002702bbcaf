"""Waiting for the write lock of a SQLite file, whichever database the other tests use."""

import sqlite3
from contextlib import closing

import pytest
from django.db import OperationalError, ProgrammingError, connection, connections
from django.db.transaction import atomic
from django.db.utils import ConnectionHandler

from core.connections import fetch_one
from core.lock_waits import BEGIN, _first_in_line, lock_wait_ms, waiting_at_most


@pytest.fixture
def rival(tmp_path, django_db_blocker):
    """Another connection to the file that Django is now connected to. It holds the lock."""
    path, usual = tmp_path / "locked.sqlite3", connections["default"]
    options = {"transaction_mode": "IMMEDIATE", "init_command": "PRAGMA journal_mode=WAL"}
    config = {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": options}
    ours = connections["default"] = ConnectionHandler({"default": config})["default"]
    with django_db_blocker.unblock(), closing(ours), closing(sqlite3.connect(path)) as other:
        fetch_one("CREATE TABLE names (name)", [])
        other.execute("INSERT INTO names VALUES ('theirs')")
        yield other
    connections["default"] = usual


def before_each_begin(action):
    def wrapper(execute, sql, params, many, context):
        if sql.startswith("BEGIN"):
            action(context["cursor"])
        return execute(sql, params, many, context)

    return connection.execute_wrapper(wrapper)


def busy_timeout():
    return connection.connection.execute("PRAGMA busy_timeout").fetchone()[0]


def test_django_still_begins_with_the_statement_that_is_watched_for(rival):
    rival.commit()
    sent = []

    def note(execute, sql, *rest):
        sent.append(sql)
        return execute(sql, *rest)

    with connection.execute_wrapper(note), atomic():
        pass

    assert sent == [BEGIN], "Django takes SQLite's lock in another way: see core/lock_waits.py"


def test_a_write_asks_again_until_the_lock_is_free(rival):
    waits = []

    def free_at_the_third_try(cursor):
        waits.append(busy_timeout())
        if len(waits) == 3:
            rival.commit()

    with before_each_begin(free_at_the_third_try), atomic():
        assert busy_timeout() == lock_wait_ms()
        fetch_one("INSERT INTO names VALUES ('ours')", [])

    assert (len(waits), waits[0]) == (3, 0)
    assert rival.execute("SELECT name FROM names").fetchall() == [("theirs",), ("ours",)]


@pytest.mark.parametrize("seconds", [0, 0.05])
def test_it_gives_up_at_its_deadline_and_the_next_write_works(rival, seconds):
    with pytest.raises(OperationalError, match="locked"), waiting_at_most(seconds), atomic():
        pass

    rival.commit()
    with atomic():
        fetch_one("DELETE FROM names", [])
    assert rival.execute("SELECT name FROM names").fetchall() == []


def test_behind_another_thread_it_keeps_its_deadline_and_tries_once(rival):
    tries = []

    with (
        _first_in_line,
        before_each_begin(tries.append),
        pytest.raises(OperationalError, match="locked"),
        waiting_at_most(0.02),
        atomic(),
    ):
        pass

    assert len(tries) == 1


def test_another_error_is_not_tried_again(rival):
    rival.commit()
    fetch_one("PRAGMA query_only = ON", [])
    tries = []

    with (
        before_each_begin(tries.append),
        pytest.raises(OperationalError, match="readonly"),
        atomic(),
    ):
        pass

    assert len(tries) == 1


def test_a_failed_begin_leaves_no_open_cursor_for_another_thread_to_collect(rival):
    cursors = []

    with (
        before_each_begin(cursors.append),
        pytest.raises(OperationalError),
        waiting_at_most(0.02),
        atomic(),
    ):
        pass

    [cursor] = set(cursors)
    with pytest.raises(ProgrammingError, match="closed cursor"):
        cursor.fetchone()
