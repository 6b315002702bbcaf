"""Dates and amounts as OFX and CAMT prescribe them, and as banks write them all the same."""

import datetime
import re
from decimal import Decimal

from imports.options import Options
from imports.parsing.questions import ask_for_decimal
from imports.values.dates import date_readings, make_date
from imports.values.numbers import read_number

YEAR_FIRST = re.compile(r"\s*((?:19|20)[0-9]{2})-?([0-9]{2})-?([0-9]{2})")
PLAIN = re.compile(r"[-+]?[0-9]{1,20}(\.[0-9]{0,20})?")


def read_date(text: str) -> datetime.date | str:
    """The day as the bank wrote it: a time or a zone never moves it."""
    if found := YEAR_FIRST.match(text):
        return make_date(*found.groups()) or text
    readings = date_readings(text.strip())
    readings = {order: day for order, day in readings.items() if order != "ymd"}
    days = set(readings.values())
    return days.pop() if len(days) == 1 else text


def read_amount(text: str, options: Options) -> Decimal | str:
    """With a decimal point, unless the number can only be read with a comma."""
    text = text.strip()
    if PLAIN.fullmatch(text) and options.decimal != ",":
        return Decimal(text)
    if not (number := read_number(text)):
        return text
    marks = number.marks()
    if len(marks) > 1 and options.decimal:
        marks = [options.decimal]
    elif len(marks) > 1 and "," in number.digits:
        raise ask_for_decimal(text, options)
    value = number.value(marks[0])
    return text if value is None else value
