"""Tells a table's balances and totals from its entries, and checks the entries against them."""

from imports.balances import BalanceCheck
from imports.options import Options
from imports.parsing.rows import LeftOut
from imports.recognition.balance_evidence import StatedBalances, moves_of, unsigned_fits
from imports.recognition.layouts import MONEY_FIELDS, Layout
from imports.values.labels import Label, label_of, read_label
from imports.values.numbers import likely_mark, scaled_or_none


class Summaries:
    """Amounts are scaled."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.check = BalanceCheck()
        # What is owed on a card rises with each purchase, so a balance may run either way.
        self.mirrored = BalanceCheck()
        self.stated = StatedBalances(layout)
        self.column = next(iter(layout.of("balance")), None)
        columns = layout.of("balance", *MONEY_FIELDS) if self.column is not None else []
        self.mark = options.decimal or likely_mark(c for at in columns for c in layout.values(at))
        # Several cards can draw on one balance.
        moves = moves_of(layout, {name: at for name in MONEY_FIELDS for at in layout.of(name)})
        self.is_shared = any(1 in unsigned_fits(moves, layout.figures(at)) for at in columns[:1])
        self.last_balance: int | None = None
        self.count = self.money_in = self.money_out = 0
        self.currencies: set[str] = set()

    def balance(self, cells: list[str]) -> int | None:
        return None if self.column is None else scaled_or_none(cells[self.column], self.mark)

    def leave_out_summary(self, cells: list[str], description: str, amount: int | None) -> None:
        """Raises `LeftOut` for a dated row whose label or figures show that it is no entry."""
        label = read_label(description) if description and amount else label_of(cells)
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
        net = self.money_in - self.money_out
        sums = {self.money_in, self.money_out, abs(net)} if self.count > 1 else set()
        for opening in self.stated.found[Label.OPENING]:
            sums |= {abs(opening + net), abs(opening - net)}
        return bool(amount) and abs(amount) in sums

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
