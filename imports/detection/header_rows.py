"""Finds the row that names a table's columns, below whatever titles come first, or that none does.

Each finder gives a profile with the format and the header, or None.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from imports.headers import vocabulary as words
from imports.headers.formats import (
    CATEGORY_LIST,
    GENERIC,
    MONEY_FIELDS,
    TAG_LIST,
    TIME_FIELDS,
    TIMESHEET,
    Format,
)
from imports.headers.headings import Header, is_position
from imports.headers.products import PRODUCTS
from imports.options import Options
from imports.problems import UnreadableFile
from imports.profiles.profile import Profile
from imports.reading.tables import MOST_COLUMNS, Table
from imports.values.dates import date_readings, is_compact_date, is_date
from imports.values.numbers import is_figure, read_number

TITLE_ROWS = 60
# A list has few titles, and any of its names could pass for a header.
LIST_TITLE_ROWS = 5

Rows = list[list[str]]
Test = Callable[[Header, Options], Format | None]


def first_rows(table: Table) -> Rows:
    return [cells for _, cells in table.start.rows]


def headed(table: Table, index: int, format: Format) -> Profile:
    """The profile of a table whose header is the row with this index."""
    if format.refusal:
        raise UnreadableFile(format.refusal)
    cells, *below = first_rows(table)[index:]
    # A sheet's header ends at its last word.
    width = max(map(len, below), default=0) if table.sheet else 0
    header = Header(cells + [""] * (width - len(cells)))
    return Profile(format=format.name, header=tuple(header.cells))


def find_header(test: Test, table: Table, options: Options) -> Profile | None:
    rows = first_rows(table)
    found = candidates(rows[: LIST_TITLE_ROWS if test is of_names else TITLE_ROWS], test, options)
    if not (chosen := next(found, None)):
        return None
    # A statement may open with a summary: other headers, over a single dated row.
    for later in found if test is of_figures and not options.columns else ():
        index, header, _ = chosen
        dated = sum(any(map(is_date, cells)) for cells in rows[index : later[0]])
        if dated > 1 or (dated and date_headers(header) & date_headers(later[1])):
            break
        chosen = later
    return headed(table, chosen[0], chosen[2])


def candidates(rows: Rows, test: Test, options: Options) -> Iterator[tuple[int, Header, Format]]:
    wanted = [name for name in named(options) if not is_position(name)]
    for index, cells in enumerate(rows):
        if len(cells) <= MOST_COLUMNS and (wanted or not is_of_values(cells)):
            header = Header(cells)
            is_whole = all(header.locate(name) is not None for name in wanted)
            if is_whole and (format := test(header, options)):
                yield index, header, format


def is_of_values(cells: list[str]) -> bool:
    """Whether a row has a date or an amount, and so is no header, whatever words its texts have."""
    return any(is_date(cell) or is_compact_date(cell) or is_figure(cell) for cell in cells)


def date_headers(header: Header) -> set[str]:
    return {header.cells[at] for at in header.find(words.DATE)}


def named(options: Options) -> list[str | int]:
    return [name for name in options.columns.values() if name]


def of_figures(header: Header, options: Options) -> Format | None:
    """The format of a header that has a date, and an amount or a duration."""
    is_clocked = header.find(words.START_TIME) and header.find(words.END_TIME)
    time_fields = (*TIME_FIELDS, "end") if is_clocked else TIME_FIELDS
    for format in (*PRODUCTS, TIMESHEET, GENERIC):
        fields = time_fields if format is TIMESHEET else MONEY_FIELDS + TIME_FIELDS
        if header.holds(format.signature) and has_date_and(fields, header, format, options):
            return format
    return None


def of_texts(header: Header, options: Options) -> Format | None:
    """The format of a header that has a date, and anything else that an entry has."""
    has_span = header.find(words.START) and header.find(words.END)
    if has_span and has_date_and(["end"], header, TIMESHEET, options):
        return TIMESHEET
    others = ["description", "tags", "category", *options.columns]
    return GENERIC if has_date_and(others, header, GENERIC, options) else None


def of_names(header: Header, options: Options) -> Format | None:
    """The format of a list. Every header must be a list's, or entries could pass for one."""
    if format := chosen_list(options):
        return format
    for format, field in ((TAG_LIST, "tag"), (CATEGORY_LIST, "category")):
        known = ", ".join([*format.columns.values(), words.LIST_DESCRIPTION, words.LIST_EXTRAS])
        is_list = header.find(format.columns[field]) and len(header.find(known)) == len(
            header.cells
        )
        if is_list and "date" not in options.columns:
            return format
    return None


def chosen_list(options: Options) -> Format | None:
    if "date" in options.columns:
        return None
    if options.columns.get("tag"):
        return TAG_LIST
    return CATEGORY_LIST if options.columns.get("category") else None


def has_date_and(fields: Iterable[str], header: Header, format: Format, options: Options) -> bool:
    def columns(field: str) -> set[int | None]:
        if field in options.columns:
            return {header.locate(name)} - {None} if (name := options.columns[field]) else set()
        if field not in format.columns:
            return set()
        return set(header.find(format.columns[field], money=field in MONEY_FIELDS))

    dates, others = columns("date"), set().union(*(columns(f) for f in fields if f != "date"))
    return bool(dates and others and len(dates | others) > 1)


def find_headerless(table: Table, options: Options) -> Profile | None:
    rows = first_rows(table)
    width = max(map(len, rows), default=0)
    if not 0 < width <= MOST_COLUMNS or not all(map(is_position, named(options))):
        return None
    header = ("",) * width
    if format := chosen_list(options):
        return Profile(format=format.name, header=header)
    date, start = first_date(rows, options)
    if date is None or width < 2 or (start and could_be_header(rows[start - 1], width)):
        return None
    return Profile(format=GENERIC.name, header=header, columns={"date": (date,)})


def find_above_dates(table: Table, options: Options) -> Profile | None:
    """Finds a header of which little or nothing is known."""
    rows = first_rows(table)
    date, start = first_date(rows, options)
    if (
        date is None
        or not start
        or not max(1, date) < len(cells := rows[start - 1]) <= MOST_COLUMNS
    ):
        return None
    format = of_figures(
        Header(cells), replace(options, columns={"date": date + 1, **options.columns})
    )
    if not format and not could_be_header(cells, len(cells)):
        return None
    return headed(table, start - 1, format or GENERIC).with_columns(date=[date])


def first_date(rows: Rows, options: Options) -> tuple[int | None, int]:
    """The column of the dates, by its number or its values, and the first dated row's index."""
    if chosen := options.columns.get("date"):
        columns = [int(chosen) - 1] if is_position(chosen) else []
    else:
        columns = columns_of(is_date, rows) or columns_of(is_compact_date, rows)
    for column in columns:
        for index, row in enumerate(rows):
            if column < len(row) and date_readings(row[column]):
                return column, index
    return None, 0


def columns_of(test: Callable[[str], bool], rows: Rows) -> list[int]:
    """The columns in which at least half of the rows pass the test."""
    counts = Counter(at for cells in rows for at, cell in enumerate(cells) if test(cell))
    return sorted(at for at, count in counts.items() if count * 2 >= len(rows))


def could_be_header(cells: list[str], width: int) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    return len(filled) * 2 > width and not any(map(read_number, filled))
