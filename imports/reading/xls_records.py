"""The records of an .xls workbook's stream (BIFF), and the strings and numbers in them."""

import struct
from collections.abc import Iterator
from enum import IntEnum

from imports.reading.budgets import Budget

HEADER = struct.Struct("<HH")


class Kind(IntEnum):
    FORMULA = 0x006
    END = 0x00A
    DATE_MODE = 0x022
    PASSWORD = 0x02F
    CONTINUE = 0x03C
    CODE_PAGE = 0x042
    SHEET = 0x085
    PACKED_NUMBERS = 0x0BD
    RICH_TEXT = 0x0D6
    STYLE = 0x0E0
    MERGED_CELLS = 0x0E5
    SHARED_STRINGS = 0x0FC
    SHARED_TEXT = 0x0FD
    NUMBER = 0x203
    TEXT = 0x204
    BOOLEAN = 0x205
    FORMULA_TEXT = 0x207
    PACKED_NUMBER = 0x27E
    FORMAT = 0x41E
    BEGIN = 0x809


def read_records(stream: bytes | bytearray, at: int, budget: Budget) -> Iterator[tuple[int, int]]:
    """The kind and position of each record in the part that begins at `at`, without its charts."""
    depth = 0
    while True:
        kind, size = HEADER.unpack_from(stream, at)
        budget.spend(1)
        if kind == Kind.BEGIN:
            depth += 1
        elif kind == Kind.END:
            depth -= 1
        elif depth == 1:
            yield kind, at
        if depth < 1:
            return
        at += HEADER.size + size


class Cursor:
    """Reads a record's data, and on into the records that continue it."""

    def __init__(self, stream: bytes | bytearray, at: int, budget: Budget) -> None:
        self.stream = stream
        self.budget = budget
        self.enter(at)

    def enter(self, at: int) -> None:
        self.kind, size = HEADER.unpack_from(self.stream, at)
        self.at = at + HEADER.size
        self.end = self.at + size

    def go_on(self) -> None:
        self.budget.spend(1)
        self.enter(self.end)
        if self.kind != Kind.CONTINUE:
            raise EOFError

    def unpack(self, layout: str) -> tuple[int, ...]:
        if self.at >= self.end:
            self.go_on()
        values = struct.unpack_from(layout, self.stream, self.at)
        self.at += struct.calcsize(layout)
        return values

    def take(self, size: int) -> bytes | bytearray:
        """Stops at the end of this record."""
        start, self.at = self.at, min(self.at + size, self.end)
        return self.stream[start : self.at]

    def unicode(self, length: int) -> str:
        """Excel 97's string. Each record that it runs into says again how wide its letters are."""
        [flags] = self.unpack("<B")
        [runs] = self.unpack("<H") if flags & 8 else [0]
        [phonetics] = self.unpack("<I") if flags & 4 else [0]
        wide = bytearray()
        while missing := length - len(wide) // 2:
            if self.at >= self.end:
                [flags] = self.unpack("<B")
            if flags & 1:
                wide += self.take(missing * 2)
            else:
                wide += self.take(missing).decode("latin-1").encode("utf-16-le")
        unwanted = runs * 4 + phonetics
        while unwanted := unwanted - len(self.take(unwanted)):
            self.go_on()
        return wide.decode("utf-16-le", "replace")


def unpack_number(packed: int) -> float:
    """30 bits of an integer or of a float's top, and two that say which and whether in cents."""
    value: float
    if packed & 2:
        value = packed >> 2
    else:
        [value] = struct.unpack("<d", struct.pack("<4xi", packed & ~3))
    return value / 100 if packed & 1 else value
