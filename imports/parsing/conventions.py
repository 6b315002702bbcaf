"""Reads dates and numbers in a file's order and with its decimal mark.

Where a setting is open, a value is read only if every choice gives the same result.
"""

import datetime
from collections.abc import Iterable, Mapping
from decimal import Decimal

from core.text import excerpt
from imports.options import Options
from imports.problems import BadCell, OptionNeeded, either
from imports.values.dates import ANY_ORDER
from imports.values.numbers import MARK_NAMES, MARKS, Number, StoredNumber, is_blank, read_number


def pick_day(
    text: str, readings: Mapping[str, datetime.date], options: Options
) -> datetime.date | None:
    """The one of a text's `date_readings` that is meant, if any is."""
    if ANY_ORDER in readings or options.date_order or not readings:
        return readings.get(ANY_ORDER) or readings.get(options.date_order)
    if len(set(readings.values())) > 1:
        raise ask_for_date_order(text, readings, options)
    return next(iter(readings.values()))


def read_decimal(number: Number, options: Options) -> Decimal | None:
    """None if the number does not suit the decimal mark."""
    if options.decimal or not number.has_mark:
        return number.value(options.decimal or ".")
    if len(marks := number.marks()) > 1:
        raise ask_for_decimal(number.digits, options)
    return number.value(marks[0])


def read_numeric_cell(
    cells: list[str], column: int, options: Options
) -> tuple[Decimal, Number] | None:
    """A cell's value and how it is written, or None for an empty cell."""
    cell = cells[column]
    if not (number := read_number(cell)):
        if is_blank(cell):
            return None
        raise BadCell(column, "is not a number")
    value = number.value(".") if isinstance(cell, StoredNumber) else read_decimal(number, options)
    if value is None:
        raise BadCell(
            column,
            f"is not a number with a decimal {MARK_NAMES[options.decimal or '.']}, "
            f"which is how the file is read (see {options.typed('decimal')})",
        )
    return value, number


def ask_for_date_order(
    example: str,
    orders: Iterable[str],
    options: Options,
    problem: str = "can be read in more than one order",
) -> OptionNeeded:
    return OptionNeeded(
        f'The dates, such as "{excerpt(example.strip())}", {problem}. '
        f"Set {options.typed('date_order')} to {either(orders)}.",
        "date_order",
        orders,
    )


def ask_for_decimal(example: str, options: Options) -> OptionNeeded:
    return OptionNeeded(
        f'The numbers, such as "{excerpt(example.strip())}", could have a decimal point or a '
        f'decimal comma. Set {options.typed("decimal")} to "." or ",".',
        "decimal",
        MARKS,
    )
