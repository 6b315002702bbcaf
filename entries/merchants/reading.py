"""Finds the merchant's name among the rest of what a bank writes in a description."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import orjson
from django.core.exceptions import ValidationError

from core.names import CONTROL, search_key
from entries.merchants.words import (
    CACHED_TEXTS,
    DELIVERY_SERVICES,
    ENDINGS,
    LETTER,
    PAYMENT_WORDS,
    PROCESSORS,
    READ_CHARACTERS,
    SMALL_WORDS,
    Phrase,
    Word,
    is_code,
    shape_of,
    significant,
    words_of,
)
from entries.models.labels import MERCHANT, NAME_LENGTH

OPENING_WORDS = 12
# More words than these in a row are a name and then a reference, so only the first two are kept.
NAME_WORDS = 4
PROCESSOR_LETTERS = 3
DOMAIN_LETTERS = 3
# A bank may write its wording in lower case, but so many capitals at the end are no typing.
CAPITALS = 8

NUMBERED = re.compile(r"\b[^\W0]*0\w*")
LETTERS = re.compile(rf"(?:{LETTER})+")
INITIALS = re.compile("[b-df-hj-np-tv-xz0-9]{2,4}")
LOWER_CASE = frozenset({"and", "at", "for", "from", "of", "the", "to"})


@dataclass(frozen=True, eq=False)
class Lexicon:
    """What has been learnt from one family's descriptions."""

    # What its banks put before a name, from the first word of a description on.
    openings: frozenset[Phrase] = frozenset()
    # Names that are complete, whatever follows them.
    chains: frozenset[Phrase] = frozenset()
    # What follows a name without being part of it. Most are towns.
    places: frozenset[Phrase] = frozenset()

    @cached_property
    def json(self) -> str:
        parts = (self.openings, self.chains, self.places)
        return orjson.dumps([sorted(part) for part in parts]).decode()

    @cached_property
    def opening_starts(self) -> frozenset[Phrase]:
        """Each opening, and each phrase that one begins with."""
        return frozenset(each[:n] for each in self.openings for n in range(1, len(each) + 1))

    @classmethod
    @lru_cache(64)
    def from_json(cls, text: str) -> Self:
        """The same instance for the same text, so that what was read with it stays cached."""
        return cls(*(frozenset(map(tuple, part)) for part in orjson.loads(text)))


NOTHING_KNOWN = Lexicon()


def read_merchant(description: str, lexicon: Lexicon) -> str | None:
    """A tidy name, which has yet to be given the family's spelling."""
    start, end = name_span(shape_of(description), lexicon)
    return tidy(description[start:end])


@lru_cache(4 * CACHED_TEXTS)
def name_span(shape: str, lexicon: Lexicon) -> tuple[int, int]:
    """Where the name starts and ends. A text of numbers or emoji alone is its own name."""
    # Most names end before a number. What follows differs from row to row, and is left unread.
    for number in NUMBERED.finditer(shape):
        if span := span_before_number(shape[: number.start()], lexicon):
            return span
    words = words_of(shape)
    return span_of(words, lexicon, is_typed(shape)) if words else (0, READ_CHARACTERS)


@lru_cache(4 * CACHED_TEXTS)
def span_before_number(head: str, lexicon: Lexicon) -> tuple[int, int] | None:
    """The name's place in the text before a number. None if that may all be the bank's wording."""
    words = words_of(head)
    keys = tuple([word.key for word in words])
    if not keys or keys in lexicon.opening_starts:
        return None
    is_wording = keys[-1] in PAYMENT_WORDS or keys[-1] in PROCESSORS or "*" in head[-2:]
    return None if is_wording or keys[-1] in SMALL_WORDS else span_of(words, lexicon, typed=False)


def span_of(words: Sequence[Word], lexicon: Lexicon, typed: bool) -> tuple[int, int]:
    first = name_start(words, lexicon.openings, typed)
    name = first_part(words[first:])
    length = name_length(tuple([word.key for word in name]), lexicon, typed)
    return name[0].start, name[length - 1].end


