"""Reads a row's cells as a profile says: their dates, numbers, texts and names.

Where the date order or the decimal mark is open, a value is read only if every choice agrees.
"""

import datetime
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING

from django.core.exceptions import ValidationError

from accounts.abstract_models import NamedModel
from categories.models import Category
from core import limits
from core.checked import reworded
from core.names import name_key
from core.spreadsheets import unescape_formula
from core.text import validate_length, validate_text
from imports.headers.formats import GENERIC, TAGWELL
from imports.options import Options
from imports.parsing.questions import ask_for_date_order, ask_for_decimal
from imports.problems import BadCell
from imports.values.dates import ANY_ORDER, ORDER_NAMES, date_readings
from imports.values.labels import is_placeholder, is_uncategorized
from imports.values.numbers import MARK_NAMES, Number, StoredNumber
from tags.models import Folder, Tag

if TYPE_CHECKING:
    from imports.parsing.body import Body

BARE_DIRECTION = re.compile("debit|credit|dr|cr", re.IGNORECASE)
# Not `Tea at 16:00`, nor `Car: fuel`.
CATEGORY_PATH = re.compile(r"(?!.{501})[^:]*[^:\s](?::[^:]*[^:\s])*:[^\W\d][^:]*", re.DOTALL)
# Fixed-width exports pad with NUL.
PADDING = " \t\r\n\xa0\x00"


class TableRow:
    """A row of a table, with at least as many cells as the header."""

    def __init__(self, line: int, cells: list[str], body: "Body") -> None:
        self.line = line
        self.cells = cells
        # Those of its first line, by which the entries of release 1.0.0 are known again.
        self.written = cells
        self.profile, self.product, self.options = body.profile, body.product, body.options
        self.at, self.clean = body.at, body.clean
        # `Body` sets these. The balances are scaled: its own, and the nearest on either side.
        self.lines = 1
        self.is_last = False
        self.balance: int | None = None
        self.balance_above: int | None = None
        self.balance_below: int | None = None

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

    def description(self, amount: int | None) -> str:
        columns = self.at["description"]
        if self.at["payer"] and self.at["payee"]:
            columns = (self.other_party(amount), *columns)
        column, text = self.first(columns)
        if self.product is not TAGWELL:
            if len(columns) > 1 and is_placeholder(text):
                ranked = sorted(columns, key=lambda at: is_placeholder(self.cells[at].strip()))
                column, text = self.first(ranked)
            text = one_line(text)
        return checked(text, column, limits.DESCRIPTION_LENGTH)

    def other_party(self, amount: int | None) -> int:
        """The payer's or the payee's column. The holder's name outranks the amount's sign."""
        payer, payee = self.at["payer"][0], self.at["payee"][0]
        for own, other in (payer, payee), (payee, payer):
            if self.profile.holder and self.cells[own].strip() == self.profile.holder:
                return other
        return payer if amount and amount > 0 else payee

    def notes(self, description: str, remark: str) -> str:
        """Every text that the description does not give, a line each, even beyond the header."""
        columns, cells, width = self.at["notes"], self.cells, len(self.profile.header)
        keeps_all = self.product is TAGWELL
        # From each text to its column.
        notes: dict[str, int] = {}
        for column in columns if len(cells) == width else (*columns, *range(width, len(cells))):
            if cells[column] and (keeps_all or cells[column] != description):
                _, text = self.first([column])
                if keeps_all or adds_to(description, text):
                    notes[text] = column
        if remark:
            notes[remark] = 0
        return checked("\n".join(notes), max(notes.values()), limits.NOTES_LENGTH) if notes else ""

    def category(self) -> tuple[str, ...] | None:
        """The names from the top group down."""
        own, parents = self.at["category"], self.at["parent_category"]
        column, text = self.first(own)
        # `Category` is a level of its own between `Category Group` and `Subcategory`.
        middle = [at for at in parents if at in own]
        groups = [parents, middle] if parents or not text else [self.at["client"]]
        levels = [level for level in map(self.first, groups) if level[1] != text]
        is_path = self.product.category_paths and ":" in text and CATEGORY_PATH.fullmatch(text)
        levels += [(column, part) for part in (text.split(":") if is_path else [text])]
        keeps_all = self.product is TAGWELL or self.profile.is_list
        # A group and a category of one name are one, which is spelled as the group is.
        names: dict[str, str] = {}
        for column, text in levels:
            if text.strip() and (keeps_all or not is_uncategorized(text.strip())):
                with blaming_cell(column):
                    name = checked_name(Category, text)
                names.setdefault(name_key(name), name)
        return tuple(names.values()) or None

    def tags(self) -> list[str]:
        column, text = self.first(self.at["tags"][:1])
        if not text:
            return []
        # Some programs write a list as their language prints it.
        if self.product is GENERIC and text[0] + text[-1] == "[]" and "]" not in text[:-1]:
            text = ",".join(part.strip(" '\"") for part in text[1:-1].split(","))
        parts = self.product.split_tags(text)
        try:
            names = [checked_name(Tag, part) for part in parts if part.strip()]
        except ValidationError as error:
            raise BadCell(column, f"has a tag whose name {error.messages[0]}") from None
        if len(names) > (most := limits.TAGS_ON_ENTRY) and len(set(map(name_key, names))) > most:
            raise BadCell(column, f"has more than {most} tags")
        return names

    def name(self, field: str, model: type[Tag | Folder]) -> str:
        column, text = self.first(self.at[field])
        with blaming_cell(column):
            return checked_name(model, text) if text.strip() else ""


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


def adds_to(description: str, note: str) -> bool:
    """Whether a note says something new. A bare `DEBIT` says no more than the amount."""
    is_known = one_line(note) in ("", description) or BARE_DIRECTION.fullmatch(note)
    return not is_known and not is_placeholder(note)


def one_line(text: str) -> str:
    """A text without the spaces and breaks with which banks fit it to a statement."""
    return " ".join(text.split())


def checked(text: str, column: int, limit: int) -> str:
    if len(text) > limit or not text.isprintable():
        with blaming_cell(column):
            validate_text(text)
            validate_length(text, limit)
    return text


@lru_cache(maxsize=16_384)
def checked_name(model: type[NamedModel], text: str) -> str:
    return model.check_name(text)
