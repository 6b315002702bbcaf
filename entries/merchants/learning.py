"""Learns from a family's descriptions what its banks write around the names of merchants.

Text that stands before many different words is either a bank's wording, and they are names, or a
chain, and they are towns. What the following words look like tells which.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from entries.merchants.reading import (
    NOTHING_KNOWN,
    OPENING_WORDS,
    Lexicon,
    first_part,
    is_typed,
    name_start,
    without_place,
)
from entries.merchants.words import (
    DELIVERY_SERVICES,
    PAYMENT_WORDS,
    SMALL_WORDS,
    Phrase,
    Word,
    is_code,
    shape_of,
    significant,
    split_shape,
)

# Different words that must follow a text before it is taken for a wording, or a word for a chain.
MANY = 4
# The part of all different texts that a wording with no other sign must stand before.
WORDING_SHARE = 0.08
# The same where less is known: for one file alone, or for a word such as "the".
LARGE_SHARE = 0.3
PLACE_WORDS = 3
# These bound the time that learning takes, and the size of a lexicon.
MOST_SHAPES = 1_500
MOST_PHRASES = 1_000

DATE = re.compile(r"\d[./-]\d")
DIGIT = re.compile(r"\d")


class Sample(NamedTuple):
    """The descriptions that differ only in their digits."""

    typed: bool
    words: Sequence[Word]
    keys: Phrase
    descriptions: list[str]


def learn(
    descriptions: Iterable[str], known: Lexicon = NOTHING_KNOWN, share: float = WORDING_SHARE
) -> Lexicon:
    """Adds to what is known. Only a wording that turns out to be a chain is dropped."""
    samples = samples_of(descriptions)
    openings = find_openings(samples, known.openings, share)
    names = [split_at_name(sample, openings) for sample in samples]
    places = bounded(known.places, find_places(names))
    chains = bounded(known.chains, find_chains(names, places))
    return Lexicon(openings, chains, bounded(places, towns_of_chains(names, chains)))


def samples_of(descriptions: Iterable[str]) -> list[Sample]:
    by_shape = defaultdict(list)
    for description in descriptions:
        by_shape[shape_of(description)].append(description)
    shapes = list(by_shape)[:: len(by_shape) // MOST_SHAPES + 1]
    return [
        Sample(is_typed(shape), words, tuple([word.key for word in words]), by_shape[shape])
        for shape in shapes
        if (words := split_shape(shape))
    ]


def bounded(known: frozenset[Phrase], found: Iterable[Phrase]) -> frozenset[Phrase]:
    return known.union(sorted(set(found) - known)[: max(MOST_PHRASES - len(known), 0)])


def groups(samples: Sequence[Sample], length: int = 1) -> Iterator[tuple[Phrase, list[Sample]]]:
    """Each phrase that begins several samples, with those that go on after it. Shorter first."""
    by_phrase = defaultdict(list)
    for sample in samples:
        if len(sample.keys) > length:
            by_phrase[sample.keys[:length]].append(sample)
    for phrase, group in by_phrase.items():
        yield phrase, group
        if length < OPENING_WORDS:
            yield from groups(group, length + 1)


def find_openings(
    samples: Sequence[Sample], known: frozenset[Phrase], share: float
) -> frozenset[Phrase]:
    texts, openings = len({sample.keys for sample in samples}), set(known)
    for phrase, group in groups(samples):
        if len(group) < MANY or len({sample.keys[len(phrase)] for sample in group}) < MANY:
            continue
        # What a shorter wording or the word lists explain is no evidence for the rest.
        shorter = frozenset(phrase[:n] for n in range(1, len(phrase)) if phrase[:n] in openings)
        own = phrase[name_start(group[0].words, shorter, group[0].typed) :]
        if own and own[0] not in DELIVERY_SERVICES:
            followers = Followers(phrase, group)
            if followers.follow_a_wording(own, len({s.keys for s in group}) / texts, share):
                openings.add(phrase)
            elif not (followers.names or followers.are_introduced() or significant(own) > 2):
                openings.discard(phrase)
    openings.update(rare_openings(samples, frozenset(openings)))
    return bounded(known & openings, openings)


class Followers:
    """What comes after one phrase, by its first word."""

    def __init__(self, phrase: Phrase, group: Sequence[Sample]) -> None:
        self.phrase, self.at = phrase, len(phrase)
        self.by_word: dict[str, list[Sample]] = defaultdict(list)
        for sample in group:
            self.by_word[sample.keys[self.at]].append(sample)
        # After how many of the first words each later word comes.
        self.spread = Counter(
            key
            for samples in self.by_word.values()
            for key in {key for sample in samples for key in sample.keys[self.at + 1 :]}
        )
        # The part of them that look like names, and not like towns.
        named = [any(map(self.is_name, samples)) for samples in self.by_word.values()]
        self.names = sum(named) / len(named)

    def is_name(self, sample: Sample) -> bool:
        """Whether it is longer than a town, which is mostly one word, or two and a state."""
        rest = list(sample.keys[self.at + 1 :])
        has_code = bool(rest) and is_code(rest[-1])
        rest = [key for key in rest if not is_code(key)]
        if has_code:
            return len(rest) > 1 or any(self.spread[key] > 1 for key in rest)
        # A word that comes after most of them is the bank's, and says nothing.
        return any(self.spread[key] <= len(self.by_word) / 2 for key in rest)

    def gaps(self) -> list[set[str]]:
        """For each first word, the texts between the phrase and it, with their real digits."""
        return [
            {
                text[sample.words[self.at - 1].end : sample.words[self.at].start]
                for sample in samples
                for text in sample.descriptions[:MANY]
            }
            for samples in self.by_word.values()
        ]

    def are_introduced(self) -> bool:
        """Whether a payment word, a star or a colon leads to them."""
        gaps = [gap for each in self.gaps() for gap in each]
        marked = sum("*" in gap or ": " in gap for gap in gaps)
        return self.phrase[-1] in PAYMENT_WORDS or marked > len(gaps) / 2

    def follow_dates(self) -> bool:
        return all(DATE.search(gap) for each in self.gaps() for gap in each)

    def follow_branch_numbers(self) -> bool:
        """Whether each comes after a number of its own, as a branch's town does."""
        gaps = self.gaps()
        is_numbered = all(len(each) == 1 and DIGIT.search(min(each)) for each in gaps)
        is_marked = all("#" in gap for each in gaps for gap in each)
        return (is_numbered or is_marked) and len(set().union(*gaps)) > 1

    def repeat(self) -> bool:
        """Whether several come again, as shops do, and months and references don't."""
        counts = (sum(len(s.descriptions) for s in each) for each in self.by_word.values())
        return sum(count > 1 for count in counts) > 1

    def follow_a_wording(self, own: Phrase, share: float, least_share: float) -> bool:
        """`own` is the part of the phrase that is in doubt, and `share` is of all the texts."""
        if not significant(own):
            return share >= LARGE_SHARE and self.names >= 0.25 and own[-1] != "the"
        # Few chains have so long a name.
        is_long = significant(own) > (2 if share >= 2 * least_share else 3)
        if self.are_introduced() or (is_long and not self.follow_branch_numbers()):
            are_many = len(self.by_word) > MANY and self.repeat() and share >= least_share
            return self.names >= 0.25 or are_many
        if share < least_share and PAYMENT_WORDS.isdisjoint(own):
            return False
        if self.follow_dates():
            return self.names >= 0.25
        if self.follow_branch_numbers():
            return self.names >= (0.5 if is_long else 0.75)
        return self.names >= (0.35 if len(self.by_word) >= 3 * MANY else 0.5)


