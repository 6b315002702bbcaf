"""The kind that a category's entries show, which is given to a category that has no other."""

from collections import Counter, defaultdict
from decimal import Decimal

from categories.models import CategoryKind


class KindTally:
    """Adds up a category's amounts, to tell whether it is for expenses or for income."""

    def __init__(self) -> None:
        self.sums: defaultdict[str, Decimal] = defaultdict(Decimal)
        self.counts: Counter[str] = Counter()

    def add(self, amount: Decimal | None, currency: str = "", count: int = 1) -> None:
        """Adds one entry's amount, or the sum of `count` entries in one currency."""
        if amount is not None:
            self.sums[currency] += amount
            self.counts[currency] += count

    @property
    def kind(self) -> CategoryKind | None:
        """Income if more came in than went out, or else expense. None if there are no amounts.

        Currencies cannot be added, so each has a vote for each of its entries. The answer is never
        a transfer: a wrong guess of that would hide money from every total.
        """
        if not self.counts:
            return None
        votes = sum(count for currency, count in self.counts.items() if self.sums[currency] > 0)
        return CategoryKind.INCOME if 2 * votes > self.counts.total() else CategoryKind.EXPENSE


def kind_of_amount(amount: Decimal | None) -> CategoryKind | None:
    """The kind that a single entry shows."""
    tally = KindTally()
    tally.add(amount)
    return tally.kind
