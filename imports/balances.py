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
            step = balance - self.last
            if step != self.between + amount:
                self.miss(0, line)
            if -step != self.between + self.last_amount:
                self.miss(1, line)
        self.last, self.last_amount, self.between = balance, amount, 0
        self.has_zero |= not amount
        if len(self.unmatched) < MOST_UNMATCHED:
            for figure, count in ((balance, 1), (balance - amount, -1)):
                if left := self.unmatched.pop(figure, 0) + count:
                    self.unmatched[figure] = left

    def miss(self, order: int, line: int) -> None:
        self.misses[order] += 1
        self.first_misses[order] = self.first_misses[order] or line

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
        self.statements = 0
        self.mismatches: list[str] = []

    def add_row(self, account: Hashable, line: int, amount: int, balance: int | None) -> None:
        """A row in the file's order, with the balance after it if it has one."""
        if account in self.running or len(self.running) < MOST_ACCOUNTS:
            self.running[account].add(line, amount, balance)

    def add_statement(self, opening: int, total: int, closing: int, currency: str) -> None:
        """A statement's two balances, and the sum of the amounts that were read between them."""
        self.statements += 1
        if opening + total != closing and not self.mismatches:
            self.mismatches.append(
                f"from {from_scaled(opening)} to {from_scaled(closing)} {currency} is a change of "
                f"{from_scaled(closing - opening)}, but the rows come to {from_scaled(total)}"
            )

    @property
    def misses(self) -> int:
        """How many of the running balances' steps the amounts do not explain."""
        return sum(min(each.misses) for each in self.running.values())

    def problems(self) -> list[str]:
        lines = sorted(filter(None, (each.first_miss for each in self.running.values())))
        return self.mismatches + [f"the balance jumps on line {line}" for line in lines]

    @property
    def agrees(self) -> bool | None:
        """None if the file has no balances to check."""
        if not self.statements and not any(each.steps for each in self.running.values()):
            return None
        return not self.problems()

    def warn(self, warnings: Warnings) -> None:
        for problem in self.problems()[:1]:
            warnings.add(
                f"The file's balances do not agree with its amounts: {problem}. "
                "Rows may be missing from it, or have been misread."
            )
