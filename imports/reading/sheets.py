"""What the kinds of workbook share: the choice of sheets, and keeping their rows and strings."""

import pickle
import struct
import zlib
from array import array
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import groupby, islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import Generic, NamedTuple, TypeVar
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from core.text import excerpt
from imports.options import Options
from imports.problems import OptionNeeded, UnreadableFile, Warnings, either
from imports.reading.files import Reading
from imports.reading.limits import Limit, check_unpacked
from imports.reading.tables import Row, Table

T = TypeVar("T")

SHEETS = Limit("has more than", 1_000, "sheets")
TITLE_LENGTH = 100
BATCH_LENGTH = 16_000
# Reading a little ahead spares a seek for each new string.
STRINGS_AHEAD = 1_000
# What unpacking, parsing and converting raise for a damaged file.
DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, RuntimeError, ExpatError),
    *(struct.error, LookupError, ValueError, OverflowError),
)


class Sheet(NamedTuple):
    title: str
    # Lazy, and read once if the sheet is wanted. A row may be empty.
    rows: Iterable[Row]
    visible: bool = True


@contextmanager
def open_workbook(
    read: Callable[[Reading], Iterable[Sheet]], path: Path, options: Options, warnings: Warnings
) -> Iterator[list[Table]]:
    """The sheet that the options name, or else each that is visible."""
    wanted, titles, tables = options.sheet.casefold(), [], []
    with Reading(path, options, warnings) as reading:
        rows = StoredRows(reading)
        try:
            for sheet in read(reading):
                titles.append(title := sheet.title[:TITLE_LENGTH] or "Sheet")
                SHEETS.check(len(titles))
                if title.casefold() == wanted if wanted else sheet.visible:
                    tables.append(rows.add_table(title, sheet.rows))
        except DAMAGE as error:
            raise UnreadableFile("is a damaged workbook; save it again as CSV or .xlsx") from error
        if wanted and titles and not tables:
            raise OptionNeeded(
                f'The workbook has no sheet "{excerpt(options.sheet)}". '
                f"Set {options.typed('sheet')} to {either(map(excerpt, titles))}.",
                "sheet",
                titles,
            )
        yield tables


class StoredList(Generic[T]):
    """A list that is kept in a temporary file for as long as the reading lasts."""

    def __init__(self, reading: Reading) -> None:
        self.file = reading.enter_context(TemporaryFile())  # noqa: SIM115
        self.budget = reading.budget
        self.ends = array("Q", [0])

    def __len__(self) -> int:
        return len(self.ends) - 1

    def __getitem__(self, number: int) -> T:
        start = self.file.seek(self.ends[number])
        return pickle.loads(self.file.read(self.ends[number + 1] - start))

    def extend(self, items: Iterable[T]) -> None:
        self.file.seek(self.ends[-1])
        for item in items:
            self.ends.append(self.ends[-1] + self.file.write(pickle.dumps(item)))


class SharedStrings(StoredList[str]):
    """The texts that cells refer to by number, which are read only as far as they are needed."""

    unread: Iterator[str] = iter(())

    def get(self, number: int) -> str:
        if number < 0:
            raise IndexError(number)
        if number >= len(self):
            self.extend(islice(self.unread, number - len(self) + STRINGS_AHEAD))
        text = self[number]
        self.budget.spend(len(text) // 1_000)
        return text


class StoredRows(StoredList[list[Row]]):
    """The rows of every sheet, in batches, because the later stages read a table several times."""

    # What the rows would take as CSV. Cells that share a string can stand for any amount.
    length = 0

    def add_table(self, title: str, rows: Iterable[Row]) -> Table:
        first = len(self)
        batches = groupby(self.filled(rows), lambda row: self.length // BATCH_LENGTH)
        self.extend(list(batch) for _, batch in batches)
        numbers = range(first, len(self))
        last_line, _ = self[numbers[-1]][-1] if numbers else (0, [])
        return Table(partial(self.read, numbers), title, last_line)

    def filled(self, rows: Iterable[Row]) -> Iterator[Row]:
        """The rows that are not empty."""
        for line, cells in rows:
            text, empty = "".join(cells), cells.count("")
            self.budget.spend(1 + empty // 8)
            if not text.strip():
                self.budget.spend(len(text) // 256)
                continue
            self.budget.earn(len(cells) - empty)
            self.length += len(text) + len(cells)
            check_unpacked(self.length)
            yield line, cells

    def read(self, numbers: range) -> Generator[Row]:
        for number in numbers:
            yield from self[number]
