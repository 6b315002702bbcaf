"""The parts of a ZIP archive, read without trusting what its directory says of them."""

import sys
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader, FileIO
from pathlib import Path

from core import limits
from imports.problems import UnreadableFile
from imports.reading.budgets import past_limit, unpacks_too_far
from imports.reading.xml_elements import CHUNK

# Room for about 25,000 parts.
DIRECTORY_BYTES = 2 * limits.MIB


class Archive:
    def __init__(self, file: zipfile.ZipFile) -> None:
        self.file = file
        self.parts = {part_key(part.filename): part for part in file.infolist()}
        self.unpacked: Counter[str] = Counter()
        if sum(part.file_size for part in file.infolist()) > limits.IMPORT_BYTES:
            raise unpacks_too_far()

    def __contains__(self, name: str) -> bool:
        return part_key(name) in self.parts

    def read(self, name: str, purpose: str = "") -> Iterator[bytes]:
        """Each `purpose` may unpack as much as an import may have."""
        part = self.parts[part_key(name)]
        # zipfile unpacks the other methods in one piece, however large that is.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UnreadableFile("is packed in a way that sets no limit; save it again as .xlsx")
        if part.header_offset < 0:
            raise zipfile.BadZipFile(name)
        # What comes out is counted instead, so a wrong size neither hides nor cuts off anything.
        part.file_size = sys.maxsize
        with self.file.open(part) as file:
            while chunk := file.read(CHUNK):
                self.unpacked[purpose] += len(chunk)
                if self.unpacked[purpose] > limits.IMPORT_BYTES:
                    raise unpacks_too_far()
                yield chunk


def part_key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


class SmallReads(BufferedReader):
    """zipfile reads an archive's whole directory in one call."""

    def read(self, size: int | None = -1) -> bytes:
        if size and size > DIRECTORY_BYTES:
            raise past_limit("has a ZIP directory larger than", DIRECTORY_BYTES, "bytes")
        return super().read(size)


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    with SmallReads(FileIO(path)) as file, zipfile.ZipFile(file) as archive:
        yield Archive(archive)
