"""Picks the sheet or the separator, by which one gives the most telling header."""

from functools import partial

from django.core.exceptions import ValidationError

from core.text import excerpt
from imports.detection import header_rows as rows
from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.headings import Header
from imports.options import Options
from imports.parsing.questions import ask_for_columns, offer_columns
from imports.problems import UnreadableFile, Warnings
from imports.reading.tables import Table
from imports.values.dates import is_date

# The surest first.
FINDERS = (
    partial(rows.find_header, rows.of_figures),
    partial(rows.find_header, rows.of_texts),
    rows.find_headerless,
    partial(rows.find_header, rows.of_names),
    rows.find_above_dates,
)


def find_layouts(tables: list[Table], options: Options, warnings: Warnings) -> list[Layout]:
    """Those of the surest kind that any table has."""
    widest = max((table.start.usual_width for table in tables), default=0)
    for find in FINDERS:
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
    if not layouts[0].table.sheet:
        return max(layouts, key=width_and_fit)
    layouts = sorted(layouts, key=lambda each: each.table.sheet.casefold() != sheet.casefold())
    layout, *others = [each for each in layouts if each.sample.rows] or layouts[:1]
    if others:
        titles = ", ".join(f'"{excerpt(other.table.sheet)}"' for other in others)
        layout.warnings.add(
            f'Only the sheet "{excerpt(layout.table.sheet)}" was read.',
            option="sheet",
            when=f"To import {titles}",
            choices=[each.table.sheet for each in (layout, *others)],
        )
    return layout


def width_and_fit(layout: Layout) -> tuple[int, int]:
    width = len(layout.header.cells)
    return width, -sum(len(cells) > width for cells in layout.sample.rows)


def widest_rows(tables: list[Table]) -> list[list[str]]:
    """The rows to show of a file that has no known layout, from the first of the usual width."""
    start = max((table.start for table in tables), key=lambda each: each.usual_width)
    widths = [len(cells) for _, cells in start.rows]
    return [cells for _, cells in start.rows[widths.index(start.usual_width) if widths else 0 :]]


def refusal(tables: list[Table], options: Options) -> ValidationError:
    table = max(tables, key=lambda each: each.start.usual_width, default=None)
    if table and table.start.fault:
        return table.start.fault
    has_rows = any if table and table.sheet else all
    if not table or not has_rows(each.start.rows for each in tables):
        return UnreadableFile("is empty")
    header = Header(widest_rows(tables)[0][:100])
    for name in rows.named(options):
        if header.locate(name) is None:
            problem = f'The file has no column "{excerpt(str(name))}"'
            return ask_for_columns(problem, header, options, "date")
    lines = (cells[0].partition(":") for cells in rows.first_rows(table))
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
