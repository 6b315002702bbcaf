"""A workbook stores dates and times as numbers. Only a cell's format tells them apart."""

import datetime
import re
from contextlib import suppress

from imports.reading.limits import Limit
from imports.values.numbers import StoredNumber

# Excel itself stops at 65,490.
STYLES = Limit("has more than", 200_000, "cell styles")
FORMAT_LENGTH = 255
EPOCH_1900 = datetime.date(1899, 12, 30)
EPOCH_1904 = datetime.date(1904, 1, 1)
# A smaller number is a time with no date, or hours that add up to more than a day.
FIRST_DAY = 61
DAY_SECONDS = 86_400

LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\[\]]*\]')
DATE_CODES = re.compile(r"[^#dmyhs]*+[dmyhs][^#]*+")
NUMBER_CODES = re.compile(r"(?<![s.,0])0|0[.,]0|general|standard")
# The formats that a workbook need not spell out. Those from 27 are East Asian and Thai.
BUILT_IN_DATES = (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59), *range(71, 82))
BUILT_IN_DURATION = 46


class CellFormats:
    def __init__(self) -> None:
        self.epoch = EPOCH_1900
        # What each format shows, by its number: "date", "duration" or "number".
        self.shown = dict.fromkeys(BUILT_IN_DATES, "date") | {BUILT_IN_DURATION: "duration"}
        # The number of each style's format.
        self.styles: list[int] = []

    def add_format(self, number: int, code: str) -> None:
        # Some programs list the built-in formats with no code.
        if code:
            self.shown[number] = shown_by(code)
            STYLES.check(len(self.shown))

    def add_style(self, format_number: int) -> None:
        self.styles.append(format_number)
        STYLES.check(len(self.styles))

    def text(self, value: float, style: int) -> str:
        shown = self.shown.get(self.styles[style]) if style < len(self.styles) else None
        if shown in ("date", "duration"):
            with suppress(OverflowError, ValueError):
                seconds = round(abs(value) * DAY_SECONDS)
                if shown == "duration" or value < FIRST_DAY:
                    return ("-" if value < 0 else "") + clock(seconds)
                days, seconds = divmod(seconds, DAY_SECONDS)
                date = self.epoch + datetime.timedelta(days)
                return f"{date} {clock(seconds)}" if seconds else str(date)
        return number_text(value)


def shown_by(code: str) -> str:
    code = LITERALS.sub("", code[:FORMAT_LENGTH].lower()).partition(";")[0]
    if NUMBER_CODES.search(code) or not DATE_CODES.fullmatch(code):
        return "number"
    return "duration" if "[" in code else "date"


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
