"""Reads the values of an .xls workbook, from Excel 5 to Excel 2003: a stream of BIFF records.

xlrd and olefile are not used because they set no limits on an upload: four changed bytes make them
follow a circle of sectors until memory runs out.
"""

import struct
from array import array
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from core.limits import MIB
from imports.problems import UnreadableFile
from imports.reading.cell_formats import EPOCH_1904, CellFormats
from imports.reading.compound_files import SIGNATURE, read_stream
from imports.reading.encodings import WESTERN, code_page_named, warn_of_guess
from imports.reading.files import Reading
from imports.reading.limits import PIECES_FOR_MERGE, Limit
from imports.reading.sheets import SHEETS, Cell, Grid, SharedStrings, Sheet
from imports.reading.tables import Row

# It is held in memory. A full sheet of 65,536 rows and 20 columns takes less than half of this.
SIZE = Limit("is an .xls workbook larger than", 64, "MiB")
HAS_PASSWORD = "is a workbook with a password; save it without one"
EXCEL_97 = 0x600
WORKBOOK = 0x005
MAC_CODE_PAGES = {10_000: "mac_roman", 32_768: "mac_roman"}
# A formula's result is a float, unless it ends like this.
NO_FLOAT = b"\xff\xff"
ERROR = "#VALUE!"


class Kind:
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


CELLS = {
    *(Kind.TEXT, Kind.RICH_TEXT, Kind.SHARED_TEXT, Kind.FORMULA, Kind.BOOLEAN),
    *(Kind.NUMBER, Kind.PACKED_NUMBER, Kind.PACKED_NUMBERS),
}


class Record:
    """Reads a record's data, and on into the records that continue it."""

    def __init__(self, stream: bytes | bytearray, start: int) -> None:
        self.stream = stream
        self.enter(start)

    def enter(self, start: int) -> None:
        self.kind, size = struct.unpack_from("<HH", self.stream, start)
        self.start, self.at, self.end = start, start + 4, start + 4 + size

    def take(self, size: int) -> bytes | bytearray:
        """Stops at the end of one record."""
        if size and self.at == self.end:
            self.enter(self.end)
            if self.kind != Kind.CONTINUE:
                raise EOFError
        start, self.at = self.at, min(self.at + size, self.end)
        return self.stream[start : self.at]

    def unpack(self, layout: str) -> tuple[int, ...]:
        return struct.unpack(layout, self.take(struct.calcsize(layout)))

    def unicode(self, length: int) -> str:
        """Excel 97's string. Each record that it runs into says again how wide its letters are."""
        [flags] = self.unpack("<B")
        [runs] = self.unpack("<H") if flags & 8 else [0]
        [phonetics] = self.unpack("<I") if flags & 4 else [0]
        wide = bytearray()
        while missing := length - len(wide) // 2:
            if self.at == self.end:
                [flags] = self.unpack("<B")
            if flags & 1:
                wide += self.take(missing * 2)
            else:
                wide += self.take(missing).decode("latin-1").encode("utf-16-le")
        unwanted = runs * 4 + phonetics
        while unwanted:
            unwanted -= len(self.take(unwanted))
        return wide.decode("utf-16-le", "replace")


def read_xls(reading: Reading) -> list[Sheet]:
    SIZE.check(reading.path.stat().st_size / MIB)
    content = reading.path.read_bytes()
    # Some programs write the records with no container.
    if not content.startswith(SIGNATURE):
        return Workbook(content, reading).sheets()
    if stream := read_stream(content, "Workbook") or read_stream(content, "Book"):
        return Workbook(stream, reading).sheets()
    if read_stream(content, "EncryptionInfo"):
        raise UnreadableFile(HAS_PASSWORD)
    raise UnreadableFile("is an Office document but no workbook; save it as CSV or .xlsx")


