"""Tells a table's balances and totals from its entries, and checks the entries against them."""

import re

from imports.balances import BalanceCheck
from imports.options import Options
from imports.parsing.rows import LeftOut
from imports.recognition import vocabulary as words
from imports.recognition.balance_evidence import StatedBalances, moves_of, unsigned_fits
from imports.recognition.layouts import MONEY_FIELDS, Layout
from imports.values.labels import SURE_LABELS, Label, label_of, read_label
from imports.values.numbers import likely_mark, scaled_or_none

DATE_SHAPE = re.compile(r"\d[-/]\w|\d\.\d+\.")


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
        self.count = self.money_in = self.money_out = 0
        self.currencies: set[str] = set()

    def balance(self, cells: list[str]) -> int | None:
        balance = None if self.column is None else scaled_or_none(cells[self.column], self.mark)
        return balance // 100 if balance and self.is_in_cents else balance

    def leave_out_summary(self, cells: list[str], description: str, amount: int | None) -> None:
        """Raises `LeftOut` for a dated row whose label or figures show that it is no entry."""
        label = read_label(description) if description and amount else label_of(cells)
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
        if any(figures) and figures - {0} <= self.sums():
            return LeftOut("it has no date, and adds up the rows above", counted=False)
        if self.count == self.count_at_label > 0:
            return LeftOut("it has no date, and follows a balance or a total", counted=False)
        return None

    def add(self, cells: list[str], line: int, account: str, amount: int, currency: str) -> None:
        self.count += 1
        if amount > 0:
            self.money_in += amount
        else:
            self.money_out -= amount
        self.currencies.add(currency)
        if self.column is not None:
            self.last_balance = balance = self.balance(cells)
            key = "" if self.is_shared else (account, currency)
            self.check.add_row(key, line, amount, balance)
            self.mirrored.add_row(key, line, -amount, balance)

    def finish(self) -> BalanceCheck:
        if len(self.currencies) == 1 and (ends := self.stated.ends()):
            net, [currency] = self.money_in - self.money_out, self.currencies
            self.check.add_statement(ends[0], net, ends[1], currency)
            self.mirrored.add_statement(ends[0], -net, ends[1], currency)
        return self.mirrored if self.mirrored.agrees else self.check
