"""Days, weeks, months and years, and spans of dates."""

from calendar import monthrange
from collections.abc import Iterable
from datetime import date
from itertools import product
from typing import NamedTuple, Self

from django.db.models import QuerySet
from django.utils import timezone

from entries.models import Entry

UNITS = ("day", "week", "month", "year")
# What completes a key of `entries.totals` to the ISO date of its period's first day.
FIRST_DAY = {"day": "", "week": "-1", "month": "-01", "year": "-01-01"}


class Period(NamedTuple):
    unit: str
    # Consecutive periods have consecutive numbers.
    number: int

    @classmethod
    def of(cls, unit: str, day: date) -> Self:
        numbers = {
            "day": day.toordinal(),
            "week": (day.toordinal() - 1) // 7,
            "month": day.year * 12 + day.month - 1,
            "year": day.year,
        }
        return cls(unit, numbers[unit])

    @classmethod
    def from_key(cls, unit: str, key: str) -> Self:
        return cls.of(unit, date.fromisoformat(key + FIRST_DAY[unit]))

    def back(self, count: int) -> "Period":
        """An earlier period, but none before the calendar's first."""
        return Period(self.unit, max(self.number - count, Period.of(self.unit, date.min).number))

    @property
    def first(self) -> date:
        if self.unit in ("day", "week"):
            return date.fromordinal(self.number if self.unit == "day" else self.number * 7 + 1)
        if self.unit == "month":
            return date(self.number // 12, self.number % 12 + 1, 1)
        return date(self.number, 1, 1)

    @property
    def last(self) -> date:
        first = self.first
        if self.unit == "week":
            return date.fromordinal(min(first.toordinal() + 6, date.max.toordinal()))
        if self.unit == "month":
            return first.replace(day=monthrange(first.year, first.month)[1])
        return first if self.unit == "day" else date(first.year, 12, 31)

    @property
    def label(self) -> tuple[str, str]:
        """A short name, and what it lies in: ("Aug", "2025")."""
        first = self.first
        year, week, _ = first.isocalendar()
        return {
            "day": (str(first.day), f"{first:%b} {first.year}"),
            "week": (f"W{week:02}", str(year)),
            "month": (f"{first:%b}", str(first.year)),
            "year": (str(first.year), ""),
        }[self.unit]

    def __str__(self) -> str:
        return " ".join(self.label).strip()

    @property
    def is_over(self) -> bool:
        return self.last < timezone.localdate()


class Periods:
    """A set of periods of one unit, kept as ranges of their numbers."""

    def __init__(self, ranges: Iterable[range] = ()) -> None:
        self.ranges: list[range] = []
        for numbers in sorted(filter(None, ranges), key=lambda numbers: numbers.start):
            start = max(numbers.start, self.ranges[-1].stop) if self.ranges else numbers.start
            if start < numbers.stop:
                self.ranges.append(range(start, numbers.stop))

    def __contains__(self, period: Period) -> bool:
        return any(period.number in numbers for numbers in self.ranges)

    def __len__(self) -> int:
        return sum(map(len, self.ranges))

    def __and__(self, other: "Periods") -> "Periods":
        pairs = product(self.ranges, other.ranges)
        return Periods(range(max(a.start, b.start), min(a.stop, b.stop)) for a, b in pairs)

    def before(self, period: Period) -> "Periods":
        return self & Periods([range(period.number)])


class Dates(NamedTuple):
    """From one day to another, both included."""

    first: date = date.min
    last: date = date.max

    def holds(self, period: Period) -> bool:
        return self.first <= period.first and period.last <= self.last

    def within(self, period: Period) -> "Dates":
        return Dates(max(self.first, period.first), min(self.last, period.last))

    @property
    def query(self) -> dict[str, str]:
        """As filters. An open end is empty."""
        return {
            "from": "" if self.first == date.min else self.first.isoformat(),
            "to": "" if self.last == date.max else self.last.isoformat(),
        }


def months_up_to(day: date, count: int = 1) -> Dates:
    month = Period.of("month", day)
    return Dates(month.back(count - 1).first, month.last)


def presets() -> dict[str, Dates]:
    today = timezone.localdate()
    year = Period.of("year", today)
    return {
        "This month": months_up_to(today),
        "Last month": months_up_to(Period.of("month", today).back(1).first),
        "This year": Dates(year.first, year.last),
        "Last 12 months": months_up_to(today, 12),
        "All time": Dates(),
    }


def shifted(day: date, days: int) -> date:
    """A later or earlier day, within the calendar."""
    return date.fromordinal(min(max(day.toordinal() + days, 1), date.max.toordinal()))


def entry_dates(family_id: int) -> "QuerySet[Entry, date]":
    return Entry.objects.filter(family_id=family_id).values_list("date", flat=True)


def recorded_dates(family_id: int) -> Dates | None:
    """Those of the family's first and last entries, if it has any."""
    first, last = (entry_dates(family_id).order_by(order).first() for order in ("date", "-date"))
    return Dates(first, last) if first and last else None


def widened(family_id: int, dates: Dates, count: int) -> Dates:
    """The dates, with room for about `count` more of the family's entries at each end."""
    days, beyond = entry_dates(family_id), slice(count, count + 1)
    return Dates(
        next(iter(days.filter(date__lt=dates.first).order_by("-date")[beyond]), date.min),
        next(iter(days.filter(date__gt=dates.last).order_by("date")[beyond]), date.max),
    )


def affordable(family_id: int, dates: Dates, most: int) -> Dates:
    """The latest of these dates that hold about `most` entries: whole months, if one fits."""
    days = entry_dates(family_id).filter(date__range=dates).order_by("-date")
    for day in days[most : most + 1]:
        month = Period.of("month", day)
        fits_a_month = month.last < days[0]
        return Dates(month.back(-1).first if fits_a_month else day, dates.last)
    return dates
