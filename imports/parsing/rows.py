"""The walk over a table's rows, with what it does about those that it cannot use."""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import chain, islice, pairwise
from typing import Generic, TypeVar

from django.core.exceptions import ValidationError

from core.text import counted, excerpt
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS, TIME_FIELDS
from imports.options import FIELDS, Options
from imports.parsing.body import DIGIT, Body, OtherTableRow
from imports.parsing.cells import TextReader
from imports.parsing.questions import ask_for_columns
from imports.problems import BadCell, BadRow, UnreadableFile, Warnings
from imports.values.numbers import read_number

Parsed = TypeVar("Parsed")

ROWS_TO_JUDGE = 50
TEXTS = ("description", "notes")
SPLIT = re.compile(r"\D*\d+,\d{1,3}(\.\d+)?")


class LeftOut(Exception):
    """A row that is no entry. It has a `reason` if the person should hear of it."""

    def __init__(self, reason: str = "", can_be_kept: bool = True) -> None:
        self.reason = reason
        self.can_be_kept = can_be_kept


class RowParser(Generic[Parsed]):
    def __init__(self, body: Body, options: Options, warnings: Warnings) -> None:
        self.body = body
        self.profile = body.profile
        self.options = options
        self.warnings = warnings
        self.texts = TextReader(body.profile)
        self.line = self.left_out = 0
        self.at_last_row = False
        self.balances_agree: bool | None = None

    def parse_row(self, cells: list[str]) -> Parsed:
        raise NotImplementedError

    def parse(self) -> Iterator[Parsed]:
        count = others = first_other = 0
        with closing(self.body.rows()) as rows:
            for (self.line, cells), (following, _) in pairwise(chain(rows, [(0, [])])):
                self.at_last_row = not following
                if isinstance(cells, OtherTableRow):
                    others, first_other = others + 1, first_other or self.line
                    continue
                try:
                    parsed = self.parse_whole_row(cells)
                except LeftOut as row:
                    self.leave_out(row)
                except BadCell as cell:
                    self.refuse(cell, cells)
                else:
                    count += 1
                    yield parsed
        if others and not count:
            raise UnreadableFile(
                f"has a second table, with other columns, on line {first_other}; "
                "import each by itself"
            )
        if others:
            self.left_out += others
            self.warnings.add(
                f"A second table, with other columns, was left out: {counted(others, 'line')} from "
                f"line {first_other}. If it has entries, import it by itself."
            )
        elif not self.line:
            self.warnings.add("The file has no rows below its header.")

    def leave_out(self, row: LeftOut) -> None:
        self.left_out += 1
        if row.reason and row.can_be_kept:
            self.warnings.left_out(self.line, row.reason)
        elif row.reason:
            self.warnings.add(f"Line {self.line} was left out: {row.reason}.")

    def parse_whole_row(self, cells: list[str]) -> Parsed:
        try:
            parsed = self.parse_row(cells)
        except BadCell as cell:
            if not (joined := self.with_text_joined(cells, cell.column)):
                raise
            parsed, cells = self.parse_row(joined), joined
            self.warnings.add(f"Line {self.line} has too many cells, so its text was joined up.")
        if len(cells) > self.body.width and self.body.table.separator:
            self.refuse_split_cell(cells)
        return parsed

    def with_text_joined(self, cells: list[str], column: int) -> list[str] | None:
        """Mends a row in which a separator in an unquoted text has pushed words into the money."""
        body, of, start = self.body, self.profile.of, column - 1
        end = max((at for at, cell in enumerate(cells, 1) if cell.strip()), default=0)
        extra = (len(cells) if len(cells) > body.width else end) - body.usual_width
        is_pushed = column in of(*MONEY_FIELDS) and start in of(*TEXTS) and body.table.separator
        parts = cells[start : start + extra + 1]
        if not is_pushed or extra < 1 or any(map(read_number, parts[1:])):
            return None
        joined = [*cells[:start], ", ".join(parts), *cells[start + extra + 1 :]]
        return joined + [""] * (body.width - len(joined))

    def refuse_split_cell(self, cells: list[str]) -> None:
        """Refuses a row in which a separator in an unquoted cell has moved the cells after it."""
        width, usual = self.body.width, self.body.usual_width
        extra = [column for column in range(width, len(cells)) if cells[column].strip()]
        # Nothing has moved if it is the last text that goes on, or if every row is this long.
        if extra and len(cells) != usual and width - 1 not in self.profile.of(*TEXTS):
            raise BadCell(extra[0], "is beyond the last column: a cell lacks its quotation marks")
        # Some exporters add empty cells to every row.
        for column in self.profile.of(*MONEY_FIELDS, *TIME_FIELDS):
            if (extra or len(cells) > usual) and SPLIT.fullmatch(",".join(cells[column:][:2])):
                raise BadCell(column, "goes on in the next cell: it lacks its quotation marks")

    def refuse(self, cell: BadCell, cells: list[str]) -> None:
        profile, header = self.profile, self.profile.headings
        named = cell.column < len(header.cells) and header.cells[cell.column]
        column = f'"{header.label(cell.column)}"' if named else cell.column + 1
        value = excerpt(cells[cell.column].strip())
        problem = f'Line {self.line}, column {column}: "{value}" {cell.problem}.'
        if self.options.skip_invalid:
            self.left_out += 1
            self.warnings.add(f"{problem} The row was left out.")
            return
        line, advice = self.line, "Correct it."
        if self.fails_in_most_rows(cell.column):
            if field := next((name for name in FIELDS if cell.column in profile.of(name)), None):
                problem += f" Most rows are like it, so that may not be the {field}"
                raise ask_for_columns(problem, header, self.options, field)
            advice = "Most rows are like it: save the file again as CSV or .xlsx."
        # A row that has a figure is likely a real one, which nobody should be told to drop.
        elif not any(DIGIT.search(cells[at]) for at in profile.of(*FIGURE_FIELDS)):
            advice = (
                f"Correct it, or set {self.options.typed('skip_invalid')} to leave such rows out."
            )
        raise BadRow(problem, advice, line)

    def fails_in_most_rows(self, column: int) -> bool:
        """Judges the first few. It disturbs the parser, so the file must be refused afterwards."""
        failed = passed = 0
        with closing(self.body.rows()) as rows:
            for self.line, cells in islice(rows, ROWS_TO_JUDGE):
                try:
                    self.parse_whole_row(cells)
                    passed += 1
                except BadCell as cell:
                    failed += cell.column == column
                except (LeftOut, ValidationError):
                    continue
        return failed > max(1, passed)
