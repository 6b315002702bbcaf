from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from django.core.exceptions import ValidationError

from core import limits
from core.amounts import PLACES, SMALLEST, format_amount, to_scaled, validate_amount
from core.currencies import validate_currency
from imports.parsing.conventions import FileConventions
from imports.parsing.numeric_cells import read_numeric_cell
from imports.parsing.signs import Signs
from imports.parsing.surveys import has_mark
from imports.problems import BadCell, OptionNeeded, Warnings, either
from imports.recognition import vocabulary as words
from imports.recognition.currency_column import stated_currency
from imports.recognition.layouts import MONEY_FIELDS
from imports.values.currencies import currencies_named
from imports.values.directions import Direction
from imports.values.numbers import EVERYDAY, MARKS, StoredNumber, cents_of

# What a program that counts in binary fractions leaves behind, as in 0.30000000000000004.
NOISE = Decimal("1e-9")
CENT = Decimal("0.01")
UNUSED_SIDE = {"", "n/a", "na", "nan", "null", "none"}


class MoneyReader:
    """Reads a row's amount, negative for money going out, and its currency."""

    def __init__(self, conventions: FileConventions, home_currency: str) -> None:
        self.conventions = conventions
        self.layout = layout = conventions.layout
        self.options = conventions.options
        self.default_currency = self.options.currency or stated_currency(layout) or home_currency
        self.amount, self.debit, self.credit, self.fee, self.currency = (
            next(iter(layout.of(field)), None) for field in (*MONEY_FIELDS, "fee", "currency")
        )
        self.sign = -1 if layout.format.negate != bool(self.options.negate) else 1
        self.usual_sign = cache(conventions.usual_sign)
        self.units = [
            heading.unit if column in layout.of(*MONEY_FIELDS, "other_amount") else ""
            for column, heading in enumerate(layout.header.headings)
        ]
        self.amounts = layout.of("amount", "other_amount")
        self.side_currencies = {at - 1: at for at in layout.of("side_currency")}
        self.in_cents = layout.header.find(words.IN_CENTS)
        self.signs = None if self.amount is None else Signs(conventions, self.amount)
        if self.signs and self.signs.reason_to_turn:
            self.sign = -1
        self.rounded = 0

    def read(self, cells: list[str], line: int) -> tuple[int | None, str, str]:
        """The scaled amount, the currency, and a note on what the amount does not show."""
        for column in self.amounts:
            amount, unit = self.figure(cells, column)
            if amount or (amount is not None and not any(cells[at] for at in self.amounts[1:])):
                break
        if not self.amounts:
            column, amount, unit = self.from_sides(cells)
        currency = self.read_currency(cells, unit or self.units[column])
        if amount is None:
            fee = self.read_fee(cells)
            return (self.sign * -to_scaled(fee) if fee else None), currency, ""

        way = self.signs.way(cells, line, amount) if self.signs else None
        if way is Direction.TRANSFER:
            return None, currency, f"Transfer of {format_amount(abs(amount))} {currency}"
        if way is Direction.OUT:
            amount = -abs(amount)
        elif way is Direction.IN:
            amount = abs(amount)
        note = ""
        # What arrives with a direction has had its fee taken off already.
        if self.fee is not None and way is not Direction.IN and (fee := self.read_fee(cells)):
            amount = self.checked(amount - fee, column)
            note = f"Includes a fee of {format_amount(fee)} {currency}"
        return self.sign * to_scaled(amount), currency, note

    def read_fee(self, cells: list[str]) -> Decimal | None:
        """Without its sign."""
        fee = None if self.fee is None else self.figure(cells, self.fee)[0]
        return fee and abs(fee)

    def figure(self, cells: list[str], column: int) -> tuple[Decimal | None, str]:
        cell = cells[column]
        is_everyday = EVERYDAY.fullmatch(cell)
        if is_everyday and (isinstance(cell, StoredNumber) or cell[-3] == self.conventions.decimal):
            return cents_of(cell) * CENT, ""
        found = read_numeric_cell(cells, column, self.conventions)
        if found is None:
            return None, ""
        amount, number = found
        if column in self.in_cents and not has_mark(number):
            amount /= 100
        if (
            abs(amount) < limits.AMOUNT
            and (near := amount.quantize(SMALLEST, ROUND_HALF_UP)) != amount
        ):
            if abs(near - amount) < NOISE:
                amount = near
            # A formula's result, which the sheet shows rounded.
            elif isinstance(cells[column], StoredNumber):
                amount = near
                self.rounded += 1
        return self.checked(amount, column), number.unit

    def checked(self, amount: Decimal, column: int) -> Decimal:
        try:
            validate_amount(amount)
        except ValidationError as error:
            raise BadCell(column, error) from None
        return amount

    def from_sides(self, cells: list[str]) -> tuple[int, Decimal | None, str]:
        total, last, unit = None, 0, ""
        for column, sign in ((self.debit, -1), (self.credit, 1)):
            if column is not None and cells[column].lower() not in UNUSED_SIDE:
                amount, written_unit = self.figure(cells, column)
                if amount is not None:
                    if column in self.side_currencies:
                        written_unit = cells[self.side_currencies[column]].strip()
                    if amount and total and unit and written_unit not in ("", unit):
                        raise BadCell(column, "is in another currency than the row's debit")
                    amount *= sign * self.usual_sign(column)
                    total = amount if total is None else self.checked(amount + total, column)
                    last, unit = column, written_unit or unit
        return last, total, unit

    def read_currency(self, cells: list[str], unit: str) -> str:
        """A sign such as `$` gives way to the currency column. A code is the amount's own."""
        codes = currencies_named(unit) if unit else ()
        if len(codes) == 1:
            return codes[0]
        if self.currency is not None and cells[self.currency].strip(" -"):
            unit = cells[self.currency].strip()
            codes = currencies_named(unit)
            try:
                validate_currency(codes[0] if codes else unit)
            except ValidationError as error:
                raise BadCell(self.currency, error) from None
        if len(codes) == 1:
            return codes[0]
        if not codes or self.options.currency or self.default_currency in codes:
            return self.default_currency
        raise OptionNeeded(
            f'The amounts are in "{unit}", which more than one currency uses. '
            f"Set {self.options.typed('currency')}, such as {either(codes[:3])}.",
            "currency",
            codes,
        )

    def warn(self, warnings: Warnings, positive: int, negative: int) -> None:
        if self.rounded:
            warnings.add(f"Amounts with more than {PLACES} decimal places were rounded.")
        if example := self.conventions.guessed_thousands:
            warnings.add(
                f'Amounts such as "{example}" were read as whole thousands.',
                option="decimal",
                choices=MARKS,
            )
        if self.signs:
            self.signs.warn(warnings, positive, negative)
