import re
from decimal import ROUND_HALF_UP, Decimal

SECONDS_IN = {"hours": 3600, "minutes": 60, "seconds": 1}
DAY = 24 * 3600

CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?(?: ?h)?")
# Two places at most, so that no mark can be a thousands separator.
PART = r"(\d{1,9}(?:[.,]\d\d?)?) ?"
WITH_UNITS = re.compile(
    rf"(?:pt)?(?:{PART}(?:h|hrs?|hours?|std|stunden?|heures?|horas?)\.?,? ?)?"
    rf"(?:{PART}(?:m|mins?|minutes?|minuten|minutos?|(?<=h\d\d)$)\.?,? ?)?"
    rf"(?:{PART}(?:s|secs?|seconds?|sek)\.?)?"
)
TIME_OF_DAY = re.compile(r"(?<![\d:+])(\d{1,2}):([0-5]\d)(?::([0-5]\d))?(?: ?([ap])\.?m)?", re.I)
OFFSET = re.compile(
    r":\d\d(?:\.\d+)? ?(?:Z|UTC|GMT|(?:UTC|GMT)?([-+])([01]\d)(?::?([0-5]\d))?)\s*$"
)


def clock_seconds(cell: str) -> Decimal | None:
    """`1:30` or `1:30:00`."""
    found = CLOCK.fullmatch(cell)
    return add_up(found) if found else None


def unit_seconds(cell: str) -> Decimal | None:
    """`1h 30m`, `1h30`, `90 min`, `1.5 hours` or `PT1H30M`."""
    found = WITH_UNITS.fullmatch(" ".join(cell.lower().split()))
    return add_up(found) if found and any(found.groups()) else None


def add_up(found: re.Match[str]) -> Decimal:
    parts = zip(found.groups("0"), SECONDS_IN.values(), strict=True)
    return sum((Decimal(part.replace(",", ".")) * seconds for part, seconds in parts), Decimal())


def time_of_day(cell: str) -> int | None:
    """Seconds since midnight, of a time that may follow a date."""
    found = TIME_OF_DAY.search(cell.replace("\u202f", " "))
    if not found:
        return None
    hour, minute, second, half = found.groups("")
    hours = int(hour) % 12 + 12 * (half.lower() == "p") if half else int(hour)
    return hours * 3600 + int(minute) * 60 + int(second or 0)


def zone_offset(cell: str) -> int | None:
    """The seconds by which a time is ahead of UTC, if it says."""
    if not (found := OFFSET.search(cell)):
        return None
    sign, hours, minutes = found.groups("0")
    return (int(hours) * 3600 + int(minutes) * 60) * (-1 if sign == "-" else 1)


def whole_minutes(seconds: Decimal) -> int:
    return int((seconds / 60).to_integral_value(ROUND_HALF_UP))
