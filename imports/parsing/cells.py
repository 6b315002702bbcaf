"""Reads a row's cells as a profile says: their dates, numbers, texts and names.

Where the date order or the decimal mark is open, a value is read only if every choice agrees.
"""

import datetime
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING

from django.core.exceptions import ValidationError

from accounts.abstract_models import NamedModel
from core.checked import reworded
from core.spreadsheets import unescape_formula
from imports.options import Options
from imports.parsing.questions import ask_for_date_order, ask_for_decimal
from imports.problems import BadCell
from imports.values.dates import ANY_ORDER, ORDER_NAMES, date_readings
from imports.values.numbers import MARK_NAMES, Number, StoredNumber

if TYPE_CHECKING:
    from imports.parsing.body import Body

# Fixed-width exports pad with NUL.
PADDING = " \t\r\n\xa0\x00"


class TableRow:
    """A row of a table, with at least as many cells as the header."""

    # `Body` sets these. The balances are scaled: its own, the last above it, and the next row's.
    is_last = False
    balance: int | None = None
    balance_above: int | None = None
    balance_below: int | None = None

    def __init__(self, line: int, cells: list[str], body: "Body") -> None:
        self.line = line
        self.cells = cells
        # Those of its first line, by which the entries of release 1.0.0 are known again.
        self.written = cells
        self.profile, self.product, self.options = body.profile, body.product, body.options
        self.at, self.clean = body.at, body.clean

    def first(self, columns: Iterable[int]) -> tuple[int, str]:
        """The first of the columns that has text, and that text."""
        for column in columns:
            if (text := self.clean(self.cells[column])) and text != self.product.empty:
                return column, text
        return 0, ""

    def text(self, field: str) -> str:
        return self.first(self.at[field])[1]

    def day(self, columns: Iterable[int]) -> datetime.date | None:
        """The date in the first of the columns that has one."""
        for column in columns:
            if readings := date_readings(self.cells[column]):
                if day := pick_day(self.cells[column], readings, self.options):
                    return day
                kind = f"date with the {ORDER_NAMES[self.options.date_order]} first"
                raise self.misspelled(column, kind, "date_order")
        return None

    def value(self, column: int, number: Number) -> Decimal:
        """The value of the number that a column has."""
        is_stored = isinstance(self.cells[column], StoredNumber)
        value = number.value(".") if is_stored else read_decimal(number, self.options)
        if value is None:
            kind = f"number with a decimal {MARK_NAMES[self.options.decimal or '.']}"
            raise self.misspelled(column, kind, "decimal")
        return value

    def misspelled(self, column: int, kind: str, option: str) -> BadCell:
        typed = self.options.typed(option)
        return BadCell(column, f"is not a {kind}, which is how the file is read (see {typed})")


@contextmanager
def blaming_cell(column: int) -> Iterator[None]:
    """Reports a rule that breaks inside the block as a fault of this column's cell."""
    try:
        yield
    except ValidationError as error:
        raise BadCell(column, reworded(error.error_list[0])) from None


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


def tidy(cell: str) -> str:
    text = cell.strip(PADDING)
    if not text or (text.isascii() and text[0] not in "'=" and "\r" not in text):
        return text
    text = unescape_formula(text)
    # How exporters keep a spreadsheet from reading digits as a number.
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text.replace("\xa0", " "))


@lru_cache(maxsize=16_384)
def checked_name(model: type[NamedModel], text: str) -> str:
    return model.check_name(text)
