"""Reads the values of an .xls workbook, from Excel 5 to Excel 2003.

xlrd is not used because it sets no limits on an upload: it follows a circle of short sectors for
ever, which four changed bytes bring about.
"""

import struct
from array import array
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from core.limits import MIB
from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.budgets import Budget, past_limit
from imports.reading.cell_formats import EPOCH_1904, CellFormats
from imports.reading.code_pages import WESTERN
from imports.reading.compound_files import SIGNATURE, CompoundFile
from imports.reading.encodings import code_page_named
from imports.reading.merged_cells import MergedCells
from imports.reading.shared_strings import SharedStrings
from imports.reading.sheets import SHEETS, Sheet, make_row, refusing_damage, sheet_tables
from imports.reading.tables import MOST_COLUMNS, OpenTables, Row, Table
from imports.reading.xls_records import HEADER, Cursor, Kind, read_records, unpack_number

# It is held in memory. A full sheet of 65,536 rows and 20 columns takes less than half of this.
XLS_BYTES = 64 * MIB
EXCEL_97 = 0x600
WORKBOOK = 0x005
MAC_CODE_PAGES = (10_000, 32_768)
CELLS = {
    *(Kind.TEXT, Kind.RICH_TEXT, Kind.SHARED_TEXT, Kind.FORMULA, Kind.BOOLEAN),
    *(Kind.NUMBER, Kind.PACKED_NUMBER, Kind.PACKED_NUMBERS),
}
# A formula's result is a float, unless it ends like this.
NO_FLOAT = b"\xff\xff"
ERROR = "#VALUE!"


def open_xls(path: Path, options: Options, warnings: Warnings) -> OpenTables:
    return refusing_damage(read_tables(path, options, warnings))


@contextmanager
def read_tables(path: Path, options: Options, warnings: Warnings) -> Iterator[list[Table]]:
    with TemporaryFile() as scratch:
        book = Workbook(workbook_stream(path), options.encoding, scratch)
        with sheet_tables(book.sheets(), options, book.budget) as tables:
            if book.guessed_encoding:
                warnings.add(
                    f"The text was read as {WESTERN}.", option="encoding", when="If it looks wrong"
                )
            yield tables


