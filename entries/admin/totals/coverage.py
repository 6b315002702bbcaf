"""The periods in which a family recorded a measure. An average counts those and no others."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils import timezone

from entries.admin.totals.measures import Measure
from entries.admin.totals.periods import Dates, Period, Periods, shifted, widened
from entries.models import Entry
from entries.sums import Sum
from entries.totals import compute_totals

# How many entries beyond each end of the dates show whether the records go on there.
NEARBY_ENTRIES = 500
# How many days with entries show how often a family has any. Fewer on their own are strays.
SAMPLED_DAYS = 5
# A gap between such days is a pause in the records if it is this many times the gaps beside it,
PAUSE_FACTOR = 3
# and longer than this many days: after a stray day, or between two runs of days.
PAUSE_AFTER_STRAY, PAUSE_BETWEEN_RUNS = 14, 45
# A gap of more days than this is always a pause.
LONGEST_GAP = 800


class DayTotal(NamedTuple):
    day: date
    kind: str | None
    total: Sum


def day_totals(family_id: int, entries: QuerySet[Entry]) -> list[DayTotal]:
    groups = compute_totals(family_id, entries, ["day", "kind"]).groups
    return [
        DayTotal(date.fromisoformat(str(day)), str(kind) if kind else None, total)
        for (day, kind), total in groups
    ]


class Coverage:
    """Tells which periods are whole, from all of a family's entries in and around some dates."""

    def __init__(self, family_id: int, dates: Dates) -> None:
        around = widened(family_id, dates, NEARBY_ENTRIES)
        self.entries = Entry.objects.filter(family_id=family_id, date__range=around)
        self.days = day_totals(family_id, self.entries)

    def between(self, dates: Dates) -> list[DayTotal]:
        return [total for total in self.days if dates.first <= total.day <= dates.last]

    def days_with(self, measure: Measure) -> list[date]:
        days = (day for day, kind, total in self.days if measure.applies_to(kind, total))
        return list(dict.fromkeys(days))

    def whole_periods(self, measure: Measure, unit: str, dates: Dates) -> Periods:
        """The periods inside the dates that are over, and in all of which the measure was kept."""
        if len(measure.kinds) > 1:
            first, second = (measure._replace(kinds=(kind,)) for kind in measure.kinds)
            return self.whole_periods(first, unit, dates) & self.whole_periods(second, unit, dates)
        own = runs_of(self.days_with(measure))
        if measure.kinds in ((), ("expense",)) or not own:
            return Periods(whole_in(run, unit, dates) for run in own)
        # Income and transfers are rare. Once there have been any, a month of spending with none
        # is a month in which they were zero.
        money = runs_of(self.days_with(measure.of_any_kind))
        since = Dates(max(dates.first, Period.of(unit, own[0][0]).first), dates.last)
        return Periods(whole_in(run, unit, since) for run in money)


def runs_of(days: Sequence[date]) -> list[Sequence[date]]:
    """Splits days, which are in order, wherever the records pause. Strays are left out."""
    cuts = [0, *(index for index in range(1, len(days)) if is_pause(days, index)), len(days)]
    runs = [days[start:end] for start, end in pairwise(cuts)]
    least = min(SAMPLED_DAYS, max(map(len, runs)))
    return [run for run in runs if run and len(run) >= least]


def is_pause(days: Sequence[date], index: int) -> bool:
    """Whether the gap before this day is far longer than those on one side of it."""
    gap = (days[index] - days[index - 1]).days
    sides = [days[max(index - SAMPLED_DAYS, 0) : index], days[index : index + SAMPLED_DAYS]]
    is_at_an_end = min(map(len, sides)) < SAMPLED_DAYS
    if gap <= (PAUSE_AFTER_STRAY if is_at_an_end else PAUSE_BETWEEN_RUNS):
        return False
    return gap > LONGEST_GAP or any(
        gap > PAUSE_FACTOR * max(gaps_of(side)) for side in sides if len(side) > 2
    )


def gaps_of(days: Iterable[date]) -> Iterator[int]:
    return ((later - earlier).days for earlier, later in pairwise(days))


def whole_in(run: Sequence[date], unit: str, dates: Dates) -> range:
    """The numbers of the periods that a run of days covers, inside the dates and before today.

    A statement that starts on the 20th does not cover its first month. A family that notes one
    thing a month, on the 20th, does.
    """
    start = max(dates.first, shifted(run[0], -slack(run[:SAMPLED_DAYS])))
    end = min(dates.last, shifted(run[-1], slack(run[-SAMPLED_DAYS:])))
    first = Period.of(unit, max(start, run[0]))
    last = Period.of(unit, min(end, run[-1], timezone.localdate()))
    return range(
        first.number + (first.first < start), last.number + (last.last <= end and last.is_over)
    )


def slack(days: Sequence[date]) -> int:
    """How many empty days past one end of a run still count as recorded, given its days there."""
    if len(days) < SAMPLED_DAYS:
        return LONGEST_GAP
    return round(median(gaps_of(days)) * (SAMPLED_DAYS - 1))
