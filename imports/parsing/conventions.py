"""What is decided once for a whole file, by reading ahead until its values settle it."""

import datetime
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cached_property

from imports.options import Options
from imports.parsing.surveys import DateSurvey, DecimalSurvey, ask_for_decimal
from imports.recognition import vocabulary as words
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.values.currencies import NO_PLACES, THREE_PLACES, currencies_named
from imports.values.dates import ANY_ORDER, date_readings
from imports.values.numbers import Number, likely_mark, read_number

# Enough that one mistyped cell cannot decide for the file.
LEAST_ROWS = 1_000


class FileConventions:
    """Each answer is worked out when a cell first needs it, so most files are read only once."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout = layout
        self.options = options
        # An amount such as 53.100, if nothing but its currency said that it is whole.
        self.guessed_thousands = ""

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
        own = self.survey_dates(self.layout.of("date"))
        orders = own.orders
        others = set(self.layout.header.find(words.DATE)) - set(self.layout.of("date"))
        if len(orders) > 1 and others:
            telling = self.survey_dates(sorted(others)).orders
            orders = [order for order in orders if order in telling] or orders
        return own.choose(orders, self.options, usual=self.layout.format.date_order)

    def date_among(self, readings: dict[str, datetime.date]) -> datetime.date | None:
        """The file's order is settled only for a cell that needs it."""
        return readings.get(ANY_ORDER) or readings.get(self.date_order)

    def survey_dates(self, columns: list[int]) -> DateSurvey:
        survey = DateSurvey()
        survey.read(self.cells(columns, settled=lambda: len(survey.orders) == 1))
        return survey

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
        survey = DecimalSurvey()
        columns = self.layout.of(*MONEY_FIELDS, *TIME_FIELDS, "fee", "break")
        survey.read(self.cells(columns, settled=lambda: survey.mark))
        # Some banks write their balances with the other mark.
        if not survey.mark and (balances := self.layout.of("balance")):
            survey.read(self.cells(balances, settled=lambda: survey.mark))
        if mark := survey.mark or self.layout.format.decimal:
            return mark
        if not survey.votes and self.has_only_cents(survey.example):
            mark = "." if "," in survey.example else ","
            # A column of rates may show that 53.100 has three decimal places after all.
            others = (cell for row in self.layout.dated_sample for cell in row)
            if likely_mark(others) in ("", mark):
                if not survey.has_whole and not self.currencies(survey.example) <= NO_PLACES:
                    self.guessed_thousands = survey.example.strip()
                return mark
        raise ask_for_decimal(survey.example, self.options)

    def has_only_cents(self, example: str) -> bool:
        """Whether the file names its currencies, and none of them has three decimal places."""
        codes = self.currencies(example)
        return bool(codes) and not codes & THREE_PLACES and not self.layout.of(*TIME_FIELDS)

    def currencies(self, example: str) -> set[str]:
        layout, number = self.layout, read_number(example)
        units = [layout.header.headings[at].unit for at in layout.of(*MONEY_FIELDS)]
        units += [cell for at in layout.of("currency") for cell in layout.values(at)]
        units += [self.options.currency, number.unit if number else ""]
        return {code for unit in units for code in currencies_named(unit)}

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
