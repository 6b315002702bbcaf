"""Settles a file's date order and decimal mark, reading on until its values show them."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Generic, Self, TypeVar

from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS, TIME_FIELDS
from imports.options import Options
from imports.parsing.partial_dates import days_of_year
from imports.parsing.questions import ask_for_date_order, ask_for_decimal
from imports.profiles.profile import Profile
from imports.readers import ImportFile
from imports.statements.qif import dates_and_amounts
from imports.values.currencies import NO_PLACES, THREE_PLACES, currencies_named
from imports.values.dates import ANY_ORDER, ORDERS, date_readings, has_dots
from imports.values.numbers import MARKS, StoredNumber, likely_mark, read_number

Value = TypeVar("Value")

# Enough that one mistyped cell cannot decide for the file.
LEAST_CELLS = 1_000
# The key of a value that every choice gives.
ANY = ANY_ORDER


class Survey(Generic[Value]):
    """Finds which choices of a setting can read the most cells.

    `readings` gives a cell's value for each choice that can read it, or one value for `ANY`.
    """

    def __init__(self, choices: Iterable[str], readings: Callable[[str], dict[str, Value]]) -> None:
        self.fits = Counter(dict.fromkeys(choices, 0))
        self.readings = readings
        # The readings of the first cells, and the number of all that depend on the choice.
        self.first: list[dict[str, Value]] = []
        self.count = 0
        # The first cell that the choices do not agree on.
        self.example = ""

    @property
    def best(self) -> list[str]:
        return [choice for choice, count in self.fits.items() if count == max(self.fits.values())]

    def read(self, cells: Iterable[str]) -> Self:
        for cell in cells:
            readings = self.readings(cell)
            if readings and ANY not in readings:
                self.count += 1
                self.fits.update(readings.keys())
                if not self.example and (len(readings) < 2 or len(set(readings.values())) > 1):
                    self.example = cell.strip()
            if len(self.first) < LEAST_CELLS and readings:
                self.first.append(readings)
            if len(self.first) == LEAST_CELLS and (len(self.best) == 1 or not self.count):
                break
        return self


def scan(layout: Layout, columns: list[int]) -> Iterator[str]:
    """The cells of these columns in the whole file's dated rows."""
    with closing(layout.body.lines()) as rows:
        for _, cells in rows if columns else ():
            if layout.body.is_dated(cells):
                yield from (cells[column] for column in columns)


def number_readings(cell: str) -> dict[str, Decimal | None]:
    if not (number := read_number(cell)):
        return {}
    if isinstance(cell, StoredNumber) or not number.has_mark:
        return {ANY: number.value(".")}
    return {mark: number.value(mark) for mark in number.marks()}


def likely_orders(survey: Survey[date]) -> list[str]:
    """Nearly any 15/03/24 is also a day in 2015, so that must put the file into fewer years."""
    orders = survey.best
    years = [{each[order].year for each in survey.first if order in each} for order in orders]
    is_idle = len(orders) > 1 and "ymd" in orders and len(years[-1]) >= len(years[0])
    return orders[:-1] if is_idle else orders


def settle_order(survey: Survey[date], orders: list[str], options: Options, usual: str = "") -> str:
    """The only order that is left, or the usual one, or none if no date needs one."""
    if not survey.example or len(orders) == 1:
        return orders[0] if survey.example else ""
    usual = "dmy" if has_dots(survey.example) else usual
    if max(survey.fits.values()) < survey.count:
        raise ask_for_date_order(survey.example, orders, options, "are not all in one order")
    if usual not in orders:
        raise ask_for_date_order(survey.example, orders, options)
    return usual