class Workbook:
    def __init__(self, stream: bytes | bytearray, reading: Reading) -> None:
        kind, version, self.part = struct.unpack_from("<H2xHH", stream)
        if kind != Kind.BEGIN:
            raise UnreadableFile("is a workbook from before Excel 5; save it as CSV or .xlsx")
        self.stream = stream
        self.is_unicode = version == EXCEL_97
        self.encoding = reading.options.encoding
        self.warnings = reading.warnings
        self.budget = reading.budget
        self.formats = CellFormats()
        self.strings = SharedStrings(reading)

    def records(self, start: int) -> Iterator[Record]:
        """Those of the part that begins here, without its charts."""
        depth = 0
        while (record := Record(self.stream, start)).kind != Kind.END or depth != 1:
            self.budget.spend(1)
            start = record.end
            depth += (record.kind == Kind.BEGIN) - (record.kind == Kind.END)
            if depth < 1:
                raise ValueError("No part begins here")
            if depth == 1:
                yield record

    def sheets(self) -> list[Sheet]:
        """Also reads what the sheets share."""
        sheets = []
        for record in self.records(0):
            match record.kind:
                case Kind.PASSWORD:
                    raise UnreadableFile(HAS_PASSWORD)
                case Kind.SHEET:
                    start, hidden, is_no_worksheet = record.unpack("<IBB")
                    if not is_no_worksheet:
                        title = self.string(record, "<B")
                        sheets.append(Sheet(title, self.rows(start), not hidden & 3))
                        SHEETS.check(len(sheets))
                case Kind.CODE_PAGE if not self.encoding:
                    [page] = record.unpack("<H")
                    self.encoding = code_page_named(MAC_CODE_PAGES.get(page, f"{page}"))
                case Kind.DATE_MODE if record.unpack("<H")[0]:
                    self.formats.epoch = EPOCH_1904
                case Kind.FORMAT:
                    [number] = record.unpack("<H")
                    code = self.string(record, "<H" if self.is_unicode else "<B")
                    self.formats.add_format(number, code)
                case Kind.STYLE:
                    self.formats.add_style(*record.unpack("<2xH"))
                case Kind.SHARED_STRINGS:
                    self.strings.unread = self.shared_strings(record)
        return sheets if self.part == WORKBOOK else [Sheet("", self.rows(0))]

    def shared_strings(self, record: Record) -> Iterator[str]:
        record.take(8)
        # Their stated number is often wrong, so they end where the records do.
        with suppress(EOFError, struct.error):
            while True:
                self.budget.spend(2)
                yield record.unicode(*record.unpack("<H"))

    def string(self, record: Record, length_layout: str = "<H") -> str:
        [length] = record.unpack(length_layout)
        if self.is_unicode:
            return record.unicode(length) if length else ""
        text = record.take(length)
        if not self.encoding:
            with suppress(UnicodeDecodeError):
                return text.decode()
            self.encoding = WESTERN
            warn_of_guess(WESTERN, self.warnings)
        return text.decode(self.encoding, "replace")

    def rows(self, start: int) -> Iterator[Row]:
        # Cells may come in any order, so their places are collected first.
        places: defaultdict[int, array[int]] = defaultdict(lambda: array("I"))
        grid = Grid(self.budget)
        for record in self.records(start):
            if record.kind in CELLS:
                places[record.unpack("<H")[0]].append(record.start)
            elif record.kind == Kind.MERGED_CELLS:
                [count] = record.unpack("<H")
                self.budget.spend(PIECES_FOR_MERGE * count)
                for first, last, column in struct.iter_unpack("<3H2x", record.take(count * 8)):
                    grid.merge(column, first, last)
        for row in sorted(places):
            cells = (cell for at in places[row] for cell in self.cells(Record(self.stream, at)))
            yield row + 1, grid.row(row, cells)

    def cells(self, record: Record) -> Iterator[Cell]:
        """One, or a run of packed numbers."""
        [first] = record.unpack("<2xH")
        count = (record.end - record.at) // 6 if record.kind == Kind.PACKED_NUMBERS else 1
        self.budget.spend(2 * count)
        for column in range(first, first + count):
            yield column, self.text(record, *record.unpack("<H"))

    def text(self, record: Record, style: int) -> str:
        match record.kind:
            case Kind.SHARED_TEXT:
                return self.strings.get(*record.unpack("<I"))
            case Kind.PACKED_NUMBER | Kind.PACKED_NUMBERS:
                return self.formats.text(unpack_number(*record.unpack("<i")), style)
            case Kind.TEXT | Kind.RICH_TEXT:
                return self.string(record)
            case Kind.BOOLEAN:
                value, is_error = record.unpack("<BB")
                return ERROR if is_error else str(bool(value))
        result = record.take(8)
        if record.kind == Kind.NUMBER or not result.endswith(NO_FLOAT):
            return self.formats.text(struct.unpack("<d", result)[0], style)
        if result[0]:
            return {1: str(bool(result[2])), 2: ERROR}.get(result[0], "")
        # A text follows in a record of its own, after any that hold the formula.
        while record.kind != Kind.FORMULA_TEXT:
            record.enter(record.end)
            if record.kind in CELLS or record.kind == Kind.END:
                return ""
        return self.string(record)


def unpack_number(packed: int) -> float:
    """30 bits of an integer or of a float's top, and two that say which and whether in cents."""
    [as_float] = struct.unpack("<d", struct.pack("<4xi", packed & ~3))
    value = packed >> 2 if packed & 2 else as_float
    return value / 100 if packed & 1 else value
