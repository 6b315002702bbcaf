"""Some banks list balances among an OFX file's transactions. A name alone proves none to be one."""

import datetime
from collections import defaultdict
from decimal import Decimal
from functools import cached_property
from itertools import accumulate

from imports.statements.transactions import Transaction
from imports.values.labels import Label, read_label

# A statement's number and a day.
Day = tuple[str, datetime.date]
# Beyond this many, further days and rows are no evidence.
MOST_KEPT = 50_000


def balance_label(transaction: Transaction) -> Label | None:
    """The sort of balance that its name would be, if any."""
    name = next(filter(None, transaction.texts), "")
    label = read_label(" ".join(name.split()))
    return label if label in (Label.OPENING, Label.CLOSING, Label.BALANCE) else None


class BalanceRows:
    """Finds the rows, among those named like a balance, that the file shows to be one.

    Less the bookings before it, a balance gives the amount with which its statement opened. A row
    is a balance if the closing balance or another such row gives the same amount.
    """

    def __init__(self) -> None:
        self.booked: defaultdict[Day, Decimal] = defaultdict(Decimal)
        self.named: set[tuple[Day, Decimal]] = set()
        self.has_ids = False

    def add(self, statement: str, row: Transaction, *, is_named: bool) -> None:
        if isinstance(row.date, str) or isinstance(row.amount, str) or row.left_out:
            return
        self.has_ids |= bool(row.id)
        if len(self.booked) + len(self.named) < MOST_KEPT:
            self.booked[statement, row.date] += 0 if is_named else row.amount
            if is_named:
                self.named.add(((statement, row.date), row.amount))

    def close(self, statement: str, balance: Decimal | str) -> None:
        if isinstance(balance, Decimal):
            self.booked[statement, datetime.date.max] += 0
            self.named.add(((statement, datetime.date.max), balance))

    @cached_property
    def proven(self) -> set[tuple[Day, Decimal]]:
        days = sorted(self.booked)
        so_far = dict(zip(days, accumulate(map(self.booked.__getitem__, days)), strict=True))
        by_opening = defaultdict(list)
        for day, amount in self.named:
            # A day's balance may stand before its bookings or after them.
            for booked in {so_far[day], so_far[day] - self.booked[day]}:
                by_opening[day[0], amount - booked].append((day, amount))
        return {row for rows in by_opening.values() if len(rows) > 1 for row in rows}

    def has(self, statement: str, row: Transaction) -> bool:
        """One with no amount is a balance too, and so is one that lacks the id of a booking."""
        lacks_id = self.has_ids and not row.id
        if lacks_id or not row.amount or isinstance(row.amount, str):
            return True
        return ((statement, row.date), row.amount) in self.proven
