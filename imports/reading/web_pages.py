"""Reads the tables of a web page, which many banks hand out under the name .xls."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.budgets import Budget, past_limit
from imports.reading.files import CUT_OFF
from imports.reading.loose_tags import Tag, read_tags
from imports.reading.merged_cells import MergedCells
from imports.reading.sheets import Sheet, make_row, row_too_long, sheet_tables
from imports.reading.tables import MOST_COLUMNS, ROW_LENGTH, Table
from imports.reading.text_files import TextFile

DEPTH = 32
SPAN = re.compile(r"""\b(col|row)span\s*=\s*["']?([0-9]{1,6})""", re.IGNORECASE)
BREAKS = {"BR", "P", "/P", "DIV", "/DIV", "LI"}
TABLE_ENDS = {"/TABLE", "/BODY", "/HTML"}


@contextmanager
def open_web_page(path: Path, options: Options, warnings: Warnings) -> Iterator[list[Table]]:
    """All its tables make one sheet, as in Excel: a header is often in a table of its own."""
    budget = Budget()
    tags = read_tags(TextFile(path, options, warnings).chunks(), budget)
    sheet = Sheet("Page", enumerate(read_rows(tags, budget, warnings), 1))
    with sheet_tables([sheet], options, budget) as tables:
        if not tables[0].lines:
            raise UnreadableFile("is a web page with no table; save it as CSV or .xlsx")
        yield tables


def read_rows(tags: Iterable[Tag], budget: Budget, warnings: Warnings) -> Iterator[list[str]]:
    # The first takes the rows that are outside any table.
    tables = [OpenTable(budget)]
    is_in_table = False
    for name, attributes, text in tags:
        is_in_table = name in ("TD", "TH") or (is_in_table and name not in TABLE_ENDS)
        if name in ("TD", "TH"):
            tables[-1].start_cell(attributes)
        elif name in ("/TD", "/TH"):
            tables[-1].end_cell()
        elif name in ("TR", "/TR", "/TABLE"):
            yield from finish_row(tables)
            if name == "/TABLE" and len(tables) > 1:
                tables.pop()
        elif name == "TABLE":
            tables.append(OpenTable(budget))
            if len(tables) > DEPTH:
                raise past_limit("has tables nested deeper than", DEPTH, "levels")
        elif name in BREAKS:
            text = " " + text
        if text:
            tables[-1].add_text(text)
    if is_in_table:
        warnings.add(CUT_OFF)
    while tables:
        yield from finish_row(tables)
        tables.pop()


def finish_row(tables: list["OpenTable"]) -> Iterator[list[str]]:
    table = tables[-1]
    if cells := table.end_row():
        table.has_columns |= len(cells) - cells.count("") > 1
        # A table of one column inside a cell only lays out that cell's lines.
        if not table.has_columns and len(tables) > 1 and tables[-2].texts is not None:
            tables[-2].add_text(f" {''.join(cells)} ")
        else:
            yield cells


class OpenTable:
    """The row and the cell that have been started in one table."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.has_columns = False
        self.values: list[tuple[int, str]] = []
        self.texts: list[str] | None = None
        self.length = self.row = self.column = self.next_column = 0
        # From a column to the last row that a cell above reaches down to.
        self.covered: dict[int, int] = {}
        self.merged = MergedCells(budget)

    def start_cell(self, attributes: str) -> None:
        self.end_cell()
        self.column = self.next_column
        while self.covered.get(self.column, -1) >= self.row:
            self.column += 1
        spans = {way.lower(): int(size) for way, size in SPAN.findall(attributes)}
        end = min(self.column + (spans.get("col") or 1), MOST_COLUMNS)
        if spans.get("row", 1) > 1:
            last_row = self.row + spans["row"] - 1
            self.covered |= dict.fromkeys(range(self.column, end), last_row)
            self.merged.add(self.row, last_row, self.column)
        self.budget.spend(1 + (end - self.next_column) // 8)
        self.next_column = end
        self.texts = []

    def add_text(self, text: str) -> None:
        if self.texts is not None:
            self.texts.append(text)
            self.length += len(text)
            if self.length > ROW_LENGTH:
                raise row_too_long()

    def end_cell(self) -> None:
        if self.texts and self.column < MOST_COLUMNS:
            self.values.append((self.column, " ".join("".join(self.texts).split())))
        self.texts = None

    def end_row(self) -> list[str]:
        if not self.next_column:
            return []
        self.end_cell()
        cells = self.merged.fill(self.row, make_row(self.values))
        self.values, self.length, self.next_column = [], 0, 0
        self.row += 1
        return cells
