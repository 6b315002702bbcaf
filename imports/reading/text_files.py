"""A text file that is not CSV, as chunks, lines or XML elements."""

import codecs
import re
from collections.abc import Collection, Iterator
from itertools import chain
from pathlib import Path

from imports.options import Options
from imports.problems import Warnings
from imports.reading.budgets import Budget, past_limit
from imports.reading.encodings import find_encoding, marked_encoding
from imports.reading.tables import ROW_LENGTH
from imports.reading.xml_elements import Found, read_elements

START_BYTES = 16 * 1024
CHUNK_LENGTH = 64 * 1024
# In an XML declaration, an HTML `meta` tag or an OFX header.
DECLARED = re.compile(
    r"""(?:<\?xml[^<>]*encoding|<meta[^<>]*charset|^CHARSET) *[=:] *["']?([\w-]{1,40})""",
    re.IGNORECASE | re.MULTILINE,
)
# Byte-order marks also turn up where files were joined; Ctrl-Z ends a DOS file.
NOISE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufeff]")


def start_of(path: Path) -> str:
    """Enough of any file to tell its kind. Unless it is UTF-16 or 32, a character is a byte."""
    with path.open("rb") as file:
        start = file.read(START_BYTES)
    # A workbook's first bytes can have as many zeros as UTF-16 does.
    encoding = "" if start.startswith((b"PK", b"\xd0\xcf", b"\x09")) else marked_encoding(start)
    text = start.removeprefix(codecs.BOM_UTF8).decode(encoding or "latin-1", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


class TextFile:
    def __init__(self, path: Path, options: Options, warnings: Warnings) -> None:
        self.path = path
        declared = DECLARED.search(start_of(path))
        self.encoding = find_encoding(path, options, warnings, declared[1] if declared else "")

    def chunks(self) -> Iterator[str]:
        """Without control characters, and with every line ending as a line feed."""
        with self.path.open(encoding=self.encoding.name, errors=self.encoding.errors) as file:
            while chunk := file.read(CHUNK_LENGTH):
                yield NOISE.sub("", chunk)

    def xml(self, paths: Collection[str], budget: Budget) -> Iterator[Found]:
        """As `read_elements`, whatever encoding the file declares."""
        chunks = self.chunks()
        start = next(chunks, "").lstrip()
        return read_elements(map(str.encode, chain([start], chunks)), paths, budget, "utf-8")

    def lines(self, budget: Budget) -> Iterator[str]:
        rest = ""
        for chunk in self.chunks():
            *lines, rest = (rest + chunk).split("\n")
            if len(rest) > ROW_LENGTH:
                raise past_limit("has a line longer than", ROW_LENGTH, "characters")
            budget.spend(len(lines))
            yield from lines
        yield rest
