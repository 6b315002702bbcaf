from datetime import date
from functools import cached_property

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone

from accounts.base.admin.display import page_url
from core.parsing import parse_date
from entries.admin.display import query_term
from entries.admin.filter_form import EntryFilterForm
from entries.admin.totals.coverage import Coverage, DayTotal, day_totals
from entries.admin.totals.measures import Measure
from entries.admin.totals.periods import (
    UNITS,
    Dates,
    Period,
    Periods,
    affordable,
    months_up_to,
    recorded_dates,
)
from entries.totals import Label, Part

GROUPS = {
    "category": "Category",
    "merchant": "Merchant",
    "tag": "Tag",
    "folder": "Folder",
    "account": "Account",
    "kind": "Kind",
    "user": "Member",
}
# The filter for the entries that are in none of a dimension's groups.
NO_GROUP = {
    "category": {"uncategorized": "true"},
    "merchant": {"no_merchant": "true"},
    "tag": {"untagged": "true"},
    "folder": {"no_folder": "true"},
    "account": {"no_account": "true"},
    "kind": {"kind": "none"},
    "user": {"no_member": "true"},
}
# The most that are added up unasked.
OPENING_ENTRIES = 25_000
# How many earlier periods say what is usual for a single one.
USUAL_PERIODS = 12


class TotalsForm(EntryFilterForm):
    """The page's filters. Until dates are sent, it chooses some that are quick to add up."""

    kept = ("by", "per", "measure", "in")
    # The page names its dates.
    never_folded = {"from", "to"}

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request)
        by, per = request.GET.get("by", ""), request.GET.get("per", "")
        self.by = by if by in GROUPS else "category"
        self.per = next(unit for unit in (per, by, "month") if unit in UNITS)
        self.recorded = recorded_dates(self.family.pk)
        self.is_narrowed = False
        if self.recorded and not request.GET.keys() & {"from", "to"}:
            wanted = Dates() if self.query else self.latest_year(self.recorded)
            dates = affordable(self.family.pk, wanted, OPENING_ENTRIES)
            self.data, self.is_narrowed = request.GET.dict() | dates.query, dates != wanted

    @staticmethod
    def latest_year(recorded: Dates) -> Dates:
        """The last 12 months or, if the entries lie outside them, the last 12 that have any."""
        year = months_up_to(timezone.localdate(), 12)
        overlaps = recorded.first <= year.last and year.first <= recorded.last
        return year if overlaps else months_up_to(recorded.last, 12)

    @cached_property
    def dates(self) -> Dates:
        first, last = (self.cleaned_data[name] for name in ("from", "to"))
        return Dates(
            parse_date(first) if first else date.min, parse_date(last) if last else date.max
        )

    @cached_property
    def single_period(self) -> Period | None:
        """The period that the dates are exactly, if there is one."""
        period = Period.of(self.per, self.dates.first)
        return period if self.dates == (period.first, period.last) else None

    @cached_property
    def summed_dates(self) -> Dates:
        """The dates to add up. For a single period, also those before, to show what is usual."""
        if not self.single_period:
            return self.dates
        wanted = Dates(self.single_period.back(USUAL_PERIODS).first, self.dates.last)
        first = affordable(self.family.pk, wanted, OPENING_ENTRIES).first
        return Dates(min(first, self.dates.first), self.dates.last)

    @cached_property
    def coverage(self) -> Coverage:
        return Coverage(self.family.pk, self.summed_dates)

    def whole(self, measure: Measure) -> Periods:
        return self.coverage.whole_periods(measure, self.per, self.summed_dates)

    def usual(self, measure: Measure) -> Periods:
        """The periods of an average. A single period is compared with those before it."""
        whole = self.whole(measure)
        return whole.before(self.single_period) if self.single_period else whole

    def summed_entries(self) -> QuerySet:
        return self.filtered(self.summed_dates.query)

    def summed_days(self) -> list[DayTotal]:
        if self.query.keys() - {"from", "to"}:
            return day_totals(self.family.pk, self.summed_entries())
        return self.coverage.between(self.summed_dates)

    def entries_url(self, measure: Measure, dates: Dates, group: dict[str, str]) -> str:
        """The list of exactly the entries that a number adds up."""
        query = self.query | dates.query
        if measure.kinds:
            allowed = query.get("kind", ",".join(measure.kinds)).split(",")
            kinds = ",".join(kind for kind in measure.kinds if kind in allowed)
            query |= {"kind": kinds, "currency": measure.currency}
        elif measure.name == "time":
            query["timed"] = "true"
        query = {name: value for name, value in (query | group).items() if value}
        return page_url("entries_entry_changelist", family=self.family.pk, **query)

    def group_filter(self, key: Part) -> dict[str, str]:
        """The filter for one of the groups that `compute_totals` gives for `by`."""
        if key is None:
            return NO_GROUP[self.by]
        if not isinstance(key, Label):
            return {self.by: key}
        if self.by == "user":
            return {"user_id": str(key.pk)}
        if self.by == "category":
            # Under a filter by one of its subcategories, a parent's row holds no more than that.
            chosen = self.cleaned_data["category"]
            return {"category": str(chosen.pk if chosen and chosen.parent_id else key.pk)}
        term = ("folder:" if self.by == "folder" else "") + query_term(key.name)
        return {"q": f"({self.query['q']}) AND {term}" if "q" in self.query else term}
