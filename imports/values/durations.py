"""Times of day. `core.durations` reads lengths of time."""

import re

DAY = 24 * 3600
TIME_OF_DAY = re.compile(r"(?<![\d:+])(\d{1,2}):([0-5]\d)(?::([0-5]\d))?(?: ?([ap])\.?m)?", re.I)
OFFSET = re.compile(
    r":\d\d(?:\.\d+)? ?(?:Z|UTC|GMT|(?:UTC|GMT)?([-+])([01]\d)(?::?([0-5]\d))?)\s*$"
)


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
