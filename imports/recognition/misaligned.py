"""Mends a table in which every row's cells stand beside their headers instead of under them."""

import re

from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.header_rows import is_date
from imports.recognition.layouts import MONEY_FIELDS, Layout

SPLIT_FIGURE = re.compile(r"[-+]?([0-9]+|[0-9]{1,3}(\.[0-9]{3})+),[0-9]{2}")


def realign(layout: Layout, warnings: Warnings) -> None:
    if layout.of("date"):
        shift_rows(layout, warnings)
        join_decimal_commas(layout, warnings)


def shift_rows(layout: Layout, warnings: Warnings) -> None:
    """The header has an empty cell too many in front, or lacks one for the rows' numbers."""
    dates, names = layout.of("date"), layout.header.cells
    if any(is_date(cell) for column in dates for cell in layout.values(column)):
        return

    def are_dates(column: int) -> bool:
        return 0 <= column < len(names) and not names[column] and has_dates(layout, column)

    first = min(dates)
    rows = [row for row in layout.sample if any(map(is_date, row))]
    if not names[0] and are_dates(first - 1):
        layout.mend_rows(lambda row: row if names[first] in row else ["", *row])
    elif has_dates(layout, first + 1) and all(is_numbered(row, len(names)) for row in rows):
        layout.mend_rows(lambda row: row[1:] if len(row) > len(names) else row)
    else:
        return
    warnings.add("The header is one column off, so it was moved to stand over the rows' cells.")


def has_dates(layout: Layout, column: int) -> bool:
    return any(map(is_date, layout.values(column)))


def is_numbered(row: list[str], width: int) -> bool:
    return len(row) == width + 1 and (row[0].isdigit() or not row[0])


def join_decimal_commas(layout: Layout, warnings: Warnings) -> None:
    """Only where joining each figure to its cents gives every dated row the header's width."""
    width = len(layout.header.cells)
    figures = {*layout.of(*MONEY_FIELDS), *layout.header.find(words.BALANCE, money=True)}

    def joined(row: list[str]) -> list[str]:
        cells = list(row)
        for column in sorted(figures):
            if column < len(cells) and cells[column].strip():
                figure = ",".join(cells[column : column + 2]).strip()
                if not SPLIT_FIGURE.fullmatch(figure):
                    return row
                cells[column : column + 2] = [figure]
        return cells if len(cells) == width else row

    if layout.table.separator != ",":
        return
    rows = (row for row in layout.sample if any(map(is_date, row)))
    if (first := next(rows, None)) and all(len(joined(row)) < len(row) for row in (first, *rows)):
        layout.mend_rows(joined)
        warnings.add("The amounts have decimal commas but no quotation marks, and were joined up.")
