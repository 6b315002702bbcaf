"""Amounts of money: decimals in Python, scaled integers in the database, strings on the wire."""

import re
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper

from core import limits

PLACES = 4
SCALE = 10**PLACES
SMALLEST = Decimal(1).scaleb(-PLACES)
NUMBER = re.compile(r"[-+]?(\d++\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


def parse_amount(value: object) -> Decimal:
    """Reads a number or a plain decimal string. It never rounds."""
    amount = value if isinstance(value, Decimal) and value.is_finite() else as_decimal(value)
    validate_amount(amount)
    return amount


def as_decimal(value: object) -> Decimal:
    with suppress(InvalidOperation):
        if isinstance(value, str | int | float) and NUMBER.fullmatch(text := str(value).strip()):
            return Decimal(text)
    raise ValidationError("must be a decimal number, such as -12.50", code="invalid")


def validate_amount(amount: Decimal) -> None:
    if not -limits.AMOUNT < amount < limits.AMOUNT:
        raise ValidationError(f"must be below {limits.AMOUNT:,} either way", code="invalid")
    if amount.quantize(SMALLEST) != amount:
        raise ValidationError(f"can't have more than {PLACES} decimal places", code="invalid")


def to_scaled(amount: Decimal) -> int:
    return int(amount * SCALE)


def from_scaled(scaled: int) -> Decimal:
    """The amount with two to four places. It is built from digits, so that no sum is rounded."""
    places = PLACES
    while places > 2 and not scaled % 10:
        scaled, places = scaled // 10, places - 1
    return Decimal(f"{scaled}e-{places}")


def format_amount(amount: Decimal) -> str:
    return str(from_scaled(to_scaled(amount)))


class AmountField(models.Field):
    """A decimal in an integer column, because SQLite would add decimals as floats."""

    empty_strings_allowed = False

    def get_internal_type(self) -> str:
        return "BigIntegerField"

    def to_python(self, value: Decimal | float | str | None) -> Decimal | None:
        return None if value is None else parse_amount(value)

    def from_db_value(
        self, value: int | None, expression: models.Expression, connection: BaseDatabaseWrapper
    ) -> Decimal | None:
        return None if value is None else from_scaled(value)

    def get_prep_value(self, value: Decimal | float | str | None) -> int | None:
        return None if value is None else to_scaled(parse_amount(value))

    def formfield(self, *args: Any, **options: Any) -> forms.Field | None:
        return super().formfield(*args, **{"form_class": forms.DecimalField, **options})
