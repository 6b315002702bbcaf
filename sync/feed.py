"""A page of the feed.

A client with no cursor first walks the tables. Its cursor keeps the place that the log had reached
before the walk, so whatever changes meanwhile is sent afterwards, from the log. Every row is read
after the place that names it, so a client never has a row that is older than its cursor.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from django.db.models import Q, QuerySet

from entries.models import Entry
from sync import log
from sync.cursors import Cursor, Download
from sync.lists import LISTS
from sync.sources import SOURCES, Source


class Page(NamedTuple):
    family_id: int
    # From a source's name to public ids, as text. Their rows may be there or not.
    ids: dict[str, list[str]]
    next: Cursor
    more: bool


def next_page(
    family_id: int, cursor: Cursor | None, size: int, lists: Collection[str] = LISTS
) -> Page:
    """The ids of the page after a cursor. Raises `PositionLost` if the log has no such place."""
    cursor = cursor or Cursor(log.end_of_log(family_id), Download())
    if cursor.seen:
        log.check_kept(family_id, cursor.seen)
    models = {source.name for source in SOURCES if source.plural in lists}
    if cursor.download is None:
        return from_log(family_id, cursor, size, models)
    has_changed = bool(log.read_after(family_id, cursor.position, 1, models))
    ids, download = from_tables(family_id, cursor.download, size, models)
    more = has_changed or download is not None
    return Page(family_id, ids, cursor._replace(download=download), more)


def cursor_after_reading(page: Page) -> Cursor:
    """The page's `next`. Call it after reading the rows, which may show any change until then."""
    seen = log.end_of_log(page.family_id).mark if any(page.ids.values()) else page.next.seen
    is_ahead = seen and seen.change_id > page.next.position.change_id
    return page.next._replace(seen=seen if is_ahead else None)


def from_log(family_id: int, cursor: Cursor, size: int, models: Collection[str]) -> Page:
    logged = log.read_after(family_id, cursor.position, size + 1, models)
    ids: dict[str, dict[str, None]] = defaultdict(dict)
    for item in logged[:size]:
        if item.model in models:
            ids[item.model][item.public_id] = None
    if logged:
        cursor = cursor._replace(position=logged[:size][-1].position)
    return Page(family_id, {name: list(ids[name]) for name in ids}, cursor, len(logged) > size)


def from_tables(
    family_id: int, done: Download, room: int, models: Collection[str]
) -> tuple[dict[str, list[str]], Download | None]:
    ids = {}
    for index, source in list(enumerate(SOURCES))[done.source :]:
        done = done if index == done.source else Download(index)
        rows = rows_after(family_id, source, done, room + 1) if source.name in models else []
        ids[source.name] = [public_id for public_id, _ in rows[:room]]
        if len(rows) > room:
            return ids, rows[room - 1][1] if room else done
        room -= len(rows)
    return ids, None


def rows_after(
    family_id: int, source: Source, done: Download, most: int
) -> list[tuple[str, Download]]:
    """Each row's public id, and the state of a download that ends with it."""
    rows: QuerySet = source.queryset.model.objects.filter(family_id=family_id)
    if rows.model is Entry:
        day = date.fromordinal(done.day)
        rows = rows.filter(Q(date__gt=day) | Q(pk__gt=done.pk), date__gte=day)
        found = rows.order_by("date", "pk").values_list("pk", "date")[:most]
        return [(str(pk), done._replace(day=day.toordinal(), pk=pk)) for pk, day in found]
    found = rows.filter(pk__gt=done.pk).order_by("pk").values_list(rows.model.public_id, "pk")
    return [(str(public_id), done._replace(pk=pk)) for public_id, pk in found[:most]]
