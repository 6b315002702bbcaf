"""The file that a reader is given, and its text as lines or XML elements."""

import codecs
import re
from collections.abc import Collection, Iterator
from contextlib import ExitStack
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import IO
from xml.parsers.expat import ErrorString, ExpatError

from core import limits
from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.encodings import chunks, find_encoding, marked_encoding
from imports.reading.limits import ROW_LENGTH, Budget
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


class Reading(ExitStack):
    """One reading of a file. Closing it closes what its reader has opened."""

    def __init__(self, path: Path, options: Options, warnings: Warnings) -> None:
        super().__init__()
        self.path = path
        self.options = options
        self.warnings = warnings
        self.budget = Budget()

    @cached_property
    def start(self) -> str:
        """Enough of any file to tell its kind. Unless it is UTF-16 or 32, a character is a byte."""
        start = next(chunks(self.path, START_BYTES), b"")
        # A workbook's first bytes can have as many zeros as UTF-16 does.
        name = "" if start.startswith((b"PK", b"\xd0\xcf", b"\x09")) else marked_encoding(start)
        text = start.removeprefix(codecs.BOM_UTF8).decode(name or "latin-1", "replace")
        return text.replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def encoding(self) -> str:
        declared = found[1] if (found := DECLARED.search(self.start)) else ""
        return find_encoding(self.path, declared, self.options, self.warnings)

    def text(self) -> Iterator[str]:
        """In chunks, without control characters, and with every line ending as a line feed."""
        with self.path.open(encoding=self.encoding, errors="as_western") as file:
            while chunk := file.read(CHUNK):
                yield NOISE.sub("", chunk)

    def lines(self) -> Iterator[str]:
        rest = ""
        for chunk in self.text():
            *lines, rest = (rest + chunk).split("\n")
            ROW_LENGTH.check(len(rest))
            self.budget.spend(len(lines))
            yield from lines
        yield rest

    def elements(self, paths: Collection[str]) -> Iterator[Found]:
        """As `read_elements`, whatever encoding the file declares."""
        text = self.text()
        encoded = map(str.encode, chain([next(text, "").lstrip()], text))
        try:
            yield from read_elements(encoded, paths, self.budget, "utf-8")
        except ExpatError as error:
            raise UnreadableFile(
                f'is damaged XML: line {error.lineno} has the fault "{ErrorString(error.code)}"'
            ) from None