def rare_openings(samples: Sequence[Sample], openings: frozenset[Phrase]) -> Iterator[Phrase]:
    """Wordings that begin like a known one and lead to a known name, as a refund's does."""
    firsts, names, others = {phrase[0] for phrase in openings}, set(), []
    for sample in samples:
        if sample.keys[0] in firsts:
            if any(sample.keys[:n] in openings for n in range(1, len(sample.keys))):
                names.add(split_at_name(sample, openings).name[:2])
            else:
                others.append(sample)
    for sample in others:
        start = name_start(sample.words, openings, sample.typed)
        for n in range(start + 1, min(len(sample.keys), OPENING_WORDS + 1)):
            if tuple(word.key for word in first_part(sample.words[n:]))[:2] in names:
                yield sample.keys[:n]
                break


class Parts(NamedTuple):
    """A description after its opening."""

    # The name, and whatever runs on from it.
    name: Phrase
    # What follows a number after that, as a town follows its branch's.
    following: Phrase
    typed: bool


def split_at_name(sample: Sample, openings: frozenset[Phrase]) -> Parts:
    start = name_start(sample.words, openings, sample.typed)
    end = start + len(first_part(sample.words[start:]))
    following = sample.keys[end : end + len(first_part(sample.words[end:]))]
    is_numbered = bool(following) and "0" in sample.words[end].gap
    return Parts(sample.keys[start:end], following if is_numbered else (), sample.typed)


