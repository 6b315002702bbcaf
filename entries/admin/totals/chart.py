"""A chart of columns over time, which the stylesheet draws from percentages."""

from decimal import Decimal
from typing import NamedTuple

from entries.admin.totals.measures import ROUNDED_FROM, Series
from entries.admin.totals.periods import Period, Periods

MOST_COLUMNS = 62
# Past this many, there is no room for each column's number and name.
ROOMY_COLUMNS = 14


class Bar(NamedTuple):
    bottom: str
    height: str


class Column(NamedTuple):
    name: str
    # The year, or the month of a day, where it is not that of the last named column.
    within: str
    number: str
    title: str
    is_partial: bool
    bar: Bar
    beside: Bar | None


class Chart:
    """Has a column for each period from the first that has a value to the last.

    Those outside `whole` are marked as partial, and the line is the average of those in `usual`.
    """

    def __init__(
        self, series: Series, whole: Periods, usual: Periods, beside: Series | None = None
    ) -> None:
        self.series, self.beside, self.whole = series, beside, whole
        first, last = min(series.values), max(series.values)
        count = min(last.number - first.number + 1, MOST_COLUMNS)
        self.periods = [last.back(steps) for steps in reversed(range(count))]
        self.has_partial = any(period not in whole for period in self.periods)
        self.is_dense = count > ROOMY_COLUMNS
        average = series.average(usual) if len(usual) > 1 else None
        drawn = [one.total([p]) for one in (series, beside) if one for p in self.periods]
        drawn += [Decimal(), average or Decimal()]
        self.least, self.span = min(drawn), (max(drawn) - min(drawn)) or Decimal(1)
        self.is_rounded = self.span >= ROUNDED_FROM
        self.average = None if average is None else series.measure.text(average)
        self.average_at = self.height_of(average or Decimal())
        self.zero_at = self.height_of(Decimal())

    def height_of(self, value: Decimal) -> str:
        return f"{100 * (value - self.least) / self.span:.1f}"

    def bar(self, value: Decimal) -> Bar:
        return Bar(self.height_of(min(value, Decimal())), f"{100 * abs(value) / self.span:.1f}")

    def columns(self) -> list[Column]:
        step, named = -(-len(self.periods) // ROOMY_COLUMNS), ""
        columns = []
        for place, period in enumerate(self.periods):
            name, within = period.label if place % step == 0 else ("", named)
            columns.append(self.column(period, name, "" if within == named else within))
            named = within
        if columns[1:] and columns[1].within:
            # On a phone the two would touch.
            columns[0] = columns[0]._replace(within="")
        return columns

    def column(self, period: Period, name: str, within: str) -> Column:
        value, measure = self.series.total([period]), self.series.measure
        has_number = period in self.series.values and not self.is_dense
        return Column(
            name,
            within,
            measure.number(value, rounded=self.is_rounded) if has_number else "",
            f"{period}: {measure.text(value)}",
            period not in self.whole,
            self.bar(value),
            self.bar(self.beside.total([period])) if self.beside else None,
        )
