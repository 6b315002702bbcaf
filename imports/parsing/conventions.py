"""What is decided once for a whole file, by reading ahead until its values settle it."""

import datetime
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cached_property

from core.text import excerpt
from imports.options import Options
from imports.problems import OptionNeeded, either
from imports.recognition import vocabulary as words
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.values.dates import ANY_ORDER, ORDERS, date_readings, has_dots
from imports.values.numbers import MARKS, Number, StoredNumber, read_number

# Enough that one mistyped cell cannot decide for the file.
LEAST_ROWS = 1_000


class FileConventions:
    """Each answer is worked out when a cell first needs it, so most files are read only once."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout = layout
        self.options = options

    def cells(self, columns: list[int], settled: Callable[[], object]) -> Iterator[str]:
        """Of dated rows alone: a balance below them has its own sign and spelling."""
        [date] = self.layout.of("date")
        with closing(self.layout.rows()) as rows:
            for count, (_, cells) in enumerate(rows):
                if count >= LEAST_ROWS and settled():
                    return
                if date_readings(cells[date]):
                    yield from (cells[column] for column in columns if cells[column])

    def numbers(self, columns: list[int], settled: Callable[[], object]) -> Iterator[Number]:
        return filter(None, map(read_number, self.cells(columns, settled)))

    @cached_property
    def date_order(self) -> str:
        if self.options.date_order:
            return self.options.date_order
        own = DateSurvey(self, self.layout.of("date"))
        orders = own.orders
        if len(orders) > 1:
            others = set(self.layout.header.find(words.DATE)) - set(self.layout.of("date"))
            if others:
                telling = DateSurvey(self, sorted(others)).orders
                orders = [order for order in orders if order in telling] or orders
        if len(orders) == 1 or own.same_either_way:
            return orders[0]
        usual = "dmy" if has_dots(own.example) else self.layout.format.date_order
        if usual in orders and not own.mixed:
            return usual
        problem = "are not all in one order" if own.mixed else "can be read in more than one order"
        raise OptionNeeded(
            f'The dates, such as "{excerpt(own.example)}", {problem}. '
            f"Set {self.options.typed('date_order')} to {either(orders)}.",
            "date_order",
            orders,
        )

    def is_half_converted(self) -> bool:
        """Opened in the other order, a file's dates are converted only where both orders fit."""
        readings = list(map(date_readings, self.layout.values(self.layout.of("date")[0])))
        converted = [each[ANY_ORDER] for each in readings if ANY_ORDER in each]
        texts = [each for each in readings if each and ANY_ORDER not in each]
        return (
            bool(self.layout.table.sheet and texts)
            and all(not {"dmy", "mdy"} <= each.keys() for each in texts)
            and all(day.day <= 12 for day in converted)
            and any(day.day != day.month for day in converted)
        )

    @cached_property
    def decimal(self) -> str:
        if self.options.decimal:
            return self.options.decimal
        votes: Counter[str] = Counter()
        example = ""
        columns = self.layout.of(*MONEY_FIELDS, *TIME_FIELDS, "fee", "break")
        for cell in self.cells(columns, settled=lambda: votes["."] != votes[","]):
            number = read_number(cell)
            if number and not isinstance(cell, StoredNumber) and has_mark(number):
                example = example or cell
                if len(marks := number.marks()) == 1:
                    votes.update(marks)
        if votes["."] != votes[","]:
            return votes.most_common(1)[0][0]
        if self.layout.format.decimal:
            return self.layout.format.decimal
        raise OptionNeeded(
            f'The numbers, such as "{excerpt(example.strip())}", could have a decimal point or a '
            f'decimal comma. Set {self.options.typed("decimal")} to "." or ",".',
            "decimal",
            MARKS,
        )

    @cached_property
    def is_signed(self) -> bool:
        """Whether any amount has a minus. If so, the signs say which way money went."""
        numbers = self.numbers(self.layout.of("amount"), settled=lambda: False)
        return any(number.negative for number in numbers)

    def usual_sign(self, column: int) -> int:
        """Some banks write debits with a minus. For the others, a minus there is a reversal."""
        signs: Counter[bool] = Counter()
        for number in self.numbers([column], settled=signs.total):
            if number.digits.strip("0.,"):
                signs[number.negative] += 1
        return -1 if signs[True] > signs[False] else 1


def has_mark(number: Number) -> bool:
    return "." in number.digits or "," in number.digits


class DateSurvey:
    """The orders that fit the most dates in some columns."""

    def __init__(self, conventions: FileConventions, columns: list[int]) -> None:
        self.example = ""
        self.same_either_way = True
        self.count = 0
        self.fits: Counter[str] = Counter()
        self.years: dict[str, set[int]] = {order: set() for order in ORDERS}
        for cell in conventions.cells(columns, settled=lambda: len(self.orders) == 1):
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
