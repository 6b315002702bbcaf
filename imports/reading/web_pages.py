"""Reads the tables of a web page, which many banks hand out under the name .xls."""

import re
from collections.abc import Iterator

from imports.problems import UnreadableFile
from imports.reading.files import CUT_OFF, Reading
from imports.reading.limits import ROW_LENGTH, Limit
from imports.reading.loose_tags import read_tags
from imports.reading.sheets import Cell, Grid, Sheet
from imports.reading.tables import MOST_COLUMNS

DEPTH = Limit("has tables nested deeper than", 32, "levels")
SPAN = re.compile(r"""\b(col|row)span\s*=\s*["']?([0-9]{1,6})""", re.IGNORECASE)
BREAKS = {"BR", "P", "/P", "DIV", "/DIV", "LI"}
TABLE_ENDS = {"/TABLE", "/BODY", "/HTML"}


def read_web_page(reading: Reading) -> list[Sheet]:
    """All its tables make one sheet, as in Excel: a header is often in a table of its own."""
    return [Sheet("Page", enumerate(read_rows(reading), 1))]


def read_rows(reading: Reading) -> Iterator[list[str]]:
    # The outermost takes the rows that are in no table.
    table = OpenTable(Grid(reading.budget), None)
    is_in_table = has_text = False
    for name, attributes, text in read_tags(reading.text(), reading.budget):
        is_in_table = name in ("TD", "TH") or (is_in_table and name not in TABLE_ENDS)
        if name in ("TD", "TH"):
            table.start_cell(attributes)
        elif name in ("/TD", "/TH"):
            table.is_in_cell = False
        elif name in ("TR", "/TR", "/TABLE"):
            yield from table.end_row()
            table = table.outer if name == "/TABLE" and table.outer else table
        elif name == "TABLE":
            table = OpenTable(Grid(reading.budget), table)
        table.add_text(f" {text}" if name in BREAKS else text)
        has_text = has_text or (table.is_in_cell and bool(text.strip()))
    if not has_text:
        raise UnreadableFile("is a web page with no table; save it as CSV or .xlsx")
    if is_in_table:
        reading.warnings.add(CUT_OFF)
    yield from table.end_row()
    while table.outer:
        table = table.outer
        yield from table.end_row()


class OpenTable:
    """A table that has not ended yet, and the row that has been started in it."""

    def __init__(self, grid: Grid, outer: "OpenTable | None") -> None:
        self.grid = grid
        self.outer = outer
        self.depth: int = outer.depth + 1 if outer else 1
        DEPTH.check(self.depth)
        # Each cell's spans, by "col" and "row", and the pieces of its text.
        self.cells: list[tuple[dict[str, int], list[str]]] = []
        self.is_in_cell = self.has_columns = False
        self.line = self.length = 0

    def start_cell(self, attributes: str) -> None:
        self.is_in_cell = len(self.cells) < MOST_COLUMNS
        if self.is_in_cell:
            self.cells.append(({way.lower(): int(n) for way, n in SPAN.findall(attributes)}, []))

    def add_text(self, text: str) -> None:
        if text and self.is_in_cell:
            self.cells[-1][1].append(text)
            self.length += len(text)
            ROW_LENGTH.check(self.length)

    def end_row(self) -> Iterator[list[str]]:
        if not self.cells:
            return
        self.line += 1
        row = self.grid.row(self.line, self.placed_cells())
        self.cells, self.length, self.is_in_cell = [], 0, False
        self.has_columns |= len(row) - row.count("") > 1
        # A table of one column inside a cell only lays out that cell's lines.
        if row and not self.has_columns and self.outer and self.outer.is_in_cell:
            self.outer.add_text(f" {''.join(row)} ")
        elif row:
            yield row

    def placed_cells(self) -> Iterator[Cell]:
        """Each cell goes in the first column that none to its left or above it spans."""
        column = 0
        for spans, texts in self.cells:
            while self.grid.above.get(column, (0, ""))[0] >= self.line:
                column += 1
            yield column, " ".join("".join(texts).split())
            end = min(column + (spans.get("col") or 1), MOST_COLUMNS)
            self.grid.budget.spend(1 + (end - column) // 8)
            for spanned in range(column, end) if "row" in spans else ():
                self.grid.merge(spanned, self.line, self.line + spans["row"] - 1)
            column = end