def find_places(parts: Collection[Parts]) -> Iterator[Phrase]:
    """What follows several names: after a number, or before a state, or after very many."""
    apart: dict[Phrase, set[str]] = defaultdict(set)
    joined: dict[Phrase, set[str]] = defaultdict(set)
    for name, following, typed in parts:
        if following:
            has_code = len(following) > 1 and is_code(following[-1])
            apart[following[:-1] if has_code else following].add(name[0])
        has_code = len(name) > 2 and is_code(name[-1]) and not typed
        bare = name[:-1] if has_code else name
        for start in range(max(len(bare) - PLACE_WORDS, 1), len(bare)):
            (apart if has_code and start == len(bare) - 1 else joined)[bare[start:]].add(name[0])
    very_many = max(MANY + 1, LARGE_SHARE * len({each.name[0] for each in parts}))
    for phrase in {*apart, *joined}:
        before, ending = apart.get(phrase, set()), apart.get(phrase[-1:], set())
        names = before | joined.get(phrase, set())
        # "San" belongs to "Francisco" if it nearly always stands before it.
        is_longer_town = len(names) > 2 and len(names & ending) >= 0.75 * len(ending) > 0
        if significant(phrase) and (len(before) > 1 or len(names) >= very_many or is_longer_town):
            yield phrase


def towns_of_chains(parts: Collection[Parts], chains: frozenset[Phrase]) -> list[Phrase]:
    """What follows two or more of the chains that have several branches."""
    endings: dict[Phrase, set[Phrase]] = defaultdict(set)
    for name, _, _ in parts:
        if length := next((n for n in range(1, len(name)) if name[:n] in chains), 0):
            endings[name[:length]].add(name[length:])
    counts = Counter(ending for each in endings.values() if len(each) > 2 for ending in each)
    return [ending for ending, count in counts.items() if count > 1]


def find_chains(parts: Collection[Parts], places: frozenset[Phrase]) -> Iterator[Phrase]:
    """The names that go on in several ways, none of which makes them another merchant."""
    rests: dict[Phrase, set[Phrase]] = defaultdict(set)
    # For each word, the first words of the names that have it further on.
    inside: dict[str, set[str]] = defaultdict(set)
    for name, _, typed in parts:
        for key in name[1:]:
            inside[key].add(name[0])
        name = without_place(name, places, typed)
        for length in range(1, len(name) + 1):
            rests[name[:length]].add(name[length:])
    tidied = {name for name, _, typed in parts if typed}
    for phrase, endings in rests.items():
        if len(endings) < 2 or phrase[-1] in SMALL_WORDS:
            continue
        if phrase[-1] in PAYMENT_WORDS and len(set(phrase) - PAYMENT_WORDS - SMALL_WORDS) < 2:
            continue
        ways = len({ending[:1] for ending in endings})
        if significant(phrase) > 1:
            is_chain = ways > 2 or (() in endings and phrase not in tidied)
        else:
            towns = sum(len(ending) <= 1 for ending in endings)
            # A word such as "hotel", or a town, is also found inside other names.
            is_name = significant(phrase) == 1 and len(inside[phrase[-1]] - {phrase[0]}) < 2
            # One that also stands alone may be a company among its products and its namesakes.
            are_many = ways >= (2 * MANY if () in endings else MANY)
            is_chain = is_name and are_many and towns >= 0.6 * len(endings)
        if is_chain and phrase not in places:
            yield phrase
