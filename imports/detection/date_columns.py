"""Chooses the columns of dates and durations, and mends a table whose dates are out of place."""

import re
from collections.abc import Callable

from imports.detection.layouts import Layout
from imports.detection.spellings import choose_yearless_order
from imports.headers import vocabulary as words
from imports.headers.formats import TIME_FIELDS
from imports.parsing.partial_dates import TIMESTAMP, days_of_year
from imports.values.dates import date_readings, is_date, time_of_day
from imports.values.numbers import MARKS, read_number

DAY = re.compile(r"[0-9]{1,2}")
MOVED = "The header is one column off, so it was moved to stand over the rows' cells."
WARNINGS = {
    "shift_right": MOVED,
    "shift_left": MOVED,
    "decimal_commas": "The amounts have decimal commas but no quotation marks, and were joined up.",
    "timestamp": "The dates are Unix timestamps, so each was read as its day in UTC.",
    "yearless": "The dates have no year, so it was taken from the date above the header.",
}


def choose_repairs(layout: Layout) -> Layout:
    if not layout.of("date") or not any(layout.header.cells) or layout.is_given("date"):
        return layout
    for find in (find_shift, find_decimal_commas):
        if (repair := find(layout)) and repair not in layout.profile.repairs:
            layout = layout.setting(repairs=(*layout.profile.repairs, repair)).resampled()
            layout.warnings.add(WARNINGS[repair])
    return layout


def has_dates(layout: Layout, *columns: int) -> bool:
    return any(map(is_date, layout.values(*columns)))


def find_shift(layout: Layout) -> str:
    names, first = layout.header.cells, min(layout.of("date"))
    if has_dates(layout, *layout.of("date")):
        return ""
    if first and not names[0] and not names[first - 1] and has_dates(layout, first - 1):
        return "shift_right"
    rows = (row for row in layout.body.sample if any(map(is_date, row)))
    are_numbered = all(
        len(row) == len(names) + 1 and (row[0].isdigit() or not row[0]) for row in rows
    )
    return "shift_left" if are_numbered and has_dates(layout, first + 1) else ""


def find_decimal_commas(layout: Layout) -> str:
    rows = [row for row in layout.body.sample if any(map(is_date, row))]
    are_split = rows and all(len(layout.body.with_cents_joined(row)) < len(row) for row in rows)
    return "decimal_commas" if layout.profile.separator == "," and are_split else ""


def choose_date(layout: Layout) -> Layout:
    header, columns = layout.header, layout.of("date")
    if not columns:
        raise layout.ask("The file has no date column", "date")
    if dated := [column for column in columns if any(map(date_readings, layout.values(column)))]:
        return pass_over_value_date(layout.having(date=dated[:1])).resampled()
    for column in columns:
        if form := date_form(layout, layout.values(column)):
            if form == "timestamp" or not header.find(words.YEAR):
                layout.warnings.add(WARNINGS[form])
            layout = layout.having(date=[column]).setting(date_form=form)
            return choose_yearless_order(layout).resampled()
    # A file may rightly have only pending rows, whose other dates have headers.
    if has_dates(layout, *(at for at, name in enumerate(header.cells) if not name)):
        raise layout.ask(f'The column "{header.label(columns[0])}" has no dates', "date")
    return layout.having(date=columns[:1]).resampled()


def date_form(layout: Layout, cells: list[str]) -> str:
    """How cells that hold no whole dates can be read, if they can."""
    numbered = [cell for cell in cells if any(map(str.isdigit, cell))]

    def mostly(test: Callable[[str], object]) -> bool:
        return sum(bool(test(cell)) for cell in numbered) * 2 > len(numbered)

    if mostly(TIMESTAMP.fullmatch):
        return "timestamp"
    if layout.header.find(words.YEAR) and layout.header.find(words.MONTH) and mostly(DAY.fullmatch):
        return "split"
    return "yearless" if mostly(days_of_year) else ""


def pass_over_value_date(layout: Layout) -> Layout:
    """Takes any column that has the rows' own dates, whatever its header, before a value date."""
    header, [first] = layout.header, layout.of("date")
    if first not in header.find(words.VALUE_DATE) or layout.is_given("date"):
        return layout
    rows = layout.resampled().dated
    known, worse = header.find(words.DATE), header.find(f"{words.VALUE_DATE}, {words.OTHER_DATE}")
    for column in dict.fromkeys([*known, *range(len(header.cells))]):
        cells = {row[column] for row in rows}
        is_constant = len(cells) == 1 and len({row[first] for row in rows}) > 2
        are_dates = all(map(date_readings if column in known else is_date, cells))
        if column not in worse and not is_constant and are_dates:
            if column not in known:
                layout.report_guess(column, "date")
            old = [first] if first in header.find(words.OLD_DATE) else []
            return layout.having(date=[column], old_date=old)
    return layout


def choose_time(layout: Layout) -> Layout:
    """Keeps one column each for the start, the end and the duration."""
    for field in ("start", "end"):
        layout = layout.having(**{field: layout.keeping(field, has_times).of(field)[:1]})
    if layout.is_given(*TIME_FIELDS):
        return layout.having(**{field: [] for field in TIME_FIELDS})
    present = [field for field in TIME_FIELDS if layout.of(field)]
    filled = [field for field in present if layout.values(layout.of(field)[0])]
    if filled[:2] == ["minutes", "hours"] and not hours_repeat_minutes(layout):
        minutes, hours = (layout.header.name(layout.of(field)[0]) for field in filled[:2])
        raise layout.offer(
            "The hours and the minutes could be two parts of a duration, or each all of it",
            {"hours": hours, "minutes": minutes},
            {"minutes": minutes},
        )
    best = (filled or present)[:1]
    # Beside a break, one duration may be with it and another without.
    rivals = {tuple(layout.values(at)) for at in layout.of(*best)}
    if len(rivals) > 1 and layout.values(*layout.of("break")):
        layout.report_guess(layout.of(*best)[0], best[0])
    return layout.having(**{field: layout.of(field)[: field in best] for field in TIME_FIELDS})


def has_times(layout: Layout, column: int) -> bool:
    return any(time_of_day(cell) is not None for cell in layout.values(column))


def hours_repeat_minutes(layout: Layout) -> bool:
    def agree(minutes: str, hours: str) -> bool:
        number = read_number(hours)
        readings = (number.value(mark) for mark in MARKS) if number else ()
        return minutes == hours == "" or any(
            each is not None and str(round(each * 60)) == minutes for each in readings
        )

    minutes, hours = layout.of("minutes")[0], layout.of("hours")[0]
    return all(agree(row[minutes], row[hours]) for row in layout.dated)
