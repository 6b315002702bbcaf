"""Finds the row that names a table's columns, below whatever titles come first."""

from collections.abc import Callable, Iterator

from imports.options import Options
from imports.reading.tables import MOST_COLUMNS, Row, Table
from imports.recognition import vocabulary as words
from imports.recognition.formats import (
    CATEGORY_LIST,
    GENERIC,
    TAG_LIST,
    TIMESHEET,
    Format,
)
from imports.recognition.headings import Header, is_position
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.recognition.products import PRODUCTS
from imports.values.dates import ANY_ORDER, date_readings
from imports.values.numbers import EVERYDAY, read_number

TITLE_ROWS = 60

Test = Callable[[Header, Options], Format | None]


def find_header(table: Table, rows: list[Row], test: Test, options: Options) -> Layout | None:
    found = candidates(rows, test, options)
    if not (chosen := next(found, None)):
        return None
    # A statement may open with a summary: other headers, over a single dated row.
    for later in found if test is of_figures and not options.columns else ():
        index, header, _ = chosen
        dated = sum(any(map(is_date, cells)) for _, cells in rows[index : later[0]])
        if dated > 1 or (dated and shares_date(header, later[1])):
            break
        chosen = later
    index, header, format = chosen
    sample = [cells for _, cells in rows[index + 1 :]]
    if table.sheet:
        width = max(map(len, sample), default=0)
        header = Header(header.cells + [""] * (width - len(header.cells)))
    return Layout(table, format, header, rows[index][0], sample, titles=rows[:index])


def candidates(
    rows: list[Row], test: Test, options: Options
) -> Iterator[tuple[int, Header, Format]]:
    wanted = [name for name in options.columns.values() if name and not is_position(name)]
    for index, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        if len(cells) <= MOST_COLUMNS and (wanted or not any(map(is_date, cells))):
            header = Header(cells)
            is_whole = all(header.locate(name) is not None for name in wanted)
            if is_whole and (format := test(header, options)):
                yield index, header, format


def shares_date(one: Header, other: Header) -> bool:
    first, second = ({each.cells[at] for at in each.find(words.DATE)} for each in (one, other))
    return bool(first & second)


def is_date(cell: str) -> bool:
    """Leaves out bare numbers, which are dates only under a header that says so."""
    return bool(date_readings(cell)) and not read_number(cell)


def is_figure(cell: str) -> bool:
    """A number with cents, as no id or count has."""
    return bool(EVERYDAY.search(cell) and read_number(cell))


def is_compact_date(cell: str) -> bool:
    return len(cell) == len("20240110") and ANY_ORDER in date_readings(cell)


def of_figures(header: Header, options: Options) -> Format | None:
    """A date, and an amount or a duration."""
    is_clocked = header.find(words.START_TIME) and header.find(words.END_TIME)
    time_fields = (*TIME_FIELDS, "end") if is_clocked else TIME_FIELDS
    for format in (*PRODUCTS, TIMESHEET, GENERIC):
        if header.holds(format.signature):
            fields = time_fields if format is TIMESHEET else MONEY_FIELDS + TIME_FIELDS
            if has_date_and(fields, header, format, options):
                return format
    return None


def of_texts(header: Header, options: Options) -> Format | None:
    """A date, and anything else that an entry has."""
    has_span = header.find(words.START) and header.find(words.END)
    if has_span and has_date_and(["end"], header, TIMESHEET, options):
        return TIMESHEET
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
