"""Tells a table's balances and totals from its entries, and checks the entries against them."""

import re
from collections import deque

from imports.balances import BalanceCheck
from imports.options import Options
from imports.parsing.rows import LeftOut
from imports.parsing.unlabelled_sums import (
    Figures,
    balance_texts,
    could_be_label,
    footer_lines,
    is_unlikely,
    without_digits,
)
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.balance_evidence import StatedBalances, moves_of, unsigned_fits
from imports.recognition.formats import GENERIC
from imports.recognition.layouts import MONEY_FIELDS, Layout
from imports.values.labels import SURE_LABELS, Label, label_of, mentions_label, read_label
from imports.values.numbers import likely_mark, scaled_or_none

DATE_SHAPE = re.compile(r"\d[-/]\w|\d\.\d+\.")
# A statement may end with its debits, its credits and their difference.
FOOTER_ROWS = 3


class Summaries:
    """Amounts are scaled."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.check = BalanceCheck()
        # What is owed on a card rises with each purchase, so a balance may run either way.
        self.mirrored = BalanceCheck()
        self.stated = StatedBalances(layout)
        self.column = next(iter(layout.of("balance")), None)
        self.is_in_cents = self.column in layout.header.find(words.IN_CENTS)
        columns = layout.of("balance", *MONEY_FIELDS) if self.column is not None else []
        self.mark = options.decimal or likely_mark(c for at in columns for c in layout.values(at))
        # Several cards can draw on one balance.
        moves = moves_of(layout, {name: at for name in MONEY_FIELDS for at in layout.of(name)})
        self.is_shared = any(1 in unsigned_fits(moves, layout.figures(at)) for at in columns[:1])
        self.money_columns = layout.of(*MONEY_FIELDS)
        [self.date] = layout.of("date")
        # The description may be the holder's name, with the label in another text.
        self.labelled = [
            column
            for column in layout.of("description")
            if any(read_label(cell) in SURE_LABELS for cell in layout.values(column))
        ]
        # How many entries there were at the last undated label, which may head more figures.
        self.count_at_label = 0
        self.last_balance: int | None = None
        self.count = self.positive = self.negative = self.money_in = self.money_out = 0
        self.currencies: set[str] = set()
        self.layout = layout
        self.sizes = list(map(abs, moves))
        self.is_checked = layout.format is GENERIC
        self.balance_texts = balance_texts(layout, moves) if self.is_checked else set()
        self.first: Figures = (0, 0, None)
        self.last: deque[Figures] = deque(maxlen=FOOTER_ROWS)

    def balance(self, cells: list[str]) -> int | None:
        balance = None if self.column is None else scaled_or_none(cells[self.column], self.mark)
        return balance // 100 if balance and self.is_in_cents else balance

    def leave_out_summary(self, cells: list[str], description: str, amount: int | None) -> None:
        """Raises `LeftOut` for a dated row whose label or figures show that it is no entry."""
        label = read_label(description) if description and amount else label_of(cells)
        if self.balance_texts and without_digits(description) in self.balance_texts:
            label = label or Label.BALANCE
        if not label and self.labelled:
            others = (read_label(cells[column]) for column in self.labelled)
            label = next((each for each in others if each in SURE_LABELS), None)
        if amount is None:
            if not label and self.balance(cells) is None:
                return
            if not label and description:
                raise LeftOut("it has a balance but no amount", counted=False)
        elif not label or not self.is_summary(cells, label, amount):
            return
        self.stated.note(cells, label)
        raise LeftOut(f"it is {label.value}" if label and amount else "", counted=False)

    def is_summary(self, cells: list[str], label: Label, amount: int) -> bool:
        balance = self.balance(cells)
        step = 0 if balance is None or self.last_balance is None else balance - self.last_balance
        # What moves the balance is an entry, whatever it is called.
        if step and abs(step) == abs(amount) and label is not Label.OPENING:
            return False
        if label is not Label.DOUBTFUL:
            return True
        return abs(amount) in self.sums()

    def leave_out_last_sum(self, cells: list[str], amount: int | None) -> None:
        """For a last row that has no label that we know, and does not move the balance."""
        if not amount or self.balance(cells) not in (None, self.last_balance):
            return
        if amount == self.last_balance:
            raise LeftOut("it repeats the balance above", counted=False)
        is_sum = amount == self.money_in - self.money_out and self.is_alone(amount)
        if is_sum and self.count > 2 and is_unlikely(amount):
            raise LeftOut(
                "it adds up the rows above. If it is a closing balance, delete the entry of line "
                f"{self.first[0]}, which is then the opening one",
                counted=False,
            )

    def is_alone(self, amount: int) -> bool:
        """An amount that the file has twice is no sum of the other: a salary comes every month."""
        return self.sizes.count(abs(amount)) <= (self.count <= len(self.sizes))

    def doubtful_lines(self) -> list[int]:
        """Those of the first and last entries whose amounts are a balance's or a total's."""
        if not self.is_checked or self.count < 3:
            return []
        amounts = {line: amount for line, amount, _ in (self.first, *self.last)}
        lines = set(footer_lines(self.last, self.money_in, self.money_out))
        if self.column is None and self.first[1] * 2 == self.money_in - self.money_out:
            lines.add(self.first[0])
        lines = {line for line in lines if self.is_alone(amounts[line])}
        for (line, amount, balance), index in ((self.first, 0), (self.last[-1], -1)):
            if amount == balance and could_be_label(self.layout, index):
                lines.add(line)
        return sorted(line for line in lines if amounts[line])

    def sums(self) -> set[int]:
        """What a total or a balance below the entries so far could be, without its sign."""
        net = self.money_in - self.money_out
        sums = {self.money_in, self.money_out, abs(net)} if self.count > 1 else set()
        for opening in self.stated.found[Label.OPENING]:
            sums |= {abs(opening + net), abs(opening - net)}
        return sums - {0}

    def note_undated(self, cells: list[str]) -> None:
        label = label_of(cells)
        self.stated.note(cells, label)
        if label:
            self.count_at_label = self.count

    def explain_figures(self, cells: list[str]) -> LeftOut | None:
        """For an undated row that has figures and no label that we know."""
        if DATE_SHAPE.search(cells[self.date]):
            return None
        figures = {abs(scaled_or_none(cells[at], self.mark) or 0) for at in self.money_columns}
        # A single row's amount again is more likely a second purchase, unless a word says so.
        named = {self.money_in, self.money_out} if any(map(mentions_label, cells)) else set()
        if any(figures) and figures - {0} <= self.sums() | named:
            return LeftOut("it has no date, and adds up the rows above", counted=False)
        if self.count == self.count_at_label > 0:
            return LeftOut("it has no date, and follows a balance or a total", counted=False)
        return None

    def add(self, cells: list[str], line: int, account: str, amount: int, currency: str) -> None:
        self.count += 1
        if amount > 0:
            self.positive += 1
            self.money_in += amount
        elif amount:
            self.negative += 1
            self.money_out -= amount
        self.currencies.add(currency)
        balance = None
        if self.column is not None:
            self.last_balance = balance = self.balance(cells)
            key = "" if self.is_shared else (account, currency)
            self.check.add_row(key, line, amount, balance)
            self.mirrored.add_row(key, line, -amount, balance)
        self.last.append((line, amount, balance))
        if self.count == 1:
            self.first = self.last[0]

    def finish(self, warnings: Warnings) -> BalanceCheck:
        for line in self.doubtful_lines():
            warnings.add(
                f"Line {line} was read as an entry, but its amount is that of a balance or a "
                "total. If it is one, delete its entry."
            )
        if len(self.currencies) == 1 and (ends := self.stated.ends()):
            net, [currency] = self.money_in - self.money_out, self.currencies
            self.check.add_statement(ends[0], net, ends[1], currency)
            self.mirrored.add_statement(ends[0], -net, ends[1], currency)
        return self.mirrored if self.mirrored.agrees else self.check
