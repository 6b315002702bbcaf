"""Chooses the columns of a duration, a start and an end."""

from imports.detection.layouts import Layout
from imports.headers.formats import TIME_FIELDS
from imports.parsing.questions import offer_columns
from imports.values.dates import time_of_day
from imports.values.numbers import MARKS, read_number


def choose_time(layout: Layout) -> Layout:
    fields = [field for field in TIME_FIELDS if layout.of(field)]
    if not layout.options.columns.keys() & set(TIME_FIELDS):
        fields = best_unit(layout, fields)
    columns = {field: layout.of(field)[: field in fields] for field in TIME_FIELDS}
    for field in ("start", "end"):
        columns[field] = [at for at in layout.of(field) if has_times(layout, at)][:1]
    return layout.having(**columns)


def best_unit(layout: Layout, present: list[str]) -> list[str]:
    """The one to read of the fields of time that have a column, if any has."""
    filled = [field for field in present if layout.values(layout.of(field)[0])]
    if filled[:2] == ["minutes", "hours"] and not hours_repeat_minutes(layout):
        minutes, hours = (layout.header.name(layout.of(field)[0]) for field in filled[:2])
        raise offer_columns(
            "The hours and the minutes could be two parts of a duration, or each all of it",
            layout.header,
            layout.options,
            [{"hours": hours, "minutes": minutes}, {"minutes": minutes}],
        )
    # Beside a break, one duration may be with it and another without.
    if filled and any(map(layout.values, layout.of("break"))):
        columns = layout.of(filled[0])
        if len({tuple(layout.values(at)) for at in columns}) > 1:
            layout.report_guess(columns[0], filled[0])
    return (filled or present)[:1]


def hours_repeat_minutes(layout: Layout) -> bool:
    def agree(minutes: str, hours: str) -> bool:
        number = read_number(hours)
        readings = (number.value(mark) for mark in MARKS) if number else ()
        return minutes == hours == "" or any(
            each is not None and str(round(each * 60)) == minutes for each in readings
        )

    minutes, hours = layout.of("minutes")[0], layout.of("hours")[0]
    return all(agree(row[minutes], row[hours]) for row in layout.dated)


def has_times(layout: Layout, column: int) -> bool:
    return any(time_of_day(cell) is not None for cell in layout.values(column))
