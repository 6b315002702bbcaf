"""Reads the values of an .xlsx workbook, a row at a time."""

import posixpath
import re
import sys
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from io import BufferedReader, FileIO
from xml.etree.ElementTree import Element
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from core.limits import MIB
from imports.problems import UnreadableFile
from imports.reading.cell_formats import EPOCH_1904, CellFormats, iso_text
from imports.reading.files import Reading
from imports.reading.limits import PIECES_FOR_MERGE, Limit, check_unpacked
from imports.reading.sheets import Cell, Grid, SharedStrings, Sheet
from imports.reading.tables import Row
from imports.reading.xml_elements import CHUNK, attribute, read_elements
from imports.values.numbers import StoredNumber

# Room for about 25,000 parts.
DIRECTORY_BYTES = Limit("has a ZIP directory larger than", 2 * MIB, "bytes")
RELATIONSHIPS = Limit("has more than", 10_000, "sheets and other parts")
NAME_LENGTH = 255
# A formatted column can leave a million of these below a sheet's last value.
EMPTY_ROWS = re.compile(rb'<row r="[^<>]*+>(?:(?<=/>)|(?:<c [^<>]*+(?<=/)>)*+</row>)')
MERGE = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})["']""")
ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class SmallReads(BufferedReader):
    """zipfile reads an archive's whole directory in one call."""

    def read(self, size: int | None = -1) -> bytes:
        DIRECTORY_BYTES.check(size or 0)
        return super().read(size)


def read_xlsx(reading: Reading) -> Iterator[Sheet]:
    content = reading.enter_context(SmallReads(FileIO(reading.path)))
    return Workbook(reading.enter_context(ZipFile(content)), reading).sheets()


class Workbook:
    def __init__(self, archive: ZipFile, reading: Reading) -> None:
        check_unpacked(sum(part.file_size for part in archive.infolist()))
        self.archive = archive
        self.parts = {part_name(part.filename): part for part in archive.infolist()}
        # The bytes that have come out, by what they were read for.
        self.unpacked: Counter[str] = Counter()
        self.budget = reading.budget
        self.formats = CellFormats()
        self.strings = SharedStrings(reading)

    def chunks(self, name: str, purpose: str) -> Iterator[bytes]:
        """A part's content, whatever size the archive's directory says that it has."""
        part = self.parts[name]
        # zipfile unpacks the other methods in one piece, however large that is.
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise UnreadableFile("is packed in a way that sets no limit; save it again as .xlsx")
        if part.header_offset < 0:
            raise BadZipFile(name)
        part.file_size = sys.maxsize
        with self.archive.open(part) as file:
            while chunk := file.read(CHUNK):
                self.unpacked[purpose] += len(chunk)
                check_unpacked(self.unpacked[purpose])
                yield chunk

    def elements(self, part: str, *paths: str) -> Iterator[Element]:
        """Gives none for a part that is missing."""
        if part in self.parts:
            chunks = (EMPTY_ROWS.sub(b"", chunk) for chunk in self.chunks(part, "elements"))
            yield from (found.element for found in read_elements(chunks, paths, self.budget))

    def relationships(self, part: str) -> dict[str, str]:
        """The parts that one refers to: sheets by id, others by kind. "" is the whole archive."""
        folder, name = posixpath.split(part)
        listing, targets = posixpath.join(folder, "_rels", f"{name}.rels"), {}
        for link in self.elements(listing, "Relationships/Relationship"):
            key, kind, target = (link.get(at, "")[:NAME_LENGTH] for at in ("Id", "Type", "Target"))
            kind, target = posixpath.basename(kind), posixpath.join(folder, target)
            targets[f"sheet {key}" if kind == "worksheet" else kind] = part_name(target)
            RELATIONSHIPS.check(len(targets))
        return targets

    def sheets(self) -> Iterator[Sheet]:
        if "xl/workbook.bin" in self.parts:
            raise UnreadableFile("is an .xlsb workbook; save it as CSV or .xlsx")
        main = self.relationships("").get("officeDocument", "xl/workbook.xml")
        targets = self.relationships(main)
        if main not in self.parts or not any(key.startswith("sheet ") for key in targets):
            if any(name.startswith("xl/") for name in self.parts):
                raise LookupError("The workbook has no sheets")
            raise UnreadableFile(
                "is a ZIP archive but no .xlsx workbook; unpack it, or save it as CSV"
            )
        self.read_styles(targets.get("styles", "xl/styles.xml"))
        items = self.elements(targets.get("sharedStrings", "xl/sharedstrings.xml"), "sst/si")
        self.strings.unread = map(string_text, items)
        for each in self.elements(main, "workbook/workbookPr", "sheets/sheet"):
            if each.get("date1904") in ("1", "true"):
                self.formats.epoch = EPOCH_1904
            elif (part := targets.get(f"sheet {attribute(each, 'id')}", "")) in self.parts:
                visible = each.get("state", "visible") == "visible"
                yield Sheet(each.get("name", ""), self.rows(part), visible)

    def read_styles(self, part: str) -> None:
        for each in self.elements(part, "numFmts/numFmt", "cellXfs/xf"):
            number = int(each.get("numFmtId") or 0)
            if each.tag == "xf":
                self.formats.add_style(number)
            else:
                self.formats.add_format(number, each.get("formatCode", ""))

    def rows(self, part: str) -> Iterator[Row]:
        line, grid, before = 0, Grid(self.budget), b""
        # The merges are listed below the rows, so they take a quick pass of their own.
        for chunk in self.chunks(part, "merges"):
            for letters, first, last in MERGE.findall(before + chunk):
                self.budget.spend(PIECES_FOR_MERGE)
                grid.merge(column_number(letters.decode()), int(first), int(last))
            before = chunk[-50:]
        for row in self.elements(part, "sheetData/row"):
            line = max(line + 1, int(float(row.get("r") or 0)))
            yield line, grid.row(line, self.cells(row))

    def cells(self, row: Element) -> Iterator[Cell]:
        column = -1
        for cell in row:
            name = cell.get("r")
            column = column_number(name.rstrip("0123456789")[:8]) if name else column + 1
            yield column, self.text(cell)

    def text(self, cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr" and (inline := cell.find("is")) is not None:
            return string_text(inline)
        if not value:
            return ""
        if kind == "s":
            return self.strings.get(int(value))
        if kind == "b":
            return str(value not in ("0", "false"))
        if kind != "n":
            return iso_text(value) if kind == "d" else unescape(value)
        # A long reference would lose its last digits as a float.
        if len(value) > 15 and value.isdigit():
            return StoredNumber(value)
        try:
            return self.formats.text(float(value), int(cell.get("s") or 0))
        except ValueError:
            return value


def part_name(path: str) -> str:
    return posixpath.normpath(path.replace("\\", "/")).lstrip("/").lower()


def string_text(item: Element) -> str:
    """Joins the runs of a formatted text, and leaves out its phonetic guide."""
    runs = (run.text if run.tag == "t" else run.findtext("t") for run in item if run.tag != "rPh")
    return unescape("".join(filter(None, runs)))


def unescape(text: str) -> str:
    """`_xHHHH_` is a unit of UTF-16, so two of them may make one character."""
    if "_x" not in text:
        return text
    units = ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


@lru_cache(maxsize=1024)
def column_number(letters: str) -> int:
    """0 for A, and 26 for AA."""
    number = 0
    for letter in letters.replace("$", "").upper():
        number = number * 26 + "ABCDEFGHIJKLMNOPQRSTUVWXYZ".index(letter) + 1
    if not number:
        raise ValueError(letters)
    return number - 1
