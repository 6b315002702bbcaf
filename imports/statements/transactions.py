"""What the reader of a statement gives, whatever the format, and how it reads a value."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from core.text import counted
from imports.options import Options
from imports.parsing.cells import read_decimal
from imports.values.dates import date_readings, make_date
from imports.values.labels import Label, read_label
from imports.values.numbers import read_number

PENDING = "it is still pending"
BALANCE = "it is a balance"
YEAR_FIRST = re.compile(r"\s*((?:19|20)[0-9]{2})-?([0-9]{2})-?([0-9]{2})")
PLAIN = re.compile(r"[-+]?[0-9]{1,20}(\.[0-9]{0,20})?")


class Fields(dict[str, str]):
    """A record's texts by their tags. One that it lacks is empty."""

    def __missing__(self, tag: str) -> str:
        return ""


@dataclass(kw_only=True, slots=True)
class Transaction:
    """A row that is still to be checked. A field with no comment is as in a `Record`."""

    # A date or an amount that could not be read stays text, for the error to quote.
    date: datetime.date | str
    amount: Decimal | str
    # Of any length. The first that is not empty becomes the description, and the others the notes.
    texts: Sequence[str] = ()
    currency: str = ""
    account: str = ""
    account_type: str = ""
    old_account: str | None = None
    category: Sequence[str] = ()
    kind: str = ""
    is_transfer: bool = False
    tags: Sequence[str] = ()
    parts: Sequence["Transaction"] = ()
    transaction_id: str = ""
    # The id of an earlier transaction that this one replaces or cancels.
    corrects: str = ""
    # Why it is no entry, such as `PENDING`.
    left_out: str = ""
    # 0 in a format whose lines mean nothing.
    line: int = 0

    @property
    def balance_label(self) -> Label | None:
        """The sort of balance that its name would be, if any."""
        label = read_label(" ".join(next(filter(None, self.texts), "").split()))
        return label if label in (Label.OPENING, Label.CLOSING, Label.BALANCE) else None


class Balances(NamedTuple):
    """Ends a statement. Its transactions are those since the statement before."""

    # Text where there is no number.
    opening: Decimal | str = ""
    closing: Decimal | str = ""
    currency: str = ""


def read_date(text: str) -> datetime.date | str:
    """The day as the bank wrote it: a time or a zone never moves it."""
    if found := YEAR_FIRST.match(text):
        return make_date(*found.groups()) or text
    days = {day for order, day in date_readings(text.strip()).items() if order != "ymd"}
    return days.pop() if len(days) == 1 else text


def read_amount(text: str, options: Options) -> Decimal | str:
    """With a decimal point, as OFX and CAMT prescribe, unless it can only be read with a comma."""
    if PLAIN.fullmatch(text) and options.decimal != ",":
        return Decimal(text)
    if not (number := read_number(text)):
        return text
    mark, *others = number.marks()
    value = read_decimal(number, options) if others else number.value(mark)
    return text if value is None else value


def trades_left_out(count: int) -> str:
    return f"Left out {counted(count, 'transaction')} in securities, such as trades and dividends."
