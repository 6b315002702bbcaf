"""A family's labelled entries in memory, searchable by the likeness of their descriptions."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from heapq import nlargest
from math import hypot, log, log1p
from operator import mul
from typing import NamedTuple

from suggestions.seasons import Season
from suggestions.texts import Reading, same_merchant

# What Python spends on each, as tracemalloc counts it.
EXAMPLE_BYTES, TAG_BYTES, TEXT_BYTES, FEATURE_BYTES, POSTING_BYTES = 340, 30, 440, 190, 9

POSTINGS_READ = 3_000
SHORTLIST = 40
NEIGHBOURS = 12
VOTERS_OF_TEXT = 25
# How many of a text's latest entries show whether its category varies.
MEMORY_OF_TEXT = 200
RECENT_TEXTS = 100
# Until it has shown otherwise, a family is taken to change one category in ten.
USUAL_INCONSISTENCY = 0.1
# How fast a word loses weight with its place. The town comes after the merchant.
PLACE_DECAY = 0.3


class Size(NamedTuple):
    """An amount, or else a duration, on a scale where twice as much is always as far away."""

    # 1 for money in, -1 for money out, 0 for no amount.
    direction: int
    logarithm: float

    @classmethod
    def of(cls, amount: Decimal | None, minutes: int | None) -> "Size":
        if amount is None:
            return cls(0, log1p(minutes or 0))
        number = float(amount)
        return cls(1 if number > 0 else -1, log1p(abs(number)))


class Example(NamedTuple):
    """An entry with a category or tags. Examples sort from the oldest."""

    day: int
    entry_id: int
    direction: int
    logarithm: float
    category_id: int | None
    tag_ids: tuple[int, ...]


class Neighbour(NamedTuple):
    """A text that is like the one asked about."""

    # From 0 to 1.
    likeness: float
    # The latest ones, newest first.
    examples: list[Example]
    is_same_merchant: bool
    # Whether it has had more than one category.
    has_varied: bool


class Text:
    """The examples whose descriptions read the same, from the oldest."""

    __slots__ = ("examples", "past_changes", "reading")

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.examples: list[Example] = []
        # Rises with each example that comes or goes on a day before its newest.
        self.past_changes = 0

    def as_neighbour(self, likeness: float, is_same_merchant: bool, known: int) -> Neighbour:
        """The text as a `Neighbour`, going by its first `known` examples."""
        remembered = self.examples[max(0, known - MEMORY_OF_TEXT) : known]
        has_varied = len({example.category_id for example in remembered} - {None}) > 1
        return Neighbour(likeness, remembered[::-1][:VOTERS_OF_TEXT], is_same_merchant, has_varied)


class Habits(NamedTuple):
    """What the family tends to do, whatever the description."""

    # The newest example of each of the texts seen last: what a new merchant tends to be.
    recent: list[Example]
    # How often a text's category differs from the time before.
    inconsistency: float


def features(words: str) -> dict[str, float]:
    """The words and their trigrams, each with the weight of its place."""
    found: dict[str, float] = {}
    for place, word in reversed(list(enumerate(words.split()))):
        padded, weight = f" {word} ", 1 / (1 + PLACE_DECAY * place)
        found[padded] = weight
        for start in range(len(word)):
            found[padded[start : start + 3]] = weight
    return found


class Index:
    """The examples, and the texts that have each feature. Not safe for two threads at once."""

    def __init__(self) -> None:
        self.texts: dict[Reading, Text] = {}
        self.entry_texts: dict[int, Text] = {}
        self.postings: dict[str, list[Text]] = {}
        # From the oldest.
        self.examples: list[Example] = []
        # For each tag, the number of its examples on each day.
        self.tag_days: defaultdict[int, Counter[int]] = defaultdict(Counter)
        self.bytes = 0
        # Rises with each example that comes or goes.
        self.changes = 0
        self._habits: Habits | None = None

    def __len__(self) -> int:
        return len(self.entry_texts)

    def add(self, reading: Reading, example: Example) -> None:
        if (text := self.texts.get(reading)) is None:
            text = self.texts[reading] = Text(reading)
            self.bytes += TEXT_BYTES
            for feature in features(reading.words):
                if feature not in self.postings:
                    self.postings[feature] = []
                    self.bytes += FEATURE_BYTES
                self.postings[feature].append(text)
                self.bytes += POSTING_BYTES
        insort(text.examples, example)
        insort(self.examples, example)
        self.entry_texts[example.entry_id] = text
        self.count(text, example, 1)

    def remove(self, entry_ids: Iterable[int]) -> None:
        """Forgets these entries. An id that it does not hold is passed over."""
        gone = self.entry_texts.keys() & entry_ids
        for text in {self.entry_texts.pop(entry_id) for entry_id in gone}:
            for example in text.examples:
                if example.entry_id in gone:
                    del self.examples[bisect_left(self.examples, example)]
                    self.count(text, example, -1)
            text.examples = [e for e in text.examples if e.entry_id not in gone]
            if not text.examples:
                self.remove_text(text)

    def count(self, text: Text, example: Example, step: int) -> None:
        """Keeps the counters right for an example that comes (1) or goes (-1)."""
        self.bytes += step * (EXAMPLE_BYTES + TAG_BYTES * len(example.tag_ids))
        self.changes += 1
        self._habits = None
        if example.day < text.examples[-1].day:
            text.past_changes += 1
        for tag_id in example.tag_ids:
            days = self.tag_days[tag_id]
            days[example.day] += step
            if not days[example.day]:
                del days[example.day]
            if not days:
                del self.tag_days[tag_id]

    def remove_text(self, text: Text) -> None:
        del self.texts[text.reading]
        self.bytes -= TEXT_BYTES
        for feature in features(text.reading.words):
            self.postings[feature].remove(text)
            self.bytes -= POSTING_BYTES
            if not self.postings[feature]:
                del self.postings[feature]
                self.bytes -= FEATURE_BYTES

    def remove_oldest(self, count: int) -> None:
        self.remove([example.entry_id for example in self.examples[:count]])

    def season(self, tag_id: int) -> Season:
        recorded_days = self.examples[-1].day - self.examples[0].day if self.examples else 0
        return Season.of(self.tag_days.get(tag_id, ()), recorded_days)

    def habits(self) -> Habits:
        if self._habits is None:
            texts = nlargest(RECENT_TEXTS, self.texts.values(), key=lambda text: text.examples[-1])
            last_two = [[e.category_id for e in text.examples[-2:]] for text in texts]
            changes = [pair[0] != pair[1] for pair in last_two if len(pair) == 2 and all(pair)]
            inconsistency = (sum(changes) + 10 * USUAL_INCONSISTENCY) / (len(changes) + 10)
            self._habits = Habits([text.examples[-1] for text in texts], inconsistency)
        return self._habits

    def neighbours(self, reading: Reading) -> list[Neighbour]:
        """The texts most like this one, by the cosine of their features' TF-IDF weights."""

        @cache
        def rarity(feature: str) -> float:
            return 1 + log((len(self.texts) + 1) / (len(self.postings.get(feature, ())) + 1))

        def vector(words: str) -> dict[str, float]:
            weights = features(words)
            return dict(zip(weights, map(mul, weights.values(), map(rarity, weights)), strict=True))

        asked = vector(reading.words)
        asked_length = hypot(*asked.values())
        found, texts = [], self.shortlist(reading, asked)
        own = same_merchant(reading, [text.reading for text in texts])
        for text in texts:
            other = vector(text.reading.words)
            product = sum([weight * other[f] for f, weight in asked.items() if f in other])
            likeness = min(1.0, product / (asked_length * hypot(*other.values())))
            if is_same_merchant := text.reading in own:
                likeness = (1 + likeness) / 2
            found.append((likeness, text.examples[-1], is_same_merchant, text))
        return [
            text.as_neighbour(likeness, is_same_merchant, len(text.examples))
            for likeness, _, is_same_merchant, text in nlargest(NEIGHBOURS, found)
        ]

    def shortlist(self, reading: Reading, asked: dict[str, float]) -> list[Text]:
        """The texts that share the most with it, going by its rarest features."""
        shared: defaultdict[Text, float] = defaultdict(float)
        read = 0
        for feature in sorted(asked, key=lambda feature: len(self.postings.get(feature, ()))):
            if read > POSTINGS_READ:
                break
            texts, weight = self.postings.get(feature, ()), asked[feature] ** 2
            for text in texts:
                shared[text] += weight
            read += len(texts)
        # Ties go to the text itself and then to the newest, so that all workers agree.
        own = self.texts.get(reading)
        least = min(nlargest(SHORTLIST, shared.values()), default=0)
        near = [text for text, weight in shared.items() if weight >= least or text is own]
        return nlargest(
            SHORTLIST, near, key=lambda text: (text is own, shared[text], text.examples[-1])
        )
