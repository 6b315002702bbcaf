"""Reads Excel 2003's XML spreadsheet, another kind of file that goes by the name .xls."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from xml.etree.ElementTree import Element

from core.amounts import NUMBER
from imports.options import Options
from imports.problems import Warnings
from imports.reading.budgets import Budget
from imports.reading.cell_formats import iso_text, number_text
from imports.reading.merged_cells import MergedCells
from imports.reading.sheets import Sheet, make_row, refusing_damage, sheet_tables
from imports.reading.tables import MOST_COLUMNS, OpenTables, Row
from imports.reading.text_files import TextFile
from imports.reading.xml_elements import Found, attribute, local_name


def open_xml_spreadsheet(path: Path, options: Options, warnings: Warnings) -> OpenTables:
    budget = Budget()
    found = TextFile(path, options, warnings).xml(["Table/Row"], budget)
    sheets = (
        Sheet(attribute(worksheet, "Name"), read_rows(rows, MergedCells(budget)))
        for worksheet, rows in groupby(found, lambda each: each.ancestors[-2])
    )
    return refusing_damage(sheet_tables(sheets, options, budget))


def read_rows(rows: Iterable[Found], merged: MergedCells) -> Iterator[Row]:
    line = 0
    for row, _ in rows:
        line = max(line + 1, int(attribute(row, "Index") or 0))
        yield line, merged.fill(line, make_row(values(row, line, merged)))


def values(row: Element, line: int, merged: MergedCells) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        column = max(column, int(attribute(cell, "Index") or 0) - 1)
        if column >= MOST_COLUMNS:
            return
        if down := attribute(cell, "MergeDown"):
            merged.add(line, line + int(down), column)
        for data in cell:
            if local_name(data) == "Data":
                yield column, cell_text(data)
        column += 1 + abs(int(attribute(cell, "MergeAcross") or 0))


def cell_text(data: Element) -> str:
    kind, text = attribute(data, "Type"), "".join(data.itertext())
    if kind == "Number" and NUMBER.fullmatch(text):
        return number_text(float(text))
    return iso_text(text) if kind == "DateTime" else text
