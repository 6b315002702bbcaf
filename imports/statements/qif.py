"""QIF: a line for each field, marked by its first character, and ^ after each record."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from core.text import counted
from imports.parsing.surveys import DateSurvey, DecimalSurvey, ask_for_decimal
from imports.reading.budgets import Budget, past_limit
from imports.statements.transactions import Balances, Reading, Transaction, trades_left_out
from imports.values.dates import ANY_ORDER, date_readings
from imports.values.numbers import read_number

ACCOUNTS, INVESTMENTS, CARD = "account", "invst", "ccard"
# Any other section is taken for an account's transactions: programs translate "Bank" and "Cash".
LISTS = re.compile(
    r"cat|class|tag|memori[sz]ed|prices|security|invitem|template|budget|payee|vendor|customer"
    r"|employee|item|checks|memos|terms|payment|project|ship"
)
PARTS = 1_000
TEXT_LENGTH = 10_000
# Quicken pads with spaces, and writes 1/ 2' 3 for a day in 2003.
SHORT_YEAR = re.compile(r"(?<=\d)(?:' ?(\d\d?)|/ (\d))$")
# "Category:Child/Class", or "[Account]/Class" for a transfer.
TARGET = re.compile(r"(?:\[(?P<account>.*)\]|(?P<category>.*?))(?:(?<! )/(?! )(?P<classes>.*))?")
# Quicken's name for the category of a transaction that is split.
SPLIT = "--split--"


@dataclass
class Item:
    """A record, whichever section it is in."""

    section: str
    line: int
    fields: dict[str, str] = field(default_factory=dict)
    # A split's parts: S is the category, E the memo and $ the amount.
    parts: list[dict[str, str]] = field(default_factory=list)

    @property
    def is_transaction(self) -> bool:
        is_other = self.section in (ACCOUNTS, INVESTMENTS) or LISTS.match(self.section)
        return not is_other and bool(self.fields.keys() & {"D", "T", "U"})

    @property
    def date(self) -> str:
        date = self.fields.get("D", "")[:60]
        return SHORT_YEAR.sub(lambda year: f"/{2000 + int(year[1] or year[2])}", date)

    @property
    def amount(self) -> str:
        return self.fields.get("T") or self.fields.get("U", "")

    def add(self, code: str, text: str) -> None:
        if code not in "SE$":
            self.fields.setdefault(code, text)
            return
        if code == "S" or not self.parts or code in self.parts[-1]:
            self.parts.append({})
        if len(self.parts) > PARTS:
            raise past_limit("has a split of more than", PARTS, "parts")
        self.parts[-1][code] = text


def read_items(reading: Reading, budget: Budget) -> Iterator[Item]:
    """A section's heading gives an item with no fields."""
    section, item = "bank", None
    for number, line in enumerate(reading.file.lines(budget), 1):
        if not (line := line.strip()):
            continue
        code, text = line[0], line[1:TEXT_LENGTH].strip()
        # Some programs leave out the ^.
        is_next = item and code == "D" and "D" in item.fields and item.amount and is_date(text)
        if item and (code in "!^" or is_next):
            yield item
            item = None
        if code == "!":
            heading, _, kind = text.lower().partition(":")
            if heading.strip() in ("type", ACCOUNTS):
                section = kind.strip() or heading.strip()
                yield Item(section, number)
        elif code != "^" and code.isascii():
            item = item or Item(section, number)
            item.add(code, text)
    if item:
        yield item


def is_date(text: str) -> bool:
    return bool(date_readings(text.replace("'", "/")))


def read_qif(reading: Reading) -> Iterator[Transaction | Balances]:
    return Register(reading).read()


