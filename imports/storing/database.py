"""What a large import needs from each database."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

from core.sql import table
from entries.models import Entry, Link
from tags.models import Tag

MANY_ROWS = 10_000
SQLITE_CACHE_KIB = 48_000


@contextmanager
def tuned_for(rows: int) -> Iterator[None]:
    if rows < MANY_ROWS:
        yield
    elif connection.vendor == "postgresql":
        yield
        transaction.on_commit(refresh_statistics, robust=True)
    else:
        # Each tag grows the links' index in a place of its own, more than the usual cache holds.
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA cache_size")
            usual = cursor.fetchone()[0]
            cursor.execute(f"PRAGMA cache_size = -{SQLITE_CACHE_KIB}")
            # The readers have checked these values. SQLite's own check of `metadata` would make it
            # keep a copy of each page that a statement changes, and double an insert's time.
            cursor.execute("PRAGMA ignore_check_constraints = ON")
            try:
                yield
            finally:
                connection.connection.execute(f"PRAGMA cache_size = {usual}")
                connection.connection.execute("PRAGMA ignore_check_constraints = OFF")


def refresh_statistics() -> None:
    """Until autovacuum came round, PostgreSQL would plan queries for the tables as they were."""
    with connection.cursor() as cursor:
        cursor.execute(f"ANALYZE (SKIP_LOCKED) {', '.join(map(table, (Entry, Link, Tag)))}")
