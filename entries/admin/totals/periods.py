"""Days, weeks, months and years, and which of them an average may count."""

from calendar import monthrange
from datetime import date
from typing import NamedTuple, Self

from django.utils import timezone

from entries.models import Entry

UNITS = ("day", "week", "month", "year")
# What completes a key of `entries.totals` to the ISO date of its period's first day.
FIRST_DAY = {"day": "", "week": "-1", "month": "-01", "year": "-01-01"}
# How many days with entries, at each end, show how often a family has any.
SAMPLED_DAYS = 5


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

    def earlier(self, numbers: range) -> range:
        return range(numbers.start, min(numbers.stop, self.number))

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


class Recorded(NamedTuple):
    """The dates of a family's first and last entries, and those that its entries seem to cover.

    A statement that starts on the 20th does not cover its first month. A family that notes one
    thing a month, on the 20th, does.
    """

    first: date
    last: date
    covered: Dates

    def whole_periods(self, unit: str, dates: Dates) -> range:
        """The numbers of the periods that are over, inside the dates, and covered."""
        start, end = max(dates.first, self.covered.first), min(dates.last, self.covered.last)
        first = Period.of(unit, max(start, self.first))
        last = Period.of(unit, min(end, self.last, timezone.localdate()))
        return range(
            first.number + (first.first < start), last.number + (last.last <= end and last.is_over)
        )


def recorded_dates(family_id: int) -> Recorded | None:
    """None for a family with no entries."""
    days = Entry.objects.filter(family_id=family_id).values_list("date", flat=True).distinct()
    earliest, latest = (list(days.order_by(order)[:SAMPLED_DAYS]) for order in ("date", "-date"))
    if not (earliest and latest):
        return None
    return Recorded(
        earliest[0], latest[0], Dates(reach(earliest, date.min), reach(latest, date.max))
    )


def reach(days: list[date], limit: date) -> date:
    """As far beyond the outermost of these days as they are spread. Too few of them say nothing."""
    if len(days) < SAMPLED_DAYS or abs(days[0] - days[-1]) > abs(limit - days[0]):
        return limit
    return days[0] + (days[0] - days[-1])


def affordable(family_id: int, dates: Dates, most: int) -> Dates:
    """The latest of these dates that hold about `most` entries: whole months, if one fits."""
    entries = Entry.objects.filter(family_id=family_id, date__range=dates)
    days = entries.order_by("-date").values_list("date", flat=True)
    for day in days[most : most + 1]:
        month = Period.of("month", day)
        fits_a_month = month.last < days[0]
        return Dates(month.back(-1).first if fits_a_month else day, dates.last)
    return dates
