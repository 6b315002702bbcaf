"""What a total can measure, and its values over time."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from categories.models import CategoryKind
from entries.admin.display import duration, signed
from entries.admin.totals.periods import Period, Periods
from entries.sums import Sum

# Below this, a number's decimals matter.
ROUNDED_FROM = 100


class Measure(NamedTuple):
    """Spending, income, time or another quantity that the page can add up."""

    name: str
    label: str
    # The kinds of entry whose amounts it adds up. None for time, and for the number of entries.
    kinds: tuple[str, ...] = ()
    sign: int = 1
    currency: str = ""

    @property
    def unit(self) -> str:
        return "h" if self.name == "time" else self.currency

    @property
    def zero(self) -> Decimal:
        return Decimal("0.00" if self.kinds else "0")

    @property
    def of_any_kind(self) -> "Measure":
        """For money, all that is in its currency. Any other measure is its own."""
        return self._replace(kinds=tuple(CategoryKind.values)) if self.kinds else self

    def applies_to(self, kind: str | None, total: Sum) -> bool:
        """Whether any of some entries, which are all of one kind, count towards it."""
        if self.kinds:
            return kind in self.kinds and self.currency in total.scaled
        return self.name != "time" or total.minutes > 0

    def of(self, total: Sum) -> Decimal:
        if self.kinds:
            return 0 + self.sign * total.amounts[self.currency]
        return Decimal(total.minutes if self.name == "time" else total.entries)

    def number(self, value: Decimal, *, rounded: bool = False) -> str:
        if self.name == "time":
            return (duration(round(value)) or "0:00").removesuffix(" h")
        return signed(round(value) if rounded else value)

    def text(self, value: Decimal) -> str:
        return f"{self.number(value)} {self.unit}".strip()

    def average(self, total: Decimal, count: int) -> Decimal:
        return 0 + round(total / count, 2 if self.kinds else 1)


def measures_in(currency: str) -> dict[str, Measure]:
    measures = [
        Measure("spending", "Spending", ("expense",), -1, currency),
        Measure("income", "Income", ("income",), 1, currency),
        Measure("net", "Left over", ("expense", "income"), 1, currency),
        Measure("time", "Time"),
        Measure("transfers", "Transfers", ("transfer",), 1, currency),
        Measure("entries", "Entries"),
    ]
    return {measure.name: measure for measure in measures}


@dataclass
class Series:
    """One measure's value in each period that has any."""

    measure: Measure
    values: dict[Period, Decimal] = field(default_factory=lambda: defaultdict(Decimal))

    def add(self, period: Period, kind: str | None, total: Sum) -> None:
        if self.measure.applies_to(kind, total):
            self.values[period] += self.measure.of(total)

    def total(self, periods: Iterable[Period]) -> Decimal:
        values = (self.values[period] for period in periods if period in self.values)
        return sum(values, self.measure.zero)

    @property
    def is_small(self) -> bool:
        return all(abs(value) < ROUNDED_FROM for value in self.values.values())

    def rises(self) -> set[Period]:
        """The periods in which a value that had been the same twice went up."""
        periods = sorted(self.values)
        return {
            third
            for first, second, third in zip(periods, periods[1:], periods[2:], strict=False)
            if 0 < self.values[first] == self.values[second] < self.values[third]
        }

    def average(self, whole: Periods) -> Decimal | None:
        """The average over these periods, of which one with nothing in it counts as zero."""
        if not whole:
            return None
        total = self.total(period for period in self.values if period in whole)
        return self.measure.average(total, len(whole))

    def spread(self, whole: Periods) -> Decimal:
        """The standard deviation over the same periods as `average`."""
        values = [value for period, value in self.values.items() if period in whole]
        if not values:
            return Decimal()
        mean = sum(values, Decimal()) / len(whole)
        squares = sum((value - mean) ** 2 for value in values)
        return ((squares + (len(whole) - len(values)) * mean**2) / len(whole)).sqrt()


def against_usual(measure: Measure, value: Decimal, usual: Decimal) -> str:
    if value == usual:
        return "The same as usual"
    return f"{measure.text(abs(value - usual))} {'more' if value > usual else 'less'} than usual"
