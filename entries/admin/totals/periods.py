"""Days, weeks, months and years, and which of them an average may count."""

from calendar import monthrange
from datetime import date
from typing import NamedTuple, Self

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


def recorded_dates(family_id: int) -> Dates | None:
    """From the family's first entry to its last."""
    days = Entry.objects.filter(family_id=family_id).order_by("date").values_list("date", flat=True)
    first = days.first()
    return first and Dates(first, days.last())


def whole_periods(unit: str, dates: Dates, recorded: Dates) -> range:
    """The numbers of the periods that are over, lie inside the dates, and have been recorded."""
    first = Period.of(unit, max(dates.first, recorded.first))
    last = Period.of(unit, min(dates.last, recorded.last, timezone.localdate()))
    return range(
        first.number + (first.first < dates.first),
        last.number + (last.last <= dates.last and last.is_over),
    )


def affordable(family_id: int, dates: Dates, most: int) -> Dates:
    """The latest of these dates that hold about `most` entries: whole months, if one fits."""
    entries = Entry.objects.filter(family_id=family_id, date__range=dates)
    days = entries.order_by("-date").values_list("date", flat=True)
    for day in days[most : most + 1]:
        month = Period.of("month", day)
        fits_a_month = month.last < days[0]
        return Dates(month.back(-1).first if fits_a_month else day, dates.last)
    return dates
