"""The `since` of a request: a client's place in the feed, as whole numbers in base 64."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from django.core.exceptions import ValidationError

from core.errors import refusal
from core.parsing import parse_integer
from sync.lists import LISTS
from sync.log import ChangeMark, Position, end_of_log

LAST_DAY = date.max.toordinal()


class Download(NamedTuple):
    """How far a first download has come: the last row that it sent."""

    # An index into `LISTS`.
    source: int = 0
    # Entries go by date and then by id, as their index does. This is the date's ordinal.
    day: int = 1
    pk: int = 0


class Cursor(NamedTuple):
    position: Position
    # None once the client has had every row that there was at `position`.
    download: Download | None = None
    # The newest change that the client's rows may show, if it lies beyond `position`. A database
    # that has lost it has lost what the client was sent.
    seen: ChangeMark | None = None


def cursor_at_end(family_id: int) -> Cursor:
    """The cursor of a client that wants only what changes from now on."""
    return Cursor(end_of_log(family_id))


def write_cursor(cursor: Cursor) -> str:
    numbers = " ".join(map(str, (*cursor.position, *(cursor.download or ()), *(cursor.seen or ()))))
    return urlsafe_b64encode(numbers.encode()).decode().rstrip("=")


def read_cursor(text: str) -> Cursor:
    with suppress(ValueError, TypeError, ValidationError):
        words = urlsafe_b64decode(text + "==").decode().split(" ")
        change_id, stamp, offset, *rest = (parse_integer(word, least=0) for word in words)
        download, seen = (Download(*rest[:3]), rest[3:]) if len(rest) >= 3 else (None, rest)
        cursor = Cursor(
            Position(change_id, stamp, offset), download, ChangeMark(*seen) if seen else None
        )
        source, day, _ = download or Download()
        if source < len(LISTS) and 0 < day <= LAST_DAY and write_cursor(cursor) == text:
            return cursor
    raise refusal("since", "must be now, or the next of an earlier page of changes")
