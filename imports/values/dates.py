"""Dates and times of day. `core.durations` reads lengths of time."""

import datetime
import re
import unicodedata
from functools import lru_cache

from core.names import search_key
from imports.values.numbers import read_number

# By what comes first.
ORDER_NAMES = {"dmy": "day", "mdy": "month", "ymd": "year"}
ORDERS = tuple(ORDER_NAMES)
# The key of a reading that needs no order.
ANY_ORDER = ""

MONTH_NAMES = (
    "january januar janner janvier enero januari gennaio janeiro ianuarie stycznia ocak января",
    "february februar fevrier febrero februari febbraio fevereiro februarie lutego subat февраля",
    "march marz maerz mrz mars marzo maart mrt marco martie maret marcius marca mart марта",
    "april avril abril aprile aprilie aprilis kwietnia nisan апреля",
    "may mai mayo mei maggio maio majus maja mayis мая май",
    "june juni juin junio giugno junho iunie junius czerwca haziran июня",
    "july juli juillet julio luglio julho iulie julius lipca temmuz июля",
    "august aout agosto augustus augusti augusztus agustus agt sierpnia agustos августа",
    "september septembre septiembre setiembre settembre setembro septembrie szeptember wrzesnia "
    "eylul сентября",
    "october oktober octobre octubre ottobre outubro octombrie pazdziernika ekim октября",
    "november novembre noviembre novembro noiembrie listopada kasim ноября",
    "december dezember decembre diciembre dicembre dezembro desember decembrie grudnia aralik "
    "декабря",
)
MONTHS = {
    name[:length]: month
    for month, names in enumerate(MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
# Thai banks count years from 543 BC, and Taiwan's from 1912.
THAI_YEAR, THAI_OFFSET = re.compile(r"25\d\d"), -543
TAIWANESE_YEAR, TAIWANESE_OFFSET = re.compile(r"1[01]\d"), 1911

ISO = re.compile(r"(\d{4}-\d\d-\d\d)(?:[T ]\d\d:\d\d[\d:.+\-Z ]*)?", re.ASCII)
WITH_COLONS = re.compile(r"^(\d{4}):(\d\d):")
TIME = re.compile(
    r"(?:t|\b)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.? ?m\b\.?)?"
    r"(?: ?(?:z|uhr|utc|gmt|[a-z]{1,3}[sde]t)\b)?(?: ?[+-]\d\d(?::?\d\d)?\b)?"
)
WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so)[a-z]*\b")
FILLER = re.compile(r" as of .*|(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|at|de|del|um)\b|[年月日년월일]")
TOKEN = re.compile(r"[0-9]+|[^\W0-9_]+")
SHAPE = re.compile(r"[\w\s./,'-]+")
DOTTED = re.compile(r"\s*\d{1,2}\. ?\d{1,2}\.")

SERIAL = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?", re.ASCII)
SERIAL_EPOCH = datetime.date(1899, 12, 30)
COMPACT = re.compile(
    r"((?:19|20)\d\d)([01]\d)(\d\d)(?:\d{6}(?:\.\d+)?(?:\[.*\])?)?|(\d\d)(\d\d)(\d{4})", re.ASCII
)
LONGEST = 60

DAY = 24 * 3600
TIME_OF_DAY = re.compile(r"(?<![\d:+])(\d{1,2}):([0-5]\d)(?::([0-5]\d))?(?: ?([ap])\.?m)?", re.I)
OFFSET = re.compile(
    r":\d\d(?:\.\d+)? ?(?:Z|UTC|GMT|(?:UTC|GMT)?([-+])([01]\d)(?::?([0-5]\d))?)\s*$"
)


def date_readings(cell: str) -> dict[str, datetime.date]:
    """Each day that the cell could mean, by order. A time of day or a zone never moves the day."""
    # Without their times, a file's dates are few enough to remember.
    if len(cell) > len("2024-01-10") and (iso := ISO.fullmatch(cell)):
        return find_readings(iso[1])
    return find_readings(cell) if len(cell) <= LONGEST else {}


@lru_cache(maxsize=8192)
def find_readings(cell: str) -> dict[str, datetime.date]:
    text = search_key(unicodedata.normalize("NFKC", cell)).replace("–", "-").strip(" \t\r\n'=\"")
    if serial := SERIAL.fullmatch(text):
        return {ANY_ORDER: SERIAL_EPOCH + datetime.timedelta(int(serial[1]))}
    text = WITH_COLONS.sub(r"\1-\2-", text)
    text = FILLER.sub(" ", WEEKDAY.sub("", TIME.sub(" ", text))).strip(" ,")
    if compact := COMPACT.fullmatch(text):
        parts = [part for part in compact.groups() if part]
    else:
        parts = TOKEN.findall(text) if SHAPE.fullmatch(text) else []
    if len(parts) != 3:
        return {}
    first, second, third = parts
    if TAIWANESE_YEAR.fullmatch(first) and len(second) == len(third) == 2 and "/" in text:
        first = str(int(first) + TAIWANESE_OFFSET)
    elif THAI_YEAR.fullmatch(third) and not compact:
        third = str(int(third) + THAI_OFFSET)
    if first in MONTHS:
        arrangements = {ANY_ORDER: (third, first, second)}
    elif len(first) == 4:
        arrangements = {ANY_ORDER: (first, second, third)}
    elif second in MONTHS:
        arrangements = {ANY_ORDER: (third, second, first)}
    else:
        arrangements = {
            "dmy": (third, second, first),
            "mdy": (third, first, second),
            "ymd": (first, second, third),
        }
    days = {order: make_date(*arranged) for order, arranged in arrangements.items()}
    return {order: day for order, day in days.items() if day}


def make_date(year: str, month: str, day: str) -> datetime.date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    try:
        # POSIX's rule for years of two digits.
        century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
        return datetime.date(century + int(year), MONTHS.get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return None


def is_date(cell: str) -> bool:
    """Whether a cell is a date and no bare number, which is one only under a date's header."""
    return bool(date_readings(cell)) and not read_number(cell)


def is_compact_date(cell: str) -> bool:
    return len(cell) == len("20240110") and ANY_ORDER in date_readings(cell)


def has_dots(cell: str) -> bool:
    return bool(DOTTED.match(cell))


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
