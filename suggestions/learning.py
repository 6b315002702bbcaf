"""Keeps each family's index in step with the database."""

from collections.abc import Iterator
from math import ceil
from threading import Lock

from core.limits import MIB
from suggestions.calibration import Bars, TrackRecord
from suggestions.examples import (
    as_wholes,
    examples_of,
    labelled_entries,
    stored_entries,
    stored_parts,
)
from suggestions.index import Example, Habits, Index, Neighbour
from suggestions.seasons import Season
from suggestions.texts import Reading
from sync.log import Position, PositionLost, end_of_log, read_after

MOST_EXAMPLES = 20_000
MOST_BYTES = 16 * MIB
# Past this many changes, it is quicker to start again than to follow them.
MOST_CHANGES = 3_000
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
        # The split of each part that has been read, which the log cannot tell of a deleted one.
        self.split_ids: dict[int, int] = {}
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
            for reading, example in self.read_again(list(ids)):
                self.index.add(reading, example)
        self.trim()
        if self.is_depleted():
            return None
        return changes[-1].position if changes else position

    def read_again(self, entry_ids: list[int]) -> Iterator[tuple[Reading, Example]]:
        """Forgets these entries and the other parts of their splits, and reads them anew."""
        entries = stored_entries(entry_ids)
        former = {self.split_ids.pop(pk) for pk in entry_ids if pk in self.split_ids}
        parts = stored_parts(former | {entry.split_id for entry in entries if entry.split_id})
        self.split_ids |= {part.pk: part.split_id for part in parts if part.split_id}
        self.index.remove([*entry_ids, *(part.pk for part in parts)])
        # The parts were read later, and win if an entry has been split in between.
        wholes = [e for e in entries if not e.split_id and e.pk not in self.split_ids]
        return examples_of([*wholes, *as_wholes(parts)])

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
        """Fills a new index from the newest entries, and gives the position to follow from."""
        # Before the rows, so that a write in between is followed next time.
        position = end_of_log(self.family_id)
        self.index, self.is_partial, self.split_ids = Index(), False, {}
        self.record = TrackRecord(self.index)
        newest = labelled_entries(self.family_id).order_by("-date", "-pk")
        ids = list(newest.values_list("pk", flat=True)[:MOST_EXAMPLES])
        for start in range(0, len(ids), BATCH):
            for reading, example in self.read_again(ids[start : start + BATCH]):
                self.index.add(reading, example)
                if self.fullness() >= 1:
                    self.is_partial = True
                    return position
        return position
