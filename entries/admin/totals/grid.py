"""The table of totals: a row for each group, and a column for each period that has anything."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from categories.models import Category
from entries.admin.totals.chart import MOST_COLUMNS
from entries.admin.totals.form import GROUPS, TotalsForm
from entries.admin.totals.measures import Series
from entries.admin.totals.periods import Period
from entries.totals import Label, Part, compute_totals, part_name

MOST_ROWS = 100
# Up to this many columns have room for decimals.
EXACT_COLUMNS = 6
# A value is marked if it is this many times its row's average, and the excess is also this share
# of the total's average, and as much as the row's values usually stray.
UNUSUAL, NOTICEABLE = Decimal("1.25"), Decimal("0.01")


class Cell(NamedTuple):
    number: str
    url: str
    is_high: bool
    is_partial: bool = False


class Row(NamedTuple):
    name: str
    is_child: bool
    # None for a period in which the group has nothing.
    cells: list[Cell | None]
    total: Cell
    average: str
    # How far a single period is from the average.
    difference: str
    # The total, in hundredths of the largest row's.
    share: str


class Grid:
    def __init__(self, form: TotalsForm, totals: Series, shown: list[Period]) -> None:
        self.form, self.measure, self.shown = form, totals.measure, shown
        self.whole, self.usual = form.whole(self.measure), form.usual(self.measure)
        self.totals = totals
        self.columns = shown[-MOST_COLUMNS:] if len(shown) > 1 else []
        self.heading = GROUPS[form.by]
        self.is_rounded = len(self.columns) > EXACT_COLUMNS and not totals.is_small
        # By merchant, a row that stays the same is a subscription, whose cents matter.
        self.shows_prices = form.by == "merchant" and bool(self.measure.kinds and self.columns)
        # The average of one period would only repeat it.
        self.has_average = len(self.usual) > (0 if form.single_period or self.columns else 1)
        self.has_difference = self.has_average and bool(form.single_period)
        self.noticeable = abs(totals.average(self.usual) or Decimal()) * NOTICEABLE

        self.groups = groups = self.find_groups()
        self.largest = max((abs(one.total(shown)) for one in groups.values()), default=0)
        self.order = order = self.in_order(groups)
        self.rows = [
            self.row(self.name_of(key), groups[key], form.group_filter(key), bool(parent))
            for key, parent in order[:MOST_ROWS]
        ]
        self.total = self.row("Total", totals, {})
        self.unlisted_rows = max(len(order) - MOST_ROWS, 0)
        self.has_partial = any(period not in self.whole for period in shown)
        self.total_heading = "Total" if self.columns else f"{shown[0]}{'*' * self.has_partial}"
        self.is_cut = len(shown) > MOST_COLUMNS

    @property
    def headings(self) -> list[tuple[str, str, bool]]:
        """Each column's name, what it lies in, and whether it is left out of the averages."""
        return [(*period.label, period not in self.whole) for period in self.columns]

    def find_groups(self) -> dict[Part, Series]:
        """The groups that have anything in the periods that are shown, or in the average."""
        form = self.form
        dimensions = list(dict.fromkeys([form.by, form.per, "kind"]))
        groups: dict[Part, Series] = defaultdict(lambda: Series(self.measure))
        for key, total in compute_totals(form.family.pk, form.summed_entries(), dimensions).groups:
            kind = part_name(key[dimensions.index("kind")])
            groups[key[0]].add(Period.from_key(form.per, str(key[1])), kind, total)
        return {
            key: one
            for key, one in groups.items()
            if one.values.keys() & self.shown or one.average(self.usual)
        }

    def in_order(self, groups: dict[Part, Series]) -> list[tuple[Part, Part]]:
        """Each key and its parent's. The largest comes first, and a child follows its parent."""
        keys = sorted(groups, key=lambda key: (key is None, -abs(groups[key].total(self.shown))))
        if self.form.by != "category":
            return [(key, None) for key in keys]
        categories = Category.objects.filter(family=self.form.family)
        parent_ids = dict(categories.values_list("pk", "parent_id"))
        below = defaultdict(list)
        for key in keys:
            below[parent_ids.get(key.pk) if isinstance(key, Label) else None].append(key)
        return [
            (key, None if key is top else top)
            for top in below[None]
            for key in (top, *(below[top.pk] if isinstance(top, Label) else ()))
        ]

    def name_of(self, key: Part) -> str:
        name = part_name(key) or f"No {self.heading.lower()}"
        return name.capitalize() if self.form.by == "kind" else name

    def row(self, name: str, series: Series, group: dict[str, str], is_child: bool = False) -> Row:
        measure, total = self.measure, series.total(self.shown)
        average = series.average(self.usual) or measure.zero
        least_high = self.least_high(series, average)
        rises = series.rises() if self.shows_prices else set()
        is_rounded = self.is_rounded and not (self.shows_prices and series.is_small)

        def cell(period: Period) -> Cell:
            value = series.values[period]
            return Cell(
                measure.number(value, rounded=is_rounded),
                self.form.entries_url(measure, self.form.dates.within(period), group),
                period in rises or (len(self.usual) > 1 and value >= least_high),
                period not in self.whole,
            )

        return Row(
            name,
            is_child,
            [cell(period) if period in series.values else None for period in self.columns],
            Cell(
                measure.number(total),
                self.form.entries_url(measure, self.form.dates, group),
                self.has_difference and total >= least_high,
            ),
            measure.number(average, rounded=is_rounded),
            ("+" if total > average else "−" if total < average else "")
            + measure.number(abs(total - average)),
            f"{100 * abs(total) / (self.largest or 1):.1f}",
        )

    def least_high(self, series: Series, average: Decimal) -> Decimal:
        """The least value that is marked in this row."""
        excess = max(self.noticeable, series.spread(self.usual))
        least = max(average * UNUSUAL, average + excess)
        return least if average >= 0 and least else Decimal("Infinity")
