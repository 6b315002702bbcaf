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
from entries.admin.totals.measures import Series, against_usual, measures_in
from entries.admin.totals.periods import (
    Dates,
    Period,
    affordable,
    months_up_to,
    recorded_dates,
    whole_periods,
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


def latest_month(family: Family, recorded: Dates) -> dict[str, Any] | None:
    """The spending of this month or, before it has any, of the latest month that has.

    A family that keeps time and no money gets its time instead.
    """
    today = timezone.localdate()
    wanted = months_up_to(min(today, recorded.last), USUAL_PERIODS + 1)
    dates = affordable(family.pk, wanted, OPENING_ENTRIES)
    entries = choose_entries(family.pk, {"from": dates.first, "to": dates.last})
    days = [
        (date.fromisoformat(day), kind, total)
        for (day, kind), total in compute_totals(family.pk, entries, ["day", "kind"]).groups
    ]
    for measure in map(measures_in(main_currency(family, days)).__getitem__, ("spending", "time")):
        # The second has each month only as far as this one has come.
        series, so_far = Series(measure), Series(measure)
        for day, kind, total in days:
            for one in (series, so_far) if day.day <= today.day else (series,):
                one.add(Period.of("month", day), kind, total)
        if series.values and dates.holds(month := max(series.values)):
            whole = whole_periods("month", dates, recorded)
            query = {"measure": measure.name, **Dates(month.first, month.last).query}
            return {
                "url": page_url("entries_entry_totals", family=family.pk, **query),
                **comparison(month, series, series if month.is_over else so_far, whole),
            }
    return None


def main_currency(family: Family, days: list[Any]) -> str:
    used = Counter(currency for _, _, total in days for currency in total.scaled)
    return max([family.currency, *used], key=used.__getitem__)


def comparison(month: Period, series: Series, comparable: Series, whole: range) -> dict[str, Any]:
    measure, value = series.measure, series.total([month])
    earlier = range(whole.start, min(whole.stop, month.number))
    usual = comparable.average(earlier)
    when = f"in {month.first:%B} {month.first.year}" if month.is_over else "this month"
    return {
        "title": f"{measure.label} {when}",
        "amount": measure.text(value),
        "is_over": month.is_over,
        "verdict": "" if usual is None else against_usual(measure, value, usual),
        "usual": measure.text(series.average(earlier) or Decimal()),
        "chart": Chart(series, whole, earlier) if len(series.values) > 1 else None,
    }
