"""How long a write waits for the database's lock, and how often it asks."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Lock
from typing import Any, TypeVar

from django.conf import settings
from django.db import OperationalError, connection

from core.prepared import SqlRow

Result = TypeVar("Result")

# What Django sends. tests/core/test_lock_waits.py fails if that changes.
BEGIN = "BEGIN IMMEDIATE"
# SQLite has no queue for its lock, and its own wait sleeps for 1, 2, 5 and in the end 100 ms. The
# lock would stand idle after each short write, and whoever had waited longest would be the least
# likely to get it. Our pause is a tenth of the wait so far, within these bounds.
SHORTEST_PAUSE, LONGEST_PAUSE = 0.000_1, 0.002
# One thread of a process asks at a time, so that asking often costs little.
_first_in_line = Lock()

_wait_seconds: ContextVar[float] = ContextVar("wait_seconds")


def lock_wait_ms() -> int:
    """How long a write may wait for its turn. Never 0, which PostgreSQL takes as no limit."""
    return max(int(_wait_seconds.get(settings.WRITE_WAIT_SECONDS) * 1000), 1)


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """Shortens the wait for SQLite's one write lock, or for a family's turn on PostgreSQL."""
    token = _wait_seconds.set(seconds)
    try:
        set_busy_timeout(lock_wait_ms())
        yield
    finally:
        _wait_seconds.reset(token)
        set_busy_timeout(lock_wait_ms())


def begin_in_short_waits(
    execute: Callable[..., Result], sql: str, params: SqlRow, many: bool, context: dict[str, Any]
) -> Result:
    """The execute wrapper of SQLite connections. It acts on the statement that takes the lock."""
    if sql != BEGIN:
        return execute(sql, params, many, context)
    limit = lock_wait_ms()
    start = time.monotonic()
    is_first = _first_in_line.acquire(timeout=limit / 1000)
    try:
        set_busy_timeout(0)
        while True:
            try:
                return execute(sql, params, many, context)
            except OperationalError as error:
                waited = time.monotonic() - start
                if waited >= limit / 1000 or not is_busy(error):
                    raise
            time.sleep(min(max(waited / 10, SHORTEST_PAUSE), LONGEST_PAUSE))
    finally:
        if is_first:
            _first_in_line.release()
        # Django leaves it open, and after an error only the garbage collector would close it. If
        # that ran on the thread with the lock while this one waited for it, both would be stuck.
        context["cursor"].close()
        set_busy_timeout(limit)


def is_busy(error: OperationalError) -> bool:
    return getattr(error.__cause__, "sqlite_errorname", "").startswith("SQLITE_BUSY")


def set_busy_timeout(ms: int) -> None:
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        connection.connection.execute(f"PRAGMA busy_timeout = {ms}")
