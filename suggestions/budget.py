"""Shares one worker's memory for suggestions among the families that ask for them."""

import random
from collections import OrderedDict
from collections.abc import Iterable
from threading import Lock
from time import monotonic
from typing import NamedTuple

from django.conf import settings

from core.limits import MIB
from suggestions.learning import History

# An empty index and its place in the cache.
HISTORY_BYTES = 2_000
# Less would teach too little, so from here on whole indexes are dropped and built again.
LEAST_SHARE = MIB
IDLE_SECONDS = 600


class Kept(NamedTuple):
    history: History
    # Its size when it was last measured.
    bytes: int
    asked_at: float


def fair_share(sizes: Iterable[int], budget: int) -> int:
    """The most that each may keep for all to fit. The small leave their spare room to the large."""
    ascending = sorted(sizes)
    for place, size in enumerate(ascending):
        if size > (share := budget // (len(ascending) - place)):
            return share
        budget -= size
    return budget + max(ascending, default=0)


class Histories:
    """Each family's index. When they outgrow the budget, the largest forget their oldest entries.

    Dropping the least recently used instead would, among families that ask in turn, drop each
    index just before its next use.
    """

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.bytes = 0
        # By family, from the one that asked longest ago.
        self.items: OrderedDict[int, Kept] = OrderedDict()
        self.lock = Lock()

    def get(self, family_id: int, revision: int) -> History:
        """The family's history, which knows every write up to the revision."""
        with self.lock:
            kept = self.items.get(family_id)
            history = kept.history if kept else History(family_id)
            room = self.room_for(family_id) if not kept or history.is_partial else self.max_bytes
            self.keep(history, monotonic())
            self.items.move_to_end(family_id)
        history.catch_up(revision, room - HISTORY_BYTES)
        with self.lock:
            self.keep(history, monotonic())
            if self.bytes > self.max_bytes:
                self.make_room()
        return history

    def keep(self, history: History, asked_at: float) -> None:
        size, before = HISTORY_BYTES + history.index.bytes, self.items.get(history.family_id)
        self.bytes += size - (before.bytes if before else 0)
        self.items[history.family_id] = Kept(history, size, asked_at)

    def drop(self, family_id: int) -> None:
        self.bytes -= self.items.pop(family_id).bytes

    def idle_ids(self) -> list[int]:
        since = monotonic() - IDLE_SECONDS
        return [pk for pk, kept in self.items.items() if kept.asked_at < since]

    def room_for(self, family_id: int) -> int:
        """The share of a family that would take all that it can get."""
        left_out = {family_id, *self.idle_ids()}
        others = [kept.bytes for pk, kept in self.items.items() if pk not in left_out]
        return max(LEAST_SHARE, fair_share([*others, self.max_bytes], self.max_bytes))

    def make_room(self) -> None:
        for family_id in self.idle_ids():
            if self.bytes > self.max_bytes:
                self.drop(family_id)
        sizes = (kept.bytes for kept in self.items.values())
        share = max(LEAST_SHARE, fair_share(sizes, self.max_bytes))
        for history, size, asked_at in list(self.items.values()):
            if size > share:
                history.shrink(share - HISTORY_BYTES)
                self.keep(history, asked_at)
        while self.bytes > self.max_bytes:
            # By chance, so that no order of asking misses every time.
            self.drop(random.choice(list(self.items)))


histories = Histories(settings.SUGGESTIONS_MIB * MIB)
