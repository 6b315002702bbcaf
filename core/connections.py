"""Reading through a database connection, and checking it.

Connections stay open between requests, so the database may have restarted behind one.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import InterfaceError, OperationalError, connection
from django.db.transaction import atomic

from core.prepared import SqlRow, SqlValue, preparing_cursor


def drop_if_broken() -> bool:
    if connection.connection is None or connection.is_usable():
        return False
    connection.close()
    return True


def fetch_first(sql: str, params: Sequence[SqlValue]) -> SqlRow | None:
    """A request's first query, which doubles as the check of its connection."""
    try:
        return fetch_one(sql, params)
    except (OperationalError, InterfaceError):
        if not drop_if_broken():
            raise
        return fetch_one(sql, params)


def fetch_one(sql: str, params: Sequence[SqlValue]) -> SqlRow | None:
    with preparing_cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchone()


def fetch_all(sql: str, params: Sequence[SqlValue]) -> list[SqlRow]:
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall()


@contextmanager
def snapshot() -> Iterator[None]:
    """A read-only transaction: its queries see the same moment, and hold up no write."""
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
