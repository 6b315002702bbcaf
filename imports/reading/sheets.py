"""What the kinds of workbook share: the choice of sheets, and making and keeping their rows."""

import pickle
import re
import struct
import zlib
from array import array
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from itertools import groupby, islice
from tempfile import TemporaryFile
from typing import Generic, NamedTuple, TypeVar
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from core.text import excerpt
from imports.problems import OptionNeeded, UnreadableFile, either
from imports.reading.files import Reading
from imports.reading.limits import ROW_LENGTH, Budget, Limit, check_unpacked
from imports.reading.tables import MOST_COLUMNS, Row, Table
from imports.values.numbers import read_number

T = TypeVar("T")
# The number of its column, and its text.
Cell = tuple[int, str]

SHEETS = Limit("has more than", 1_000, "sheets")
TITLE_LENGTH = 100
BATCH_LENGTH = 16_000
# Reading a little ahead spares a seek for each new string.
STRINGS_AHEAD = 1_000
DURATION = re.compile(r"[0-9]{1,4}(:[0-9]{2}){1,2}")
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


def open_workbook(read: Callable[[Reading], Iterable[Sheet]], reading: Reading) -> list[Table]:
    """The sheet that the options name, or else each that is visible."""
    options, rows = reading.options, StoredRows(reading)
    wanted, titles, tables = options.sheet.casefold(), [], []
    try:
        for sheet in read(reading):
            titles.append(title := sheet.title[:TITLE_LENGTH] or "Sheet")
            SHEETS.check(len(titles))
            if title.casefold() == wanted if wanted else sheet.visible:
                tables.append(rows.add_table(title, sheet.rows))
    except DAMAGE as error:
        raise UnreadableFile("is a damaged workbook; save it again as CSV or .xlsx") from error
    if wanted and titles and not tables:
        sentence = f'The workbook has no sheet "{excerpt(options.sheet)}".'
        advice = f"Set {options.typed('sheet')} to {either(map(excerpt, titles))}."
        raise OptionNeeded(f"{sentence} {advice}", "sheet", titles)
    return tables


class Grid:
    """A cell that is merged over several rows, such as a day's date, belongs to each of them."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        # By their first lines, from each merged column to its last line.
        self.waiting: dict[int, dict[int, int]] = {}
        # From a column to the last line and the text of the cell that reaches down into it.
        self.above: dict[int, tuple[int, str]] = {}
        # The texts of the row in which the latest merge began.
        self.top: dict[int, str] = {}

    def merge(self, column: int, first_line: int, last_line: int) -> None:
        """Must come before the end of its first row."""
        if last_line > first_line and column < MOST_COLUMNS:
            self.waiting.setdefault(first_line, {})[column] = last_line

    def row(self, line: int, cells: Iterable[Cell]) -> list[str]:
        texts, length = {}, 0
        for column, text in cells:
            if text and column < MOST_COLUMNS:
                texts[column], length = text, length + len(text)
                ROW_LENGTH.check(length)
        self.budget.spend(len(self.above) // 4)
        self.above = {at: each for at, each in self.above.items() if each[0] >= line}
        if self.above and self.is_entry(texts):
            texts |= {at: text for at, (_, text) in self.above.items() if text}
            ROW_LENGTH.check(sum(map(len, texts.values())))
        for column, last_line in self.waiting.pop(line, {}).items():
            self.above[column], self.top = (last_line, texts.get(column, "")), texts
        return [texts.get(column, "") for column in range(max(texts, default=-1) + 1)]

    def is_entry(self, texts: dict[int, str]) -> bool:
        """Whether a row has an amount or a duration of its own, as no entry's second line has."""
        return any(
            is_measure(text) and (column not in self.top or is_measure(self.top[column]))
            for column, text in texts.items()
            if column not in self.above
        )


def is_measure(text: str) -> bool:
    return bool(read_number(text) or DURATION.fullmatch(text))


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
