from decimal import Decimal

from imports.parsing.conventions import FileConventions
from imports.parsing.surveys import has_mark
from imports.problems import BadCell
from imports.values.numbers import Number, StoredNumber, is_blank, read_number

MARK_NAMES = {".": "point", ",": "comma"}


def read_numeric_cell(
    cells: list[str], column: int, conventions: FileConventions
) -> tuple[Decimal, Number] | None:
    """A cell's number with the file's decimal mark, or nothing for an empty cell."""
    cell = cells[column]
    number = read_number(cell)
    if number is None:
        if is_blank(cell):
            return None
        raise BadCell(column, "is not a number")
    mark = conventions.decimal if has_mark(number) and not isinstance(cell, StoredNumber) else "."
    value = number.value(mark)
    if value is None:
        raise BadCell(
            column,
            f"is not a number with a decimal {MARK_NAMES[mark]}, "
            f"which is how the file is read (see {conventions.options.typed('decimal')})",
        )
    return value, number
