"""Finds the row that names a table's columns, below whatever titles come first."""

from collections.abc import Callable

from entries.imports.options import Options
from entries.imports.reading.tables import Row, Table
from entries.imports.recognition import vocabulary as words
from entries.imports.recognition.formats import (
    CATEGORY_LIST,
    GENERIC,
    PRODUCTS,
    TAG_LIST,
    TIMESHEET,
    Format,
)
from entries.imports.recognition.headings import Header, is_position
from entries.imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from entries.imports.values.dates import date_readings
from entries.imports.values.numbers import read_number

TITLE_ROWS = 60
MOST_COLUMNS = 500

Test = Callable[[Header, Options], Format | None]


def find_header(table: Table, rows: list[Row], test: Test, options: Options) -> Layout | None:
    wanted = [name for name in options.columns.values() if name and not is_position(name)]
    for index, (line, cells) in enumerate(rows[:TITLE_ROWS]):
        if len(cells) > MOST_COLUMNS or (any(map(is_date, cells)) and not wanted):
            continue
        header = Header(cells)
        if all(header.locate(name) is not None for name in wanted) and (
            format := test(header, options)
        ):
            return Layout(table, format, header, line, [row for _, row in rows[index + 1 :]])
    return None


def is_date(cell: str) -> bool:
    """Leaves out bare numbers, which are dates only under a header that says so."""
    return bool(date_readings(cell)) and not read_number(cell)


def of_figures(header: Header, options: Options) -> Format | None:
    """A date, and an amount or a duration."""
    for format in (*PRODUCTS, TIMESHEET, GENERIC):
        if header.holds(format.signature):
            fields = TIME_FIELDS if format is TIMESHEET else MONEY_FIELDS + TIME_FIELDS
            if has_date_and(fields, header, format, options):
                return format
    return None


def of_texts(header: Header, options: Options) -> Format | None:
    """A date, and anything else that an entry has."""
    if has_date_and(["start"], header, TIMESHEET, options) and header.find(words.END):
        return TIMESHEET
    if header.find(words.START) and header.find(words.END) and header.find(words.PROJECT):
        return TIMESHEET if header.find(words.DATE) else None
    others = ["description", "tags", "category", *options.columns]
    return GENERIC if has_date_and(others, header, GENERIC, options) else None


def of_names(header: Header, options: Options) -> Format | None:
    """Every header must be a list's, or else entries with unknown headers would pass for one."""
    if "date" in options.columns:
        return None
    if options.columns.get("tag"):
        return TAG_LIST
    if options.columns.get("category"):
        return CATEGORY_LIST
    for format, field in ((TAG_LIST, "tag"), (CATEGORY_LIST, "category")):
        known = ", ".join([*format.columns.values(), words.LIST_DESCRIPTION, words.LIST_EXTRAS])
        if header.find(format.columns[field]) and len(header.find(known)) == len(header.cells):
            return format
    return None


def has_date_and(
    fields: list[str] | tuple[str, ...], header: Header, format: Format, options: Options
) -> bool:
    def columns(field: str) -> set[int | None]:
        if field in options.columns:
            return {header.locate(name)} - {None} if (name := options.columns[field]) else set()
        if field not in format.columns:
            return set()
        return set(header.find(format.columns[field], money=field in MONEY_FIELDS))

    dates, others = columns("date"), set().union(*(columns(f) for f in fields if f != "date"))
    return bool(dates and others and len(dates | others) > 1)
