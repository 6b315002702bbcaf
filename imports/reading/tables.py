from collections.abc import Callable, Generator
from contextlib import AbstractContextManager
from dataclasses import dataclass

from core.limits import MIB

MOST_COLUMNS = 500
ROW_LENGTH = MIB

# The number of the line where the row starts, and its cells.
Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Table:
    """One way to see a file as rows: a sheet of a workbook, or text split at one separator."""

    # Each call starts again from the top, apart from any other, and leaves out empty rows.
    rows: Callable[[], Generator[Row]]
    sheet: str = ""
    # About how many lines there are, for a progress bar.
    lines: int | None = None
    separator: str = ""


OpenTables = AbstractContextManager[list[Table]]
