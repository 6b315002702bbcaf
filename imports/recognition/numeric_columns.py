"""Chooses the columns of money and time, where a wrong choice does the most harm."""

from imports.options import Options
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.formats import GENERIC, TIMESHEET
from imports.recognition.header_rows import is_compact_date, is_date
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.recognition.questions import ask_for_columns, offer_columns
from imports.values.directions import read_direction
from imports.values.durations import clock_seconds, time_of_day, unit_seconds
from imports.values.numbers import MARKS, is_blank, read_number


def choose_numeric_columns(layout: Layout, options: Options, warnings: Warnings) -> None:
    given = options.columns.keys()
    if not given & set(TIME_FIELDS):
        choose_time(layout, options)
    if not given & set(MONEY_FIELDS):
        choose_money(layout, options)
    for field in MONEY_FIELDS + TIME_FIELDS:
        layout.columns[field] = layout.of(field)[:1]
    for field in ("start", "end"):
        timed = (at for at in layout.of(field) if has_times(layout, at))
        layout.columns[field] = list(timed)[:1]
    if not given & set(MONEY_FIELDS + TIME_FIELDS):
        refuse_unread_figures(layout, options)
    if layout.format is GENERIC and not given & {"amount", "fee"}:
        warn_of_fees(layout, options, warnings)


def choose_time(layout: Layout, options: Options) -> None:
    present = [field for field in TIME_FIELDS if layout.of(field)]
    filled = [field for field in present if layout.values(layout.of(field)[0])]
    if filled[:2] == ["minutes", "hours"] and not hours_repeat_minutes(layout):
        minutes, hours = (name_of(layout, layout.of(field)[0]) for field in filled[:2])
        raise offer_columns(
            "The hours and the minutes could be two parts of a duration, or each all of it",
            layout.header,
            options,
            [{"hours": hours, "minutes": minutes}, {"minutes": minutes}],
        )
    for field in set(present) - set((filled or present)[:1]):
        layout.columns[field] = []


def hours_repeat_minutes(layout: Layout) -> bool:
    def agree(minutes: str, hours: str) -> bool:
        number = read_number(hours)
        readings = (number.value(mark) for mark in MARKS) if number else ()
        return minutes == hours == "" or any(
            each is not None and str(round(each * 60)) == minutes for each in readings
        )

    minutes, hours = layout.of("minutes")[0], layout.of("hours")[0]
    return all(agree(row[minutes], row[hours]) for row in layout.dated_sample())


def choose_money(layout: Layout, options: Options) -> None:
    columns, header = layout.columns, layout.header
    if layout.format is TIMESHEET and header.find(words.BILLING, money=True):
        columns["amount"] = columns["debit"] = columns["credit"] = []
    for side in ("debit", "credit"):
        columns[side] = [at for at in layout.of(side) if could_hold_amounts(layout, at)]
    amounts = amount_columns(layout)
    sides = layout.of("debit")[:1] + layout.of("credit")[:1]
    if not amounts or (len(sides) == 2 and any(has_numbers(layout, at) for at in sides)):
        columns["amount"] = []
        return
    if len(amounts) > 1:
        raise offer_columns(
            "More than one column could be the amount",
            header,
            options,
            [{"amount": name_of(layout, column)} for column in amounts],
        )
    columns["amount"], columns["debit"], columns["credit"] = amounts, [], []


def amount_columns(layout: Layout) -> list[int]:
    """Those with the best claim to be the amount."""
    header, found = layout.header, layout.of("amount")
    if len(found) < 2 and (layout.format.signature or not any(header.cells)):
        return found
    others = header.find(words.OTHER_FIGURES, money=True) + layout.of(
        "debit", "credit", *TIME_FIELDS
    )
    found = [at for at in found if at not in others and could_hold_amounts(layout, at)]
    filled = [column for column in found if layout.values(column)]
    if len(filled) < 2:
        return filled or found[:1]
    net, gross = (header.find(names, money=True) for names in (words.NET, words.GROSS))
    # Less a fee, the net is what moved. Less a tax, it may not be.
    if filled[0] in net and gross and not header.find(words.FEE, money=True):
        return [filled[0], gross[0]]
    ranked = header.ranked(layout.format.columns["amount"], money=True)
    best = next(columns for columns in ranked if filled[0] in columns)
    return [column for column in best if column in filled]


def could_hold_amounts(layout: Layout, column: int) -> bool:
    """`Value` may be a date, `In` a time of day, and `Debit/Credit` a word."""
    cells = [cell for cell in layout.values(column) if not is_blank(cell)]
    others = sum(is_date(cell) or ":" in cell or bool(read_direction(cell)) for cell in cells)
    return others * 2 <= len(cells)


def has_numbers(layout: Layout, column: int) -> bool:
    return any(map(read_number, layout.values(column)))


def has_times(layout: Layout, column: int) -> bool:
    return any(time_of_day(cell) is not None for cell in layout.values(column))


def refuse_unread_figures(layout: Layout, options: Options) -> None:
    """Entries need no amount, so an unknown header for it would lose every amount silently."""
    read = layout.of(*MONEY_FIELDS, *TIME_FIELDS, "end")
    if read and len(layout.of("debit", "credit")) != 1:
        return
    header = layout.header
    known = set(layout.of(*layout.columns))
    if any(header.cells) and (read or layout.of("description", "category", "tags")):
        known.update(header.find(f"{words.OTHER_FIGURES}, {words.IDENTIFIERS}", money=True))
    # Elsewhere, 1:30 is more likely a time of day.
    is_of_work = header.find(f"{words.PROJECT}, {words.TASK}")
    for row in layout.sample:
        if any(row[at].strip() for at in read if at < len(row)):
            continue
        for column, cell in enumerate(row[: len(header.cells)]):
            text = cell.strip()
            is_figure = read_number(text) and not is_compact_date(text)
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


def warn_of_fees(layout: Layout, options: Options, warnings: Warnings) -> None:
    """Some products have taken a fee off the amount beside it, and some have not."""
    header = layout.header
    if not set(layout.of("amount")) & set(header.find(words.PLAIN_AMOUNT, money=True)):
        return
    for column in header.find(words.FEE, money=True):
        if any(set(cell) & set("123456789") for cell in layout.values(column)):
            warnings.add(
                f'The column "{header.label(column)}" was not read. If its fees are on top of the '
                f'amounts, undo this import and name it as "fee" in {options.typed("columns")}.'
            )


def name_of(layout: Layout, column: int) -> str | int:
    """A column's header if that tells it apart, and otherwise its number."""
    cell = layout.header.cells[column]
    return cell if cell and layout.header.cells.count(cell) == 1 else column + 1
