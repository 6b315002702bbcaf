from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from statistics import mode
from typing import NamedTuple

from imports.problems import UnreadableFile

MOST_COLUMNS = 500
SAMPLE_ROWS = 300
SAMPLE_SIZE = 1_000_000

# The number of the line where the row starts, and its cells.
Row = tuple[int, list[str]]


class Start(NamedTuple):
    """A table's first rows, from which its profile is detected."""

    rows: list[Row]
    is_whole: bool = False
    # What cut them short. A wrong separator makes quotation marks look broken.
    fault: UnreadableFile | None = None

    @property
    def usual_width(self) -> int:
        return mode([len(cells) for _, cells in self.rows] or [0])


@dataclass(frozen=True)
class Table:
    """One way to see a file as rows: a sheet of a workbook, or text split at one separator."""

    # Each call starts again from the top, apart from any other, and leaves out empty rows.
    rows: Callable[[], Generator[Row]]
    sheet: str = ""
    # About how many lines there are, for a progress bar.
    lines: int | None = None
    separator: str = ""

    @cached_property
    def start(self) -> Start:
        first: list[Row] = []
        size = 0
        try:
            with closing(self.rows()) as rows:
                for line, cells in rows:
                    first.append((line, cells))
                    size += len(cells) + sum(map(len, cells))
                    if size > SAMPLE_SIZE or len(first) == SAMPLE_ROWS:
                        return Start(first)
        except UnreadableFile as fault:
            return Start(first, fault=fault)
        return Start(first, is_whole=True)

    def all_rows(self) -> Generator[Row]:
        """As `rows`, but a short table is not read again. Its rows must not be changed."""
        return (row for row in self.start.rows) if self.start.is_whole else self.rows()
