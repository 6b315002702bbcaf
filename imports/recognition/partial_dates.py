"""Rewrites as plain dates those that a cell does not hold whole, and Unix timestamps."""

import datetime
import re
from calendar import monthrange
from collections.abc import Callable

from core.text import excerpt
from imports.options import Options
from imports.parsing.surveys import DateSurvey
from imports.problems import UnreadableFile, Warnings
from imports.recognition.layouts import Layout
from imports.values.dates import ANY_ORDER, date_readings, make_date

YEAR = "Year, Jahr, Année, Año, Ano, Anno, Jaar, År, Rok, Год, 年"
MONTH = "Month, Monat, Mois, Mes, Mese, Maand, Månad, Месяц, 月"
# In seconds or milliseconds, from 2001 to 2033.
TIMESTAMP = re.compile(r"(1[0-9]{9})(?:[0-9]{3}|\.[0-9]+)?")
DAY = re.compile(r"[0-9]{1,2}")
TITLE_DATE = re.compile(r"\d{1,4} ?[-./年] ?\d\d? ?[-./月] ?\d{1,4}|\w{2,9} \w{1,9},? \d{4}\b")
TITLE_MONTH = re.compile(r"(20\d\d) ?[-/年] ?(\d\d?)(?!\d)")
LEAP_YEAR = 2000
MARGIN = datetime.timedelta(62)

# From a row's date cell and all its cells to its day, if it has one.
DateReader = Callable[[str, list[str]], datetime.date | None]


def complete_dates(layout: Layout, column: int, options: Options, warnings: Warnings) -> bool:
    """Says whether it found a way to read the column."""
    cells = layout.values(column)
    year, month = (next(iter(layout.header.find(names)), None) for names in (YEAR, MONTH))
    if mostly(TIMESTAMP.fullmatch, cells):
        warnings.add("The dates are Unix timestamps, so each was read as its day in UTC.")
        read: DateReader = from_timestamp
    elif year is not None and month is not None and mostly(DAY.fullmatch, cells):
        read = from_columns(year, month)
    elif mostly(days_of_year, cells):
        read = with_year(layout, cells, year, options, warnings)
    else:
        return False

    def mend(row: list[str]) -> list[str]:
        padded = row + [""] * (len(layout.header.cells) - len(row))
        day = read(padded[column].strip(), padded)
        return [*row[:column], day.isoformat(), *row[column + 1 :]] if day else row

    layout.mend_rows(mend)
    return True


def mostly(test: Callable[[str], object], cells: list[str]) -> bool:
    numbered = [cell for cell in cells if any(map(str.isdigit, cell))]
    return sum(bool(test(cell)) for cell in numbered) * 2 > len(numbered)


def from_timestamp(cell: str, row: list[str]) -> datetime.date | None:
    found = TIMESTAMP.fullmatch(cell)
    return datetime.datetime.fromtimestamp(int(found[1]), datetime.UTC).date() if found else None


def from_columns(year: int, month: int) -> DateReader:
    return lambda cell, row: date_readings(f"{row[year]} {row[month]} {cell}").get(ANY_ORDER)


def days_of_year(cell: str) -> dict[str, datetime.date]:
    """The readings of a day and a month, in a year that has every day."""
    if "月" in cell or "월" in cell:
        return date_readings(f"{LEAP_YEAR}年{cell}")
    return date_readings(in_leap_year(cell)) if not cell.isdigit() else {}


def in_leap_year(cell: str) -> str:
    return f"{cell.rstrip('.')}{'.' if '.' in cell else ' '}{LEAP_YEAR}"


def with_year(
    layout: Layout, cells: list[str], year: int | None, options: Options, warnings: Warnings
) -> DateReader:
    """The year is in a column, or else is the last that the titles' date allows."""
    titles = " ; ".join(cell[:200] for _, row in layout.titles for cell in row)
    if year is None and not any(stated_days(titles, order) for order in ("dmy", "mdy")):
        raise UnreadableFile(
            f'has dates with no year, such as "{excerpt(next(filter(days_of_year, cells)))}"; add '
            "a first line with the statement's last day, such as 2024-12-31, or a column named Year"
        )
    survey = DateSurvey()
    for cell in cells:
        if (readings := days_of_year(cell)) and ANY_ORDER not in readings:
            survey.add(cell, readings)
    orders = [order for order in survey.orders if order != "ymd"]
    # Where the year comes first, the month is next.
    order = options.date_order.replace("ymd", "mdy") or survey.choose(
        orders, options, usual="mdy" if "年" in titles else ""
    )

    def day_of(cell: str) -> datetime.date | None:
        readings = days_of_year(cell)
        return readings.get(ANY_ORDER) or readings.get(order)

    if year is not None:
        return lambda cell, row: in_year(day_of(cell), row[year].strip())
    last = max(
        stated_days(titles, order) or stated_days(titles, "dmy") + stated_days(titles, "mdy")
    )
    # The title of a short statement may give its first day instead.
    latest = last + MARGIN
    days = (up_to(day_of(cell), latest) for cell in cells)
    end = latest if all(day >= last - MARGIN for day in days if day) else last
    warnings.add(
        "The dates have no year. Going by the date above the header, each was read as the last "
        f"such day up to {end}."
    )
    return lambda cell, row: up_to(day_of(cell), end)


def in_year(day: datetime.date | None, year: str) -> datetime.date | None:
    return day and make_date(year, str(day.month), str(day.day))


def up_to(day: datetime.date | None, end: datetime.date) -> datetime.date | None:
    return day and in_year(day, str(end.year - ((day.month, day.day) > (end.month, end.day))))


def stated_days(titles: str, order: str) -> list[datetime.date]:
    """The dates in the titles, or else the last days of the months there."""
    readings = map(date_readings, TITLE_DATE.findall(titles))
    days = [day for each in readings if (day := each.get(ANY_ORDER) or each.get(order))]
    months = filter(
        None, (make_date(year, month, "1") for year, month in TITLE_MONTH.findall(titles))
    )
    days = days or [day.replace(day=monthrange(day.year, day.month)[1]) for day in months]
    return [day for day in days if 1970 < day.year < 2100]
