"""Reads a row's amount, with the sign that the profile's rule gives it, and its currency."""

import re
from collections.abc import Iterator
from contextlib import closing
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

from django.core.exceptions import ValidationError

from core import limits
from core.amounts import PLACES, SMALLEST, format_amount, to_scaled, validate_amount
from core.currencies import validate_currency
from core.names import search_key
from core.text import counted
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS
from imports.options import Options
from imports.parsing.body import Body
from imports.parsing.cells import read_numeric_cell
from imports.problems import BadCell, OptionNeeded, Warnings, either
from imports.profiles.profile import Profile
from imports.values.currencies import currencies_named
from imports.values.directions import Direction, implied_direction
from imports.values.labels import CARD_CREDIT, EARNING
from imports.values.numbers import (
    EVERYDAY,
    StoredNumber,
    cents_of,
    is_figure,
    read_number,
    scaled_or_none,
)

# What a program that counts in binary fractions leaves behind, as in 0.30000000000000004.
NOISE = Decimal("1e-9")
CENT = Decimal("0.01")
UNUSED_SIDE = {"", "n/a", "na", "nan", "null", "none"}
ENDS_IN_CODE = re.compile(r"\b([A-Z]{3}\)?|Euro)$")


class MoneyReader:
    def __init__(self, body: Body, options: Options, home_currency: str) -> None:
        self.profile = profile = body.profile
        self.options = options
        self.default_currency = profile.currency or stated_currency(body) or home_currency
        self.other_unit = "" if profile.currency else other_unit(body, self.default_currency)
        self.has_bare_amounts = False
        self.fee, self.currency = profile.first("fee"), profile.first("currency")
        self.sign = -1 if profile.product.negate != bool(profile.negate) else 1
        self.amounts = profile.of("amount", "other_amount")
        self.sides = [(at, 1 if profile.debit_sign == "-" else -1) for at in profile.of("debit")]
        self.sides += [(at, -1 if profile.credit_sign == "-" else 1) for at in profile.of("credit")]
        headings = profile.headings.headings
        self.units = {at: headings[at].unit for at in profile.of(*MONEY_FIELDS, "other_amount")}
        self.side_currencies = {at - 1: at for at in profile.of("side_currency")}
        self.in_cents = profile.headings.find(words.IN_CENTS)
        self.has_rule = bool(self.amounts) and profile.sign not in ("", "written")
        self.steps = balance_steps(body)
        self.step: tuple[float, Direction | None] = (0, None)
        self.unproven: list[int] = []
        self.rounded = self.transfers = 0

    def read(self, cells: list[str], line: int) -> tuple[int | None, str, str]:
        """The scaled amount, negative for money going out, the currency, and a note on them."""
        for column in self.amounts:
            amount, unit = self.figure(cells, column)
            if amount or (amount is not None and not any(cells[at] for at in self.amounts[1:])):
                break
        if not self.amounts:
            column, amount, unit = self.from_sides(cells)
        currency = self.read_currency(cells, unit or self.units.get(column, ""))
        if amount is None:
            fee = self.read_fee(cells)
            return (self.sign * -to_scaled(fee) if fee else None), currency, ""

        way = self.way(cells, column, line, amount) if self.has_rule else None
        if way is Direction.TRANSFER:
            self.transfers += 1
            return None, currency, f"Transfer of {format_amount(abs(amount))} {currency}"
        if way is Direction.OUT:
            amount = -abs(amount)
        elif way is Direction.IN:
            amount = abs(amount)
        note = ""
        # What arrives with a direction has had its fee taken off already.
        if self.fee is not None and way is not Direction.IN and (fee := self.read_fee(cells)):
            amount = checked(amount - fee, column)
            note = f"Includes a fee of {format_amount(fee)} {currency}"
        return self.sign * to_scaled(amount), currency, note

    def way(self, cells: list[str], column: int, line: int, amount: Decimal) -> Direction | None:
        """Which way the profile's rule sends a row's money. None if its own sign counts."""
        profile = self.profile
        while self.step[0] < line:
            self.step = next(self.steps, (float("inf"), None))
        step = self.step[1] if self.step[0] == line else None
        if profile.sign == "direction" and (at := profile.first("direction")) is not None:
            unmarked = Direction(profile.unmarked) if profile.unmarked else None
            way = implied_direction(cells[at]) if cells[at].strip() else unmarked
            way = step or way if way in (None, Direction.TRANSFER) else way
            if way is None and amount:
                raise BadCell(at, "says neither money in nor money out")
            return way
        if profile.sign == "credit_marks":
            number = read_number(cells[column])
            return Direction.IN if number and number.credit else Direction.OUT
        if profile.sign == "balance" and not step and amount:
            self.unproven.append(line)
        incoming = CARD_CREDIT if profile.sign == "wording" else EARNING
        return step or (Direction.IN if incoming.search(wording(profile, cells)) else Direction.OUT)

    def read_fee(self, cells: list[str]) -> Decimal | None:
        """The row's fee, without its sign."""
        fee = None if self.fee is None else self.figure(cells, self.fee)[0]
        return fee and abs(fee)

    def figure(self, cells: list[str], column: int) -> tuple[Decimal | None, str]:
        """A cell's amount, and the currency's code or sign that is written with it."""
        cell = cells[column]
        is_stored = isinstance(cell, StoredNumber)
        if EVERYDAY.fullmatch(cell) and (is_stored or cell[-3] == self.options.decimal):
            return cents_of(cell) * CENT, ""
        if not (found := read_numeric_cell(cells, column, self.options)):
            return None, ""
        amount, number = found
        if column in self.in_cents and not number.has_mark:
            amount /= 100
        near = amount.quantize(SMALLEST, ROUND_HALF_UP) if abs(amount) < limits.AMOUNT else amount
        is_noise = abs(near - amount) < NOISE
        # A sheet shows a formula's result rounded.
        self.rounded += is_stored and not is_noise
        return checked(near if is_noise or is_stored else amount, column), number.unit

    def from_sides(self, cells: list[str]) -> tuple[int, Decimal | None, str]:
        total, last, unit = None, -1, ""
        for column, sign in self.sides:
            if cells[column].lower() in UNUSED_SIDE:
                continue
            amount, own_unit = self.figure(cells, column)
            if amount is not None:
                if column in self.side_currencies:
                    own_unit = cells[self.side_currencies[column]].strip()
                if amount and total and unit and own_unit not in ("", unit):
                    raise BadCell(column, "is in another currency than the row's debit")
                total = sign * amount if total is None else checked(sign * amount + total, column)
                last, unit = column, own_unit or unit
        return last, total, unit

    def read_currency(self, cells: list[str], unit: str) -> str:
        """A sign such as `$` gives way to the currency column. A code is the amount's own."""
        codes = currencies_named(unit) if unit else ()
        if len(codes) != 1 and self.currency is not None and cells[self.currency].strip(" -"):
            unit = cells[self.currency].strip()
            codes = currencies_named(unit)
            try:
                validate_currency(codes[0] if codes else unit)
            except ValidationError as error:
                raise BadCell(self.currency, error) from None
        if len(codes) == 1:
            return codes[0]
        if not codes or self.profile.currency or self.default_currency in codes:
            self.has_bare_amounts |= not codes
            return self.default_currency
        raise OptionNeeded(
            f'The amounts are in "{unit}", which more than one currency uses. '
            f"Set {self.options.typed('currency')}, such as {either(codes[:3])}.",
            "currency",
            codes,
        )

    def warn(self, warnings: Warnings) -> None:
        if self.other_unit and self.has_bare_amounts:
            warnings.add(
                f"The amounts were read as {self.default_currency}, but a figure above the header "
                f'is in "{self.other_unit}".',
                option="currency",
                choices=currencies_named(self.other_unit),
            )
        if self.rounded:
            warnings.add(f"Amounts with more than {PLACES} decimal places were rounded.")
        if self.unproven:
            warnings.add(
                f"The amounts have no sign, so the balance gave them one. For "
                f"{counted(len(self.unproven), 'row')} it could not: check line {self.unproven[0]}."
            )
        if self.transfers and not self.profile.product.signature:
            warnings.add(
                f"{counted(self.transfers, 'transfer')} went neither in nor out, "
                "so the figure is in the notes."
            )


