"""Bounds the memory of totals, which is nearly a kilobyte for each group in each currency."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from threading import RLock

from django.db import connection

from core.errors import refusal

MOST_GROUPS = 100_000
# A worker builds one answer at a time that has more than this many.
MANY_GROUPS = 10_000
FETCHED_ROWS = 2_000

_large_answer = RLock()
_locks: ContextVar[ExitStack | None] = ContextVar("locks", default=None)


@contextmanager
def one_large_answer_at_a_time() -> Iterator[None]:
    """If a query inside turns out to have many groups, it takes a lock until the block ends."""
    with ExitStack() as locks:
        locks.callback(_locks.reset, _locks.set(locks))
        yield


def fetch_groups(sql: str, params: Sequence[str | int]) -> Iterator[tuple]:
    """The query's rows, or a refusal if there are too many."""
    with connection.cursor() as cursor:
        cursor.execute(f"{sql} LIMIT {MOST_GROUPS + 1}", params)
        count = 0
        while rows := cursor.fetchmany(FETCHED_ROWS):
            count += len(rows)
            if count > MOST_GROUPS:
                message = f"gives more than {MOST_GROUPS:,} groups: ask for fewer dates at a time"
                raise refusal("group_by", message)
            if count > MANY_GROUPS and (locks := _locks.get()):
                locks.enter_context(_large_answer)
            yield from rows
