"""Checking a database connection, and limiting how long it waits for a lock.

Connections stay open between requests, so the database may have restarted behind one.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.db.transaction import atomic

from core.prepared import preparing_cursor

_wait_seconds: ContextVar[float] = ContextVar("wait_seconds")


def drop_if_broken() -> bool:
    if connection.connection is None or connection.is_usable():
        return False
    connection.close()
    return True


def fetch_first(sql: str, params: list[Any]) -> tuple[Any, ...] | None:
    """A request's first query, which doubles as the check of its connection."""
    try:
        return fetch_one(sql, params)
    except (OperationalError, InterfaceError):
        if not drop_if_broken():
            raise
        return fetch_one(sql, params)


def fetch_one(sql: str, params: list[Any]) -> tuple[Any, ...] | None:
    with preparing_cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchone()


def fetch_all(sql: str, params: list[Any]) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall()


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query inside sees the same moment, and holds up no write."""
    with connection.cursor() as cursor:
        if connection.in_atomic_block:
            # A transaction that has begun keeps its own isolation.
            yield
        elif connection.vendor == "sqlite":
            # `atomic` would take the write lock.
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                connection.rollback()
        else:
            with atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield


def lock_wait_ms() -> int:
    """How long a write may wait for its turn. Never 0, which PostgreSQL takes as no limit."""
    return max(int(_wait_seconds.get(settings.WRITE_WAIT_SECONDS) * 1000), 1)


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """Shortens the wait for SQLite's one write lock, or for a family's turn on PostgreSQL."""
    token = _wait_seconds.set(seconds)
    try:
        set_busy_timeout()
        yield
    finally:
        _wait_seconds.reset(token)
        set_busy_timeout()


def set_busy_timeout() -> None:
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute(f"PRAGMA busy_timeout = {lock_wait_ms()}")
