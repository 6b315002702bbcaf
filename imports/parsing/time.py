"""Reads a row's minutes, from its durations or from its start and its end."""

from decimal import Decimal

from core import limits
from core.durations import SECONDS_IN, clock_seconds, unit_seconds, whole_minutes
from imports.headers.formats import TIME_FIELDS
from imports.parsing.cells import TableRow
from imports.parsing.questions import offer_columns
from imports.problems import BadCell
from imports.values.dates import DAY, time_of_day, zone_offset
from imports.values.numbers import is_blank, read_number

# No break lasts this many hours, or fewer minutes.
SHORTEST_BREAK = 5
# The units are 60 times apart, so only one of them can come this close to a span.
SPAN_SLACK = 7


def read_minutes(row: TableRow) -> int | None:
    columns = [(column, unit) for unit in TIME_FIELDS for column in row.at[unit]]
    if filled := [(column, unit) for column, unit in columns if not is_blank(row.cells[column])]:
        column, seconds = filled[0][0], sum([duration(row, *each) for each in filled], Decimal())
    elif not columns and filled_ends(row):
        column, seconds = row.at["end"][0], span(row) - pause(row)
    else:
        return None
    if not 0 <= seconds <= limits.MINUTES * 60:
        raise BadCell(column, f"must come to between 0 and {limits.MINUTES:,} minutes")
    return whole_minutes(seconds)


def filled_ends(row: TableRow) -> int:
    """How many of its start and its end the row has. None count unless both have a column."""
    ends = (*row.at["start"][:1], *row.at["end"][:1])
    return sum(not is_blank(row.cells[column]) for column in ends) if len(ends) == 2 else 0


def duration(row: TableRow, column: int, unit: str) -> Decimal:
    """The seconds in a column of one of `TIME_FIELDS`."""
    cell = row.cells[column].strip()
    # Under `Minutes`, 1:30 could be an hour and a half, or a minute and a half.
    is_clock = ":" in cell and (unit in ("hours", "duration") or cell.count(":") == 2)
    if (seconds := clock_seconds(cell) if is_clock else unit_seconds(cell)) is not None:
        return seconds
    if not (number := read_number(cell)) or number.unit:
        raise BadCell(column, "is not a duration")
    count = row.value(column, number)
    if unit == "duration":
        unit = bare_unit(row, column, count) if count else "seconds"
    return count * SECONDS_IN[unit]


def bare_unit(row: TableRow, column: int, count: Decimal) -> str:
    """What a number with no unit counts, by the row's start and end or by the format."""
    units, header = row.product.duration_units, row.profile.headings
    if filled_ends(row) == 2:
        seconds = span(row) or 30
        for unit in units or SECONDS_IN:
            # Breaks and rounding keep a duration from matching its span.
            if seconds / SPAN_SLACK < count * SECONDS_IN[unit] < seconds * SPAN_SLACK:
                return unit
    if units:
        return units[0]
    problem = f'The duration "{row.cells[column].strip()}" could be hours, minutes or seconds'
    answers = [{unit: header.name(column)} for unit in SECONDS_IN]
    raise offer_columns(problem, header, row.options, answers)


def pause(row: TableRow) -> Decimal:
    column, cell = row.first(row.at["break"][:1])
    if is_blank(cell):
        return Decimal()
    seconds = duration(row, column, "hours")
    says_minutes = "min" in row.profile.headings.headings[column].key
    is_minutes = says_minutes or seconds >= SHORTEST_BREAK * 3600
    return seconds / 60 if is_minutes and read_number(cell) else seconds


def span(row: TableRow) -> int:
    """The seconds from the row's start to its end, which is within a day unless it has a date."""
    ends, times = (row.at["start"][0], row.at["end"][0]), []
    for column in ends:
        if (time := time_of_day(row.cells[column])) is None:
            raise BadCell(column, "is not a time of day")
        times.append(time)
    seconds = times[1] - times[0]
    start_offset, end_offset = (zone_offset(row.cells[column]) for column in ends)
    if start_offset is not None and end_offset is not None:
        seconds += start_offset - end_offset
    first = row.day(row.profile.of("start", "date"))
    last = row.day(row.profile.of("end", "end_date"))
    return seconds + (last - first).days * DAY if first and last else seconds % DAY
