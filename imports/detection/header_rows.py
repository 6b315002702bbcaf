"""Picks a file's sheet or separator, and the row that names its columns, if any does.

Each finder gives a profile with the format and the header, or None.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from django.core.exceptions import ValidationError

from core.text import excerpt
from imports.detection.layouts import Layout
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
from imports.parsing.questions import ask_for_columns, offer_columns
from imports.problems import UnreadableFile, Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import MOST_COLUMNS, Table
from imports.values.dates import date_readings, is_compact_date, is_date
from imports.values.numbers import is_figure, read_number

TITLE_ROWS = 60
# A list has few titles, and any of its names could pass for a header.
LIST_TITLE_ROWS = 5

Rows = list[list[str]]
Test = Callable[[Header, Options], Format | None]


def find_layouts(tables: list[Table], options: Options, warnings: Warnings) -> list[Layout]:
    """The tables that the surest finder recognises."""
    finders = (
        partial(find_header, of_figures),
        partial(find_header, of_texts),
        find_headerless,
        partial(find_header, of_names),
        find_above_dates,
    )
    if (date := options.columns.get("date")) and is_position(date):
        # Split at a wrong separator, a row has no values, and would pass for a header.
        dated = [each for each in tables if first_date(first_rows(each), options)[0] is not None]
        tables = dated if dated and dated[0].separator else tables
    widest = max((table.start.usual_width for table in tables), default=0)
    for find in finders:
        layouts = [
            Layout.of_table(table, profile, options, warnings)
            for table in tables
            if (profile := find(table, options))
            # A separator that splits nothing would show any title as a list's header.
            and (table.sheet or len(profile.header) > 1 or widest <= 2 or not any(profile.header))
        ]
        if layouts:
            return layouts
    raise refusal(tables, options)


def choose_table(layouts: list[Layout], sheet: str = "") -> Layout:
    """The widest way to split a text, or a workbook's first sheet with rows, `sheet` before all."""
    if not layouts[0].profile.sheet:
        return max(layouts, key=width_and_fit)
    layouts = sorted(layouts, key=lambda each: each.profile.sheet.casefold() != sheet.casefold())
    layouts = [each for each in layouts if each.body.sample] or layouts[:1]
    sheets = [each.body.table.sheet for each in layouts]
    if len(sheets) > 1:
        first, *others = (f'"{excerpt(title)}"' for title in sheets)
        sentence, when = f"Only the sheet {first} was read.", f"To import {', '.join(others)}"
        layouts[0].warnings.add(sentence, option="sheet", when=when, choices=sheets)
    return layouts[0]


def width_and_fit(layout: Layout) -> tuple[int, int]:
    width = layout.body.width
    return width, -sum(len(cells) > width for cells in layout.body.sample)


def first_rows(table: Table) -> Rows:
    return [cells for _, cells in table.start.rows]


def widest_rows(tables: list[Table]) -> Rows:
    """The rows to show of a file that has no known layout, from the first of the usual width."""
    table = max(tables, key=lambda each: each.start.usual_width, default=None)
    rows = first_rows(table) if table else []
    return rows[list(map(len, rows)).index(table.start.usual_width) :] if table and rows else []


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
    rows = first_rows(table)[: LIST_TITLE_ROWS if test is of_names else TITLE_ROWS]
    is_named = not all(map(is_position, named(options)))
    found: Profile | None = None
    top, dates = 0, set[str]()
    for index, cells in enumerate(rows):
        if len(cells) > MOST_COLUMNS or (not is_named and is_of_values(cells)):
            continue
        header = Header(cells)
        if None in map(header.locate, named(options)) or not (format := test(header, options)):
            continue
        # A statement may open with a summary: other headers, over a single dated row.
        dated = sum(any(map(is_date, row)) for row in rows[top:index])
        own_dates = {header.cells[at] for at in header.find(words.DATE)}
        if found and (dated > 1 or (dated and dates & own_dates)):
            break
        found, top, dates = headed(table, index, format), index, own_dates
        if test is not of_figures or options.columns:
            break
    return found


def is_of_values(cells: list[str]) -> bool:
    """Whether a row has a date or an amount, and so is no header, whatever words its texts have."""
    return any(is_date(cell) or is_compact_date(cell) or is_figure(cell) for cell in cells)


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
    if header.find(words.START) and has_date_and(["end"], header, TIMESHEET, options):
        return TIMESHEET
    others = ["description", "tags", "category", *options.columns]
    return GENERIC if has_date_and(others, header, GENERIC, options) else None


def of_names(header: Header, options: Options) -> Format | None:
    """The format of a list. Every header must be a list's, or entries could pass for one."""
    if (format := chosen_list(options)) or "date" in options.columns:
        return format
    for format, field in ((TAG_LIST, "tag"), (CATEGORY_LIST, "category")):
        known = ", ".join([*format.columns.values(), words.LIST_DESCRIPTION, words.LIST_EXTRAS])
        if header.find(format.columns[field]) and all(header.ranks(known)):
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
    cells = rows[start - 1] if start else []
    if date is None or not max(1, date) < len(cells) <= MOST_COLUMNS:
        return None
    options = replace(options, columns={"date": date + 1, **options.columns})
    if (format := of_figures(Header(cells), options)) or could_be_header(cells, len(cells)):
        return headed(table, start - 1, format or GENERIC).with_columns(date=[date])
    return None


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


def refusal(tables: list[Table], options: Options) -> ValidationError:
    """Says why no finder has recognised a table."""
    table = max(tables, key=lambda each: each.start.usual_width, default=None)
    if table and table.start.fault:
        return table.start.fault
    has_rows = any if table and table.sheet else all
    if not table or not has_rows(each.start.rows for each in tables):
        return UnreadableFile("is empty")
    header = Header(widest_rows(tables)[0][:100])
    for name in named(options):
        if header.locate(name) is None:
            problem = f'The file has no column "{excerpt(str(name))}"'
            return ask_for_columns(problem, header, options, "date")
    lines = (cells[0].partition(":") for cells in first_rows(table))
    if any(is_date(text.strip()) and Header([name]).find(words.DATE) for name, _, text in lines):
        return UnreadableFile("has each value on a line of its own, and no columns; save it as CSV")
    if len(header.cells) == 1:
        problem = "The file has no date column, and no header says whether it is a list of names"
        return offer_columns(problem, header, options, [{"tag": 1}, {"category": 1}])
    problem = "The file has no date column"
    for field, names in (("tag", words.TAGS), ("category", words.CATEGORY)):
        if header.find(names) == [0]:
            problem += f', and is a list of names only with {{"{field}": "{header.label(0)}"}}'
    return ask_for_columns(problem, header, options, "date")
