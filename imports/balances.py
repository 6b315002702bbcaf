"""Checks the amounts that were read against the balances that the file itself states.

Amounts and balances are scaled, as amounts are stored.
"""

from collections import defaultdict
from collections.abc import Hashable

from core.amounts import from_scaled
from imports.problems import Warnings

# Rows in no order are matched by their balances alone, until this many wait for a neighbour.
MOST_UNMATCHED = 1_000
# Further accounts go unchecked, which bounds the memory.
MOST_ACCOUNTS = 200


class RunningBalance:
    """One account's balance after each row. Rows may go either way in time, or lack a balance."""

    def __init__(self) -> None:
        self.steps = 0
        # The steps that the amounts do not explain, with the oldest row first and with the newest.
        self.misses = [0, 0]
        self.first_misses = [0, 0]
        self.last: int | None = None
        self.last_amount = self.between = 0
        self.unmatched: dict[int, int] = {}
        # A row of nothing would match any balance.
        self.has_zero = False

    def add(self, line: int, amount: int, balance: int | None) -> None:
        if balance is None:
            self.between += amount
            return
        if self.last is not None:
            self.steps += 1
            changes = self.between + amount, -self.between - self.last_amount
            for order, change in enumerate(changes):
                if balance - self.last != change:
                    self.misses[order] += 1
                    self.first_misses[order] = self.first_misses[order] or line
        self.last, self.last_amount, self.between = balance, amount, 0
        self.has_zero |= not amount
        if len(self.unmatched) < MOST_UNMATCHED:
            for figure, count in ((balance, 1), (balance - amount, -1)):
                if left := self.unmatched.pop(figure, 0) + count:
                    self.unmatched[figure] = left

    @property
    def first_miss(self) -> int:
        """The line where the balances stop adding up, or 0."""
        # Banks shuffle a day's rows. Each still starts where another ends, but for the first.
        if sum(map(abs, self.unmatched.values())) == 2 and not self.has_zero:
            return 0
        return self.first_misses[self.misses.index(min(self.misses))]


class BalanceCheck:
    """Whether a file's balances agree with its amounts."""

    def __init__(self) -> None:
        self.running: defaultdict[Hashable, RunningBalance] = defaultdict(RunningBalance)
        self.has_statement = False
        self.mismatch = ""

    def add_row(self, account: Hashable, line: int, amount: int, balance: int | None) -> None:
        """A row in the file's order, with the balance after it if it has one."""
        if account in self.running or len(self.running) < MOST_ACCOUNTS:
            self.running[account].add(line, amount, balance)

    def add_statement(self, opening: int, total: int, closing: int, currency: str) -> None:
        """A statement's two balances, and the sum of the amounts that were read between them."""
        self.has_statement = True
        if opening + total != closing and not self.mismatch:
            self.mismatch = (
                f"from {from_scaled(opening)} to {from_scaled(closing)} {currency} is a change of "
                f"{from_scaled(closing - opening)}, but the rows come to {from_scaled(total)}"
            )

    @property
    def problem(self) -> str:
        lines = [each.first_miss for each in self.running.values() if each.first_miss]
        return self.mismatch or (f"the balance jumps on line {min(lines)}" if lines else "")

    @property
    def agrees(self) -> bool | None:
        """None if the file has no balances to check."""
        has_balances = self.has_statement or any(each.steps for each in self.running.values())
        return not self.problem if has_balances else None

    def warn(self, warnings: Warnings) -> None:
        if self.problem:
            warnings.add(
                f"The file's balances do not agree with its amounts: {self.problem}. "
                "Rows may be missing from it, or have been misread."
            )

    def misses(self) -> int:
        """How many of the running balances' steps the amounts do not explain."""
        return sum(min(each.misses) for each in self.running.values())
