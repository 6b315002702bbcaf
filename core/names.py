"""The one rule for the names of tags, categories and folders, and the keys derived from them."""

import re
import unicodedata

from django.core.exceptions import ValidationError

from core.text import validate_text

# PostgreSQL cannot index a row of more than about 2,700 bytes.
KEY_BYTES = 2_000

# Python's own \s takes in U+001C to U+001F, which are control characters and no white space.
WHITE_SPACE = re.compile(r"[^\S\x1c-\x1f]+")
CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")

# Letters and symbols by category, yet they draw nothing.
BLANK_GLYPHS = frozenset("\u115f\u1160\u2800\u3164\uffa0\U0001d159")
INVISIBLE_CATEGORIES = frozenset({"Cf", "Mn", "Me", "Zs"})
# Marks that only choose how the character before them is drawn.
SELECTORS = re.compile("[\u034f\u17b4\u17b5\u180b-\u180f\ufe00-\ufe0f\U000e0100-\U000e01ef]")
# They draw nothing themselves, but tell the flag of Wales from that of Scotland.
FLAG_LETTERS = re.compile("(\U0001f3f4[\U000e0020-\U000e007f]+)")

# The diacritics of Latin, Greek and Cyrillic, and the vowel points of Hebrew and Arabic. Other
# scripts' marks spell the word, so they stay.
ACCENTS = re.compile("[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u05b0-\u05bd\u064b-\u0652]")
# Letters that Unicode does not take apart, with the base letters that people type for them.
BASE_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "ł": "l", "þ": "th"}
)


def tidy_name(text: str) -> str:
    return unicodedata.normalize("NFC", WHITE_SPACE.sub(" ", text).strip(" "))


def clean_name(text: str) -> str:
    """The name as it is stored. Each model adds its own limit on the length."""
    name = tidy_name(text)
    validate_text(name)
    if CONTROL.search(name):
        raise ValidationError("can't contain control characters", code="invalid")
    if not any(map(is_visible, name)):
        raise ValidationError("can't be blank", code="blank")
    return name


def validate_key_size(name: str) -> None:
    """Refuses a name whose keys are too long to index. Folding can make one 18 times longer."""
    if max(len(name_key(name).encode()), len(sort_key(name))) > KEY_BYTES:
        raise ValidationError("is too long once its ligatures are spelled out", code="max_length")


def is_visible(character: str) -> bool:
    return (
        character not in BLANK_GLYPHS
        and unicodedata.category(character) not in INVISIBLE_CATEGORIES
    )


def as_seen(name: str) -> str:
    """The name without the characters that a reader cannot see."""
    if name.isascii():
        return name
    return tidy_name(
        "".join(
            character
            for place, part in enumerate(FLAG_LETTERS.split(SELECTORS.sub("", name)))
            for character in part
            if place % 2
            or not (character in BLANK_GLYPHS or unicodedata.category(character) == "Cf")
        )
    )


def name_width(name: str) -> int:
    """Its length, with each wide character, such as a Chinese one, counted as two."""
    return sum(2 if unicodedata.east_asian_width(c) in ("W", "F") else 1 for c in name)


def name_key(name: str) -> str:
    """The name, normalised and case-folded. Names with equal keys are the same name."""
    if name.isascii():
        return name.lower()
    # Case folding can undo the normal form, hence the second pass.
    return unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())


def search_key(text: str) -> str:
    """The text without case or accents, for "contains" on either database."""
    if text.isascii():
        return text.lower()
    bare = ACCENTS.sub("", unicodedata.normalize("NFD", name_key(text)))
    return unicodedata.normalize("NFC", bare).translate(BASE_LETTERS)


def sort_key(name: str) -> bytes:
    """The name's place in the alphabet, as bytes, since PostgreSQL orders text by its locale."""
    return search_key(name).encode()


def text_key(text: str) -> str:
    """`search_key` for free text, whose white space has not been tidied."""
    key = search_key(text)
    return key if key.isprintable() and "  " not in key else WHITE_SPACE.sub(" ", key)
