"""What any stored text must be, whichever database holds it."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from django.core.exceptions import ValidationError

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
TYPO_SIMILARITY = 0.74


def validate_text(text: str) -> None:
    """Refuses NUL, which PostgreSQL cannot hold, and lone surrogates, which UTF-8 cannot."""
    if found := UNSTORABLE.search(text):
        what = "a NUL character" if found[0] == "\x00" else "a lone surrogate"
        raise ValidationError(f"can't contain {what}", code="invalid")


def validate_length(text: str, limit: int) -> None:
    if len(text) > limit:
        raise ValidationError(f"is too long (maximum is {limit} characters)", code="max_length")


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def excerpt(text: str, length: int = 60) -> str:
    """Someone's text, made short and safe enough to repeat in a message."""
    text = UNSTORABLE.sub("\ufffd", text[: length + 1])
    return text if len(text) <= length else text[: length - 1] + "…"


def likely_meant(name: str, known: Iterable[str]) -> str | None:
    """The known name of which this one looks like a mistyping."""
    return next(iter(get_close_matches(excerpt(name).lower(), known, 1, TYPO_SIMILARITY)), None)
