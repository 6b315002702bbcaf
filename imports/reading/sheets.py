"""What the kinds of workbook share: the choice of sheets, and their rows as tables."""

import pickle
import struct
import zlib
from collections.abc import Generator, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from tempfile import TemporaryFile
from typing import IO
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from core import limits
from core.text import excerpt
from imports.options import Options
from imports.problems import OptionNeeded, UnreadableFile, either
from imports.reading.budgets import Budget, past_limit, unpacks_too_far
from imports.reading.tables import ROW_LENGTH, Row, Table

SHEETS = 1_000
TITLE_LENGTH = 100
BATCH_LENGTH = 16_000
# What unpacking, parsing and converting raise for a damaged file.
DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, RuntimeError, ExpatError),
    *(struct.error, LookupError, ValueError, OverflowError),
)


@dataclass(frozen=True)
class Sheet:
    title: str
    # Lazy, and read once if the sheet is wanted. A row may be empty.
    rows: Iterable[Row]
    visible: bool = True


@contextmanager
def sheet_tables(
    sheets: Iterable[Sheet], options: Options, budget: Budget
) -> Iterator[list[Table]]:
    """The sheet that the options name, or else each that is visible."""
    wanted = options.sheet.casefold()
    titles, tables = [], []
    with TemporaryFile() as file:
        store = RowStore(file, budget)
        for sheet in sheets:
            titles.append(title := sheet.title[:TITLE_LENGTH] or "Sheet")
            if len(titles) > SHEETS:
                raise past_limit("has more than", SHEETS, "sheets")
            if title.casefold() == wanted if wanted else sheet.visible:
                tables.append(store.add(title, sheet.rows))
        if wanted and titles and not tables:
            raise OptionNeeded(
                f'The workbook has no sheet "{excerpt(options.sheet)}". '
                f"Set {options.typed('sheet')} to {either(map(excerpt, titles))}.",
                "sheet",
                titles,
            )
        yield tables


@contextmanager
def refusing_damage(tables: AbstractContextManager[list[Table]]) -> Iterator[list[Table]]:
    """Covers the reading of a workbook, and not what is then done with its tables."""
    with ExitStack() as stack:
        try:
            opened = stack.enter_context(tables)
        except DAMAGE as error:
            raise UnreadableFile("is a damaged workbook; save it again as CSV or .xlsx") from error
        yield opened


def row_too_long() -> UnreadableFile:
    return past_limit("has a row longer than", ROW_LENGTH, "characters")


def make_row(values: Iterable[tuple[int, str]]) -> list[str]:
    """The cells of a row, from each value and the number of its column."""
    cells: list[str] = []
    length = 0
    for column, text in values:
        length += len(text)
        if length > ROW_LENGTH:
            raise row_too_long()
        if column < len(cells):
            cells[column] = text
        elif text:
            if column > len(cells):
                cells += [""] * (column - len(cells))
            cells.append(text)
    return cells


class RowStore:
    """Keeps rows in a file, because the later stages read a table several times."""

    def __init__(self, file: IO[bytes], budget: Budget) -> None:
        self.file = file
        self.budget = budget
        # What the rows would take as CSV. Cells that share a string can stand for any amount.
        self.length = 0

    def add(self, title: str, rows: Iterable[Row]) -> Table:
        starts: list[int] = []
        lines = 0
        for batch in self.batches(rows):
            starts.append(self.file.tell())
            pickle.dump(batch, self.file)
            lines = batch[-1][0]
        return Table(partial(self.read, starts), title, lines)

    def batches(self, rows: Iterable[Row]) -> Iterator[list[Row]]:
        batch: list[Row] = []
        end = self.length + BATCH_LENGTH
        for line, cells in rows:
            text, empty = "".join(cells), cells.count("")
            self.budget.spend(1 + empty // 8)
            if not text.strip():
                self.budget.spend(len(text) // 256)
                continue
            self.budget.earn(len(cells) - empty)
            self.length += len(text) + len(cells)
            if self.length > limits.IMPORT_BYTES:
                raise unpacks_too_far()
            batch.append((line, cells))
            if self.length > end:
                yield batch
                batch, end = [], self.length + BATCH_LENGTH
        if batch:
            yield batch

    def read(self, starts: list[int]) -> Generator[Row]:
        for start in starts:
            self.file.seek(start)
            yield from pickle.load(self.file)