def is_typed(shape: str) -> bool:
    """Whether someone typed it, or an app has tidied it, so that every word may count."""
    return not ("*" in shape or "0" in shape or shape[-CAPITALS:].isupper())


def name_start(words: Sequence[Word], openings: frozenset[Phrase], typed: bool) -> int:
    """The index of the first word that is neither the bank's nor a processor's."""
    keys = tuple([word.key for word in words])
    lengths = range(min(len(keys) - 1, OPENING_WORDS), 0, -1) if openings else ()
    opening = first = next((length for length in lengths if keys[:length] in openings), 0)
    while first + 1 < len(keys) and is_passed_over(words, first):
        first += 1
    if keys[first] in PAYMENT_WORDS and "*" not in words[first].gap:
        return opening
    # One such word in a typed text is more likely a name's, as in "Card Factory".
    return 0 if first == 1 and not opening and typed and keys[0] != "www" else first


def is_passed_over(words: Sequence[Word], index: int) -> bool:
    key, following = words[index].key, words[index + 1]
    has_star = "*" in following.gap and "0" not in following.gap
    if has_star and (key in PROCESSORS or len(key) <= PROCESSOR_LETTERS):
        return True
    if key in PROCESSORS and following.key in ENDINGS:
        return index + 2 < len(words)
    is_preposition = key == "at" and index > 0 and following.gap.isspace()
    return is_preposition or key == "www" or (key in PAYMENT_WORDS and "&" not in following.gap)


def first_part(words: Sequence[Word]) -> Sequence[Word]:
    """The words up to a number, a separator, a company's form or the end of a domain name."""
    for index in range(1, len(words)):
        word, before = words[index], words[index - 1]
        is_domain = word.gap == "." and len(word.key) <= DOMAIN_LETTERS < len(before.key)
        # After one word, a star joins a company to its product. Later, a reference follows it.
        is_reference = index > 1 and "*" in word.gap
        if word.is_apart or word.key in ENDINGS or is_domain or is_reference:
            return words[:index]
    return words


def name_length(keys: Phrase, lexicon: Lexicon, typed: bool) -> int:
    """How many of the words of a description's first part are the name."""
    if keys[0] in DELIVERY_SERVICES:
        return 1
    keys = without_place(keys, lexicon.places, typed)
    length = next((n for n in range(1, len(keys)) if keys[:n] in lexicon.chains), len(keys))
    if length > NAME_WORDS and not typed and significant(keys[:length]) > NAME_WORDS:
        length = next(n for n in range(2, length) if significant(keys[:n]) == 2)
    while length > 1 and keys[length - 1] in LOWER_CASE:
        length -= 1
    return length


def without_place(keys: Phrase, places: frozenset[Phrase], typed: bool) -> Phrase:
    """The words without a known place at their end, or what looks like a town and its state."""
    has_code = len(keys) > 2 and is_code(keys[-1]) and len(keys[-2]) > 1 and not typed
    bare = keys[:-1] if has_code else keys
    for length in range(1, len(bare)):
        if bare[length:] in places and bare[length - 1] not in SMALL_WORDS:
            return bare[:length]
    return bare[:-1] if has_code and significant(bare) > 2 else bare


@lru_cache(4 * CACHED_TEXTS)
def tidy(text: str) -> str | None:
    """The text as a name: `Blue Bottle` for `BLUE  BOTTLE`. A mixed case is left as it is."""
    text = " ".join(CONTROL.sub(" ", text).replace("*", " ").split())
    if text.isupper() or text.islower():
        text = LETTERS.sub(capitalised, text)
        # Banks drop apostrophes.
        text = text[:-2] + "'s" if text.endswith(" S") and text[-3].islower() else text
    try:
        return MERCHANT.clean(text[:NAME_LENGTH])
    except ValidationError:
        return None


def capitalised(match: re.Match[str]) -> str:
    word, key = match[0], search_key(match[0])
    if match.start() and key in LOWER_CASE:
        return word.lower()
    is_last = match.end() == len(match.string) and key != "co"
    is_initials = INITIALS.fullmatch(key) or (len(word) <= 2 and (is_last or "&" in match.string))
    return word.upper() if is_initials else word.capitalize()
