"""Finds likely twins. Names are looked up, never compared in pairs, so the time is linear."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

from core.names import as_seen, search_key

# From the closest likeness to the loosest. A group is named for the loosest one that it needs.
# An invisible character counts as an accent.
REASONS = ("accent", "separator", "plural", "typo")
TYPO_LETTERS = 5
# Shorter names that are one letter apart are often two words, such as Paris and Parts.
SURE_TYPO_LETTERS = 8

# Between two digits a separator matters: 1-12 is not 11-2.
SEPARATORS = re.compile(r"(?<!\d)[\s_\-–—./,:'’]+|[\s_\-–—./,:'’]+(?!\d)")
# Endings that tell an English singular from its plural: categor(y|ies), box(|es), hous(e|es).
NUMBER_ENDING = re.compile(
    r"(?<=[a-z]{2})(?:ies|ie|y)$|(?<=[a-z]{2}[sxzho])es?$|(?<=[a-z]{2}[^s])s$"
)

Pair = tuple[int, int]


class Named(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def entries_count(self) -> int: ...


Twin = TypeVar("Twin", bound=Named)


class Group(NamedTuple, Generic[Twin]):
    tags: list[Twin]
    reason: str

    @property
    def sure(self) -> list[Twin]:
        """The tags that can hardly be anything but one. The others are doubtful, as all may be."""
        groups = find_duplicates(self.tags, SURE_TYPO_LETTERS)
        return groups[0].tags if groups else []


def find_duplicates(tags: Sequence[Twin], typo_letters: int = TYPO_LETTERS) -> list[Group[Twin]]:
    """Groups of likely twins. The most used group and tag come first; ties keep their order."""
    plain = [search_key(as_seen(tag.name)) for tag in tags]
    words = [[word for word in SEPARATORS.split(name) if word] or [name] for name in plain]
    likenesses = (
        sharing(plain),
        sharing(map("".join, words)),
        sharing("".join(map(stem, name)) for name in words),
        one_typo_apart(words, typo_letters),
    )
    leaders = list(range(len(tags)))
    reasons: dict[int, str] = {}

    def leader_of(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    for reason, pairs in zip(REASONS, likenesses, strict=True):
        for pair in pairs:
            first, second = sorted(map(leader_of, pair))
            if first != second:
                leaders[second], reasons[first] = first, reason
    members = defaultdict(list)
    for index, tag in enumerate(tags):
        members[leader_of(index)].append(tag)
    groups = [
        Group(sorted(group, key=lambda tag: -tag.entries_count), reasons[leader])
        for leader, group in members.items()
        if len(group) > 1
    ]
    return sorted(groups, key=lambda group: -sum(tag.entries_count for tag in group.tags))


def stem(word: str) -> str:
    return NUMBER_ENDING.sub(lambda ending: "y" if ending[0][0] in "iy" else "", word)


def sharing(keys: Iterable[Hashable]) -> Iterator[Pair]:
    first: dict[Hashable, int] = {}
    return ((first.setdefault(key, index), index) for index, key in enumerate(keys))


def one_typo_apart(names: list[list[str]], least_letters: int = TYPO_LETTERS) -> Iterator[Pair]:
    """Pairs that differ by one letter added, changed or swapped. Digits and lone letters don't."""
    texts = ["".join(words) for words in names]
    index_of = {text: index for index, text in enumerate(texts)}
    by_position = defaultdict(list)
    for index, words in enumerate(names):
        if sum(map(str.isalpha, texts[index])) >= least_letters:
            marks = (len(word) > 1 and letter.isalpha() for word in words for letter in word)
            for position, is_letter in enumerate(marks):
                if is_letter:
                    by_position[position].append(index)
    for position, indexes in by_position.items():
        without: dict[str, int] = {}
        for index in indexes:
            text = texts[index]
            head, tail = text[:position], text[position + 1 :]
            shorter = head + tail
            swapped = head + tail[:1] + text[position] + tail[1:] if tail[:1].isalpha() else text
            for twin in (
                without.setdefault(shorter, index),
                index_of.get(shorter, index),
                index_of.get(swapped, index),
            ):
                if twin != index:
                    yield twin, index
