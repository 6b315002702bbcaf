"""OFX and QFX: version 1, which is SGML and leaves its values unclosed, and version 2, XML."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from itertools import accumulate

from core.text import counted, excerpt
from imports.problems import UnreadableFile, Warnings
from imports.reading.files import CUT_OFF, Reading
from imports.reading.loose_tags import read_tags
from imports.statements.transactions import (
    BALANCE,
    PENDING,
    Fields,
    Transaction,
    read_amount,
    read_date,
    trades_left_out,
)

# A statement's number and a day.
Day = tuple[str, datetime.date]

STATEMENTS = {"STMTRS", "CCSTMTRS", "INVSTMTRS", "LOANSTMTRS"}
# Transactions, of which the second is a pending one, and a statement's closing balance.
ROWS = {"STMTTRN", "STMTTRNP", "LOANSTMTTRN", "LEDGERBAL"}
LISTS = {"BANKTRANLIST", "BANKTRANLISTP", "INVTRANLIST", "LOANTRANLIST"}
FIELDS = {
    *("TRNTYPE", "DTPOSTED", "DTUSER", "TRNAMT", "FITID", "NAME", "EXTDNAME", "MEMO", "CHECKNUM"),
    *("ORIGCURRENCY", "CURSYM", "CORRECTFITID", "CORRECTACTION", "BALAMT"),
}
OUTGOING = {"DEBIT", "CHECK", "FEE", "SRVCHG", "POS", "ATM", "CASH", "DIRECTDEBIT", "REPEATPMT"}
INCOMING = {"CREDIT", "DEP", "DIRECTDEP", "DIV"}
# What some banks put in NAME, when the other party is in MEMO.
LABELS = {
    *OUTGOING,
    *INCOMING,
    *("PAYMENT", "PURCHASE", "WITHDRAWAL", "DEPOSIT", "TRANSFER", "OTHER", "N/A", "UNKNOWN"),
    *("POS PURCHASE", "POS DEBIT", "DEBIT CARD PURCHASE", "ACH DEBIT", "ACH CREDIT"),
}
ACCOUNT_TYPES = {
    "CHECKING": "Checking",
    "SAVINGS": "Savings",
    "MONEYMRKT": "Money market",
    "CREDITLINE": "Credit line",
    "CD": "Deposit",
}
# A transaction of any other type is a booking, whatever its name.
TYPES_OF_BALANCES = {"", "OTHER", "CREDIT", "DEBIT", "DEP"}
# Beyond this many, further days and rows are no evidence of balances.
MOST_KEPT = 50_000
UNPROVEN = "is named like a balance, but the amounts do not show it to be one"


def read_ofx(reading: Reading) -> Iterator[Transaction]:
    survey, turned = Survey(reading), 0
    # How many types that have a direction agree with their amounts' signs, and how many do not.
    agreeing: Counter[bool] = Counter()
    rows = (fields for fields in read_rows(reading) if "LEDGERBAL" not in fields)
    for number, fields in enumerate(rows, 1):
        found, kind = transaction(fields, reading), type_of(fields)
        if isinstance(found.amount, Decimal):
            # OFX signs its amounts, but some banks leave that to each transaction's type.
            if found.amount > 0 and kind in OUTGOING and survey.is_unsigned:
                found.amount, turned = -found.amount, turned + 1
            elif found.amount and (kind in OUTGOING or kind in INCOMING):
                agreeing[(found.amount < 0) == (kind in OUTGOING)] += 1
        if kind in TYPES_OF_BALANCES and found.balance_label:
            if survey.is_balance(fields["STMTRS"], found):
                found.left_out = BALANCE
            elif not found.left_out:
                sentence = f"Transaction {number} {UNPROVEN}."
                reading.warnings.add(
                    sentence, option="skip_lines", when="If it is one", value=str(number)
                )
        yield found
    if turned:
        reading.warnings.add(
            f"No amount has a sign, so {counted(turned, 'debit')} became money going out."
        )
    elif agreeing[False] > agreeing[True] and reading.options.negate is None:
        sentence = "The amounts were read with their signs, which say the opposite of their types."
        reading.warnings.add(sentence, option="negate", when="If purchases came in as income")


def read_rows(reading: Reading) -> Iterator[Fields]:
    """Each with its statement's currency and account, and under STMTRS that one's number."""
    statement, fields = dict.fromkeys(("CURDEF", "ACCTID", "ACCTTYPE"), ""), Fields()
    statements = trades = 0
    message, is_in_list, has_rows = "", False, False
    for name, _, text in read_tags(reading.text(), reading.budget):
        part = name.removeprefix("/")
        if part in ROWS or part in LISTS or part in STATEMENTS or name == "/OFX":
            if fields:
                yield fields
            start = {name: "", "STMTRS": str(statements), **statement}
            fields = Fields(start if name in ROWS else {})
            is_in_list = name in LISTS or (part in ROWS and part != "LEDGERBAL")
            has_rows |= is_in_list and name in ROWS
            statements += name in STATEMENTS
            if part in STATEMENTS and name != part:
                statement = dict.fromkeys(statement, "")
        elif fields:
            if name in FIELDS and not fields[name]:
                fields[name] = text.strip()
        elif name in statement:
            statement[name] = text.strip()
        elif name == "INVTRAN":
            trades += 1
        elif name == "MESSAGE":
            message = text.strip() or message
    if not statements and not has_rows:
        said = f' (it says "{excerpt(message, 200)}")' if message else ""
        raise UnreadableFile(f"is OFX with no statement in it{said}")
    # A row that is still open may have lost digits, and is not given.
    if is_in_list:
        reading.warnings.add(CUT_OFF)
    if trades:
        reading.warnings.add(trades_left_out(trades))


def transaction(fields: Fields, reading: Reading) -> Transaction:
    """XFER makes it no transfer: that says how the money was sent, and not to whom."""
    left_out = ""
    if "STMTTRNP" in fields or type_of(fields) == "HOLD":
        left_out = PENDING
    elif fields["CORRECTACTION"].upper() == "DELETE":
        left_out = "it only cancels an earlier transaction"
    # Under ORIGCURRENCY, the amount has been converted already.
    own_currency = fields["CURSYM"] if "ORIGCURRENCY" not in fields else ""
    return Transaction(
        date=read_date(fields["DTPOSTED"] or fields["DTUSER"]),
        amount=read_amount(fields["TRNAMT"] or fields["BALAMT"], reading.options),
        currency=own_currency or fields["CURDEF"],
        texts=texts(fields),
        account=fields["ACCTID"],
        account_type=ACCOUNT_TYPES.get(fields["ACCTTYPE"].upper(), ""),
        transaction_id=fields["FITID"],
        corrects=fields["CORRECTFITID"],
        left_out=left_out,
    )


def type_of(fields: Fields) -> str:
    return fields["TRNTYPE"].upper()


def texts(fields: Fields) -> list[str]:
    name, memo = fields["EXTDNAME"] or fields["NAME"], fields["MEMO"]
    # NAME holds 32 characters, so a bank with more to say says it all again in MEMO.
    if memo and (name.upper() in LABELS or (len(name) > 20 and memo.startswith(name))):
        name = ""
    number = fields["CHECKNUM"].lstrip("0") if type_of(fields) == "CHECK" else ""
    return [name, memo, f"Check {number}" if number and number not in name + memo else ""]


class Survey:
    """What only the whole file shows. The few files that need it are read again for it."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading

    def rows(self) -> Iterator[Fields]:
        again = Reading(self.reading.path, self.reading.options, Warnings())
        for fields in read_rows(again):
            again.budget.earn(len(fields))
            yield fields

    @cached_property
    def is_unsigned(self) -> bool:
        """Whether no amount has a minus, although the types go both ways."""
        has_minus = any("-" in fields["TRNAMT"] for fields in self.rows())
        return not has_minus and any(type_of(fields) in INCOMING for fields in self.rows())

    @cached_property
    def has_ids(self) -> bool:
        return any(fields["FITID"] for fields in self.rows())

    def is_balance(self, statement: str, row: Transaction) -> bool:
        """Whether a row that is named like a balance is one. Its name alone proves nothing."""
        if not row.amount or isinstance(row.amount, str):
            return True
        lacks_id = not row.transaction_id and self.has_ids
        return lacks_id or ((statement, row.date), row.amount) in self.balances

    @cached_property
    def balances(self) -> set[tuple[Day, Decimal]]:
        """The rows that are named like a balance, and that the amounts show to be one.

        Less the bookings before it, a balance gives the amount with which its statement opened. A
        row is a balance if the closing balance or another such row gives the same amount.
        """
        booked: defaultdict[Day, Decimal] = defaultdict(Decimal)
        named: set[tuple[Day, Decimal]] = set()
        for fields in self.rows():
            row, is_closing = transaction(fields, self.reading), "LEDGERBAL" in fields
            date = datetime.date.max if is_closing else row.date
            is_named = is_closing or (type_of(fields) in TYPES_OF_BALANCES and row.balance_label)
            is_idle = row.left_out or len(booked) + len(named) >= MOST_KEPT
            if not (is_idle or isinstance(date, str) or isinstance(row.amount, str)):
                booked[fields["STMTRS"], date] += 0 if is_named else row.amount
                if is_named:
                    named.add(((fields["STMTRS"], date), row.amount))
        days = sorted(booked)
        so_far = dict(zip(days, accumulate(booked[day] for day in days), strict=True))
        by_opening = defaultdict(list)
        for day, amount in named:
            # A day's balance may stand before its bookings or after them.
            for before in {so_far[day], so_far[day] - booked[day]}:
                by_opening[day[0], amount - before].append((day, amount))
        return {row for rows in by_opening.values() if len(rows) > 1 for row in rows}
