"""The file that a reader is given, and its text as lines, tags or XML elements."""

import codecs
import re
from collections.abc import Collection, Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import IO
from xml.parsers.expat import ErrorString, ExpatError

from core import limits
from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.encodings import Encoding, find_encoding, marked_encoding
from imports.reading.limits import ROW_LENGTH, Budget
from imports.reading.loose_tags import Tag, read_tags
from imports.reading.xml_elements import CHUNK, Found, read_elements

TOO_LARGE = f"is larger than the limit of {limits.IMPORT_BYTES // limits.MIB} MiB"
CUT_OFF = "The file ends in the middle of a statement. Its last rows may be missing or cut short."
START_BYTES = 16 * 1024
# In an XML declaration, an HTML `meta` tag or an OFX header.
DECLARED = re.compile(
    r"""(?:<\?xml[^<>]*encoding|<meta[^<>]*charset|^CHARSET) *[=:] *["']?([\w-]{1,40})""",
    re.IGNORECASE | re.MULTILINE,
)
# Byte-order marks also turn up where files were joined; Ctrl-Z ends a DOS file.
NOISE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufeff]")


def copy_file(file: IO[bytes], path: Path) -> None:
    """The stages read the file more than once, which an upload or a pipe would not allow."""
    with path.open("wb") as copy:
        while chunk := file.read(limits.MIB):
            copy.write(chunk)
            if copy.tell() > limits.IMPORT_BYTES:
                raise UnreadableFile(TOO_LARGE)


def start_of(path: Path) -> str:
    """Enough of any file to tell its kind. Unless it is UTF-16 or 32, a character is a byte."""
    with path.open("rb") as file:
        start = file.read(START_BYTES)
    # A workbook's first bytes can have as many zeros as UTF-16 does.
    encoding = "" if start.startswith((b"PK", b"\xd0\xcf", b"\x09")) else marked_encoding(start)
    text = start.removeprefix(codecs.BOM_UTF8).decode(encoding or "latin-1", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


class Reading(ExitStack):
    """One reading of a statement or a workbook. Closing it closes what its reader has opened."""

    def __init__(self, path: Path, options: Options, warnings: Warnings) -> None:
        super().__init__()
        self.path = path
        self.options = options
        self.warnings = warnings
        self.budget = Budget()
        self.encoding: Encoding | None = None

    def find_encoding(self) -> Encoding:
        """Looks for it once, as that may give a warning."""
        if not self.encoding:
            found = DECLARED.search(start_of(self.path))
            declared = found[1] if found else ""
            self.encoding = find_encoding(self.path, self.options, self.warnings, declared)
        return self.encoding

    def chunks(self) -> Iterator[str]:
        """The text without control characters, and with every line ending as a line feed."""
        name, errors = self.find_encoding()
        with self.path.open(encoding=name, errors=errors) as file:
            while chunk := file.read(CHUNK):
                yield NOISE.sub("", chunk)

    def lines(self) -> Iterator[str]:
        rest = ""
        for chunk in self.chunks():
            *lines, rest = (rest + chunk).split("\n")
            ROW_LENGTH.check(len(rest))
            self.budget.spend(len(lines))
            yield from lines
        yield rest

    def tags(self) -> Iterator[Tag]:
        return read_tags(self.chunks(), self.budget)

    def elements(self, paths: Collection[str]) -> Iterator[Found]:
        """As `read_elements`, whatever encoding the file declares."""
        chunks = self.chunks()
        encoded = map(str.encode, chain([next(chunks, "").lstrip()], chunks))
        try:
            yield from read_elements(encoded, paths, self.budget, "utf-8")
        except ExpatError as error:
            raise UnreadableFile(
                f'is damaged XML: line {error.lineno} has the fault "{ErrorString(error.code)}"'
            ) from None
