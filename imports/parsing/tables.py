"""The walk over a table's rows, with what it does about those that it cannot use."""

import re
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import islice
from statistics import mode
from typing import Generic

from categories.models import Category
from core.text import counted, excerpt
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS, TAG_LIST, TIME_FIELDS
from imports.options import FIELDS, Options
from imports.parsing.body import DIGIT, Body
from imports.parsing.cells import TableRow, blaming_cell
from imports.parsing.entries import PARSERS, EntryParser
from imports.parsing.non_entries import LeftOut
from imports.parsing.questions import ask_for_columns
from imports.parsing.records import DETAILS, Listed, Parsed, Record, Source
from imports.problems import BadCell, BadRow, UnreadableFile, Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import Table
from imports.values.dates import is_date
from imports.values.numbers import read_number
from tags.models import Folder, Tag

ROWS_TO_JUDGE = 50
TEXTS = ("description", "notes")
SPLIT = re.compile(r"[^\d,]*\d+,\d{1,3}(\.\d+)?")


def read_table(
    table: Table, profile: Profile, options: Options, warnings: Warnings, home_currency: str
) -> Source:
    """The records of a table that has the profile's header. They are read as they are taken."""
    body = Body(table, profile, profile.as_options(options))

    def entries() -> Iterator[Record]:
        parser = PARSERS.get(profile.format, EntryParser)(body, home_currency)
        yield from RowWalk(body, parser.parse, warnings).records(source)
        parser.finish(source, warnings)

    source = Source(
        format=profile.format, records=entries(), columns=profile.labels(), lines=table.lines
    )
    if profile.is_list:
        source.records = RowWalk(body, read_listed, warnings).records(source)
    return source


