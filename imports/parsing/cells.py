"""Reads cells as a profile says: their dates, numbers, texts and names."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from operator import itemgetter
from typing import TypeVar

from django.core.exceptions import ValidationError

from accounts.abstract_models import NamedModel
from categories.models import Category
from core import limits
from core.names import name_key
from core.spreadsheets import unescape_formula
from core.text import validate_length, validate_text
from imports.headers.formats import GENERIC, TAGWELL
from imports.options import Options
from imports.parsing.questions import ask_for_date_order, ask_for_decimal
from imports.problems import BadCell
from imports.profiles.profile import Profile
from imports.values.dates import ANY_ORDER
from imports.values.labels import is_placeholder, is_uncategorized
from imports.values.numbers import MARK_NAMES, Number, StoredNumber, is_blank, read_number
from tags.models import Tag

T = TypeVar("T")

REMEMBERED = 1_000
BARE_DIRECTION = re.compile("debit|credit|dr|cr", re.IGNORECASE)
# Fixed-width exports pad with NUL.
PADDING = " \t\r\n\xa0\x00"
PATH_LENGTH = 500
# Not `Tea at 16:00`, nor `Car: fuel`.
CATEGORY_PATH = re.compile(r"[^:]*[^:\s](?::[^:]*[^:\s])*:[^\W\d][^:]*")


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


def tidy(cell: str) -> str:
    text = cell.strip(PADDING)
    if text.isascii() and text[:1] not in "'=" and "\r" not in text:
        return text
    text = unescape_formula(text)
    # How exporters keep a spreadsheet from reading digits as a number.
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text if text.isascii() else unicodedata.normalize("NFC", text.replace("\xa0", " "))


@lru_cache(maxsize=16_384)
def checked_name(model: type[NamedModel], text: str) -> str:
    return model.check_name(text)


def by_cells(read: Callable[[list[str]], T], columns: list[int]) -> Callable[[list[str]], T]:
    """Remembers what `read` makes of these columns, for those whose few values fill a file."""
    known: dict[object, T] = {}
    key_of = itemgetter(*columns) if columns else lambda cells: None

    def remembering(cells: list[str]) -> T:
        key = key_of(cells)
        if key not in known:
            if len(known) >= REMEMBERED:
                known.clear()
            known[key] = read(cells)
        return known[key]

    return remembering


class TextReader:
    def __init__(self, profile: Profile) -> None:
        self.format = profile.product
        # Our own export comes back to the letter.
        self.verbatim = profile.product is TAGWELL
        self.clean: Callable[[str], str] = unescape_formula if self.verbatim else tidy
        self.tags_at = profile.of("tags")[:1]
        self.category_at = profile.of("category")
        self.parent_at = profile.of("parent_category")
        self.client_at = [] if self.parent_at else profile.of("client")
        self.keeps_every_name = self.verbatim or profile.is_list
        self.category = by_cells(
            self.read_category, self.category_at + self.parent_at + self.client_at
        )
        self.nothing = ("", profile.product.empty)

    def first(self, cells: list[str], columns: list[int]) -> tuple[int, str]:
        """The first of the columns that has text, and that text."""
        for column in columns:
            if cells[column] and (text := self.clean(cells[column])) not in self.nothing:
                return column, text
        return 0, ""

    def text(self, cells: list[str], columns: list[int], limit: int) -> str:
        column, text = self.first(cells, columns)
        return checked(text, column, limit) if text else ""

    def one_line(self, text: str) -> str:
        """A text without the spaces and breaks with which banks fit it to a statement."""
        return text if self.verbatim else " ".join(text.split())

    def description(self, cells: list[str], columns: list[int]) -> str:
        column, text = self.first(cells, columns)
        if not self.verbatim and is_placeholder(text):
            better = self.first(
                cells, [at for at in columns if not is_placeholder(cells[at].strip())]
            )
            column, text = better if better[1] else (column, text)
        return checked(self.one_line(text), column, limits.DESCRIPTION_LENGTH)

    def notes(self, cells: list[str], columns: list[int], description: str, remark: str) -> str:
        """Every text that the description does not already give, a line each."""
        notes: list[str] = []
        last = 0
        for column in columns:
            if not cells[column] or (cells[column] == description and not self.verbatim):
                continue
            _, text = self.first(cells, [column])
            is_kept = self.verbatim or self.adds_to(description, notes, text)
            if text and is_kept:
                notes.append(text)
                last = column
        if remark:
            notes.append(remark)
        return checked("\n".join(notes), last, limits.NOTES_LENGTH) if notes else ""

    def adds_to(self, description: str, notes: list[str], text: str) -> bool:
        """Whether a text says something new. A bare `DEBIT` says no more than the amount."""
        if BARE_DIRECTION.fullmatch(text) or is_placeholder(text):
            return False
        return text not in notes and self.one_line(text) != description

    def name(self, cells: list[str], columns: list[int], model: type[NamedModel]) -> str:
        column, text = self.first(cells, columns)
        return valid_name(text, column, model) if text.strip() else ""

    def read_category(self, cells: list[str]) -> tuple[str, ...] | None:
        """The names from the top group down."""
        column, text = self.first(cells, self.category_at)
        is_path = (
            self.format.category_paths
            and len(text) <= PATH_LENGTH
            and CATEGORY_PATH.fullmatch(text)
        )
        parts = text.split(":") if is_path else [text]
        levels = [(column, part) for part in parts]
        # `Category` is a level of its own between `Category Group` and `Subcategory`.
        middle = [at for at in self.parent_at if at in self.category_at]
        groups = [self.parent_at, middle, *([self.client_at] if text else [])]
        levels[:0] = [each for at in groups if (each := self.first(cells, at))[1] != text]
        names: dict[str, str] = {}
        for column, text in levels:
            if text.strip() and (self.keeps_every_name or not is_uncategorized(text.strip())):
                name = valid_name(text, column, Category)
                names.setdefault(name_key(name), name)
        # A group and a category of one name are one, which is spelled as the group is.
        return tuple(names.values()) or None

    def tags(self, cells: list[str]) -> list[str]:
        column, text = self.first(cells, self.tags_at)
        if not text:
            return []
        # Some programs write a list as their language prints it.
        if self.format is GENERIC and text[0] + text[-1] == "[]" and "]" not in text[:-1]:
            text = ",".join(part.strip(" '\"") for part in text[1:-1].split(","))
        try:
            names = [
                checked_name(Tag, part) for part in self.format.split_tags(text) if part.strip()
            ]
        except ValidationError as error:
            raise BadCell(column, f"has a tag whose name {error.messages[0]}") from None
        if (
            len(names) > limits.TAGS_ON_ENTRY
            and len(set(map(name_key, names))) > limits.TAGS_ON_ENTRY
        ):
            raise BadCell(column, f"has more than {limits.TAGS_ON_ENTRY} tags")
        return names


def valid_name(text: str, column: int, model: type[NamedModel]) -> str:
    try:
        return checked_name(model, text)
    except ValidationError as error:
        raise BadCell(column, error) from None


def checked(text: str, column: int, limit: int) -> str:
    if len(text) <= limit and text.isprintable():
        return text
    try:
        validate_text(text)
        validate_length(text, limit)
    except ValidationError as error:
        raise BadCell(column, error) from None
    return text
