"""A workbook stores dates and times as numbers. Only a cell's format tells them apart."""

import datetime
import re
from array import array
from enum import Enum

from imports.reading.budgets import past_limit
from imports.values.numbers import StoredNumber

# Excel itself stops at 65,490.
STYLES = 200_000
FORMAT_LENGTH = 255
EPOCH_1900 = datetime.date(1899, 12, 30)
EPOCH_1904 = datetime.date(1904, 1, 1)
# A smaller number is a time with no date, or hours that add up to more than a day.
FIRST_DAY = 61
DAY_SECONDS = 86_400

LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\[\]]*\]')
DATE_CODES = re.compile(r"[^#dmyhs]*+[dmyhs][^#]*+")
NUMBER_CODES = re.compile(r"(?<![s.,0])0|0[.,]0|general|standard")


class Shown(Enum):
    NUMBER = 0
    DATE = 1
    DURATION = 2


# The formats that a workbook need not spell out. Those from 27 are East Asian and Thai.
BUILT_IN = dict.fromkeys(
    (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82)), Shown.DATE
) | {46: Shown.DURATION}


def shown_by(code: str) -> Shown:
    code = LITERALS.sub("", code[:FORMAT_LENGTH].lower()).partition(";")[0]
    if NUMBER_CODES.search(code) or not DATE_CODES.fullmatch(code):
        return Shown.NUMBER
    return Shown.DURATION if "[" in code else Shown.DATE


class CellFormats:
    def __init__(self) -> None:
        self.epoch = EPOCH_1900
        self.formats = dict(BUILT_IN)
        # The number of each style's format.
        self.styles = array("L")
        self.count = 0

    def add_format(self, number: int, code: str) -> None:
        self.count_one()
        # Some programs list the built-in formats with no code.
        if code:
            self.formats[number] = shown_by(code)

    def add_style(self, format_number: int) -> None:
        self.count_one()
        self.styles.append(format_number)

    def count_one(self) -> None:
        self.count += 1
        if self.count > STYLES:
            raise past_limit("has more than", STYLES, "cell styles")

    def text(self, value: float, style: int) -> str:
        shown = self.formats.get(self.styles[style]) if style < len(self.styles) else None
        if shown and shown is not Shown.NUMBER:
            try:
                return self.time_text(value, shown)
            except (OverflowError, ValueError):
                pass
        return number_text(value)

    def time_text(self, days: float, shown: Shown) -> str:
        seconds = round(abs(days) * DAY_SECONDS)
        if shown is Shown.DURATION or days < FIRST_DAY:
            return ("-" if days < 0 else "") + clock(seconds)
        whole_days, seconds = divmod(seconds, DAY_SECONDS)
        date = self.epoch + datetime.timedelta(whole_days)
        return f"{date} {clock(seconds)}" if seconds else str(date)


def clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def number_text(value: float) -> str:
    # Spreadsheets keep 15 digits. The rest is noise from binary fractions.
    return StoredNumber(f"{value:.15g}")


def iso_text(value: str) -> str:
    """A cell that is stored as an ISO date and time, written as the other dates and times are."""
    date, _, time = value.removesuffix("Z").partition("T")
    time = time.partition(".")[0]
    if date in ("1899-12-30", "1899-12-31"):
        return time
    return date if time in ("", "00:00:00") else f"{date} {time}".strip()
