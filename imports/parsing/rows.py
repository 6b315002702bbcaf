"""The walk over a file's rows, with what it does about those that it cannot use."""

import re
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import chain, islice, pairwise
from statistics import mode
from typing import Generic, TypeVar

from django.core.exceptions import ValidationError

from core.text import excerpt
from imports.options import FIELDS, Options
from imports.problems import BadCell, BadRow, Warnings
from imports.reading.tables import Row
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.recognition.questions import ask_for_columns
from imports.values.numbers import read_number

Parsed = TypeVar("Parsed")

ROWS_TO_JUDGE = 50
TEXTS = ("description", "notes")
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
        self.width = len(layout.header.cells)
        widths = [self.width] if any(layout.header.cells) else []
        self.usual_width = mode([*widths, *map(len, layout.sample)] or [0])
        self.rows = 0
        self.line = 0
        self.at_last_row = False
        self.balances_agree: bool | None = None

    def parse_row(self, cells: list[str]) -> Parsed:
        raise NotImplementedError

    def read_rows(self) -> Generator[Row]:
        return self.layout.rows()

    def parse(self) -> Iterator[Parsed]:
        with closing(self.read_rows()) as rows:
            for (self.line, cells), (following, _) in pairwise(chain(rows, [(0, [])])):
                self.at_last_row = not following
                self.rows += 1
                try:
                    parsed = self.parse_whole_row(cells)
                except LeftOut as row:
                    self.rows -= not row.counted
                    if row.reason:
                        self.warnings.add(f"Line {self.line} was left out: {row.reason}.")
                except BadCell as cell:
                    self.refuse(cell, cells)
                else:
                    yield parsed

    def parse_whole_row(self, cells: list[str]) -> Parsed:
        try:
            parsed = self.parse_row(cells)
        except BadCell as cell:
            if not (joined := self.with_text_joined(cells, cell.column)):
                raise
            parsed, cells = self.parse_row(joined), joined
            self.warnings.add(f"Line {self.line} has too many cells, so its text was joined up.")
        if len(cells) > self.width and not self.layout.table.sheet:
            self.refuse_split_cell(cells)
        return parsed

    def with_text_joined(self, cells: list[str], column: int) -> list[str] | None:
        """A separator in a text with no quotation marks has pushed words into a column of money."""
        end = max((at for at, cell in enumerate(cells, 1) if cell.strip()), default=0)
        extra = (len(cells) if len(cells) > self.width else end) - self.usual_width
        start = column - 1
        is_pushed = column in self.layout.of(*MONEY_FIELDS) and start in self.layout.of(*TEXTS)
        if not is_pushed or extra < 1 or self.layout.table.sheet:
            return None
        parts = cells[start : start + extra + 1]
        if any(map(read_number, parts[1:])):
            return None
        joined = [*cells[:start], ", ".join(parts), *cells[start + extra + 1 :]]
        return joined + [""] * (self.width - len(joined))

    def refuse(self, cell: BadCell, cells: list[str]) -> None:
        header = self.layout.header
        named = cell.column < len(header.cells) and header.cells[cell.column]
        column = f'"{header.label(cell.column)}"' if named else cell.column + 1
        value = excerpt(cells[cell.column].strip())
        problem = f'Line {self.line}, column {column}: "{value}" {cell.problem}.'
        if self.options.skip_invalid:
            self.warnings.add(f"{problem} The row was left out.")
            return
        if self.fails_in_most_rows(cell.column):
            # Leaving them out would lose most of the file.
            columns = self.layout.columns
            field = next((name for name in FIELDS if cell.column in columns.get(name, ())), None)
            if field:
                problem += f" Most rows are like it, so that may not be the {field}"
                raise ask_for_columns(problem, header, self.options, field)
            raise BadRow(f"{problem} Most rows are like it: save the file again as CSV or .xlsx.")
        option = self.options.typed("skip_invalid")
        raise BadRow(f"{problem} Correct it, or set {option} to leave such rows out.")

    def fails_in_most_rows(self, column: int) -> bool:
        """Of the first few. It disturbs the parser, so the file must be refused afterwards."""
        failed = passed = 0
        with closing(self.read_rows()) as rows:
            for self.line, cells in islice(rows, ROWS_TO_JUDGE):
                try:
                    self.parse_whole_row(cells)
                    passed += 1
                except BadCell as cell:
                    failed += cell.column == column
                except (LeftOut, ValidationError):
                    continue
        return failed > max(1, passed)

    def refuse_split_cell(self, cells: list[str]) -> None:
        """A separator in a cell with no quotation marks has moved the cells after it."""
        width = self.width
        extra = [column for column in range(width, len(cells)) if cells[column].strip()]
        # Nothing has moved if it is the last text that goes on, or if every row is this long.
        is_usual = len(cells) == self.usual_width
        if extra and not is_usual and width - 1 not in self.layout.of(*TEXTS):
            raise BadCell(extra[0], "is beyond the last column: a cell lacks its quotation marks")
        # Some exporters add empty cells to every row.
        for column in self.layout.of(*MONEY_FIELDS, *TIME_FIELDS):
            if (extra or len(cells) > self.usual_width) and SPLIT.fullmatch(
                ",".join(cells[column:][:2])
            ):
                raise BadCell(column, "goes on in the next cell: it lacks its quotation marks")
