"""Adds a table's entries up, and checks them against its balances. Amounts are scaled."""

import re
from collections import deque
from itertools import product
from typing import NamedTuple

from core.names import search_key
from imports.balances import BalanceCheck
from imports.parsing.body import Body
from imports.parsing.cells import TableRow
from imports.parsing.records import Record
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
        if label not in self.found or len(self.found[label]) > 1:
            return
        figures = {
            at: scaled_or_none(cell, "") for at, cell in enumerate(cells) if not is_date(cell)
        }
        known = self.profile.of("balance", "amount")
        ranks = [
            (at in known, bool(each), at, each) for at, each in figures.items() if each is not None
        ]
        if ranks:
            *_, column, figure = max(ranks)
            ways = (read_direction(cell) for cell in cells if cell != "-")
            is_debt = column in self.profile.of("debit") or Direction.OUT in ways
            self.found[label].add(-abs(figure) if is_debt else figure)

    def ends(self) -> tuple[int, int] | None:
        """The two balances, or None for a file that lacks one or has several statements."""
        openings, closings = self.found.values()
        return (min(openings), min(closings)) if len(openings) == len(closings) == 1 else None


class Tally:
    """The sums of the entries so far, with the first and the last of them."""

    def __init__(self, body: Body) -> None:
        profile = body.profile
        self.stated = StatedBalances(profile, body.titles)
        self.has_balances = bool(body.balances)
        # What is owed on a card rises with each purchase, and several cards can share a balance.
        sharing = (False, True) if profile.of("account", "currency") else (False,)
        self.checks = {way: BalanceCheck() for way in product(sharing, (1, -1))}
        self.count = self.net = self.money_in = self.money_out = 0
        self.currencies: set[str] = set()
        self.first: list[Tallied] = []
        self.last = Tallied(0, "", 0, None)
        # The last entries, as long as each has the amount of a sum of those above it.
        self.footer: deque[Tallied] = deque(maxlen=FOOTER_ROWS)

    def add(self, row: TableRow, record: Record, amount: int) -> None:
        self.last = last = Tallied(row.line, record.description, amount, row.balance)
        if self.count < SAMPLE_ROWS:
            self.first.append(last)
        if last.balance is None and amount in (self.net, self.money_in, -self.money_out):
            self.footer.append(last)
        elif self.footer:
            self.footer.clear()
        self.count += 1
        self.net += amount
        if amount > 0:
            self.money_in += amount
        else:
            self.money_out -= amount
        self.currencies.add(record.currency)
        if self.has_balances:
            for (is_shared, sign), check in self.checks.items():
                account = "" if is_shared else (record.account, record.currency)
                check.add_row(account, row.line, sign * amount, row.balance)
            # The first rows show which way the balance runs, if they show anything.
            if self.count == SAMPLE_ROWS:
                agreeing = {way: check for way, check in self.checks.items() if check.agrees}
                self.checks = agreeing or self.checks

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
        check = min(self.checks.values(), key=lambda each: (not each.agrees, each.misses()))
        check.warn(warnings)
        return check.agrees

    def doubtful_lines(self) -> list[int]:
        """The lines of the first and last entries whose amounts are a balance's or a total's."""
        if self.count < 3:
            return []
        first = self.first[0]
        sums = [first] if not self.has_balances and first.amount * 2 == self.net else []
        found = [row for row in (*sums, *self.footer) if self.is_only_one(row.line, row.amount)]
        ends = first, self.last
        found += [row for row in ends if row.amount == row.balance and self.could_be_label(row)]
        return sorted({row.line for row in found if row.amount})

    def is_only_one(self, line: int, amount: int) -> bool:
        """Whether no other row has this amount. One that repeats, such as a salary, is no total."""
        return all(abs(each.amount) != abs(amount) for each in self.first if each.line != line)

    def could_be_label(self, row: Tallied) -> bool:
        """Whether a row reads like neither income nor another row, as a first deposit would."""
        own = search_key(row.description)
        others = search_key(" ".join(each.description for each in self.first if each != row))
        return not EARNING.search(own) and set(WORD.findall(own)).isdisjoint(WORD.findall(others))
