"""Makes a source of records out of a statement's transactions."""

import datetime
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import filterfalse

from django.core.exceptions import ValidationError

from accounts.abstract_models import NamedModel
from categories.models import Category, CategoryKind
from core import limits
from core.amounts import to_scaled, validate_amount
from core.text import excerpt
from imports.balances import BalanceCheck
from imports.options import Options
from imports.parsing.cells import checked_name, one_line, tidy
from imports.parsing.records import OPENING_BALANCES, Record, Source
from imports.problems import BadRow
from imports.reading.files import Reading
from imports.reading.limits import Limit
from imports.statements.transactions import BALANCE, Balances, Transaction
from imports.values.currencies import currencies_named
from imports.values.labels import is_uncategorized
from tags.models import Tag

Read = Callable[[Reading], Iterable[Transaction | Balances]]

# What banks write where they have no reference.
NO_ID = re.compile(r"0*|N/?A|NONE|NULL|NONREF|NOT ?PROVIDED", re.IGNORECASE)
# About as many tags or lines as a transaction can have.
VALUES_IN_TRANSACTION = 30
CORRECTIONS = Limit("has more than", 10_000, "corrections")


class BadValue(Exception):
    def __init__(self, field: str, text: str, problem: str) -> None:
        said = f'"{excerpt(text.strip())}" {problem}' if text.strip() else "is missing"
        super().__init__(f"the {field} {said}")


def open_statement(name: str, read: Read, reading: Reading) -> Source:
    """`name` is the format in the report."""
    # Detection hears of a doubt about the encoding only if it comes on opening.
    _ = reading.encoding
    source = Source(format=name, records=())
    source.records = read_records(read(reading), reading, source)
    return source


def read_records(
    items: Iterable[Transaction | Balances], reading: Reading, source: Source
) -> Iterator[Record]:
    balances, count, total = BalanceCheck(), 0, 0
    for item in items:
        if isinstance(item, Balances):
            opening, closing, currency = item
            if isinstance(opening, Decimal) and isinstance(closing, Decimal):
                currency = excerpt(currency, 3)
                balances.add_statement(to_scaled(opening), total, to_scaled(closing), currency)
            total = 0
        elif record := take(item, count := count + 1, reading, source):
            total += 0 if item.left_out else scaled_amount(item.amount)
            reading.budget.earn(VALUES_IN_TRANSACTION + len(item.parts))
            yield record
        else:
            source.left_out += 1
            reading.budget.spend(10)
    if not count:
        reading.warnings.add("The file has no transactions.")
    balances.warn(reading.warnings)
    source.balances_agree = balances.agrees


def take(transaction: Transaction, number: int, reading: Reading, source: Source) -> Record | None:
    """The transaction's record, unless it is left out."""
    place, line = ("Line", transaction.line) if transaction.line else ("Transaction", number)
    options, has_amount = reading.options, isinstance(transaction.amount, Decimal)
    try:
        if transaction.corrects:
            # One that only cancels may have no amount.
            amount = transaction.amount if has_amount else Decimal(0)
            earlier = replace(transaction, transaction_id=transaction.corrects, amount=amount)
            if (record := make_record(earlier, line, options)).transaction_id:
                source.corrections.append(record._replace(notes=""))
                CORRECTIONS.check(len(source.corrections))
        if not transaction.left_out or line in options.keep_lines:
            return make_record(transaction, line, options)
        reading.warnings.left_out(line, transaction.left_out, place)
    except BadValue as error:
        if not options.skip_invalid:
            # A row with an amount is real, so nobody is advised to leave it out.
            advice = f", or set {options.typed('skip_invalid')} to leave such rows out"
            advice = "Correct it." if has_amount else f"Correct it{advice}."
            raise BadRow(f"{place} {line}: {error}.", advice) from None
        reading.warnings.add(f"{place} {line}: {error}. The row was left out.")
    return None


def make_record(transaction: Transaction, line: int, options: Options) -> Record:
    if not isinstance(transaction.date, datetime.date):
        raise BadValue("date", transaction.date, "is not a date")
    amount = scaled_amount(transaction.amount)
    description, notes = description_and_notes(transaction.texts)
    identifier = transaction.transaction_id.strip()[: limits.EXTERNAL_ID_LENGTH]
    category = names(filterfalse(is_uncategorized, transaction.category), Category)
    kind = transaction.kind if category else ""
    if transaction.left_out == BALANCE:
        category, kind = (OPENING_BALANCES,), CategoryKind.TRANSFER.value
    return Record(
        date=transaction.date,
        description=description,
        notes=notes,
        amount=-amount if options.negate else amount,
        currency=currency_code(transaction.currency.strip()),
        category=category or None,
        kind=kind,
        tags=names(transaction.tags[: limits.TAGS_ON_ENTRY], Tag),
        account=transaction.account.strip()[: limits.ACCOUNT_NAME_LENGTH],
        account_type=transaction.account_type,
        old_account=transaction.old_account,
        transaction_id="" if NO_ID.fullmatch(identifier) else identifier,
        is_transfer=transaction.is_transfer,
        parts=[make_record(part, line, options) for part in transaction.parts] or (),
        line=line,
    )


def description_and_notes(texts: Iterable[str]) -> tuple[str, str]:
    """A bank's text is cut to fit, not refused: a batch of payments can have any amount of it."""
    lines = (one_line(tidy(text[: limits.NOTES_LENGTH])) for text in texts if text)
    first, *others = dict.fromkeys(filter(None, lines)) or [""]
    notes = "\n".join([first, *others] if len(first) > limits.DESCRIPTION_LENGTH else others)
    return excerpt(first, limits.DESCRIPTION_LENGTH), excerpt(notes, limits.NOTES_LENGTH)


def scaled_amount(amount: Decimal | str) -> int:
    if isinstance(amount, str):
        raise BadValue("amount", amount, "is not a number")
    try:
        validate_amount(amount)
    except ValidationError as error:
        raise BadValue("amount", str(amount), error.messages[0]) from None
    return to_scaled(amount)


def currency_code(text: str) -> str:
    """Empty if the file names no currency, or only a sign that several use."""
    codes = currencies_named(text[:20])
    # XXX is the standard's code for no currency.
    if text not in ("", "XXX") and not codes:
        raise BadValue("currency", text, "is not a currency's code")
    return codes[0] if len(codes) == 1 else ""


def names(texts: Iterable[str], model: type[NamedModel]) -> tuple[str, ...]:
    checked = []
    for text in filter(None, map(tidy, texts)):
        try:
            checked.append(checked_name(model, text[: limits.NOTES_LENGTH]))
        except ValidationError as error:
            raise BadValue(str(model._meta.verbose_name), text, error.messages[0]) from None
    return tuple(checked)
