"""QIF: a line for each field, marked by its first character, and ^ after each record."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path

from categories.models import CategoryKind
from core import limits
from core.names import name_key
from core.text import counted
from imports.options import Options
from imports.parsing.cells import pick_day, read_decimal
from imports.problems import Warnings
from imports.reading.files import CUT_OFF, Reading
from imports.reading.limits import Limit
from imports.statements.transactions import BALANCE, Balances, Fields, Transaction, trades_left_out
from imports.values.dates import date_readings
from imports.values.labels import Label
from imports.values.numbers import read_number

ACCOUNTS, CATEGORIES, CARD = "account", "cat", "ccard"
INVESTMENTS = ("invst", "port", "mutual", "401(k)/403(b)")
# Any other section is taken for an account's transactions: programs translate "Bank" and "Cash".
LISTS = re.compile(
    r"cat|class|tag|memori[sz]ed|prices|security|invitem|template|budget|payee|vendor|customer"
    r"|employee|item|checks|memos|terms|payment|project|ship"
)
PARTS = Limit("has a split of more than", 1_000, "parts")
MOST_PARTS = 50
TEXT_LENGTH = 10_000
# Quicken pads with spaces, and writes 1/ 2' 3 for a day in 2003.
SHORT_YEAR = re.compile(r"(?<=\d)(?:' ?(\d\d?)|/ (\d))$")
# "Category:Child/Class", or "[Account]/Class" for a transfer.
TARGET = re.compile(
    r"(?:\[(?P<account>.*)\]|(?P<category>.*?))(?:(?<! )/(?! )(?P<classes>.*))?", re.DOTALL
)
# Quicken's name for the category of a transaction that is split.
SPLIT = "--split--"


@dataclass
class Item:
    """A record, whichever section it is in."""

    section: str
    line: int
    fields: Fields = field(default_factory=Fields)
    # A split's parts: S is the category, E the memo and $ the amount.
    parts: list[Fields] = field(default_factory=list)

    @property
    def is_transaction(self) -> bool:
        is_other = self.section in (ACCOUNTS, *INVESTMENTS) or LISTS.match(self.section)
        return not is_other and bool(self.fields.keys() & {"D", "T", "U"})

    @property
    def date(self) -> str:
        date = self.fields["D"][:60]
        return SHORT_YEAR.sub(lambda year: f"/{2000 + int(year[1] or year[2])}", date)

    @property
    def amount(self) -> str:
        return self.fields["T"] or self.fields["U"]

    def add(self, code: str, text: str) -> None:
        if code not in "SE$" or self.section == CATEGORIES:
            self.fields.setdefault(code, text)
            return
        if code == "S" or not self.parts or code in self.parts[-1]:
            self.parts.append(Fields())
            PARTS.check(len(self.parts))
        self.parts[-1][code] = text


def read_items(reading: Reading) -> Iterator[Item]:
    """A section's heading gives an item with no fields."""
    section, item, line, has_ends = "bank", None, "", False
    for number, line in enumerate(reading.lines(), 1):
        if not (line := line.strip()):
            continue
        code, text = line[0], line[1:TEXT_LENGTH].strip()
        # Some programs leave out the ^.
        is_whole = item and code == "D" and "D" in item.fields and item.amount
        if item and (code in "!^" or (is_whole and date_readings(text.replace("'", "/")))):
            yield item
            item = None
        has_ends |= code == "^"
        if code == "!":
            heading, _, kind = text.lower().partition(":")
            if heading.strip() in ("type", ACCOUNTS):
                section = kind.strip() or heading.strip()
                yield Item(section, number)
        elif code != "^" and code.isascii():
            item = item or Item(section, number)
            item.add(code, text)
    if item:
        # It has no end of line, or lacks the ^ that the others have.
        if item.is_transaction and (line or has_ends):
            reading.warnings.add(CUT_OFF)
        yield item


def dates_and_amounts(path: Path, options: Options) -> Iterator[tuple[str, str]]:
    """Those of each transaction as they are written, for detection."""
    reading = Reading(path, options, Warnings())
    for item in read_items(reading):
        if item.is_transaction and item.date and item.amount:
            reading.budget.earn(len(item.fields) + 3 * len(item.parts))
            yield item.date, item.amount


def read_qif(reading: Reading) -> Iterator[Transaction | Balances]:
    return Register(reading).read()


