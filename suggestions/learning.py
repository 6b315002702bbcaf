"""Keeps each family's index in step with the database."""

from collections import defaultdict
from collections.abc import Iterator
from math import ceil
from threading import Lock

from django.db.models import Exists, OuterRef, Q, QuerySet, Sum

from categories.models import Category
from core.limits import MIB
from core.prepared import prepared
from entries.models import Entry, Link
from suggestions.calibration import Bars, TrackRecord
from suggestions.index import Example, Habits, Index, Neighbour, Size
from suggestions.merchants import Reading, read_description
from suggestions.seasons import Season
from sync.log import Position, PositionLost, end_of_log, read_after
from tags.models import Tag

MOST_EXAMPLES = 20_000
MOST_BYTES = 16 * MIB
# Past this many changes, it is quicker to start again than to follow them.
MOST_CHANGES = 3_000
# With fewer labels than this, their own indexes find them sooner than a walk back by date.
FEW_LABELS = 100_000
# A full index drops its oldest examples down to the first, and is refilled below the second.
TRIMMED, DEPLETED = 0.98, 0.8
BATCH = 2_000
# Long enough for one search of an index to end, but not for a rebuild.
BRIEF_WAIT_SECONDS = 0.05


class History:
    """What one family has taught. Any thread may use it."""

    def __init__(self, family_id: int) -> None:
        self.family_id = family_id
        self.lock = Lock()
        self.index = Index()
        self.record = TrackRecord(self.index)
        self.revision: int | None = None
        self.position: Position | None = None
        # Whether older examples were left out for want of room.
        self.is_partial = False
        self.max_bytes = MOST_BYTES

    def neighbours(self, reading: Reading) -> list[Neighbour]:
        with self.lock:
            return self.index.neighbours(reading)

    def habits(self) -> Habits:
        with self.lock:
            return self.index.habits()

    def bars(self) -> Bars:
        with self.lock:
            return self.record.bars()

    def season(self, tag_id: int) -> Season:
        with self.lock:
            return self.index.season(tag_id)

    def fullness(self) -> float:
        """How much of its room the index takes. Above 1, it is over one of its limits."""
        return max(len(self.index) / MOST_EXAMPLES, self.index.bytes / self.max_bytes)

    def is_depleted(self) -> bool:
        """Whether there is now room for many of the examples that were left out."""
        return self.is_partial and self.fullness() < DEPLETED

    def catch_up(self, revision: int, max_bytes: int = MOST_BYTES) -> None:
        """Learns the writes up to the revision, in an index of at most `max_bytes`."""
        with self.lock:
            self.max_bytes = max(1, min(max_bytes, MOST_BYTES))
            if revision == self.revision and not self.is_depleted():
                return
            # Should the database fail halfway, the next request starts again.
            position, self.position, self.revision = self.position, None, None
            self.position = (position and self.follow(position)) or self.rebuild()
            self.revision = revision

    def follow(self, position: Position) -> Position | None:
        """Applies the changes since the position. None if only a rebuild will do."""
        try:
            changes = read_after(self.family_id, position, MOST_CHANGES, ["entry"])
        except PositionLost:
            return None
        if len(changes) == MOST_CHANGES:
            return None
        if ids := {int(change.public_id) for change in changes if change.model == "entry"}:
            self.index.remove(ids)
            for reading, example in examples_of(list(ids)):
                self.index.add(reading, example)
        self.trim()
        if self.is_depleted():
            return None
        return changes[-1].position if changes else position

    def shrink(self, max_bytes: int) -> None:
        """Makes room for other families. A history that is in use is left for the next time."""
        if self.lock.acquire(timeout=BRIEF_WAIT_SECONDS):
            try:
                self.max_bytes = max_bytes
                self.trim()
            finally:
                self.lock.release()

    def trim(self) -> None:
        while (fullness := self.fullness()) > 1:
            self.index.remove_oldest(ceil(len(self.index) * (1 - TRIMMED / fullness)))
            self.is_partial = True

    def rebuild(self) -> Position:
        """The position is read before the rows, so a write in between is followed next time."""
        position = end_of_log(self.family_id)
        self.index, self.is_partial = Index(), False
        self.record = TrackRecord(self.index)
        newest = labelled_entries(self.family_id).order_by("-date", "-pk")
        ids = list(newest.values_list("pk", flat=True)[:MOST_EXAMPLES])
        for start in range(0, len(ids), BATCH):
            for reading, example in examples_of(ids[start : start + BATCH]):
                self.index.add(reading, example)
                if self.fullness() >= 1:
                    self.is_partial = True
                    return position
        return position


def labelled_entries(family_id: int) -> QuerySet[Entry]:
    categories, tags = (
        model.objects.filter(family_id=family_id, entries_count__gt=0) for model in (Category, Tag)
    )
    labels = sum(
        rows.aggregate(count=Sum("entries_count", default=0))["count"]
        for rows in (categories, tags)
    )
    if labels < FEW_LABELS:
        categorised = Entry.objects.filter(category__in=categories).values("pk")
        tagged = Link.objects.filter(tag__in=tags).values("entry_id")
        return Entry.objects.filter(pk__in=categorised.union(tagged))
    has_tags = Exists(Link.objects.filter(entry=OuterRef("pk")))
    return Entry.objects.filter(Q(category__isnull=False) | has_tags, family_id=family_id)


@prepared
def links_of(entry_ids: list[int]) -> QuerySet:
    return Link.objects.filter(entry_id__among=entry_ids).values_list("entry_id", "tag_id")


@prepared
def rows_of(entry_ids: list[int]) -> QuerySet:
    columns = ("date", "pk", "description", "amount", "minutes", "category_id")
    return Entry.objects.filter(pk__among=entry_ids).values_list(*columns)


def examples_of(entry_ids: list[int]) -> Iterator[tuple[Reading, Example]]:
    """Those of the entries that exist and have a label, newest first."""
    tag_ids = defaultdict(list)
    for entry_id, tag_id in links_of(entry_ids):
        tag_ids[entry_id].append(tag_id)
    rows = sorted(rows_of(entry_ids), reverse=True)
    for day, pk, description, amount, minutes, category_id in rows:
        if category_id or pk in tag_ids:
            size, tags = Size.of(amount, minutes), tuple(tag_ids.get(pk, ()))
            yield (
                read_description(description),
                Example(day.toordinal(), pk, *size, category_id, tags),
            )
