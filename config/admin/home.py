"""What the home page says about a family: what is left to review, and how its month is going."""

from collections import Counter
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils import timezone

from accounts.base.admin.display import page_url
from accounts.models import Family
from entries.admin.changelist import COUNTED_ENTRIES, first_ids
from entries.admin.totals.chart import Chart
from entries.admin.totals.form import OPENING_ENTRIES, USUAL_PERIODS
from entries.admin.totals.measures import Measure, Series, against_usual, measures_in
from entries.admin.totals.periods import (
    Period,
    Recorded,
    affordable,
    months_up_to,
    recorded_dates,
)
from entries.filters import choose_entries
from entries.totals import compute_totals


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
    }


def latest_month(family: Family, recorded: Recorded) -> dict[str, Any] | None:
    """The spending of this month or, before it has any, of the latest month that has.

    A family that keeps time and no money gets its time instead.
    """
    today = timezone.localdate()
    wanted = months_up_to(min(today, recorded.last), USUAL_PERIODS + 1)
    dates = affordable(family.pk, wanted, OPENING_ENTRIES)
    entries = choose_entries(family.pk, {name: day for name, day in dates.query.items() if day})
    days = [
        (date.fromisoformat(day), kind, total)
        for (day, kind), total in compute_totals(family.pk, entries, ["day", "kind"]).groups
    ]
    used = Counter(currency for _, _, total in days for currency in total.scaled)
    measures = measures_in(max([family.currency, *used], key=used.__getitem__))
    series = by_month(measures["spending"], days)
    series = series if series.values else by_month(measures["time"], days)
    if not (series.values and dates.holds(month := max(series.values))):
        return None

    measure, value = series.measure, series.total([month])
    whole = recorded.whole_periods("month", dates)
    earlier = month.earlier(whole)
    # An unfinished month is compared with the same days of the others.
    reached = today if today <= recorded.covered.last else recorded.last
    until = reached if reached <= month.last and month.number not in whole else None
    usual = by_month(measure, days, until.day if until else 31).average(earlier)
    query = {"measure": measure.name, **months_up_to(month.first).query}
    return {
        "url": page_url("entries_entry_totals", family=family.pk, **query),
        "label": measure.label,
        "past": month.first if month.is_over else None,
        "until": until,
        "amount": measure.text(value),
        "verdict": "" if usual is None else against_usual(measure, value, usual),
        "usual": measure.text(series.average(earlier) or Decimal()),
        "chart": Chart(series, whole, earlier) if len(series.values) > 1 else None,
    }


def by_month(measure: Measure, days: list[Any], last_day: int = 31) -> Series:
    series = Series(measure)
    for day, kind, total in days:
        if day.day <= last_day:
            series.add(Period.of("month", day), kind, total)
    return series
