"""Limits that keep the time and memory for a file in proportion to the rows that it has."""

from dataclasses import dataclass

from core import limits
from imports.problems import UnreadableFile


@dataclass
class Limit:
    """The most that a file may have of something, within the words that refuse it."""

    problem: str
    most: int
    unit: str

    def check(self, count: float) -> None:
        if count > self.most:
            raise UnreadableFile(f"{self.problem} the limit of {self.most:,} {self.unit}")


ROW_LENGTH = Limit("has a row longer than", limits.MIB, "characters")
# About a second's work for each million.
IDLE_PIECES = Limit("has more than", 3_000_000, "tags, lines or cells with no data")
PIECES_FOR_ROW = 20
PIECES_FOR_VALUE = 8
# A workbook lists its merges apart from its rows, so all are held in memory.
PIECES_FOR_MERGE = 10


def check_unpacked(size: int) -> None:
    if size > limits.IMPORT_BYTES:
        most = limits.IMPORT_BYTES // limits.MIB
        raise UnreadableFile(f"unpacks to more than the limit of {most:,} MiB")


class Budget:
    """A reader spends a piece on each tag, line or record, and earns pieces with each row."""

    spent = 0

    def spend(self, pieces: int) -> None:
        self.spent += pieces
        IDLE_PIECES.check(self.spent)

    def earn(self, values: int) -> None:
        self.spent -= PIECES_FOR_ROW + PIECES_FOR_VALUE * values
