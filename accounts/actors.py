"""Who is making a change. Each entry point says so once, and the models' rules ask."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from accounts.permissions import ALL, check_permissions


@dataclass
class Actor:
    user_id: int | None = None
    # A key may not change system tags.
    by_key: bool = False
    # A superuser in the admin, or an operator at the shell: no tag's owner keeps them out.
    unrestricted: bool = False
    # The last operation that this actor began, for the entry point to offer its undo.
    operation_id: int | None = None
    # True in the admin. A program may count on an operation for each request, so it gets one.
    drops_idle_operations: bool = False
    # A key's permissions. Anyone else has them all.
    permissions: frozenset[str] = ALL


_actor: ContextVar[Actor | None] = ContextVar("actor", default=None)


def current_actor() -> Actor:
    return _actor.get() or Actor(unrestricted=True)


@contextmanager
def acting_as(actor: Actor) -> Iterator[Actor]:
    token = _actor.set(actor)
    try:
        yield actor
    finally:
        _actor.reset(token)


def require(*permissions: str) -> None:
    """Refuses a write whose key lacks any of these."""
    check_permissions(current_actor().permissions, permissions)
