"""A hashtag is a # that follows no letter or digit, and then letters, digits, _ and -."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from core.names import name_key


@cache
def patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """For a hashtag, and for a run of what none can hold."""
    # Python's \w leaves out combining marks, without which Hindi or Thai words fall apart.
    marks = "".join(
        character
        for character in map(chr, range(0x300, 0x20000))
        if unicodedata.category(character) in ("Mn", "Mc") and not "\ufe00" <= character <= "\ufe0f"
    )
    return (
        re.compile(rf"#(?<![^\W_]#)(?<![{marks}]#)([\w{marks}-]+)"),
        re.compile(rf"[^\w{marks}-]+"),
    )


def hashtag_of(name: str) -> str:
    return "#" + patterns()[1].sub("-", name)


def hashtag_key(name: str) -> str:
    """Equal for a tag's name and for each way to write its hashtag, without the #."""
    return name_key(hashtag_of(name)[1:])


def find_hashtags(text: str) -> list[str]:
    """As they are written, without the #."""
    return patterns()[0].findall(text)


def replace_hashtags(text: str, keys: set[str], replacement: Callable[[str], str]) -> str:
    """Replaces each whole hashtag with one of these keys. `replacement` gets it without the #."""
    return patterns()[0].sub(
        lambda found: replacement(found[1]) if name_key(found[1]) in keys else found[0], text
    )
