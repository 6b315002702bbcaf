"""Chooses the date's column, and mends a table whose cells do not stand under their headers."""

import re
from collections.abc import Callable

from imports.detection.layouts import Layout
from imports.detection.spellings import choose_yearless_order
from imports.headers import vocabulary as words
from imports.parsing.partial_dates import TIMESTAMP, days_of_year
from imports.parsing.questions import ask_for_columns
from imports.values.dates import date_readings, is_date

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
    if not layout.of("date") or not any(layout.header.cells) or "date" in layout.options.columns:
        return layout
    for find in (find_shift, find_decimal_commas):
        if (repair := find(layout)) and repair not in layout.profile.repairs:
            layout = layout.setting(repairs=(*layout.profile.repairs, repair)).resampled()
            layout.warnings.add(WARNINGS[repair])
    return layout


def has_dates(layout: Layout, column: int) -> bool:
    return any(map(is_date, layout.values(column)))


def find_shift(layout: Layout) -> str:
    names, first = layout.header.cells, min(layout.of("date"))
    if any(has_dates(layout, column) for column in layout.of("date")):
        return ""
    if first and not names[0] and not names[first - 1] and has_dates(layout, first - 1):
        return "shift_right"
    rows = (row for row in layout.sample.rows if any(map(is_date, row)))
    are_numbered = all(
        len(row) == len(names) + 1 and (row[0].isdigit() or not row[0]) for row in rows
    )
    return "shift_left" if are_numbered and has_dates(layout, first + 1) else ""


def find_decimal_commas(layout: Layout) -> str:
    rows = (row for row in layout.sample.rows if any(map(is_date, row)))
    if layout.table.separator != "," or not (first := next(rows, None)):
        return ""
    joined = layout.sample.body.with_cents_joined
    is_split = len(joined(first)) < len(first) and all(len(joined(row)) < len(row) for row in rows)
    return "decimal_commas" if is_split else ""


def choose_date(layout: Layout) -> Layout:
    header, columns = layout.header, layout.of("date")
    if not columns:
        raise ask_for_columns("The file has no date column", header, layout.options, "date")
    dated = [column for column in columns if any(map(date_readings, layout.values(column)))]
    if dated:
        layout = layout.having(date=dated[:1])
        is_open = "date" not in layout.options.columns and not layout.is_product
        return (pass_over_value_date(layout) if is_open else layout).resampled()
    for column in columns:
        if form := date_form(layout, layout.values(column)):
            if form == "timestamp" or (form == "yearless" and not header.find(words.YEAR)):
                layout.warnings.add(WARNINGS[form])
            layout = layout.having(date=[column]).setting(date_form=form)
            return choose_yearless_order(layout).resampled()
    # A file may rightly have only pending rows, whose other dates have headers.
    if any(has_dates(layout, at) for at, name in enumerate(header.cells) if not name):
        problem = f'The column "{header.label(columns[0])}" has no dates'
        raise ask_for_columns(problem, header, layout.options, "date")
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
    if first not in header.find(words.VALUE_DATE):
        return layout
    rows = [row for row in layout.sample.rows if first < len(row) and date_readings(row[first])]
    known, worse = header.find(words.DATE), header.find(f"{words.VALUE_DATE}, {words.OTHER_DATE}")
    for column in dict.fromkeys([*known, *range(len(header.cells))]):
        cells = {row[column] if column < len(row) else "" for row in rows}
        is_constant = len(cells) == 1 and len({row[first] for row in rows}) > 2
        are_dates = all(map(date_readings if column in known else is_date, cells))
        if column not in worse and not is_constant and are_dates:
            if column not in known:
                layout.report_guess(column, "date")
            old = [first] if first in header.find(words.OLD_DATE) else []
            return layout.having(date=[column], old_date=old)
    return layout
