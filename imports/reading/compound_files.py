"""Takes one stream out of a compound file, the container of an .xls workbook.

It is a small file system: a table gives each sector's successor, and a directory each stream's
first sector. Short streams are packed, in sectors of 64 bytes, into one ordinary stream.
"""

import struct
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

SIGNATURE = b"\xd0\xcf\x11\xe0"
# Numbers from here on mark the end of a chain, or a sector that is in none.
NO_SECTOR = 0xFFFFFFFA
SHORT_SECTOR = 64
SHORT_BELOW = 4096
# Far more than a workbook's directory, or all its short streams, ever take.
SMALL_STREAM = 4 * 1024 * 1024
ENTRY_BYTES = 128
STREAM = 2


class CompoundFile:
    """Raises `ValueError`, `LookupError` or `struct.error` if it is damaged."""

    def __init__(self, content: bytes) -> None:
        self.content = memoryview(content)
        self.sector_bytes = {9: 512, 12: 4096}[content[30]]
        table_sectors, directory, self.short_table, more = struct.unpack_from(
            "<II8xI4xI", content, 44
        )
        self.successors = numbers(self.join(self.table_sectors(table_sectors, more)))
        self.directory = self.read_long(directory, SMALL_STREAM)

    def sector(self, number: int) -> memoryview:
        start = (number + 1) * self.sector_bytes
        if start >= len(self.content):
            raise IndexError(number)
        return self.content[start : start + self.sector_bytes]

    def table_sectors(self, count: int, more: int) -> list[int]:
        """The header lists the first 109. Each further list ends with the number of the next."""
        count = min(count, len(self.content) // self.sector_bytes**2 * 4 + 8)
        listed = list(numbers(self.content[76:512]))
        while len(listed) < count and more < NO_SECTOR:
            *further, more = numbers(self.sector(more).tobytes().ljust(self.sector_bytes, b"\xff"))
            listed += further
        return [number for number in listed[:count] if number < NO_SECTOR]

    def join(self, sectors: Iterable[int]) -> bytearray:
        joined = bytearray()
        for number in sectors:
            joined += self.sector(number)
        return joined

    def stream(self, name: str) -> bytearray | None:
        wanted = f"{name}\0".lower().encode("utf-16-le")
        for at in range(0, len(self.directory) - ENTRY_BYTES + 1, ENTRY_BYTES):
            entry = self.directory[at : at + ENTRY_BYTES]
            if entry[66] == STREAM and entry.lower().startswith(wanted):
                first, size = struct.unpack_from("<2I", entry, 116)
                read = self.read_short if size < SHORT_BELOW else self.read_long
                return read(first, size)
        return None

    def read_long(self, first: int, size: int) -> bytearray:
        stream = self.join(islice(chain(first, self.successors), size // self.sector_bytes + 1))
        del stream[size:]
        return stream

    def read_short(self, first: int, size: int) -> bytearray:
        successors = numbers(self.read_long(self.short_table, SMALL_STREAM))
        packed = self.read_long(numbers(self.directory[116:120])[0], SMALL_STREAM)
        stream = bytearray()
        for number in islice(chain(first, successors), size // SHORT_SECTOR + 1):
            stream += packed[number * SHORT_SECTOR : (number + 1) * SHORT_SECTOR]
        return stream[:size]


def numbers(data: bytes | bytearray | memoryview) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def chain(sector: int, successors: Sequence[int]) -> Iterator[int]:
    seen = set()
    while sector < NO_SECTOR:
        if sector in seen:
            raise ValueError("The sectors form a circle")
        seen.add(sector)
        yield sector
        sector = successors[sector]
