"""Reads CSV, whatever its separator."""

import csv
import re
from collections.abc import Generator, Iterator
from functools import partial
from pathlib import Path
from typing import IO

from imports.problems import UnreadableFile
from imports.reading.encodings import chunks
from imports.reading.files import Reading
from imports.reading.limits import ROW_LENGTH
from imports.reading.tables import Row, Table

MOST_EMPTY_COLUMNS = 100
SEPARATORS = ",;\t|"
# Excel's line that names the separator, and the fence around text copied from a document.
NO_ROW = re.compile(r'("?sep=.?"?[,;\t]*+|```\w*)\s*', re.IGNORECASE)
# Byte-order marks also turn up where files were joined; Ctrl-Z ends a DOS file.
LINE_NOISE = "\ufeff\x1a"


def open_delimited(reading: Reading) -> list[Table]:
    """One table for each separator. The right one is that in which a header is recognised."""
    read = partial(read_rows, reading.path, reading.encoding)
    lines = sum(chunk.count(b"\n") for chunk in chunks(reading.path)) or None
    return [Table(partial(read, each), lines=lines, separator=each) for each in SEPARATORS]


def read_rows(path: Path, encoding: str, separator: str) -> Generator[Row]:
    split = partial(csv.reader, delimiter=separator, skipinitialspace=True)
    with path.open(encoding=encoding, errors="as_western", newline="") as file:
        taken: list[str] = []
        # Strict, because otherwise a stray quotation mark swallows the rows below it.
        reader = split(read_lines(file, taken), strict=True)
        while True:
            line = reader.line_num + 1
            taken.clear()
            try:
                cells = next(reader)
            except StopIteration:
                return
            except csv.Error as error:
                if len(taken[0]) > csv.field_size_limit():
                    raise UnreadableFile(f"has a cell on line {line} that is too long") from error
                if len(taken) > 1 or taken[0].count('"') == 1:
                    raise UnreadableFile(
                        f"has a quotation mark on line {line} that is never closed"
                    ) from error
                # Banks leave quotation marks undoubled inside a cell.
                cells = next(split(unwrapped(taken, separator)))
            else:
                if len(cells) == len(taken) == 1:
                    cells = next(split(unwrapped(taken, separator)))
            # A spreadsheet saves every column that has ever been formatted.
            while len(cells) > MOST_EMPTY_COLUMNS and not cells[-1]:
                cells.pop()
            if "".join(cells).strip() and not NO_ROW.fullmatch(taken[0]):
                yield line, cells


def unwrapped(line: list[str], separator: str) -> list[str]:
    """A spreadsheet that expected another separator saves a line with its quotes quoted again."""
    expected = ";" if separator == "," else ","
    try:
        text = expected.join(next(csv.reader(line, delimiter=expected, strict=True)))
    except csv.Error:
        return line
    return [text.rstrip(expected)] if f'{separator}"' in text or f'"{separator}' in text else line


def read_lines(file: IO[str], taken: list[str]) -> Iterator[str]:
    """Also adds each line to `taken`, which the caller empties between rows."""
    length = 0
    while line := file.readline(ROW_LENGTH.most + 1):
        length = length + len(line) if taken else len(line)
        if length > ROW_LENGTH.most:
            raise UnreadableFile(f"has a row of more than {ROW_LENGTH.most:,} characters")
        if not taken:
            line = line.lstrip(LINE_NOISE)
        taken.append(line)
        yield line
