"""Finds which of many phrases a text contains, in one pass over the text.

An Aho-Corasick automaton would need a node for each character of each phrase, which is gigabytes
at the limits of a family's rules. A sorted list needs little more than the phrases themselves.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from sys import getsizeof

# Up to this many phrases, asking for each in turn is quicker than a search at each character.
FEW_PHRASES = 200
HEAD_LENGTH = 4
# What the list and the dictionaries spend on a phrase, beside its text.
OVERHEAD_BYTES = 80


class PhraseIndex:
    """Phrases in numbered groups, such as those of each rule. No phrase may be empty."""

    def __init__(self, groups: Iterable[Iterable[str]]) -> None:
        self.groups: dict[str, tuple[int, ...]] = {}
        for number, phrases in enumerate(groups):
            own = (number,)
            for phrase in set(phrases):
                self.groups[phrase] = self.groups.get(phrase, ()) + own
        self.phrases = sorted(self.groups)
        self.longest = max(map(len, self.phrases), default=0)
        self.head_length = min([HEAD_LENGTH, *map(len, self.phrases)])
        self.heads = {phrase[: self.head_length] for phrase in self.phrases}
        self.prefixes = dict(longest_prefixes(self.phrases))

    def __bool__(self) -> bool:
        return bool(self.phrases)

    def size(self) -> int:
        """Roughly its bytes of memory."""
        return sum(map(getsizeof, self.phrases)) + OVERHEAD_BYTES * len(self.phrases)

    def groups_in(self, text: str) -> set[int]:
        """The numbers of the groups that have a phrase somewhere in the text."""
        few = len(self.phrases) <= FEW_PHRASES
        found = filter(text.__contains__, self.phrases) if few else self.search(text)
        return {number for phrase in found for number in self.groups[phrase]}

    def search(self, text: str) -> set[str]:
        """The phrases in the text.

        Each phrase that starts at a place is a prefix of the last phrase that sorts no later than
        the text from there, or is that phrase.
        """
        found: set[str] = set()
        heads, length = self.heads, self.head_length
        for start in [i for i in range(len(text)) if text[i : i + length] in heads]:
            rest = text[start : start + self.longest]
            place = bisect_right(self.phrases, rest)
            phrase = self.phrases[place - 1] if place else None
            while phrase and phrase not in found:
                if rest.startswith(phrase):
                    found.add(phrase)
                phrase = self.prefixes.get(phrase)
        return found


def longest_prefixes(sorted_phrases: list[str]) -> Iterator[tuple[str, str]]:
    """Each phrase that starts with others, and the longest of those."""
    prefixes: list[str] = []
    for phrase in sorted_phrases:
        while prefixes and not phrase.startswith(prefixes[-1]):
            prefixes.pop()
        if prefixes:
            yield phrase, prefixes[-1]
        prefixes.append(phrase)
