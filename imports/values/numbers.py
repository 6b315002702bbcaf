import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from core import limits
from core.amounts import SCALE, to_scaled
from imports.values.currencies import currencies_named

MARK_NAMES = {".": "point", ",": "comma"}
MARKS = tuple(MARK_NAMES)
LONGEST = 60

PLAIN = re.compile(r"(-?)(\d+(?:[.,]\d\d?)?)", re.ASCII)
# Most amounts of most files, which can break no rule.
EVERYDAY = re.compile(
    r"-?(?:\d{1,9}[.,]|[1-9]\d{0,2}(?:(?:,\d{3}){1,2}\.|(?:\.\d{3}){1,2},))\d\d", re.ASCII
)
WRITTEN = re.compile(
    r"(?P<before>\D*?)(?P<digits>(?:(?<![^\W\d])[.,])?\d(?:[\d.,' ]*\d)?)"
    r"(?P<exponent>[eE][+-]?\d{1,2})?(?P<after>\D*)"
)
# `12,-` is twelve and no cents, where `12-` is minus twelve.
NO_CENTS = re.compile(r"(?<=\d)[.,]-{1,2}(?!\d)")
SIDE = re.compile(r"\b(?:(?P<debit>dr|db|d|s)|cr|c|h)\.?\s*$|^\s*(?:(?P<ahead>dr)|cr)\b", re.I)
TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐", "-") | {"’": "'"} | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c")
)


def spelling(mark: str, grouping: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<by>[{grouping}' ])\d{{3}}(?:(?P=by)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{grouping}]\d\d)+[{grouping}]\d{{3}}"
    return re.compile(rf"(?P<whole>\d*|{thousands}|{lakhs})(?:[{mark}](?P<fraction>\d+))?")


SPELLINGS = {".": spelling(".", ","), ",": spelling(",", ".")}


class StoredNumber(str):
    """A workbook's numeric cell. It has a decimal point, however the file's text is spelled."""


class Number(NamedTuple):
    """A number as it is written, before the file's decimal mark is known."""

    digits: str
    negative: bool = False
    exponent: str = ""
    # A currency's code or sign.
    unit: str = ""
    # It says `CR`, which on a card's statement makes the unmarked rows debits.
    credit: bool = False

    @property
    def has_mark(self) -> bool:
        return "." in self.digits or "," in self.digits

    @property
    def is_zero(self) -> bool:
        return not self.digits.strip("0.,")

    def value(self, mark: str) -> Decimal | None:
        found = SPELLINGS[mark].fullmatch(self.digits)
        if not found:
            return None
        whole = found["whole"]
        if not whole.isdigit():
            whole = re.sub(r"\D", "", whole)
        sign = "-" if self.negative else ""
        return Decimal(f"{sign}0{whole}.{found['fraction'] or 0}{self.exponent}")

    def marks(self) -> list[str]:
        """The decimal marks with which it can be read."""
        found = {mark: SPELLINGS[mark].fullmatch(self.digits) for mark in MARKS}
        # Scientific notation has no thousands.
        return [mark for mark, each in found.items() if each and not (self.exponent and each["by"])]


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or has the dash that accountants write for nothing."""
    return not cell.strip(" \t\r\n\xa0-–—$€£")


def is_nothing(cell: str) -> bool:
    """Whether a cell is blank or zero, as the side that a row does not use may be."""
    number = read_number(cell)
    return number.is_zero if number else is_blank(cell)


def read_number(cell: str) -> Number | None:
    if len(cell) > LONGEST:
        return None
    if plain := PLAIN.fullmatch(cell):
        return Number(plain[2], bool(plain[1]))
    text = unicodedata.normalize("NFKC", cell).translate(TYPOGRAPHY).strip().strip("'=\"|")
    found = WRITTEN.fullmatch(NO_CENTS.sub("", text))
    if not found:
        return None
    around = f"{found['before']} {found['after']}"
    side = SIDE.search(around)
    debit = bool(side and (side["debit"] or side["ahead"]))
    around = SIDE.sub("", around)
    brackets = "(" in found["before"] and ")" in found["after"]
    if brackets:
        around = around.replace("(", "", 1).replace(")", "", 1)
    unit = around.replace("-", "").replace("+", "").strip()
    signs = around.count("-") + around.count("+") + brackets
    negative = "-" in around or brackets
    if signs > 1 or (side and signs and negative != debit) or (unit and not currencies_named(unit)):
        return None
    number = Number(
        found["digits"], negative or debit, found["exponent"] or "", unit, bool(side) and not debit
    )
    return number if number.marks() else None


def is_figure(cell: str) -> bool:
    """Whether a cell is a number with cents, as no id or count is."""
    return bool(read_number(cell) and EVERYDAY.search(cell))


def is_unlikely(amount: int) -> bool:
    """Whether a scaled amount has too many digits to be a sum of others by chance."""
    return len(str(abs(amount)).strip("0")) > 3


def likely_mark(cells: Iterable[str]) -> str:
    """The decimal mark that most of the cells show, or nothing."""
    numbers = (read_number(cell) for cell in cells if not isinstance(cell, StoredNumber))
    votes = Counter("".join(number.marks()) for number in numbers if number)
    return "" if votes["."] == votes[","] else max(MARKS, key=votes.__getitem__)


def everyday_amount(cell: str) -> int | None:
    """The scaled value of a plain amount with cents, as most are. None for any other cell."""
    found = EVERYDAY.fullmatch(cell)
    return found and int(cell.replace(".", "").replace(",", "")) * (SCALE // 100)


def scaled_or_none(cell: str, mark: str) -> int | None:
    """A figure that is only evidence, and so is never refused. With no mark, 1,234 is whole."""
    if amount := everyday_amount(cell):
        return amount
    if not (number := read_number(cell)):
        return None
    values = {each: value for each in MARKS if (value := number.value(each)) is not None}
    value = values.get(
        "." if isinstance(cell, StoredNumber) else mark, max(values.values(), key=abs)
    )
    return to_scaled(value) if abs(value) < limits.AMOUNT else None
