"""Reads a row's amount, with the sign that the profile's rule gives it, and its currency.

Amounts are scaled, as they are stored.
"""

import re
from decimal import ROUND_HALF_UP, Decimal

from django.core.exceptions import ValidationError

from core import limits
from core.amounts import PLACES, SMALLEST, from_scaled, to_scaled, validate_amount
from core.currencies import validate_currency
from core.names import search_key
from core.text import counted
from imports.headers import vocabulary as words
from imports.headers.formats import GENERIC
from imports.parsing.body import Body
from imports.parsing.cells import TableRow, blaming_cell
from imports.parsing.questions import ask_for_currency
from imports.problems import BadCell, Warnings
from imports.profiles.profile import Profile
from imports.values.currencies import currencies_named
from imports.values.directions import Direction, implied_direction
from imports.values.labels import CARD_CREDIT, EARNING, Label, read_label
from imports.values.numbers import StoredNumber, everyday_amount, is_blank, is_figure, read_number

# What a program that counts in binary fractions leaves behind, as in 0.30000000000000004.
NOISE = Decimal("1e-9")
UNUSED_SIDE = {"", "n/a", "na", "nan", "null", "none"}
ENDS_IN_CODE = re.compile(r"\b([A-Z]{3}\)?|Euro)$")


class MoneyReader:
    def __init__(self, body: Body, home_currency: str) -> None:
        self.profile = profile = body.profile
        self.default_currency = profile.currency or stated_currency(body) or home_currency
        self.other_unit = "" if profile.currency else other_unit(body, self.default_currency)
        self.sign = -1 if profile.is_turned else 1
        self.amounts = profile.of("amount", "other_amount")
        self.sides = [(at, 1 if profile.debit_sign == "-" else -1) for at in profile.of("debit")]
        self.sides += [(at, -1 if profile.credit_sign == "-" else 1) for at in profile.of("credit")]
        self.units = [heading.unit for heading in profile.headings.headings]
        self.in_cents = body.in_cents
        self.has_rule = bool(self.amounts) and profile.sign not in ("", "written")
        # What `warn` reports.
        self.has_bare_amounts = self.has_rounded = False
        self.unproven: list[int] = []
        self.transfers = 0

    def read(self, row: TableRow) -> tuple[int | None, str, str]:
        """The amount, negative for money going out, the currency, and a note on them."""
        amount, unit = self.from_amounts(row) if self.amounts else self.from_sides(row)
        currency = self.read_currency(row, unit)
        way = None
        if self.has_rule and amount is not None:
            way = self.way(row, amount)
            if way is Direction.TRANSFER:
                self.transfers += 1
                return None, currency, f"Transfer of {from_scaled(abs(amount))} {currency}"
            if way in (Direction.IN, Direction.OUT):
                amount = abs(amount) if way is Direction.IN else -abs(amount)
        note = ""
        # What arrives with a direction has had its fee taken off already.
        for at in row.at["fee"][:1]:
            if way is not Direction.IN and (fee := abs(self.figure(row, at)[0] or 0)):
                note = "" if amount is None else f"Includes a fee of {from_scaled(fee)} {currency}"
                amount = checked(from_scaled((amount or 0) - fee), at)
        return amount and self.sign * amount, currency, note

    def from_amounts(self, row: TableRow) -> tuple[int | None, str]:
        """The first amount that is not zero, and its currency's code or sign as it is written."""
        for column in self.amounts:
            amount, unit = self.figure(row, column)
            if amount or (amount is not None and not any(row.cells[at] for at in self.amounts[1:])):
                break
        return amount, unit or self.units[column]

    def from_sides(self, row: TableRow) -> tuple[int | None, str]:
        """The sum of the debit and the credit, and its currency as `from_amounts` gives it."""
        total, unit = None, ""
        for column, sign in self.sides:
            if row.cells[column].lower() in UNUSED_SIDE:
                continue
            amount, own_unit = self.figure(row, column)
            if amount is None or (total and not amount):
                continue
            if column + 1 in row.at["side_currency"]:
                own_unit = row.cells[column + 1].strip()
            own_unit = own_unit or self.units[column]
            if total and unit and own_unit not in ("", unit):
                raise BadCell(column, "is in another currency than the row's debit")
            total = checked(from_scaled(total + sign * amount), column) if total else sign * amount
            unit = own_unit or unit
        return total, unit

    def figure(self, row: TableRow, column: int) -> tuple[int | None, str]:
        """A cell's amount, and the currency's code or sign that is written with it."""
        cell = row.cells[column]
        is_stored = isinstance(cell, StoredNumber)
        if (scaled := everyday_amount(cell)) and (is_stored or cell[-3] == row.options.decimal):
            return scaled, ""
        if is_blank(cell):
            return None, ""
        if not (number := read_number(cell)):
            raise BadCell(column, "is not a number")
        amount = row.value(column, number)
        if column in self.in_cents and not number.has_mark:
            amount /= 100
        near = amount.quantize(SMALLEST, ROUND_HALF_UP) if abs(amount) < limits.AMOUNT else amount
        is_noise = abs(near - amount) < NOISE
        # A sheet shows a formula's result rounded.
        self.has_rounded |= is_stored and not is_noise
        return checked(near if is_noise or is_stored else amount, column), number.unit

    def way(self, row: TableRow, amount: int) -> Direction | None:
        """Which way the profile's rule sends a row's money. None if its own sign counts."""
        profile, step = self.profile, balance_step(row, amount)
        if profile.sign == "direction" and (at := profile.first("direction")) is not None:
            unmarked = Direction(profile.unmarked) if profile.unmarked else None
            way = implied_direction(row.cells[at]) if row.cells[at].strip() else unmarked
            way = step or way if way in (None, Direction.TRANSFER) else way
            if way is None and amount and not is_labelled(row):
                raise BadCell(at, "says neither money in nor money out")
            return way
        if profile.sign == "credit_marks":
            numbers = (read_number(row.cells[at]) for at in self.amounts)
            return Direction.IN if any(each and each.credit for each in numbers) else Direction.OUT
        if profile.sign == "balance" and not step and amount:
            self.unproven.append(row.line)
        incoming = CARD_CREDIT if profile.sign == "wording" else EARNING
        is_incoming = incoming.search(wording(profile, row.cells))
        return step or (Direction.IN if is_incoming else Direction.OUT)

    def read_currency(self, row: TableRow, unit: str) -> str:
        """A sign such as `$` gives way to the currency column. A code is the amount's own."""
        codes = currencies_named(unit) if unit else ()
        for column in row.at["currency"][:1]:
            if len(codes) != 1 and row.cells[column].strip(" -"):
                unit = row.cells[column].strip()
                if not (codes := currencies_named(unit)):
                    with blaming_cell(column):
                        validate_currency(unit)
        if len(codes) == 1:
            return codes[0]
        if codes and not self.profile.currency and self.default_currency not in codes:
            raise ask_for_currency(unit, codes, row.options)
        self.has_bare_amounts |= not codes
        return self.default_currency

    def warn(self, warnings: Warnings) -> None:
        if self.other_unit and self.has_bare_amounts:
            warnings.add(
                f"The amounts were read as {self.default_currency}, but a figure above the header "
                f'is in "{self.other_unit}".',
                option="currency",
                choices=currencies_named(self.other_unit),
            )
        if self.has_rounded:
            warnings.add(f"Amounts with more than {PLACES} decimal places were rounded.")
        if self.unproven:
            warnings.add(
                f"The amounts have no sign, so the balance gave them one. For "
                f"{counted(len(self.unproven), 'row')} it could not: check line {self.unproven[0]}."
            )
        if self.transfers and not self.profile.product.signature:
            transfers = counted(self.transfers, "transfer")
            warnings.add(f"{transfers} went neither in nor out, so the figure is in the notes.")


def checked(amount: Decimal, column: int) -> int:
    try:
        validate_amount(amount)
    except ValidationError as error:
        raise BadCell(column, error) from None
    return to_scaled(amount)


def wording(profile: Profile, cells: list[str]) -> str:
    """A row's texts as one `search_key`, in which to look for words such as `refund`."""
    return search_key(" ".join(cells[at][:200] for at in profile.of("description", "category")))


def is_labelled(row: TableRow) -> bool:
    """Whether a bank's row is surely a balance or a total, which goes neither way."""
    label = read_label(row.text("description"))
    return row.product is GENERIC and label not in (None, Label.DOUBTFUL)


def balance_step(row: TableRow, amount: int) -> Direction | None:
    """Which way the running balance went, if it moved by this unsigned amount."""
    order = row.profile.balance_order
    before = row.balance_above if order == "oldest_first" else row.balance_below
    if not order or before is None or row.balance is None or abs(row.balance - before) != amount:
        return None
    return Direction.IN if row.balance > before else Direction.OUT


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
