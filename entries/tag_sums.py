"""Sums by tag or by folder of all of a family's entries between two dates.

`GROUP BY` would join each link to its entry and sort them all. Here the database only lists what
its indexes already have in order: some days' entries, and each tag's entries on those days.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from datetime import date, timedelta
from itertools import compress, repeat

import orjson
from django.db import connection

from core.connections import fetch_all
from core.sql import AS_JSON
from entries.models import Entry
from entries.sums import Sum, Sums
from tags.models import FolderTree, Tag

# The most entries that are in memory at once.
BATCH = 50_000

ENTRIES = "SELECT {} FROM entries_entry WHERE family_id = %s AND date BETWEEN %s AND %s"
LINKS = """
    SELECT t.id, (SELECT {} FROM entries_link WHERE tag_id = t.id AND date BETWEEN %s AND %s)
    FROM tags_tag t WHERE t.family_id = %s AND t.entries_count > 0
"""

Span = tuple[date, date]


class Batch:
    """The entries of one span of dates."""

    def __init__(self, family_id: int, span: Span) -> None:
        self.family_id, self.span = family_id, span
        as_json = AS_JSON[connection.vendor].format
        sql = ENTRIES.format(", ".join(map(as_json, ("id", "minutes", "currency", "amount"))))
        (row,) = fetch_all(sql, [family_id, *span])
        self.ids, minutes, currencies, amounts = (orjson.loads(text or "[]") for text in row)
        self.minutes = dict(compress(zip(self.ids, minutes, strict=True), minutes))
        # Most amounts are in one currency, and those are added up with no loop in Python.
        self.currency = Counter(currencies[::100]).most_common(1)[0][0] if currencies else ""
        self.amounts: dict[int, int] = {}
        self.foreign: dict[int, tuple[str, int]] = {}
        for pk, currency, amount in zip(self.ids, currencies, amounts, strict=True):
            if amount is None:
                continue
            if currency == self.currency:
                self.amounts[pk] = amount
            else:
                self.foreign[pk] = currency, amount

    def ids_by_tag(self, *, in_folders: bool) -> Iterator[tuple[int, list[int]]]:
        sql = LINKS.format(AS_JSON[connection.vendor].format("entry_id"))
        sql += " AND t.folder_id IS NOT NULL" if in_folders else ""
        for tag_id, text in fetch_all(sql, [*self.span, self.family_id]):
            if ids := orjson.loads(text or "[]"):
                yield tag_id, ids

    def add(self, ids: Collection[int], *, to: Sum) -> None:
        to.entries += len(ids)
        to.minutes += sum_of(self.minutes, ids)
        if not self.amounts.keys().isdisjoint(ids):
            to.add_amount(self.currency, sum_of(self.amounts, ids))
        for pk in self.foreign.keys() & ids if self.foreign else ():
            to.add_amount(*self.foreign[pk])


def sum_of(column: dict[int, int], ids: Collection[int]) -> int:
    return sum(map(column.get, ids, repeat(0))) if column else 0


def split_dates(family_id: int, first: date, last: date) -> list[Span] | None:
    """Spans that each hold a batch of entries. None if a single day has more."""
    days = Entry.objects.filter(family_id=family_id).order_by("date").values_list("date", flat=True)
    spans = []
    while following := days.filter(date__range=(first, last))[BATCH : BATCH + 1]:
        if following[0] == first:
            return None
        spans.append((first, following[0] - timedelta(1)))
        first = following[0]
    return [*spans, (first, last)]


def folders_by_tag(family_id: int) -> dict[int, list[int]]:
    """Each tag's folder, and the folders above that."""
    tree = FolderTree(family_id)
    tags = Tag.objects.filter(family_id=family_id, folder__isnull=False)
    return {pk: tree.upwards(folder_id) for pk, folder_id in tags.values_list("pk", "folder_id")}


def fetch_tag_sums(family_id: int, spans: list[Span], *, by_folder: bool) -> Sums:
    """The total, and the sums by the id of a tag or folder. Call it inside a `snapshot`."""
    total = Sum()
    sums: dict[int | None, Sum] = defaultdict(Sum)
    folders = folders_by_tag(family_id) if by_folder else {}

    def add_up(batch: Batch) -> None:
        batch.add(batch.ids, to=total)
        rest, filed = set(batch.ids), defaultdict[int, list[int]](list)
        for tag_id, ids in batch.ids_by_tag(in_folders=by_folder):
            rest.difference_update(ids)
            if by_folder:
                for folder_id in folders[tag_id]:
                    filed[folder_id] += ids
            else:
                batch.add(ids, to=sums[tag_id])
        for key, group in (*filed.items(), (None, rest)):
            if group:
                batch.add(set(group), to=sums[key])

    for span in spans:
        add_up(Batch(family_id, span))
    return Sums(total, {(pk,): sum_ for pk, sum_ in sums.items()})
