"""What a file's values show of how it spells its dates and numbers."""

import datetime
from collections import Counter
from collections.abc import Iterable

from core.text import excerpt
from imports.options import Options
from imports.problems import OptionNeeded, either
from imports.values.dates import ANY_ORDER, ORDERS, date_readings, has_dots
from imports.values.numbers import MARKS, Number, StoredNumber, read_number


def has_mark(number: Number) -> bool:
    return "." in number.digits or "," in number.digits


class DateSurvey:
    """The orders that fit the most dates in some columns."""

    def __init__(self) -> None:
        self.example = ""
        self.same_either_way = True
        self.count = 0
        self.fits: Counter[str] = Counter()
        self.years: dict[str, set[int]] = {order: set() for order in ORDERS}

    def read(self, cells: Iterable[str]) -> None:
        for cell in cells:
            readings = date_readings(cell)
            if readings and ANY_ORDER not in readings:
                self.add(cell, readings)

    def add(self, cell: str, readings: dict[str, datetime.date]) -> None:
        self.count += 1
        for order, day in readings.items():
            self.fits[order] += 1
            self.years[order].add(day.year)
        if self.same_either_way and (len(readings) < 2 or len(set(readings.values())) > 1):
            self.same_either_way = False
            self.example = cell.strip()

    @property
    def orders(self) -> list[str]:
        most = max(self.fits[order] for order in ORDERS)
        orders = [order for order in ORDERS if self.fits[order] == most]
        # Nearly any 15/03/24 is also a day in 2015. That reading is taken seriously only where it
        # puts the file into fewer years than the usual one.
        if orders[1:] and "ymd" in orders and len(self.years["ymd"]) >= len(self.years[orders[0]]):
            orders.remove("ymd")
        return orders

    @property
    def mixed(self) -> bool:
        return self.fits[self.orders[0]] < self.count

    def choose(self, orders: list[str], options: Options, usual: str = "") -> str:
        """The only order that is left, or the usual one among them. Otherwise it asks."""
        if len(orders) == 1 or self.same_either_way:
            return orders[0]
        usual = "dmy" if has_dots(self.example) else usual
        if usual in orders and not self.mixed:
            return usual
        problem = "are not all in one order" if self.mixed else "can be read in more than one order"
        raise OptionNeeded(
            f'The dates, such as "{excerpt(self.example)}", {problem}. '
            f"Set {options.typed('date_order')} to {either(orders)}.",
            "date_order",
            orders,
        )


class DecimalSurvey:
    """The decimal mark of the numbers that can be read with only one."""

    def __init__(self) -> None:
        self.example = ""
        self.votes: Counter[str] = Counter()
        self.has_whole = False

    def read(self, cells: Iterable[str]) -> None:
        for cell in cells:
            number = read_number(cell)
            if number and not isinstance(cell, StoredNumber) and has_mark(number):
                self.example = self.example or cell
                if len(marks := number.marks()) == 1:
                    self.votes.update(marks)
            elif number and number.digits.strip("0"):
                self.has_whole = True

    @property
    def mark(self) -> str:
        return "" if self.votes["."] == self.votes[","] else self.votes.most_common(1)[0][0]


def ask_for_decimal(example: str, options: Options) -> OptionNeeded:
    return OptionNeeded(
        f'The numbers, such as "{excerpt(example.strip())}", could have a decimal point or a '
        f'decimal comma. Set {options.typed("decimal")} to "." or ",".',
        "decimal",
        MARKS,
    )