class RowWalk(Generic[Parsed]):
    """Parses each row, and reports or refuses those that give no record."""

    def __init__(self, body: Body, parse: Callable[[TableRow], Parsed], warnings: Warnings) -> None:
        self.body = body
        self.parse = parse
        self.warnings = warnings
        widths = [body.width] if any(body.profile.header) else []
        self.usual_width = mode([*widths, *map(len, body.sample)] or [0])

    def records(self, source: Source) -> Iterator[Parsed]:
        """The rows that give none are counted in `source`."""
        count = 0
        with closing(self.body.rows()) as rows:
            for row in rows:
                if not isinstance(outcome := self.attempt(row), Exception):
                    count += 1
                    yield outcome
                    continue
                source.left_out += 1
                if isinstance(outcome, BadCell):
                    self.refuse(row, outcome)
                elif reason := str(outcome):
                    self.report(row, reason)
        line, length = self.body.other_table
        source.left_out += length
        if length and not count:
            raise UnreadableFile(
                f"has a second table, with other columns, on line {line}; import each by itself"
            )
        if length:
            self.warnings.add(
                f"A second table, with other columns, was left out: {counted(length, 'line')} from "
                f"line {line}. If it has entries, import it by itself."
            )
        elif not count and not source.left_out:
            self.warnings.add("The file has no rows below its header.")

    def attempt(self, row: TableRow) -> Parsed | LeftOut | BadCell:
        """The row's record, or why it gives none."""
        try:
            parsed = self.parse(row)
            if len(row.cells) > self.body.width and self.body.table.separator:
                self.refuse_split_cell(row.cells)
        except LeftOut as reason:
            return reason
        except BadCell as cell:
            if not (joined := self.with_text_joined(row, cell.column)):
                return cell
            row.cells = row.written = joined
            self.warnings.add(f"Line {row.line} has too many cells, so its text was joined up.")
            return self.attempt(row)
        return parsed

    def with_text_joined(self, row: TableRow, column: int) -> list[str] | None:
        """Mends a row in which a separator in an unquoted text has pushed words into the money."""
        cells, body, of = row.cells, self.body, row.profile.of
        end = max((at for at, cell in enumerate(cells, 1) if cell.strip()), default=0)
        extra = (len(cells) if len(cells) > body.width else end) - self.usual_width
        is_pushed = (
            column in of(*MONEY_FIELDS) and column - 1 in of(*TEXTS) and body.table.separator
        )
        if extra < 1 or not is_pushed or any(map(read_number, cells[column : column + extra])):
            return None
        text = ", ".join(cells[column - 1 : column + extra])
        joined = [*cells[: column - 1], text, *cells[column + extra :]]
        return joined + [""] * (body.width - len(joined))

    def refuse_split_cell(self, cells: list[str]) -> None:
        """Refuses a row in which a separator in an unquoted cell has moved the cells after it."""
        width, usual, of = self.body.width, self.usual_width, self.body.profile.of
        extra = [column for column in range(width, len(cells)) if cells[column].strip()]
        # Nothing has moved if it is the last text that goes on, or if every row is this long.
        if extra and len(cells) != usual and width - 1 not in of(*TEXTS):
            raise BadCell(extra[0], "is beyond the last column: a cell lacks its quotation marks")
        # Some exporters add empty cells to every row.
        for column in of(*MONEY_FIELDS, *TIME_FIELDS):
            if (extra or len(cells) > usual) and SPLIT.fullmatch(",".join(cells[column:][:2])):
                raise BadCell(column, "goes on in the next cell: it lacks its quotation marks")

    def report(self, row: TableRow, reason: str) -> None:
        """Only a row that has a date can be kept."""
        if self.body.is_dated(row.cells) or any(map(is_date, row.cells)):
            self.warnings.left_out(row.line, reason)
        else:
            self.warnings.add(f"Line {row.line} was left out: {reason}.")

    def refuse(self, row: TableRow, cell: BadCell) -> None:
        profile, options, header = row.profile, row.options, row.profile.headings
        named = cell.column < len(header.cells) and header.cells[cell.column]
        column = f'"{header.label(cell.column)}"' if named else cell.column + 1
        value = excerpt(row.cells[cell.column].strip())
        problem = f'Line {row.line}, column {column}: "{value}" {cell.problem}.'
        if options.skip_invalid:
            self.warnings.add(f"{problem} The row was left out.")
            return
        advice = "Correct it."
        if self.fails_in_most_rows(cell.column):
            if field := next((name for name in FIELDS if cell.column in profile.of(name)), None):
                problem += f" Most rows are like it, so that may not be the {field}"
                raise ask_for_columns(problem, header, options, field)
            advice = "Most rows are like it: save the file again as CSV or .xlsx."
        # A row that has a figure is likely a real one, which nobody should be told to drop.
        elif not any(DIGIT.search(row.cells[at]) for at in profile.of(*FIGURE_FIELDS)):
            advice = f"Correct it, or set {options.typed('skip_invalid')} to leave such rows out."
        raise BadRow(problem, advice)

    def fails_in_most_rows(self, column: int) -> bool:
        """Judges the first few. It disturbs the parser, so the file must be refused afterwards."""
        first = list(map(self.attempt, islice(self.body.rows(), ROWS_TO_JUDGE)))
        failed = sum(isinstance(each, BadCell) and each.column == column for each in first)
        return failed > max(1, sum(not isinstance(each, Exception) for each in first))


def read_listed(row: TableRow) -> Listed:
    """A row of a list of tags or of categories, checked by the model's own rules."""
    model: Tag | Category
    if row.product is TAG_LIST:
        model, name, parent = Tag(), row.name("tag", Tag), row.name("folder", Folder)
    else:
        model, (*groups, name) = Category(), row.category() or ("",)
        parent = groups[-1] if groups else ""
    if not name:
        raise BadCell(row.at[row.profile.key_field][0], "can't be blank")
    details = {}
    for field in model._meta.fields:
        column, text = row.first(row.at[field.name])
        if text and field.name in DETAILS:
            details[field.name] = text.lower() if field.choices else text
            setattr(model, field.name, details[field.name])
            with blaming_cell(column):
                model.clean_field(field)
    return Listed(name, parent, details)
