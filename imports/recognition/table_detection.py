"""Picks the sheet or the separator, by which one gives the most telling header."""

from collections import Counter
from contextlib import closing
from itertools import islice

from django.core.exceptions import ValidationError

from core.text import excerpt
from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.tables import Row, Table
from imports.recognition.columns import map_columns
from imports.recognition.header_rows import (
    find_header,
    is_date,
    is_figure,
    of_figures,
    of_names,
    of_texts,
)
from imports.recognition.headerless import find_above_dates, find_headerless, named
from imports.recognition.headings import Header
from imports.recognition.layouts import Layout
from imports.recognition.questions import ask_for_columns, offer_columns
from imports.values.labels import mentions_label

SAMPLE_ROWS = 300
SAMPLE_SIZE = 1_000_000


class Start:
    """A table's first rows, and what cut them short: a wrong separator makes quotes look broken."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.rows: list[Row] = []
        self.fault: UnreadableFile | None = None
        size = 0
        try:
            with closing(table.rows()) as rows:
                for line, cells in islice(rows, SAMPLE_ROWS):
                    self.rows.append((line, cells))
                    size += len(cells) + sum(map(len, cells))
                    if size > SAMPLE_SIZE:
                        break
        except UnreadableFile as fault:
            self.fault = fault

    def usual_width(self) -> int:
        widths = Counter(len(cells) for _, cells in self.rows)
        return max(widths, key=widths.__getitem__, default=0)


def recognise(tables: list[Table], options: Options, warnings: Warnings) -> Layout:
    starts = [Start(table) for table in tables]
    layouts = find_layouts(starts, options)
    if not layouts:
        raise refusal(starts, options)
    if layouts[0].table.sheet:
        layout, *others = [layout for layout in layouts if layout.sample] or layouts[:1]
        if others:
            titles = ", ".join(f'"{excerpt(other.table.sheet)}"' for other in others)
            warnings.add(
                f'Only the sheet "{excerpt(layout.table.sheet)}" was read.',
                option="sheet",
                when=f"To import {titles}",
                choices=[each.table.sheet for each in (layout, *others)],
            )
    else:
        layout = max(layouts, key=fit)
    if layout.format.refusal:
        raise UnreadableFile(layout.format.refusal)
    map_columns(layout, options, warnings)
    for line, cells in layout.titles:
        if could_be_entry(cells):
            warnings.add(f"Line {line} was left out: it is above the header on line {layout.top}.")
    return layout


def could_be_entry(cells: list[str]) -> bool:
    has_amount = any(map(is_figure, cells))
    return has_amount and any(map(is_date, cells)) and not any(map(mentions_label, cells))


def find_layouts(starts: list[Start], options: Options) -> list[Layout]:
    """Those of the surest kind that any table has."""
    for test in (of_figures, of_texts):
        found = [find_header(start.table, start.rows, test, options) for start in starts]
        if any(found):
            return list(filter(None, found))
    found = [find_headerless(start.table, start.rows, options) for start in starts]
    if not any(found):
        # A separator that splits nothing would show any title as a list's header.
        widest = max((start.usual_width() for start in starts), default=0)
        found = [find_header(start.table, start.rows[:5], of_names, options) for start in starts]
        found = [each for each in found if each and (each.table.sheet or lists(each, widest))]
    if not any(found):
        found = [find_above_dates(start.table, start.rows, options) for start in starts]
    return list(filter(None, found))


def lists(layout: Layout, widest: int) -> bool:
    return len(layout.header.cells) > 1 or widest <= 2


def fit(layout: Layout) -> tuple[int, int]:
    width = len(layout.header.cells)
    return width, -sum(len(cells) > width for cells in layout.sample)


def refusal(starts: list[Start], options: Options) -> ValidationError:
    start = max(starts, key=Start.usual_width, default=None)
    if start and start.fault:
        return start.fault
    has_rows = any if start and start.table.sheet else all
    if not start or not has_rows(each.rows for each in starts):
        return UnreadableFile("is empty")
    width = start.usual_width()
    header = Header(next(cells for _, cells in start.rows if len(cells) == width)[:100])
    for name in named(options):
        if header.locate(name) is None:
            problem = f'The file has no column "{excerpt(str(name))}"'
            return ask_for_columns(problem, header, options, "date")
    if width == 1:
        problem = "The file has no date column, and no header says whether it is a list of names"
        return offer_columns(problem, header, options, [{"tag": 1}, {"category": 1}])
    return ask_for_columns("The file has no date column", header, options, "date")
