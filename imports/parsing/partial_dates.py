"""Rewrites as plain dates those that a cell does not hold whole, and Unix timestamps."""

import datetime
import re
from calendar import monthrange
from collections.abc import Callable
from dataclasses import replace

from core.text import excerpt
from imports.headers import vocabulary as words
from imports.options import Options
from imports.parsing.cells import pick_day
from imports.problems import UnreadableFile
from imports.profiles.profile import Profile
from imports.reading.tables import Row
from imports.values.dates import ANY_ORDER, date_readings, make_date

# In seconds or milliseconds, from 2001 to 2033.
TIMESTAMP = re.compile(r"(1[0-9]{9})(?:[0-9]{3}|\.[0-9]+)?")
TITLE_DATE = re.compile(r"\d{1,4} ?[-./年] ?\d\d? ?[-./月] ?\d{1,4}|\w{2,9} \w{1,9},? \d{4}\b")
TITLE_MONTH = re.compile(r"(20\d\d) ?[-/年] ?(\d\d?)(?!\d)")
LEAP_YEAR = 2000
MARGIN = datetime.timedelta(62)


def date_completer(
    profile: Profile, titles: list[Row], sample: list[list[str]], options: Options
) -> Callable[[list[str]], list[str]]:
    """A function that gives a row a whole date, as the profile's `date_form` says."""
    column = profile.of("date")[0]
    years, months = (profile.headings.find(names)[:1] for names in (words.YEAR, words.MONTH))
    # Where the year comes first, the month is next.
    options = replace(options, date_order=profile.date_order.replace("ymd", "mdy"))
    end = None
    if profile.date_form == "yearless" and not years:
        cells = [row[column].strip() for row in sample if column < len(row)]
        end = last_day(titles, cells, options)

    def complete(row: list[str]) -> list[str]:
        cell, year, month = (
            "".join(row[at].strip() for at in each if at < len(row))
            for each in ([column], years, months)
        )
        if profile.date_form == "timestamp":
            found = TIMESTAMP.fullmatch(cell)
            day = found and datetime.datetime.fromtimestamp(int(found[1]), datetime.UTC).date()
        elif profile.date_form == "split":
            day = date_readings(f"{year} {month} {cell}").get(ANY_ORDER)
        elif day := pick_day(cell, days_of_year(cell), options):
            day = up_to(day, end) if end else make_date(year, str(day.month), str(day.day))
        return [*row[:column], day.isoformat(), *row[column + 1 :]] if day else row

    return complete


def days_of_year(cell: str) -> dict[str, datetime.date]:
    """The readings of a day and a month, in a year that has every day."""
    if "月" in cell or "월" in cell:
        return date_readings(f"{LEAP_YEAR}年{cell}")
    whole = f"{cell.rstrip('.')}{'.' if '.' in cell else ' '}{LEAP_YEAR}"
    return {} if cell.isdigit() else date_readings(whole)


def last_day(titles: list[Row], cells: list[str], options: Options) -> datetime.date:
    """The latest day that a statement with these titles and yearless dates can have."""
    order = options.date_order
    stated = stated_days(titles, order) or stated_days(titles, "dmy") + stated_days(titles, "mdy")
    if not stated:
        example = excerpt(next(filter(days_of_year, cells), ""))
        raise UnreadableFile(
            f'has dates with no year, such as "{example}"; add a first line with the statement\'s '
            "last day, such as 2024-12-31, or a column named Year"
        )
    # The title of a short statement may give its first day instead.
    last = max(stated)
    days = (up_to(pick_day(cell, days_of_year(cell), options), last + MARGIN) for cell in cells)
    return last + MARGIN if all(day >= last - MARGIN for day in days if day) else last


def up_to(day: datetime.date | None, end: datetime.date) -> datetime.date | None:
    """The last time that this day of the year came round before the end."""
    year = day and end.year - ((day.month, day.day) > (end.month, end.day))
    return day and make_date(str(year), str(day.month), str(day.day))


def stated_days(titles: list[Row], order: str) -> list[datetime.date]:
    """The dates in the titles, or else the last days of the months there."""
    text = " ; ".join(cell[:200] for _, row in titles for cell in row)
    readings = map(date_readings, TITLE_DATE.findall(text))
    days = [day for each in readings if (day := each.get(ANY_ORDER) or each.get(order))]
    for year, month in TITLE_MONTH.findall(text) if not days else ():
        if first := make_date(year, month, "1"):
            days.append(first.replace(day=monthrange(first.year, first.month)[1]))
    return [day for day in days if 1970 < day.year < 2100]
