"""What the home page says about a family: what is left to do, and how its month is going."""

from collections import Counter
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils import timezone

from accounts.base.admin.display import page_url
from accounts.models import Family
from entries.admin.changelist import COUNTED_ENTRIES, first_ids
from entries.admin.totals.chart import Chart
from entries.admin.totals.coverage import Coverage, DayTotal
from entries.admin.totals.form import OPENING_ENTRIES, USUAL_PERIODS
from entries.admin.totals.measures import Measure, Series, against_usual, measures_in
from entries.admin.totals.periods import Dates, Period, affordable, months_up_to, recorded_dates
from entries.filters import choose_entries
from entries.services.label_lists import due_accounts


class Month(NamedTuple):
    """The home page's panel on the latest month."""

    url: str
    label: str
    # The month's first day, if it is over.
    past: date | None
    # The day on which the records end, if that is before the month does.
    until: date | None
    amount: str
    verdict: str
    usual: str
    chart: Chart | None


def family_summary(family: Family) -> dict[str, Any]:
    """Empty for a family with no entries."""
    if not (recorded := recorded_dates(family.pk)):
        return {}
    left = len(first_ids(choose_entries(family.pk, {"uncategorized": True})))
    return {
        "has_entries": True,
        "left": min(left, COUNTED_ENTRIES),
        "is_more_left": left > COUNTED_ENTRIES,
        "month": latest_month(family, recorded),
        "today": timezone.localdate(),
        "due": due_accounts(family.pk, timezone.localdate()),
    }


def latest_month(family: Family, recorded: Dates) -> Month | None:
    """The spending of this month or, before it has any, of the latest month that has.

    A family that keeps time and no money gets its time instead.
    """
    today = timezone.localdate()
    wanted = months_up_to(min(today, recorded.last), USUAL_PERIODS + 1)
    dates = affordable(family.pk, wanted, OPENING_ENTRIES)
    coverage = Coverage(family.pk, dates)
    days = coverage.between(Dates(dates.first, today))
    used = Counter(currency for _, _, total in days for currency in total.scaled)
    measures = measures_in(max([family.currency, *used], key=used.__getitem__))
    series = by_month(measures["spending"], days)
    series = series if series.values else by_month(measures["time"], days)
    if not (series.values and dates.holds(month := max(series.values))):
        return None

    measure, value = series.measure, series.total([month])
    whole = coverage.whole_periods(measure, "month", dates)
    earlier = whole.before(month)
    # A month in which the records end is compared with the same days of the others.
    last = max(day for day in coverage.days_with(measure.of_any_kind) if day <= today)
    until = last if last < month.last else None
    usual = by_month(measure, days, until.day if until else 31).average(earlier)
    query = {"measure": measure.name, **months_up_to(month.first).query}
    return Month(
        url=page_url("entries_entry_totals", family=family.pk, **query),
        label=measure.label,
        past=month.first if month.is_over else None,
        until=until,
        amount=measure.text(value),
        verdict="" if usual is None else against_usual(measure, value, usual),
        usual=measure.text(series.average(earlier) or Decimal()),
        chart=Chart(series, whole, earlier) if len(series.values) > 1 else None,
    )


def by_month(measure: Measure, days: list[DayTotal], last_day: int = 31) -> Series:
    """Each month's total up to one day of the month."""
    series = Series(measure)
    for day, kind, total in days:
        if day.day <= last_day:
            series.add(Period.of("month", day), kind, total)
    return series
