"""A page of the feed.

A client with no cursor first walks the tables. Its cursor keeps the place that the log had reached
before the walk, so whatever changes meanwhile is sent afterwards, from the log. Every row is read
after the place that names it, so a client never has a row that is older than its cursor.
"""

from collections import defaultdict
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Q

from entries.models import Entry
from sync import log
from sync.cursors import Cursor, Download
from sync.sources import SOURCES, Source


class Page(NamedTuple):
    # From a source's name to public ids, as text. Their rows may be there or not.
    ids: dict[str, list[str]]
    next: Cursor
    more: bool


def next_page(family_id: int, cursor: Cursor | None, size: int) -> Page:
    position, download = cursor or Cursor(log.end_of_log(family_id), Download())
    if download is None:
        return from_log(family_id, position, size)
    has_changed = bool(log.read_after(family_id, position, 1))
    ids, download = from_tables(family_id, download, size)
    return Page(ids, Cursor(position, download), has_changed or download is not None)


def from_log(family_id: int, position: log.Position, size: int) -> Page:
    logged = log.read_after(family_id, position, size + 1)
    ids: dict[str, dict[str, None]] = defaultdict(dict)
    for item in logged[:size]:
        ids[item.model][item.public_id], position = None, item.position
    return Page({name: list(ids[name]) for name in ids}, Cursor(position), len(logged) > size)


def from_tables(
    family_id: int, done: Download, room: int
) -> tuple[dict[str, list[str]], Download | None]:
    ids = {}
    for index, source in list(enumerate(SOURCES))[done.source :]:
        done = done if index == done.source else Download(index)
        rows = rows_after(family_id, source, done, room + 1)
        ids[source.name] = [str(public_id) for public_id, _ in rows[:room]]
        if len(rows) > room:
            return ids, rows[room - 1][1] if room else done
        room -= len(rows)
    return ids, None


def rows_after(
    family_id: int, source: Source, done: Download, most: int
) -> list[tuple[Any, Download]]:
    """Each row's public id, and the state of a download that ends with it."""
    rows = source.model.objects.filter(family_id=family_id)
    if source.model is Entry:
        day = date.fromordinal(done.day)
        rows = rows.filter(Q(date__gt=day) | Q(pk__gt=done.pk), date__gte=day)
        found = rows.order_by("date", "pk").values_list("pk", "date")[:most]
        return [(pk, done._replace(day=day.toordinal(), pk=pk)) for pk, day in found]
    found = rows.filter(pk__gt=done.pk).order_by("pk").values_list(source.model.public_id, "pk")
    return [(public_id, done._replace(pk=pk)) for public_id, pk in found[:most]]
