"""Writing a family's log of changes, and reading it from a position."""

from collections.abc import Collection, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import Family
from core.errors import Conflict
from core.sql import insert_rows
from sync.models import Change

KEPT_DAYS = 90
IDS_IN_CHANGE = 200
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class ChangeMark(NamedTuple):
    """Names a change for good. A database that goes back in time gives out its id again."""

    change_id: int
    # The change's time in microseconds.
    stamp: int


class Position(NamedTuple):
    """A place in a family's log: a change, and how many of its ids have been read."""

    change_id: int
    stamp: int
    offset: int

    @property
    def mark(self) -> ChangeMark:
        return ChangeMark(self.change_id, self.stamp)

    @property
    def time(self) -> datetime:
        return EPOCH + timedelta(microseconds=self.stamp)


class LoggedId(NamedTuple):
    model: str
    public_id: str
    # Where reading goes on after it.
    position: Position


class PositionLost(Conflict):
    def __init__(self) -> None:
        super().__init__(
            "This cursor is too old, or from before the database was restored. "
            "Start again without since, and replace your copy"
        )


def append(family_id: int, model: str, ids: Sequence[int | UUID]) -> None:
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    parts = (ids[start : start + IDS_IN_CHANGE] for start in range(0, len(ids), IDS_IN_CHANGE))
    rows = [(family_id, model, " ".join(map(str, part)), now) for part in parts]
    insert_rows(Change, ["family", "model", "row_ids", "created_at"], rows)


def start_again() -> None:
    """Gives every family a new log, in which no earlier cursor has a place."""
    Change.objects.all().delete()
    Change.objects.bulk_create(
        Change(family_id=pk) for pk in Family.objects.values_list("pk", flat=True)
    )


def forget_old(family_id: int) -> None:
    """Deletes old changes but the newest, at which an idle client's cursor may still point."""
    horizon, changes = timezone.now() - timedelta(days=KEPT_DAYS), changes_of(family_id)
    first_kept = changes.filter(created_at__gte=horizon).values_list("pk", flat=True).first()
    old = changes.filter(pk__lt=first_kept) if first_kept else changes
    if last_old := old.values_list("pk", flat=True).last():
        changes.filter(pk__lt=last_old).delete()


def changes_of(family_id: int) -> QuerySet[Change]:
    return Change.objects.filter(family_id=family_id).order_by("pk")


def stamp_of(time: datetime) -> int:
    return (time - EPOCH) // timedelta(microseconds=1)


def end_of_log(family_id: int) -> Position:
    last = changes_of(family_id).values_list("pk", "created_at", "row_ids").reverse()
    change_id, created_at, ids = last[0]
    return Position(change_id, stamp_of(created_at), len(ids.split()))


def check_kept(family_id: int, mark: ChangeMark) -> None:
    times = changes_of(family_id).filter(pk=mark.change_id).values_list("created_at", flat=True)
    if list(map(stamp_of, times)) != [mark.stamp]:
        raise PositionLost


def read_after(
    family_id: int, position: Position, most: int, models: Collection[str]
) -> list[LoggedId]:
    """Up to `most` ids, oldest first. Raises `PositionLost` if the log lacks the position.

    A change to any model but these gives only its last id, by which the reader moves past it.
    """
    changes = changes_of(family_id).filter(pk__gte=position.change_id)
    # The first may have no id left to read. Each of the others has one at least.
    rows = list(changes.values_list("pk", "created_at", "model", "row_ids")[: most + 1])
    if not rows or (rows[0][0], stamp_of(rows[0][1])) != position.mark:
        raise PositionLost

    def logged_ids() -> Iterator[LoggedId]:
        for change_id, created_at, model, ids in rows:
            stamp, read = stamp_of(created_at), position.offset * (change_id == position.change_id)
            unread = list(enumerate(ids.split(), 1))[read:]
            for offset, public_id in unread if model in models else unread[-1:]:
                yield LoggedId(model, public_id, Position(change_id, stamp, offset))

    return list(islice(logged_ids(), most))