class Register:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.account = ""
        # The account's balances, as they are written.
        self.opening = self.closing = ""
        self.splits = self.trades = 0
        # How many more of a card's amounts are positive than negative.
        self.positive_lead = 0

    def read(self) -> Iterator[Transaction | Balances]:
        listed = 0
        for item in read_items(self.reading, self.reading.budget):
            if item.section == ACCOUNTS:
                yield self.balances()
                # One account heads its transactions. Several are only a list.
                listed = listed + 1 if item.fields else 0
                fields = item.fields if listed == 1 else {}
                self.account = fields.get("N", "")
                self.opening, self.closing = "", fields.get("B", "")
            elif item.section == INVESTMENTS:
                self.trades += bool(item.fields)
            elif item.is_transaction and not self.is_opening_balance(item):
                yield self.transaction(item)
        yield self.balances()
        self.warn()

    def balances(self) -> Balances:
        if not (self.opening and self.closing):
            return Balances()
        return Balances(self.amount(self.opening), self.amount(self.closing))

    def is_opening_balance(self, item: Item) -> bool:
        """Quicken writes it as a transfer from the account to itself, which names the account."""
        account = target(item.fields.get("L", ""))["account"]
        is_named = item.fields.get("P", "").lower() == "opening balance"
        if not is_named and not (account and account == self.account):
            return False
        self.account, self.opening = self.account or account, item.amount
        self.reading.warnings.add(f"Line {item.line} was left out: it is a balance.")
        return True

    def transaction(self, item: Item) -> Transaction:
        fields = item.fields
        amount = self.amount(item.amount)
        if item.section == CARD and isinstance(amount, Decimal):
            self.positive_lead += int(amount.compare(0))
        parts = [part for part in item.parts if part.get("S") or part.get("$")]
        self.splits += len(parts) > 1
        main = max(parts, key=self.size, default={}).get("S") or fields.get("L", "")
        found = target(main)
        number = fields.get("N", "")
        return Transaction(
            date=self.date(item.date) or fields.get("D", ""),
            amount=amount,
            texts=[
                fields.get("P", ""),
                fields.get("M", ""),
                f"Transfer with {found['account']}" if found["account"] else "",
                f"No. {number}" if number.isdigit() and number.strip("0") else "",
                *(part_text(part) if len(parts) > 1 else part.get("E", "") for part in parts),
            ],
            account=self.account,
            category=found["category"].split(":") if main.lower() != SPLIT else (),
            tags=found["classes"].split(":"),
            is_transfer=bool(found["account"]),
            line=item.line,
        )

    def size(self, part: dict[str, str]) -> Decimal:
        amount = self.amount(part.get("$", ""))
        return abs(amount) if isinstance(amount, Decimal) else Decimal(0)

    def date(self, text: str) -> datetime.date | None:
        readings = date_readings(text)
        return readings.get(ANY_ORDER) or (readings.get(self.date_order) if readings else None)

    def amount(self, text: str) -> Decimal | str:
        if not (number := read_number(text)):
            return text
        value = number.value("." if number.digits.isdigit() else self.decimal)
        return text if value is None else value

    def survey(self) -> Iterator[Item]:
        """The transactions again, from the top."""
        budget = Budget()
        for item in read_items(self.reading, budget):
            if item.is_transaction and item.date and item.amount:
                budget.earn(len(item.fields) + 3 * len(item.parts))
                yield item

    @cached_property
    def date_order(self) -> str:
        options, survey = self.reading.options, DateSurvey()
        if options.date_order:
            return options.date_order
        survey.read(item.date for item in self.survey())
        return survey.choose(survey.orders, options)

    @cached_property
    def decimal(self) -> str:
        options, survey = self.reading.options, DecimalSurvey()
        if not options.decimal:
            survey.read(item.amount for item in self.survey())
        if not (mark := options.decimal or survey.mark) and survey.example:
            raise ask_for_decimal(survey.example, options)
        return mark or "."

    def warn(self) -> None:
        warnings = self.reading.warnings
        if self.splits:
            warnings.add(
                f"Kept {counted(self.splits, 'split transaction')} whole, under the category of "
                "the largest part. The notes list the parts."
            )
        if self.trades:
            warnings.add(trades_left_out(self.trades))
        if self.positive_lead > 0 and not self.reading.options.negate:
            warnings.add(
                "Most of the card's amounts are positive, and were read as money coming in.",
                option="negate",
                when="If they are purchases",
            )


def target(text: str) -> dict[str, str]:
    found = TARGET.fullmatch(text[:1_000])
    return found.groupdict("") if found else dict.fromkeys(TARGET.groupindex, "")


def part_text(part: dict[str, str]) -> str:
    return " ".join(filter(None, (part.get("$"), part.get("S"), part.get("E"))))
