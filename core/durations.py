"""Lengths of time as people write them, in a file or a form."""

import re
from decimal import ROUND_HALF_UP, Decimal

SECONDS_IN = {"hours": 3600, "minutes": 60, "seconds": 1}

CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?(?: ?h)?")
# Two places at most, so that no mark can be a thousands separator.
PART = r"(\d{1,9}(?:[.,]\d\d?)?) ?"
WITH_UNITS = re.compile(
    rf"(?:pt)?(?:{PART}(?:h|hrs?|hours?|std|stunden?|heures?|horas?)\.?,? ?)?"
    rf"(?:{PART}(?:m|mins?|minutes?|minuten|minutos?|(?<=h\d\d)$)\.?,? ?)?"
    rf"(?:{PART}(?:s|secs?|seconds?|sek)\.?)?"
)


def clock_seconds(text: str) -> Decimal | None:
    """The seconds in `1:30` or `1:30:00`. None for any other text."""
    found = CLOCK.fullmatch(text)
    return add_up(found) if found else None


def unit_seconds(text: str) -> Decimal | None:
    """The seconds in `1h 30m`, `1h30`, `90 min`, `1.5 hours` or `PT1H30M`, or else None."""
    found = WITH_UNITS.fullmatch(" ".join(text.lower().split()))
    return add_up(found) if found and any(found.groups()) else None


def add_up(found: re.Match[str]) -> Decimal:
    parts = zip(found.groups("0"), SECONDS_IN.values(), strict=True)
    return sum((Decimal(part.replace(",", ".")) * seconds for part, seconds in parts), Decimal())


def whole_minutes(seconds: Decimal) -> int:
    return int((seconds / 60).to_integral_value(ROUND_HALF_UP))
