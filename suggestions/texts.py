"""Reduces an entry's description and merchant to the words by which entries are compared."""

from functools import lru_cache
from typing import NamedTuple

from core.names import name_key
from entries.merchants.words import CACHED_TEXTS, READ_CHARACTERS, shape_of, split_shape

# A long text must not fill the index.
READ_WORDS = 10


class Reading(NamedTuple):
    """An entry's text, without case, accents, apostrophes or numbers."""

    # The merchant's key, or else `words`.
    merchant: str
    # All of them, the merchant's first.
    words: str


def read_text(description: str, merchant: str | None = None) -> Reading:
    if reading := read_shape(shape_of(description), merchant):
        return reading
    # Where numbers, emoji or punctuation are all that there is, they count.
    words = " ".join(description[:READ_CHARACTERS].split()[:READ_WORDS])
    return Reading(name_key(merchant) if merchant else words, words)


@lru_cache(CACHED_TEXTS)
def read_shape(shape: str, merchant: str | None) -> Reading | None:
    """None if there is no word. Descriptions that differ only in their digits are read once."""
    name, words = words_of(merchant or ""), words_of(shape)
    # What stands before the name is the bank's wording, and goes last.
    start = words.index(name[0]) if name and name[0] in words else 0
    rest = [word for word in words[start:] + words[:start] if word not in name]
    if not (text := " ".join((name + rest)[:READ_WORDS])):
        return None
    return Reading(name_key(merchant) if merchant else text, text)


def same_merchant(reading: Reading, others: list[Reading]) -> list[Reading]:
    """Those of the others that are the reading's merchant's.

    A chain's petrol station and its supermarket are one merchant, but seldom one category. So
    where some of a merchant's texts begin with the reading's two words, only those count.
    """
    own = [o for o in others if o.merchant == reading.merchant or o.words == reading.words]
    start = reading.words.split()[:2]
    return [other for other in own if other.words.split()[:2] == start] or own


def words_of(text: str) -> list[str]:
    return [word.key for word in split_shape(shape_of(text))]