def workbook_stream(path: Path) -> bytes | bytearray:
    if path.stat().st_size > XLS_BYTES:
        raise past_limit("is an .xls workbook larger than", XLS_BYTES // MIB, "MiB")
    content = path.read_bytes()
    # Some programs write the records with no container.
    if not content.startswith(SIGNATURE):
        return content
    file = CompoundFile(content)
    if stream := file.stream("Workbook") or file.stream("Book"):
        return stream
    if file.stream("EncryptionInfo"):
        raise has_password()
    raise UnreadableFile("is an Office document but no workbook; save it as CSV or .xlsx")


def has_password() -> UnreadableFile:
    return UnreadableFile("is a workbook with a password; save it without one")


class Workbook:
    def __init__(self, stream: bytes | bytearray, encoding: str, scratch: IO[bytes]) -> None:
        kind, version, self.part = struct.unpack_from("<H2xHH", stream)
        if kind != Kind.BEGIN:
            raise UnreadableFile("is a workbook from before Excel 5; save it as CSV or .xlsx")
        self.stream = stream
        self.is_unicode = version == EXCEL_97
        self.encoding = encoding
        self.guessed_encoding = False
        self.budget = Budget()
        self.formats = CellFormats()
        self.scratch = scratch
        self.strings = SharedStrings(iter(()), scratch)

    def cursor(self, at: int) -> Cursor:
        return Cursor(self.stream, at, self.budget)

    def sheets(self) -> list[Sheet]:
        """Also reads what the sheets share."""
        sheets: list[Sheet] = []
        for kind, at in read_records(self.stream, 0, self.budget):
            if kind == Kind.PASSWORD:
                raise has_password()
            if kind == Kind.SHEET and len(sheets) <= SHEETS:
                start, hidden, sort = (data := self.cursor(at)).unpack("<IBB")
                if not sort:
                    sheets.append(Sheet(self.string(data, "<B"), self.rows(start), not hidden & 3))
            elif kind not in CELLS:
                self.read_setting(kind, at)
        return sheets if self.part == WORKBOOK else [Sheet("", self.rows(0))]

    def read_setting(self, kind: int, at: int) -> None:
        match kind:
            case Kind.CODE_PAGE if not self.encoding:
                [page] = self.cursor(at).unpack("<H")
                self.encoding = code_page_named(
                    "mac_roman" if page in MAC_CODE_PAGES else f"{page}"
                )
            case Kind.DATE_MODE if self.cursor(at).unpack("<H")[0]:
                self.formats.epoch = EPOCH_1904
            case Kind.FORMAT:
                [number] = (data := self.cursor(at)).unpack("<H")
                self.formats.add_format(
                    number, self.string(data, "<H" if self.is_unicode else "<B")
                )
            case Kind.STYLE:
                self.formats.add_style(self.cursor(at).unpack("<2xH")[0])
            case Kind.SHARED_STRINGS:
                self.strings = SharedStrings(self.shared_strings(self.cursor(at)), self.scratch)

    def shared_strings(self, data: Cursor) -> Iterator[str]:
        data.take(8)
        # Their stated number is often wrong, so they end where the records do.
        with suppress(EOFError):
            while True:
                self.budget.spend(2)
                yield data.unicode(data.unpack("<H")[0])

    def string(self, data: Cursor, length_layout: str = "<H") -> str:
        [length] = data.unpack(length_layout)
        if self.is_unicode:
            return data.unicode(length) if length else ""
        text = data.take(length)
        if self.encoding:
            return text.decode(self.encoding, "replace")
        with suppress(UnicodeDecodeError):
            return text.decode()
        self.guessed_encoding = True
        return text.decode(WESTERN, "replace")

    def rows(self, start: int) -> Iterator[Row]:
        if HEADER.unpack_from(self.stream, start)[0] != Kind.BEGIN:
            raise ValueError("No sheet begins here")
        # Cells may come in any order, so their places are collected first.
        places: defaultdict[int, array[int]] = defaultdict(lambda: array("I"))
        merged = MergedCells(self.budget)
        for kind, at in read_records(self.stream, start, self.budget):
            if kind in CELLS:
                places[self.stream[at + 4] | self.stream[at + 5] << 8].append(at)
            elif kind == Kind.MERGED_CELLS:
                [count] = (data := self.cursor(at)).unpack("<H")
                for top, bottom, left in struct.iter_unpack("<3H2x", data.take(count * 8)):
                    merged.add(top, bottom, left)
        for row in sorted(places):
            values = (value for at in places[row] for value in self.values(at))
            cells = make_row(value for value in values if value[0] < MOST_COLUMNS)
            yield row + 1, merged.fill(row, cells)

    def values(self, at: int) -> Iterator[tuple[int, str]]:
        data = self.cursor(at)
        [column] = data.unpack("<2xH")
        if data.kind == Kind.PACKED_NUMBERS:
            numbers = data.take((data.end - data.at) // 6 * 6)
            self.budget.spend(len(numbers) // 3)
            for offset, (style, packed) in enumerate(struct.iter_unpack("<Hi", numbers)):
                yield column + offset, self.formats.text(unpack_number(packed), style)
        else:
            self.budget.spend(2)
            yield column, self.text(data, *data.unpack("<H"))

    def text(self, data: Cursor, style: int) -> str:
        match data.kind:
            case Kind.SHARED_TEXT:
                return self.strings.get(data.unpack("<I")[0], self.budget)
            case Kind.PACKED_NUMBER:
                return self.formats.text(unpack_number(*data.unpack("<i")), style)
            case Kind.TEXT | Kind.RICH_TEXT:
                return self.string(data)
            case Kind.BOOLEAN:
                value, is_error = data.unpack("<BB")
                return ERROR if is_error else str(bool(value))
        result = data.take(8)
        if data.kind == Kind.NUMBER or not result.endswith(NO_FLOAT):
            return self.formats.text(struct.unpack("<d", result)[0], style)
        if result[0]:
            return {1: str(bool(result[2])), 2: ERROR}.get(result[0], "")
        # A text follows in a record of its own, after any that hold the formula.
        while data.kind != Kind.FORMULA_TEXT:
            self.budget.spend(1)
            data.enter(data.end)
            if data.kind in CELLS or data.kind == Kind.END:
                return ""
        return self.string(data)
