from collections import OrderedDict
from collections.abc import Hashable
from threading import Lock
from typing import NamedTuple

# What Python spends on an item beside its body: the key, the headers and their containers.
OVERHEAD_BYTES = 1_500


class Answer(NamedTuple):
    body: bytes
    headers: dict[str, str]


class AnswerCache:
    """Rendered answers, each good for one revision. The least recently used ones make room."""

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.bytes = 0
        self.items: OrderedDict[Hashable, tuple[int, int, Answer]] = OrderedDict()
        self.lock = Lock()

    def get(self, key: Hashable, revision: int) -> Answer | None:
        with self.lock:
            item = self.items.get(key)
            if item is None or item[0] != revision:
                return None
            self.items.move_to_end(key)
            return item[2]

    def put(self, key: Hashable, revision: int, answer: Answer) -> None:
        size = len(answer.body) + len(repr((key, answer.headers))) + OVERHEAD_BYTES
        if size > self.max_bytes // 4:
            return
        with self.lock:
            if old := self.items.pop(key, None):
                self.bytes -= old[1]
            self.items[key] = (revision, size, answer)
            self.bytes += size
            while self.bytes > self.max_bytes:
                self.bytes -= self.items.popitem(last=False)[1][1]
