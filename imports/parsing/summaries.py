"""Adds a table's entries up, and checks them against its balances. Amounts are scaled."""

import re
from collections import deque
from itertools import product
from typing import NamedTuple

from core.names import search_key
from imports.balances import BalanceCheck
from imports.headers import vocabulary as words
from imports.parsing.body import Body
from imports.problems import Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import SAMPLE_ROWS, Row
from imports.values.dates import is_date
from imports.values.directions import Direction, read_direction
from imports.values.labels import EARNING, Label, label_of
from imports.values.numbers import scaled_or_none

WORD = re.compile(r"[^\W\d_]{3,}")
# A statement may end with its debits, its credits and their difference.
FOOTER_ROWS = 3


class Tallied(NamedTuple):
    line: int
    description: str
    amount: int
    balance: int | None


class StatedBalances:
    """The opening and closing balances, from the titles and from the rows that it is shown."""

    def __init__(self, profile: Profile, titles: list[Row]) -> None:
        self.profile = profile
        self.found: dict[Label, set[int]] = {Label.OPENING: set(), Label.CLOSING: set()}
        for _, cells in titles:
            self.note(cells, label_of(cells))

    def note(self, cells: list[str], label: Label | None) -> None:
        figures = self.found.get(label) if label else None
        if figures is None or len(figures) > 1:
            return
        written = [
            (column, figure)
            for column, cell in enumerate(cells)
            if not is_date(cell) and (figure := scaled_or_none(cell, "")) is not None
        ]
        known = [each for each in written if each[0] in self.profile.of("balance", "amount")]
        if written:
            column, figure = max(known or written, key=lambda each: (bool(each[1]), each[0]))
            ways = (read_direction(cell) for cell in cells if cell != "-")
            is_debt = column in self.profile.of("debit") or Direction.OUT in ways
            figures.add(-abs(figure) if is_debt else figure)

    def ends(self) -> tuple[int, int] | None:
        """The two balances, or None for a file that lacks one or has several statements."""
        openings, closings = self.found.values()
        return (min(openings), min(closings)) if len(openings) == len(closings) == 1 else None


class Tally:
    """The sums of the entries so far, with the first and the last of them."""

    def __init__(self, body: Body) -> None:
        profile = body.profile
        self.stated = StatedBalances(profile, body.titles)
        self.column, self.mark = profile.first("balance"), profile.decimal
        self.is_in_cents = self.column in profile.headings.find(words.IN_CENTS)
        # What is owed on a card rises with each purchase, and several cards can share a balance.
        sharing = (False, True) if profile.of("account", "currency") else (False,)
        self.checks = {way: BalanceCheck() for way in product(sharing, (1, -1))}
        self.last_balance: int | None = None
        self.count = self.money_in = self.money_out = 0
        self.currencies: set[str] = set()
        self.first: list[Tallied] = []
        self.last: deque[Tallied] = deque(maxlen=FOOTER_ROWS)

    @property
    def net(self) -> int:
        return self.money_in - self.money_out

    def balance(self, cells: list[str]) -> int | None:
        balance = None if self.column is None else scaled_or_none(cells[self.column], self.mark)
        return balance // 100 if balance and self.is_in_cents else balance

    def add(self, row: Tallied, account: str, currency: str) -> None:
        self.count += 1
        if row.amount > 0:
            self.money_in += row.amount
        else:
            self.money_out -= row.amount
        self.currencies.add(currency)
        if self.column is not None:
            self.last_balance = row.balance
            for (is_shared, sign), check in self.checks.items():
                key = "" if is_shared else (account, currency)
                check.add_row(key, row.line, sign * row.amount, row.balance)
        self.last.append(row)
        if self.count <= SAMPLE_ROWS:
            self.first.append(row)

    def sums(self) -> set[int]:
        """What a total or a balance below the entries so far could be, without its sign."""
        sums = {self.money_in, self.money_out, abs(self.net)} if self.count > 1 else set()
        for opening in self.stated.found[Label.OPENING]:
            sums |= {abs(opening + self.net), abs(opening - self.net)}
        return sums - {0}

    def check_balances(self, warnings: Warnings) -> bool | None:
        """Whether the file's balances agree with its amounts, or None if it has none."""
        if len(self.currencies) == 1 and (ends := self.stated.ends()):
            for (_, sign), check in self.checks.items():
                check.add_statement(ends[0], sign * self.net, ends[1], min(self.currencies))
        check = min(self.checks.values(), key=lambda each: (not each.agrees, each.misses))
        check.warn(warnings)
        return check.agrees

    def doubtful_lines(self) -> list[int]:
        """The lines of the first and last entries whose amounts are a balance's or a total's."""
        if self.count < 3:
            return []
        first, money_in, money_out = self.first[0], self.money_in, self.money_out
        sums = [first] if self.column is None and first.amount * 2 == self.net else []
        for row in reversed(self.last):
            money_in, money_out = money_in - max(row.amount, 0), money_out + min(row.amount, 0)
            if row.balance is not None or row.amount not in (
                money_in - money_out,
                money_in,
                -money_out,
            ):
                break
            sums.append(row)
        found = [row for row in sums if self.is_only_one(row)]
        ends = first, self.last[-1]
        found += [row for row in ends if row.amount == row.balance and self.could_be_label(row)]
        return sorted({row.line for row in found if row.amount})

    def is_only_one(self, row: Tallied) -> bool:
        """Whether no other row has this amount. One that repeats, such as a salary, is no total."""
        return all(abs(each.amount) != abs(row.amount) for each in self.first if each != row)

    def could_be_label(self, row: Tallied) -> bool:
        """Whether a row reads like neither income nor another row, as a first deposit would."""
        own = search_key(row.description)
        others = search_key(" ".join(each.description for each in self.first if each != row))
        return not EARNING.search(own) and set(WORD.findall(own)).isdisjoint(WORD.findall(others))