def choose_date_order(layout: Layout) -> Layout:
    if is_half_converted(layout):
        layout.warnings.add(
            "The sheet has dates up to the 12th as dates, and later ones as text. The "
            "spreadsheet may have swapped their days and months: import the original file."
        )
    if layout.profile.date_order:
        return layout
    own = Survey(ORDERS, date_readings).read(scan(layout, layout.of("date")))
    orders = likely_orders(own)
    others = sorted(set(layout.header.find(words.DATE)) - set(layout.of("date")))
    if own.count and len(orders) > 1:
        other = Survey(ORDERS, date_readings).read(scan(layout, others))
        shown = likely_orders(other) if other.count else orders
        orders = [order for order in orders if order in shown] or orders
        own.example = own.example or other.example * (len(orders) == 1)
    usual = layout.profile.product.date_order
    return layout.setting(date_order=settle_order(own, orders, layout.options, usual))


def choose_yearless_order(layout: Layout) -> Layout:
    """Settles the order of dates that have no year, which must come before they are given one."""
    if layout.profile.date_form != "yearless" or layout.profile.date_order:
        return layout
    survey = Survey(ORDERS, days_of_year).read(layout.values(*layout.of("date")))
    is_chinese = any("年" in cell for _, cells in layout.body.titles for cell in cells)
    order = settle_order(survey, survey.best, layout.options, "mdy" * is_chinese)
    return layout.setting(date_order=order)


def is_half_converted(layout: Layout) -> bool:
    """Whether a spreadsheet made dates of just the cells that can be read in both orders."""
    readings = list(map(date_readings, layout.values(*layout.of("date"))))
    converted = [each[ANY] for each in readings if ANY in each]
    texts = [each for each in readings if each and ANY not in each]
    return (
        bool(layout.profile.sheet and texts)
        and all(not {"dmy", "mdy"} <= each.keys() for each in texts)
        and all(day.day <= 12 for day in converted)
        and any(day.day != day.month for day in converted)
    )


def choose_decimal(layout: Layout) -> Layout:
    if layout.profile.decimal:
        return layout
    columns = layout.of(*MONEY_FIELDS, "other_amount", *TIME_FIELDS, "fee", "break")
    survey = Survey(MARKS, number_readings).read(scan(layout, columns))
    # Some banks write their balances with the other mark, so those come second.
    if survey.example and len(survey.best) > 1:
        survey.read(scan(layout, layout.of("balance")))
    mark = survey.best[0] if len(survey.best) == 1 else layout.profile.product.decimal
    return layout.setting(decimal=mark or (survey.example and mark_of_thousands(layout, survey)))


def mark_of_thousands(layout: Layout, survey: Survey[Decimal | None]) -> str:
    """The decimal mark of a file whose amounts are all like 53.100, by its currencies."""
    number, mark = read_number(survey.example), "." if "," in survey.example else ","
    units = [layout.header.headings[at].unit for at in layout.of(*MONEY_FIELDS)]
    units += [*layout.values(*layout.of("currency")), layout.profile.currency]
    units += [number.unit] if number else []
    codes = {code for unit in units for code in currencies_named(unit)}
    has_only_cents = codes and not codes & THREE_PLACES and not layout.of(*TIME_FIELDS)
    # A column of rates may show that 53.100 has three decimal places after all.
    others = likely_mark(cell for row in layout.dated for cell in row)
    if survey.fits[mark] < survey.count or not has_only_cents or others not in ("", mark):
        raise ask_for_decimal(survey.example, layout.options)
    if not any(each.get(ANY) for each in survey.first) and not codes <= NO_PLACES:
        sentence = f'Amounts such as "{survey.example}" were read as whole thousands.'
        layout.warnings.add(sentence, option="decimal", choices=MARKS)
    return mark


def settle_qif(file: ImportFile, profile: Profile) -> Profile:
    """QIF is the one structured format that leaves the date order and the decimal mark open."""
    dates, numbers = Survey(ORDERS, date_readings), Survey(MARKS, number_readings)
    for day, amount in dates_and_amounts(file.path, file.options_for(profile)):
        dates.read([day])
        numbers.read([amount])
    order = profile.date_order or settle_order(dates, likely_orders(dates), file.options)
    mark = profile.decimal or (numbers.best[0] if len(numbers.best) == 1 else "")
    if not mark and numbers.example:
        raise ask_for_decimal(numbers.example, file.options)
    return replace(profile, date_order=order, decimal=mark)
