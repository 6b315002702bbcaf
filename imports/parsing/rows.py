"""The walk over a file's rows, with what it does about those that it cannot use."""

import re
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import chain, pairwise
from statistics import mode
from typing import Generic, TypeVar

from core.text import excerpt
from imports.options import Options
from imports.problems import BadCell, BadRow, Warnings
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout

Parsed = TypeVar("Parsed")

SPLIT = re.compile(r"\D*\d+,\d{1,3}(\.\d+)?")


class LeftOut(Exception):
    """A row that is rightly no entry. It has a `reason` if the person should hear of it."""

    def __init__(self, reason: str = "", counted: bool = True) -> None:
        self.reason = reason
        # Titles and totals are not among a file's rows.
        self.counted = counted


class RowParser(Generic[Parsed]):
    def __init__(self, layout: Layout, options: Options, warnings: Warnings) -> None:
        self.layout = layout
        self.options = options
        self.warnings = warnings
        self.usual_width = mode([len(layout.header.cells), *map(len, layout.sample)])
        self.rows = 0
        self.line = 0
        self.at_last_row = False

    def parse_row(self, cells: list[str]) -> Parsed:
        raise NotImplementedError

    def parse(self, progress: Callable[[int], None]) -> Iterator[Parsed]:
        width = len(self.layout.header.cells)
        with closing(self.layout.rows()) as rows:
            for (self.line, cells), (following, _) in pairwise(chain(rows, [(0, [])])):
                self.at_last_row = not following
                self.rows += 1
                if not self.rows % 1_000:
                    progress(self.line)
                try:
                    parsed = self.parse_row(cells)
                    if len(cells) > width and not self.layout.table.sheet:
                        self.refuse_split_cell(cells, width)
                except LeftOut as row:
                    self.rows -= not row.counted
                    if row.reason:
                        self.warnings.add(f"Line {self.line} was left out: {row.reason}.")
                except BadCell as cell:
                    self.refuse(cell, cells)
                else:
                    yield parsed
        progress(self.line)

    def refuse(self, cell: BadCell, cells: list[str]) -> None:
        header = self.layout.header
        named = cell.column < len(header.cells) and header.cells[cell.column]
        column = f'"{header.label(cell.column)}"' if named else cell.column + 1
        value = excerpt(cells[cell.column].strip())
        problem = f'Line {self.line}, column {column}: "{value}" {cell.problem}.'
        if not self.options.skip_invalid:
            option = self.options.typed("skip_invalid")
            raise BadRow(f"{problem} Correct it, or set {option} to leave such rows out.")
        self.warnings.add(f"{problem} The row was left out.")

    def refuse_split_cell(self, cells: list[str], width: int) -> None:
        """A separator in a cell with no quotation marks has moved the cells after it."""
        for column in range(width, len(cells)):
            if cells[column].strip():
                raise BadCell(column, "is beyond the last column: a cell lacks its quotation marks")
        # Only empty cells were pushed out. Some exporters add such cells to every row.
        for column in self.layout.of(*MONEY_FIELDS, *TIME_FIELDS):
            if len(cells) > self.usual_width and SPLIT.fullmatch(",".join(cells[column:][:2])):
                raise BadCell(column, "goes on in the next cell: it lacks its quotation marks")