def checked(amount: Decimal, column: int) -> Decimal:
    try:
        validate_amount(amount)
    except ValidationError as error:
        raise BadCell(column, error) from None
    return amount


def wording(profile: Profile, cells: list[str]) -> str:
    """A row's texts as one `search_key`, in which to look for words such as `refund`."""
    return search_key(" ".join(cells[at][:200] for at in profile.of("description", "category")))


def balance_steps(body: Body) -> Iterator[tuple[int, Direction]]:
    """The lines whose unsigned amounts moved the balance, and which way. It reads the file anew."""
    profile = body.profile
    columns = profile.of("amount")[:1] + profile.of("balance")[:1]
    if not profile.balance_order or len(columns) < 2:
        return
    with closing(body.rows()) as rows:
        figures = (
            (line, scaled_or_none(cells[columns[0]], profile.decimal), balance)
            for line, cells in rows
            if (balance := scaled_or_none(cells[columns[1]], profile.decimal)) is not None
        )
        for pair in pairwise(figures):
            earlier, later = pair if profile.balance_order == "oldest_first" else pair[::-1]
            (_, _, before), (line, amount, after) = earlier, later
            if abs(after - before) == amount:
                yield line, Direction.IN if after > before else Direction.OUT


def stated_currency(body: Body) -> str:
    """The one currency that the titles and the balances name, for amounts that name none."""
    header = body.profile.headings
    cells = [cell.rpartition(":")[2].strip() for _, row in body.titles for cell in row]
    # `Bob` is a name, and `ALL` a filter.
    units = [cell for cell in cells if ENDS_IN_CODE.search(cell) and cell != "ALL"]
    for column in header.find(words.BALANCE, money=True):
        units.append(header.headings[column].unit)
        cells += [cell for row in body.sample if (cell := "".join(row[column:][:1]).strip())][:1]
    units += [number.unit for cell in cells if is_figure(cell) and (number := read_number(cell))]
    named = {codes for unit in units if (codes := currencies_named(unit))}
    return min(named)[0] if len(named) == 1 == len(min(named)) else ""


def other_unit(body: Body, currency: str) -> str:
    """The sign or code with which a title's figure is written, if it cannot mean this currency."""
    ends = (" ".join(cell.split()[-n:]) for _, row in body.titles for cell in row for n in (1, 2))
    units = (number.unit for end in ends if is_figure(end) and (number := read_number(end)))
    return next((unit for unit in units if unit and currency not in currencies_named(unit)), "")
