"""Limits that keep the time and memory for a file in proportion to the rows that it has."""

from core import limits
from imports.problems import UnreadableFile

# Tags, lines or records: about a second's work for each million.
SPARE_PIECES = 3_000_000
PIECES_FOR_ROW = 20
PIECES_FOR_VALUE = 8


def past_limit(problem: str, limit: int, unit: str) -> UnreadableFile:
    return UnreadableFile(f"{problem} the limit of {limit:,} {unit}")


def unpacks_too_far() -> UnreadableFile:
    return past_limit("unpacks to more than", limits.IMPORT_BYTES // limits.MIB, "MiB")


class Budget:
    """A reader spends a piece on each tag, line or record, and earns pieces with each row."""

    def __init__(self) -> None:
        self.pieces = SPARE_PIECES

    def spend(self, pieces: int) -> None:
        self.pieces -= pieces
        if self.pieces < 0:
            raise past_limit("has more than", SPARE_PIECES, "tags, lines or cells with no data")

    def earn(self, values: int) -> None:
        self.pieces += PIECES_FOR_ROW + PIECES_FOR_VALUE * values