class Register:
    """Reads the items in order, and keeps what the earlier ones said of the later ones."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        # Release 1.1.0 kept the first name, where an opening balance gives another.
        self.account = self.first_name = ""
        # Whether an !Account heading has named the account, and no transaction has come since.
        self.is_just_named = False
        # The account's balances, as they are written.
        self.opening = self.closing = ""
        # Those that the list of categories states, by `name_key`.
        self.kinds: dict[str, str] = {}
        self.splits = self.trades = 0
        # How many more of a card's amounts are positive than negative.
        self.positive_lead = 0

    def read(self) -> Iterator[Transaction | Balances]:
        listed = 0
        for item in read_items(self.reading):
            if item.section == ACCOUNTS:
                # One account heads its transactions. Several are only a list.
                listed = listed + 1 if item.fields else 0
                fields = item.fields if listed == 1 else Fields()
                yield self.start_account(fields["N"], closing=fields["B"])
                self.first_name, self.is_just_named = self.account, bool(self.account)
            elif item.section == CATEGORIES and item.fields.keys() & {"E", "I"}:
                kind = CategoryKind.INCOME if "I" in item.fields else CategoryKind.EXPENSE
                if len(self.kinds) < limits.CATEGORIES_IN_FAMILY:
                    self.kinds[name_key(item.fields["N"][:1_000])] = kind.value
            elif item.section in INVESTMENTS:
                self.trades += bool(item.fields)
            elif item.is_transaction:
                yield from self.read_transaction(item)
        yield self.start_account("")
        self.warn()

    def start_account(self, name: str, closing: str = "") -> Balances:
        """Gives the balances of the account that ends here."""
        ended = Balances()
        if self.opening and self.closing:
            ended = Balances(self.amount(self.opening), self.amount(self.closing))
        self.account, self.opening, self.closing = name, "", closing
        return ended

    def read_transaction(self, item: Item) -> Iterator[Transaction | Balances]:
        """Quicken writes an opening balance as a transfer from the account to itself."""
        named = target(item.fields["L"])["account"]
        is_opening = item.fields["P"].lower() == "opening balance"
        if is_opening and named not in ("", self.account) and not self.is_just_named:
            yield self.start_account(named)
            self.first_name = self.first_name or named
        self.is_just_named = False
        found = self.transaction(item)
        label = found.balance_label
        if is_opening or (named and named == self.account):
            found.left_out, self.opening = BALANCE, item.amount
        elif label is Label.OPENING or (label and not item.fields["L"] and not item.parts):
            found.left_out = BALANCE
        elif item.section == CARD and isinstance(found.amount, Decimal):
            self.positive_lead += int(found.amount.compare(0))
        yield found

    def transaction(self, item: Item) -> Transaction:
        fields, options = item.fields, self.reading.options
        row = Transaction(
            date=pick_day(item.date, date_readings(item.date), options) or fields["D"],
            amount=self.amount(item.amount),
            texts=[fields["P"], fields["M"]],
            account=self.account,
            old_account=None if self.account == self.first_name else self.first_name,
            line=item.line,
        )
        cheque = f"No. {fields['N']}" if fields["N"].isdigit() and fields["N"].strip("0") else ""
        parts = [part for part in item.parts if part["S"] or part["$"]]
        main = max(parts, key=self.size, default=Fields())["S"] or fields["L"]
        if len(parts) < 2:
            return self.filed(row, main, cheque, *(part["E"] for part in parts))
        # Its notes list the parts, as those of release 1.1.0 did, so that it is found as a repeat.
        listing = (f"{part['$']} {part['S']} {part['E']}" for part in parts)
        whole = self.filed(row, main, cheque, *listing)
        amounts = [each for part in parts if isinstance(each := self.amount(part["$"]), Decimal)]
        if len(amounts) == len(parts) <= MOST_PARTS and sum(amounts) == row.amount:
            whole.parts = [
                self.filed(replace(row, amount=amount), part["S"], cheque, part["E"])
                for part, amount in zip(parts, amounts, strict=True)
            ]
        else:
            self.splits += 1
        return whole

    def filed(self, row: Transaction, text: str, *notes: str) -> Transaction:
        """The row under the category or the account, and the classes, that an L or S line names."""
        found = target(text)
        account, category = found["account"], found["category"]
        return replace(
            row,
            texts=[*row.texts, account and f"Transfer with {account}", *notes],
            category=category.split(":") if text.lower() != SPLIT else (),
            kind=self.kinds.get(name_key(category), ""),
            tags=found["classes"].split(":"),
            is_transfer=bool(account),
        )

    def size(self, part: Fields) -> Decimal:
        amount = self.amount(part["$"])
        return abs(amount) if isinstance(amount, Decimal) else Decimal(0)

    def amount(self, text: str) -> Decimal | str:
        number = read_number(text)
        value = number and read_decimal(number, self.reading.options)
        return text if value is None else value

    def warn(self) -> None:
        warnings = self.reading.warnings
        if self.splits:
            warnings.add(
                f"Kept {counted(self.splits, 'split transaction')} whole, under the category of "
                f"the largest part, as the parts do not add up or are more than {MOST_PARTS}. "
                "The notes list them."
            )
        if self.trades:
            warnings.add(trades_left_out(self.trades))
        if self.positive_lead > 0 and self.reading.options.negate is None:
            warnings.add(
                "Most of the card's amounts are positive, and were read as money coming in.",
                option="negate",
                when="If they are purchases",
            )


def target(text: str) -> Fields:
    found = TARGET.fullmatch(text[:1_000])
    return Fields(found.groupdict("") if found else {})
