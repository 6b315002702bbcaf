import datetime
from decimal import Decimal

from core import limits
from core.durations import SECONDS_IN, clock_seconds, unit_seconds, whole_minutes
from core.text import excerpt
from imports.headers.formats import TIME_FIELDS
from imports.options import Options
from imports.parsing.cells import pick_day, read_numeric_cell
from imports.parsing.questions import offer_columns
from imports.problems import BadCell
from imports.profiles.profile import Profile
from imports.values.dates import DAY, date_readings, time_of_day, zone_offset
from imports.values.numbers import is_blank, read_number

# No break lasts this many hours, or fewer minutes.
SHORTEST_BREAK = 5
# The units are 60 times apart, so only one of them can come this close to a span.
SPAN_SLACK = 7


class TimeReader:
    """Reads a row's whole minutes."""

    def __init__(self, profile: Profile, options: Options) -> None:
        self.profile = profile
        self.options = options
        self.columns = [(unit, column) for unit in TIME_FIELDS for column in profile.of(unit)]
        ends = profile.of("start")[:1] + profile.of("end")[:1]
        self.ends = ends if len(ends) == 2 else []

    def read(self, cells: list[str]) -> int | None:
        if self.columns:
            filled = [(unit, at) for unit, at in self.columns if not is_blank(cells[at])]
            if not filled:
                return None
            seconds = sum((self.seconds(cells, *each) for each in filled), Decimal())
            column = filled[0][1]
        elif self.ends and not all(is_blank(cells[at]) for at in self.ends):
            seconds, column = self.span(cells) - self.pause(cells), self.ends[1]
        else:
            return None
        if not 0 <= seconds <= limits.MINUTES * 60:
            raise BadCell(column, f"must come to between 0 and {limits.MINUTES:,} minutes")
        return whole_minutes(seconds)

    def seconds(self, cells: list[str], unit: str, column: int) -> Decimal:
        cell = cells[column].strip()
        # Under `Minutes`, 1:30 could be an hour and a half, or a minute and a half.
        if ":" in cell and (unit in ("hours", "duration") or cell.count(":") == 2):
            seconds = clock_seconds(cell)
        else:
            seconds = unit_seconds(cell)
        if seconds is not None:
            return seconds
        number = read_number(cell)
        figure = (
            read_numeric_cell(cells, column, self.options) if number and not number.unit else None
        )
        if figure is None:
            raise BadCell(column, "is not a duration")
        if unit != "duration" or not figure[0]:
            return figure[0] * SECONDS_IN.get(unit, 0)
        return self.bare_duration(cells, column, figure[0])

    def bare_duration(self, cells: list[str], column: int, count: Decimal) -> Decimal:
        """The seconds of a number with no unit, by the row's start and end or by the format."""
        units = self.profile.product.duration_units
        if self.ends and not any(is_blank(cells[at]) for at in self.ends):
            span = self.span(cells) or 30
            for unit in units or SECONDS_IN:
                # Breaks and rounding keep a duration from matching its span.
                if span / SPAN_SLACK < count * SECONDS_IN[unit] < span * SPAN_SLACK:
                    return count * SECONDS_IN[unit]
        if units:
            return count * SECONDS_IN[units[0]]
        raise offer_columns(
            f'The duration "{excerpt(cells[column].strip())}" could be hours, minutes or seconds',
            self.profile.headings,
            self.options,
            [{unit: self.profile.headings.name(column)} for unit in SECONDS_IN],
        )

    def pause(self, cells: list[str]) -> Decimal:
        for column in self.profile.of("break")[:1]:
            if not is_blank(cells[column]):
                seconds = self.seconds(cells, "hours", column)
                says_minutes = "min" in self.profile.headings.headings[column].key
                is_minutes = says_minutes or seconds >= SHORTEST_BREAK * 3600
                return seconds / 60 if is_minutes and read_number(cells[column]) else seconds
        return Decimal()

    def span(self, cells: list[str]) -> int:
        times = []
        for column in self.ends:
            if (time := time_of_day(cells[column])) is None:
                raise BadCell(column, "is not a time of day")
            times.append(time)
        seconds = times[1] - times[0]
        start_offset, end_offset = (zone_offset(cells[column]) for column in self.ends)
        if start_offset is not None and end_offset is not None:
            seconds += start_offset - end_offset
        first = self.day(cells, self.profile.of("start", "date"))
        last = self.day(cells, self.profile.of("end", "end_date"))
        return seconds + (last - first).days * DAY if first and last else seconds % DAY

    def day(self, cells: list[str], columns: list[int]) -> datetime.date | None:
        for column in columns:
            if readings := date_readings(cells[column]):
                return pick_day(cells[column], readings, self.options)
        return None
