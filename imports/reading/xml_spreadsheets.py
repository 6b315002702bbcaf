"""Reads Excel 2003's XML spreadsheet, another kind of file that goes by the name .xls."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from xml.etree.ElementTree import Element

from core.amounts import NUMBER
from imports.reading.cell_formats import iso_text, number_text
from imports.reading.files import Reading
from imports.reading.sheets import Cell, Grid, Sheet
from imports.reading.tables import Row
from imports.reading.xml_elements import Found, attribute, local_name


def read_xml_spreadsheet(reading: Reading) -> Iterator[Sheet]:
    found = reading.elements(["Table/Row"])
    for worksheet, rows in groupby(found, lambda each: each.ancestors[-2]):
        yield Sheet(attribute(worksheet, "Name"), read_rows(rows, Grid(reading.budget)))


def read_rows(rows: Iterable[Found], grid: Grid) -> Iterator[Row]:
    line = 0
    for row, _ in rows:
        line = max(line + 1, int(attribute(row, "Index") or 0))
        yield line, grid.row(line, read_cells(row, line, grid))


def read_cells(row: Element, line: int, grid: Grid) -> Iterator[Cell]:
    column = 0
    for cell in row:
        column = max(column, int(attribute(cell, "Index") or 0) - 1)
        grid.merge(column, line, line + int(attribute(cell, "MergeDown") or 0))
        yield from ((column, cell_text(data)) for data in cell if local_name(data.tag) == "Data")
        column += 1 + abs(int(attribute(cell, "MergeAcross") or 0))


def cell_text(data: Element) -> str:
    kind, text = attribute(data, "Type"), "".join(data.itertext())
    if kind == "Number" and NUMBER.fullmatch(text):
        return number_text(float(text))
    return iso_text(text) if kind == "DateTime" else text
