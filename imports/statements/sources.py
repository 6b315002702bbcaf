"""Makes a source of records out of a statement's transactions."""

import datetime
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from decimal import Decimal
from itertools import filterfalse
from pathlib import Path

from django.core.exceptions import ValidationError

from accounts.abstract_models import NamedModel
from categories.models import Category, CategoryKind
from core import limits
from core.amounts import to_scaled, validate_amount
from core.text import excerpt
from imports.balances import BalanceCheck
from imports.options import Options
from imports.parsing.cells import checked_name, tidy
from imports.parsing.records import OPENING_BALANCES, Record, Source
from imports.problems import BadRow, Warnings
from imports.reading.budgets import Budget, past_limit
from imports.reading.text_files import TextFile
from imports.statements.transactions import BALANCE, Balances, Reading, Transaction
from imports.values.currencies import currencies_named
from imports.values.labels import is_uncategorized
from tags.models import Tag

Read = Callable[[Reading], Iterable[Transaction | Balances]]

# What banks write where they have no reference.
NO_ID = re.compile(r"0*|N/?A|NONE|NULL|NONREF|NOT ?PROVIDED", re.IGNORECASE)
# About as many tags or lines as a transaction can have.
VALUES_IN_TRANSACTION = 30
MOST_CORRECTIONS = 10_000


def statement_reader(
    name: str, read: Read
) -> Callable[[Path, Options, Warnings], AbstractContextManager[Source]]:
    """`name` is the format in the report."""

    def open_statement(
        path: Path, options: Options, warnings: Warnings
    ) -> AbstractContextManager[Source]:
        reading = Reading(TextFile(path, options, warnings), options, warnings, Budget())
        source = Source(format=name, records=())
        source.records = StatementParser(reading, source).records(read(reading))
        return nullcontext(source)

    return open_statement


class BadValue(Exception):
    def __init__(self, field: str, text: str, problem: str | ValidationError) -> None:
        problem = problem if isinstance(problem, str) else problem.messages[0]
        said = f'"{excerpt(text.strip())}" {problem}' if text.strip() else "is missing"
        super().__init__(f"the {field} {said}")


class StatementParser:
    def __init__(self, reading: Reading, source: Source) -> None:
        _, self.options, self.warnings, self.budget = reading
        self.source = source
        self.balances = BalanceCheck()
        self.count = 0
        # Of the current statement, as the file has it.
        self.total = 0

    def records(self, items: Iterable[Transaction | Balances]) -> Iterator[Record]:
        for item in items:
            if isinstance(item, Balances):
                self.end_statement(item)
            elif record := self.take(item):
                self.budget.earn(VALUES_IN_TRANSACTION + len(item.parts))
                yield record
            else:
                self.budget.spend(10)
        if not self.count:
            self.warnings.add("The file has no transactions.")
        self.balances.warn(self.warnings)
        self.source.balances_agree = self.balances.agrees

    def end_statement(self, balances: Balances) -> None:
        opening, closing, currency = balances
        if isinstance(opening, Decimal) and isinstance(closing, Decimal):
            self.balances.add_statement(
                to_scaled(opening), self.total, to_scaled(closing), excerpt(currency, 3)
            )
        self.total = 0

    def take(self, transaction: Transaction) -> Record | None:
        self.count += 1
        place, line = (
            ("Line", transaction.line) if transaction.line else ("Transaction", self.count)
        )
        is_wanted = not transaction.left_out or line in self.options.keep_lines
        try:
            if transaction.corrects:
                self.add_correction(transaction, line)
            if is_wanted:
                record = self.record(transaction, line)
                self.count_in(transaction, record, f"{place} {line}")
                return record
            self.warnings.left_out(line, transaction.left_out, place)
        except BadValue as error:
            self.refuse(
                f"{place} {line}: {error}.", is_real=isinstance(transaction.amount, Decimal)
            )
        self.source.left_out += 1
        return None

    def add_correction(self, transaction: Transaction, line: int) -> None:
        if len(self.source.corrections) >= MOST_CORRECTIONS:
            raise past_limit("has more than", MOST_CORRECTIONS, "corrections")
        # One that only cancels may have no amount.
        amount = transaction.amount if isinstance(transaction.amount, Decimal) else Decimal(0)
        record = self.record(replace(transaction, id=transaction.corrects, amount=amount), line)
        if record.transaction_id:
            self.source.corrections.append(record._replace(notes=""))

    def count_in(self, transaction: Transaction, record: Record, place: str) -> None:
        """Notes what a row that will be stored says about its statement."""
        if not transaction.left_out:
            self.total += scaled_amount(transaction.amount)
        if transaction.doubt:
            sentence = f"{place} {transaction.doubt}."
            self.warnings.add(
                sentence, option="skip_lines", when="If it is one", value=str(record.line)
            )

    def refuse(self, problem: str, *, is_real: bool) -> None:
        """A row with an amount is real, so nobody is advised to leave it out."""
        if not self.options.skip_invalid:
            option = self.options.typed("skip_invalid")
            advice = "" if is_real else f", or set {option} to leave such rows out"
            raise BadRow(problem, f"Correct it{advice}.")
        self.warnings.add(f"{problem} The row was left out.")

    def record(self, transaction: Transaction, line: int) -> Record:
        if not isinstance(transaction.date, datetime.date):
            raise BadValue("date", transaction.date, "is not a date")
        amount = scaled_amount(transaction.amount)
        description, notes = description_and_notes(transaction.texts)
        identifier = transaction.id.strip()[: limits.EXTERNAL_ID_LENGTH]
        category = names(filterfalse(is_uncategorized, transaction.category), Category)
        kind = transaction.kind if category else ""
        if transaction.left_out == BALANCE:
            category, kind = (OPENING_BALANCES,), CategoryKind.TRANSFER.value
        return Record(
            date=transaction.date,
            description=description,
            notes=notes,
            amount=-amount if self.options.negate else amount,
            currency=currency_code(transaction.currency.strip()),
            category=category or None,
            kind=kind,
            tags=names(transaction.tags[: limits.TAGS_ON_ENTRY], Tag),
            account=transaction.account.strip()[: limits.ACCOUNT_NAME_LENGTH],
            account_type=transaction.account_type,
            old_account=transaction.old_account,
            transaction_id="" if NO_ID.fullmatch(identifier) else identifier,
            is_transfer=transaction.is_transfer,
            parts=[self.record(part, line) for part in transaction.parts] or (),
            line=line,
        )


def description_and_notes(texts: Iterable[str]) -> tuple[str, str]:
    """A bank's text is cut to fit, not refused: a batch of payments can have any amount of it."""
    lines = (" ".join(tidy(text[: limits.NOTES_LENGTH]).split()) for text in texts if text)
    description, *notes = dict.fromkeys(filter(None, lines)) or [""]
    if len(description) > limits.DESCRIPTION_LENGTH:
        notes.insert(0, description)
    return (
        excerpt(description, limits.DESCRIPTION_LENGTH),
        excerpt("\n".join(notes), limits.NOTES_LENGTH),
    )


def scaled_amount(amount: Decimal | str) -> int:
    if isinstance(amount, str):
        raise BadValue("amount", amount, "is not a number")
    try:
        validate_amount(amount)
    except ValidationError as error:
        raise BadValue("amount", str(amount), error) from None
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
            raise BadValue(str(model._meta.verbose_name), text, error) from None
    return tuple(checked)
