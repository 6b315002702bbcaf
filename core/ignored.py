"""The parameters and fields that a request of the native API sent in vain.

The answer names them in `X-Ignored`. With `Prefer: handling=strict` they are refused instead.
"""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import islice
from urllib.parse import quote

from django.core.exceptions import ValidationError

from core.text import excerpt, likely_meant

NATIVE_PREFIX = "/api/v1/"
# A body may have any number of names, and neither a header nor a message has room for all.
MOST_NAMES = 20
NAME_LENGTH = 40
STRICT = re.compile(r'(?:^|,)[ \t]*+handling[ \t]*+=[ \t]*+"?strict\b', re.IGNORECASE)


@dataclass
class Ignored:
    is_strict: bool
    names: dict[str, None] = field(default_factory=dict)

    @property
    def header(self) -> str:
        shown = [quote(name, safe="[]") for name in islice(self.names, MOST_NAMES)]
        return ", ".join(shown + ["..."] * (len(self.names) > MOST_NAMES))


_current: ContextVar[Ignored | None] = ContextVar("ignored", default=None)


@contextmanager
def noting_ignored(prefer: str) -> Iterator[Ignored]:
    """Collects what `pass_over` is told during a request with this `Prefer` header."""
    token = _current.set(ignored := Ignored(bool(prefer and STRICT.search(prefer))))
    try:
        yield ignored
    finally:
        _current.reset(token)


def pass_over(sent: Collection[str], known: Collection[str], noun: str = "field") -> None:
    """Notes or refuses the names that are not known. Outside the native API it does nothing."""
    if (ignored := _current.get()) is None:
        return
    unknown = islice((name for name in sent if name not in known), MOST_NAMES + 1)
    if not (names := [excerpt(name, NAME_LENGTH) for name in unknown]):
        return
    if ignored.is_strict:
        raise ValidationError({name: unknown_name(name, known, noun) for name in names})
    if len(ignored.names) <= MOST_NAMES:
        ignored.names |= dict.fromkeys(names)


def unknown_name(name: str, known: Collection[str], noun: str) -> ValidationError:
    meant = likely_meant(name, known)
    hint = f" (did you mean {meant}?)" if meant else ""
    # Quoted, as the start of the sentence is reworded for people: `start_date` is "Start date".
    return ValidationError(f'is not known: "{name}" is no {noun} here{hint}', "invalid")
