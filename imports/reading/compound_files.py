"""Takes one stream out of a compound file, the container of an .xls workbook.

It is a small file system: a table gives each sector's successor, and a directory each stream's
first sector. Short streams are packed, in sectors of 64 bytes, into one ordinary stream.
"""

import struct
from collections.abc import Sequence
from typing import NamedTuple

SIGNATURE = b"\xd0\xcf\x11\xe0"
# Numbers from here on mark the end of a chain, or a sector that is in none.
NO_SECTOR = 0xFFFFFFFA
SHORT_SECTOR = 64
SHORT_BELOW = 4096
# Far more than a workbook's directory, or all its short streams, ever take.
SMALL_STREAM = 4 * 1024 * 1024
# A directory's entry: its name, its type, its first sector and its length.
ENTRY = struct.Struct("<64s2xB49x2I4x")
STREAM = 2


class Sectors(NamedTuple):
    content: bytearray | memoryview
    size: int
    successors: Sequence[int] = ()

    def get(self, number: int) -> bytearray | memoryview:
        if not (sector := self.content[number * self.size : (number + 1) * self.size]):
            raise IndexError(number)
        return sector

    def read(self, number: int, length: int = SMALL_STREAM) -> bytearray:
        stream, seen = bytearray(), set()
        while number < NO_SECTOR and len(stream) < length:
            if number in seen:
                raise ValueError("The sectors form a circle")
            seen.add(number)
            stream += self.get(number)[: length - len(stream)]
            number = self.successors[number]
        return stream


def read_stream(content: bytes, name: str) -> bytearray | None:
    """Raises `ValueError`, `LookupError` or `struct.error` if the file is damaged."""
    size = {9: 512, 12: 4096}[content[30]]
    count, directory, short_table, next_list = struct.unpack_from("<II8xI4xI", content, 44)
    count = min(count, len(content) // size**2 * 4 + 8)
    sectors = Sectors(memoryview(content)[size:], size)
    # The header lists 109 of the table's sectors. Each further list ends with the next one's.
    listed = list(numbers(content[76:512]))
    while len(listed) < count and next_list < NO_SECTOR:
        *more, next_list = numbers(bytes(sectors.get(next_list)).ljust(size, b"\xff"))
        listed += more
    table = b"".join(sectors.get(number) for number in listed[:count] if number < NO_SECTOR)
    sectors = sectors._replace(successors=numbers(table))
    entries = sectors.read(directory)
    for at in range(0, len(entries) - ENTRY.size + 1, ENTRY.size):
        title, kind, first, length = ENTRY.unpack_from(entries, at)
        if kind == STREAM and title.lower().startswith(f"{name}\0".lower().encode("utf-16-le")):
            if length < SHORT_BELOW:
                _, _, root, _ = ENTRY.unpack_from(entries)
                successors = numbers(sectors.read(short_table))
                sectors = Sectors(sectors.read(root), SHORT_SECTOR, successors)
            return sectors.read(first, length)
    return None


def numbers(data: bytes | bytearray) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)
