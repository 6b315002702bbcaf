"""Dates and amounts as OFX and CAMT prescribe them, and as banks write them all the same."""

import datetime
import re
from decimal import Decimal

from imports.options import Options
from imports.parsing.cells import read_decimal
from imports.values.dates import date_readings, make_date
from imports.values.numbers import read_number

YEAR_FIRST = re.compile(r"\s*((?:19|20)[0-9]{2})-?([0-9]{2})-?([0-9]{2})")
PLAIN = re.compile(r"[-+]?[0-9]{1,20}(\.[0-9]{0,20})?")


def read_date(text: str) -> datetime.date | str:
    """The day as the bank wrote it: a time or a zone never moves it."""
    if found := YEAR_FIRST.match(text):
        return make_date(*found.groups()) or text
    days = {day for order, day in date_readings(text.strip()).items() if order != "ymd"}
    return days.pop() if len(days) == 1 else text


def read_amount(text: str, options: Options) -> Decimal | str:
    """With a decimal point, as OFX and CAMT prescribe, unless it can only be read with a comma."""
    if PLAIN.fullmatch(text) and options.decimal != ",":
        return Decimal(text)
    if not (number := read_number(text)):
        return text
    mark, *others = number.marks()
    value = read_decimal(number, options) if others else number.value(mark)
    return text if value is None else value
