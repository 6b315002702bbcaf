"""What a file's values show of how it writes its dates and numbers."""

import datetime
from collections import Counter
from collections.abc import Callable, Iterable

from imports.options import Options
from imports.parsing.questions import ask_for_date_order
from imports.values.dates import ANY_ORDER, ORDERS, date_readings, has_dots
from imports.values.numbers import StoredNumber, read_number


class DateSurvey:
    """The orders that fit the most dates in some columns."""

    def __init__(self, readings: Callable[[str], dict[str, datetime.date]] = date_readings) -> None:
        self.readings = readings
        # The first date that is not the same day in every order.
        self.example = ""
        self.count = 0
        self.fits: Counter[str] = Counter()
        self.years: dict[str, set[int]] = {order: set() for order in ORDERS}

    def read(self, cells: Iterable[str]) -> None:
        for cell in cells:
            if (readings := self.readings(cell)) and ANY_ORDER not in readings:
                self.count += 1
                for order, day in readings.items():
                    self.fits[order] += 1
                    self.years[order].add(day.year)
                if not self.example and (len(readings) < 2 or len(set(readings.values())) > 1):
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

    def settle(self, orders: list[str], options: Options, usual: str = "") -> str:
        """The only order that is left, or the usual one, or none if no date needs one."""
        if not self.example or len(orders) == 1:
            return orders[0] if self.example else ""
        usual = "dmy" if has_dots(self.example) else usual
        if self.fits[self.orders[0]] < self.count:
            raise ask_for_date_order(self.example, orders, options, "are not all in one order")
        if usual not in orders:
            raise ask_for_date_order(self.example, orders, options)
        return usual


class DecimalSurvey:
    """The decimal mark of the numbers that can be read with only one."""

    def __init__(self) -> None:
        # The first number that has a mark.
        self.example = ""
        self.votes: Counter[str] = Counter()
        self.has_whole = False

    def read(self, cells: Iterable[str]) -> None:
        for cell in cells:
            number = read_number(cell)
            if number and not isinstance(cell, StoredNumber) and number.has_mark:
                self.example = self.example or cell
                if len(marks := number.marks()) == 1:
                    self.votes.update(marks)
            elif number and number.digits.strip("0"):
                self.has_whole = True

    @property
    def mark(self) -> str:
        return "" if self.votes["."] == self.votes[","] else self.votes.most_common(1)[0][0]
