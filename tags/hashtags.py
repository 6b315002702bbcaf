"""A hashtag is a # and then letters, digits, _ and -, or else emoji.

It is none inside a link, or straight after a word of a script that puts spaces between words.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from core.names import name_key
from core.words import UNSPACED_SCRIPTS

EMOJI = (
    "\u00a9\u00ae\u203c\u2049\u2122\u2190-\u21ff\u2300-\u23ff\u24c2\u25a0-\u2775\u2794-\u27bf"
    "\u2934\u2935\u2b00-\u2bff\u3030\u303d\u3297\u3299\U0001f000-\U0001faff"
)
# The joiner, the variation selectors, and the letters of regional flags.
EMOJI_PARTS = EMOJI + "\u200d\ufe0e\ufe0f\U000e0020-\U000e007f"
# Korean and half-width Japanese take a hashtag with no space before it too.
NO_SPACE_NEEDED = UNSPACED_SCRIPTS + "\uac00-\ud7a3\uff66-\uff9f"

LINK = r"""
    (?: ://                                         # https://example.com/#top
      | (?<=\w) \.[A-Za-z]{2,} (?::[0-9]+)? [/?]    # example.com/#top
      | (?<![^\s(]) [^\s(\#]* / (?=\#)              # docs/guide/#top
      | \]\( (?=(?:(?!\]\()[^\s)])*+\))             # [the top](#top)
    ) [^\s<>"\u3001\u3002\uff01\uff08\uff09\uff0c\uff1b]*
    | &\#[xX]?[0-9A-Fa-f]+;                         # &#39;
"""


class Patterns(NamedTuple):
    # Its one group is the hashtag without its #, and is empty for a link.
    hashtag_or_link: re.Pattern[str]
    not_word: re.Pattern[str]
    not_emoji: re.Pattern[str]


@cache
def patterns() -> Patterns:
    # Python's \w leaves out combining marks, without which Hindi or Thai words fall apart.
    marks = "".join(
        character
        for character in map(chr, range(0x300, 0x20000))
        if unicodedata.category(character) in ("Mn", "Mc") and not "\ufe00" <= character <= "\ufe0f"
    )
    start = rf"\#(?:(?<![^\W_]\#)(?<![{marks}]\#)|(?<=[{NO_SPACE_NEEDED}]\#))"
    body = rf"[\w{marks}-]+|[{EMOJI}][{EMOJI_PARTS}-]*+(?!\w)"
    return Patterns(
        re.compile(f"{start}({body})|{LINK}", re.VERBOSE),
        re.compile(rf"[^\w{marks}-]+"),
        re.compile(f"[^{EMOJI_PARTS}]+"),
    )


def hashtag_of(name: str) -> str:
    word = patterns().not_word.sub("-", name)
    if not word.strip("-") and (emoji := re.search(f"[{EMOJI}].*", name)):
        word = patterns().not_emoji.sub("-", emoji[0])
    return f"#{word}"


def hashtag_key(name: str) -> str:
    """Equal for a tag's name and for each way to write its hashtag, without the #."""
    return name_key(hashtag_of(name)[1:])


def is_spelled_out(name: str) -> bool:
    """Whether its hashtag has all of the name. Those of "C++" and "C#" are both "#C-"."""
    return hashtag_of(name)[1:] == name.replace(" ", "-")


def find_hashtags(text: str) -> list[str]:
    """As they are written, without the #."""
    return list(filter(None, patterns().hashtag_or_link.findall(text)))


def replace_hashtags(text: str, keys: set[str], replacement: Callable[[str], str]) -> str:
    """Replaces each whole hashtag with one of these keys. `replacement` gets it without the #."""

    def replace(found: re.Match[str]) -> str:
        return replacement(found[1]) if found[1] and name_key(found[1]) in keys else found[0]

    return patterns().hashtag_or_link.sub(replace, text)
