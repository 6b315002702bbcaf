"""What the reader of a statement gives, whatever the format."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from core.text import counted
from imports.values.labels import Label, read_label

PENDING = "it is still pending"
BALANCE = "it is a balance"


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


def trades_left_out(count: int) -> str:
    return f"Left out {counted(count, 'transaction')} in securities, such as trades and dividends."
