"""Reads the values of an .xlsx workbook, a row at a time."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO
from xml.etree.ElementTree import Element

from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.archives import Archive, open_archive
from imports.reading.budgets import Budget, past_limit
from imports.reading.cell_formats import EPOCH_1904, CellFormats, iso_text
from imports.reading.merged_cells import MergedCells
from imports.reading.shared_strings import SharedStrings
from imports.reading.sheets import Sheet, make_row, refusing_damage, sheet_tables
from imports.reading.tables import MOST_COLUMNS, OpenTables, Row, Table
from imports.reading.xml_elements import attribute, read_elements
from imports.values.numbers import StoredNumber

USUAL_WORKBOOK = "xl/workbook.xml"
MOST_RELATIONSHIPS = 10_000
NAME_LENGTH = 255
# A formatted column can leave a million of these below a sheet's last value.
EMPTY_ROWS = re.compile(rb'<row r="[^<>]*+>(?:(?<=/>)|(?:<c [^<>]*+(?<=/)>)*+</row>)')
MERGE = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})["']""")
ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def open_xlsx(path: Path, options: Options, warnings: Warnings) -> OpenTables:
    return refusing_damage(read_tables(path, options))


@contextmanager
def read_tables(path: Path, options: Options) -> Iterator[list[Table]]:
    with open_archive(path) as archive, TemporaryFile() as scratch:
        book = Workbook(archive, scratch)
        with sheet_tables(book.sheets(), options, book.budget) as tables:
            yield tables


class Workbook:
    def __init__(self, archive: Archive, scratch: IO[bytes]) -> None:
        self.archive = archive
        self.budget = Budget()
        main = (part for _, kind, part in self.relationships("") if kind == "officeDocument")
        self.part = next(main, USUAL_WORKBOOK)
        if "xl/workbook.bin" in archive:
            raise UnreadableFile("is an .xlsb workbook; save it as CSV or .xlsx")
        self.formats = CellFormats()
        self.worksheets: dict[str, str] = {}
        self.parts = {"styles": "xl/styles.xml", "sharedStrings": "xl/sharedStrings.xml"}
        for name, kind, part in self.relationships(self.part):
            if kind == "worksheet":
                self.worksheets[name] = part
            elif kind in self.parts:
                self.parts[kind] = part
        if not self.worksheets and any(name.startswith("xl/") for name in archive.parts):
            raise LookupError("The workbook has no sheets")
        if not self.worksheets:
            raise UnreadableFile(
                "is a ZIP archive but no .xlsx workbook; unpack it, or save it as CSV"
            )
        self.read_styles()
        items = self.elements(self.parts["sharedStrings"], "sst/si")
        self.strings = SharedStrings(map(string_text, items), scratch)

    def elements(self, part: str, *paths: str) -> Iterator[Element]:
        chunks = (EMPTY_ROWS.sub(b"", chunk) for chunk in self.archive.read(part))
        return (found.element for found in read_elements(chunks, paths, self.budget))

    def relationships(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The id, kind and name of each part that this one refers to. "" is the whole archive."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self.archive:
            return
        for count, link in enumerate(self.elements(listing, "Relationships/Relationship")):
            if count >= MOST_RELATIONSHIPS:
                raise past_limit("has more than", MOST_RELATIONSHIPS, "sheets and other parts")
            key, kind, target = (link.get(at, "")[:NAME_LENGTH] for at in ("Id", "Type", "Target"))
            yield key, kind.rpartition("/")[2], posixpath.normpath(posixpath.join(folder, target))

    def read_styles(self) -> None:
        if self.parts["styles"] not in self.archive:
            return
        for each in self.elements(self.parts["styles"], "numFmts/numFmt", "cellXfs/xf"):
            number = int(each.get("numFmtId") or 0)
            if each.tag == "xf":
                self.formats.add_style(number)
            else:
                self.formats.add_format(number, each.get("formatCode", ""))

    def sheets(self) -> Iterator[Sheet]:
        for each in self.elements(self.part, "workbook/workbookPr", "sheets/sheet"):
            if each.get("date1904") in ("1", "true"):
                self.formats.epoch = EPOCH_1904
            elif (part := self.worksheets.get(attribute(each, "id"), "")) in self.archive:
                visible = each.get("state", "visible") == "visible"
                yield Sheet(each.get("name", ""), self.rows(part), visible)

    def rows(self, part: str) -> Iterator[Row]:
        line, merged = 0, self.merged_cells(part)
        for row in self.elements(part, "sheetData/row"):
            line = max(line + 1, int(float(row.get("r") or 0)))
            yield line, merged.fill(line, make_row(self.values(row))) if len(row) else []

    def merged_cells(self, part: str) -> MergedCells:
        """A sheet lists them below its rows, so they take a quick pass of their own."""
        merged, before = MergedCells(self.budget), b""
        for chunk in self.archive.read(part, "merges"):
            for letters, top, bottom in MERGE.findall(before + chunk):
                merged.add(int(top), int(bottom), column_number(letters.decode()))
            before = chunk[-50:]
        return merged

    def values(self, row: Element) -> Iterator[tuple[int, str]]:
        column = -1
        for cell in row:
            name = cell.get("r")
            column = column_number(name.rstrip("0123456789")[:8]) if name else column + 1
            if len(cell) and column < MOST_COLUMNS:
                yield column, self.text(cell)

    def text(self, cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr" and (inline := cell.find("is")) is not None:
            return string_text(inline)
        if not value:
            return ""
        match kind:
            case "s":
                return self.strings.get(int(value), self.budget)
            case "n":
                return self.number_text(value, int(cell.get("s") or 0))
            case "b":
                return str(value not in ("0", "false"))
            case "d":
                return iso_text(value)
            case _:
                return unescape(value)

    def number_text(self, value: str, style: int) -> str:
        # A long reference would lose its last digits as a float.
        if len(value) > 15 and value.isdigit():
            return StoredNumber(value)
        try:
            return self.formats.text(float(value), style)
        except ValueError:
            return value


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
