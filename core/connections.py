"""Connections stay open between requests, so the database may have restarted behind one."""

from typing import Any

import psycopg
from django.db import InterfaceError, OperationalError, connection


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
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            # Django's own cursor never prepares, and planning a join costs more than running it.
            cursor.cursor = psycopg.Cursor(connection.connection)
        cursor.execute(sql, params)
        return cursor.fetchone()
