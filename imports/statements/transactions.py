"""What the reader of a statement gives, whatever the format."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from core.text import counted
from imports.options import Options
from imports.problems import Warnings
from imports.reading.budgets import Budget
from imports.reading.text_files import TextFile


class Reading(NamedTuple):
    """What a reader is given."""

    file: TextFile
    options: Options
    warnings: Warnings
    budget: Budget


@dataclass(kw_only=True, slots=True)
class Transaction:
    """Its texts may be of any length, and may repeat each other."""

    # A date or an amount that could not be read stays text, for the error to quote.
    date: datetime.date | str
    # Money going out is negative.
    amount: Decimal | str
    currency: str = ""
    # The first that is not empty becomes the description, and the others the notes.
    texts: Sequence[str] = ()
    account: str = ""
    # The next four are as in a `Record`.
    account_type: str = ""
    old_account: str | None = None
    kind: str = ""
    is_transfer: bool = False
    id: str = ""
    # The id of an earlier transaction that this one replaces or cancels.
    corrects: str = ""
    category: Sequence[str] = ()
    tags: Sequence[str] = ()
    # Those of a split, whose amounts add up to its own.
    parts: Sequence["Transaction"] = ()
    # Why it is no entry, such as `PENDING`.
    left_out: str = ""
    # What to warn of if it is stored, in words that follow its place in the file.
    doubt: str = ""
    # 0 in a format whose lines mean nothing.
    line: int = 0


class Balances(NamedTuple):
    """Ends a statement. Its transactions are those since the statement before."""

    # Text where there is no number.
    opening: Decimal | str = ""
    closing: Decimal | str = ""
    currency: str = ""


PENDING = "it is still pending"
BALANCE = "it is a balance"


def trades_left_out(count: int) -> str:
    return f"Left out {counted(count, 'transaction')} in securities, such as trades and dividends."
