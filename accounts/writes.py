"""A family's writes take turns."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from secrets import randbelow

from django.db import connection, transaction

from core.lock_waits import lock_wait_ms

# A revision rises by a random step. After a restore or a failover has taken the database back in
# time, steps of one would come to revisions that workers have cached answers for.
LONGEST_STEP = 2**24

_held: ContextVar[frozenset[int]] = ContextVar("families_held", default=frozenset())


@contextmanager
def family_write(family_id: int) -> Iterator[None]:
    """One transaction, which first raises the family's revision and so locks its row.

    Inside it, checks cannot race and counters stay exact. Outside it, the new revision retires
    every cached answer. Inside another write of the same family it adds nothing.
    """
    held = _held.get()
    if family_id in held:
        yield
        return
    token = _held.set(held | {family_id})
    try:
        with transaction.atomic():
            raise_revision(family_id)
            yield
    finally:
        _held.reset(token)


def raise_revision(family_id: int) -> None:
    sql = "UPDATE accounts_family SET revision = revision + %s WHERE id = %s"
    if connection.vendor == "postgresql":
        # `lock_timeout` would start again each time that a writer ahead of this one gave up.
        limit = "SET LOCAL statement_timeout ="
        sql = f"{limit} {lock_wait_ms()}; {sql}; {limit} DEFAULT"
    with connection.cursor() as cursor:
        cursor.execute(sql, [1 + randbelow(LONGEST_STEP), family_id])


@contextmanager
def families_write(family_ids: Iterable[int]) -> Iterator[None]:
    """Several families' turns at once, taken in one order so that two of these cannot deadlock."""
    with ExitStack() as stack:
        for family_id in sorted(set(family_ids)):
            stack.enter_context(family_write(family_id))
        yield


def is_writing() -> bool:
    return bool(_held.get())
