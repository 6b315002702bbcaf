"""Chooses the columns of money and time, where a wrong choice does the most harm."""

from imports.options import Options
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.header_rows import is_compact_date
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.recognition.money_columns import choose_money
from imports.recognition.questions import ask_for_columns, offer_columns, report_guess
from imports.values.durations import clock_seconds, time_of_day, unit_seconds
from imports.values.numbers import MARKS, read_number


def choose_numeric_columns(layout: Layout, options: Options, warnings: Warnings) -> None:
    given = options.columns.keys()
    if not given & set(TIME_FIELDS):
        choose_time(layout, options, warnings)
    for field in TIME_FIELDS:
        layout.columns[field] = layout.of(field)[:1]
    for field in ("start", "end"):
        timed = (at for at in layout.of(field) if has_times(layout, at))
        layout.columns[field] = list(timed)[:1]
    choose_money(layout, options, warnings)
    if not given & set(MONEY_FIELDS + TIME_FIELDS):
        refuse_unread_figures(layout, options)


def choose_time(layout: Layout, options: Options, warnings: Warnings) -> None:
    present = [field for field in TIME_FIELDS if layout.of(field)]
    filled = [field for field in present if layout.values(layout.of(field)[0])]
    if filled[:2] == ["minutes", "hours"] and not hours_repeat_minutes(layout):
        minutes, hours = (layout.header.name(layout.of(field)[0]) for field in filled[:2])
        raise offer_columns(
            "The hours and the minutes could be two parts of a duration, or each all of it",
            layout.header,
            options,
            [{"hours": hours, "minutes": minutes}, {"minutes": minutes}],
        )
    for field in set(present) - set((filled or present)[:1]):
        layout.columns[field] = []
    # Beside a break, one duration may be with it and another without.
    if filled and any(map(layout.values, layout.of("break"))):
        columns = layout.of(filled[0])
        if len({tuple(layout.values(at)) for at in columns}) > 1:
            report_guess(layout.header, columns[0], filled[0], warnings)


def hours_repeat_minutes(layout: Layout) -> bool:
    def agree(minutes: str, hours: str) -> bool:
        number = read_number(hours)
        readings = (number.value(mark) for mark in MARKS) if number else ()
        return minutes == hours == "" or any(
            each is not None and str(round(each * 60)) == minutes for each in readings
        )

    minutes, hours = layout.of("minutes")[0], layout.of("hours")[0]
    return all(agree(row[minutes], row[hours]) for row in layout.dated_sample)


def has_times(layout: Layout, column: int) -> bool:
    return any(time_of_day(cell) is not None for cell in layout.values(column))


def refuse_unread_figures(layout: Layout, options: Options) -> None:
    """Entries need no amount, so an unknown header for it would lose every amount silently."""
    read = layout.of(*MONEY_FIELDS, *TIME_FIELDS, "end")
    if any(map(layout.values, read)) and len(layout.of("debit", "credit")) != 1:
        return
    header = layout.header
    known = set(layout.of(*layout.columns)) - set(layout.of("balance"))
    if any(header.cells) and (read or layout.of("description", "category", "tags")):
        known.update(header.find(f"{words.OTHER_FIGURES}, {words.IDENTIFIERS}", money=True))
    if not read:
        known -= set(header.find(words.BALANCE, money=True))
    # Elsewhere, 1:30 is more likely a time of day.
    is_of_work = header.find(f"{words.PROJECT}, {words.TASK}")
    for row in layout.sample:
        # The side that a row does not use may hold a zero.
        if any(row[at].strip(" 0.,") for at in read if at < len(row)):
            continue
        for column, cell in enumerate(row[: len(header.cells)]):
            text = cell.strip()
            is_figure = text.strip("0.,") and read_number(text) and not is_compact_date(text)
            is_duration = unit_seconds(text) or (is_of_work and clock_seconds(text))
            if column not in known and (is_figure or is_duration):
                raise ask_for_columns(
                    f'The column "{header.label(column)}" holds numbers, which could be the '
                    'amount, debit, credit, minutes or hours, or nothing to import ({"amount": '
                    "null})",
                    header,
                    options,
                    "amount",
                )
