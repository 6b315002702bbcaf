"""OFX and QFX: version 1, which is SGML and leaves its values unclosed, and version 2, XML."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from core.text import counted, excerpt
from imports.options import Options
from imports.problems import UnreadableFile
from imports.reading.budgets import Budget
from imports.reading.files import CUT_OFF
from imports.reading.loose_tags import read_tags
from imports.statements.balance_rows import BalanceRows, balance_label
from imports.statements.transactions import BALANCE, PENDING, Reading, Transaction, trades_left_out
from imports.statements.values import read_amount, read_date

Fields = dict[str, str]

MOST_STATEMENTS = 1_000
STATEMENTS = {"STMTRS", "CCSTMTRS", "INVSTMTRS", "LOANSTMTRS"}
# The second is a pending one.
TRANSACTIONS = {"STMTTRN", "STMTTRNP", "LOANSTMTTRN"}
LISTS = {"BANKTRANLIST", "BANKTRANLISTP", "INVTRANLIST", "LOANTRANLIST"}
ENDS_TRANSACTION = {
    f"{slash}{name}" for name in STATEMENTS | TRANSACTIONS | LISTS for slash in ("", "/")
} | {"/OFX", "LEDGERBAL"}
FIELDS = {
    *("TRNTYPE", "DTPOSTED", "DTUSER", "TRNAMT", "FITID", "NAME", "EXTDNAME", "MEMO", "CHECKNUM"),
    *("CURRENCY", "ORIGCURRENCY", "CURSYM", "CORRECTFITID", "CORRECTACTION"),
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


def read_ofx(reading: Reading) -> Iterator[Transaction]:
    document, survey = Document(reading, reading.budget), Survey(reading)
    for fields in document.transactions():
        found = transaction(fields, reading.options)
        if isinstance(found.amount, Decimal):
            found.amount = survey.signed(found.amount, type_of(fields))
        if may_be_balance(found, fields):
            if survey.balance_rows.has(fields["STMTRS"], found):
                found.left_out = BALANCE
            else:
                found.doubt = "is named like a balance, but the amounts do not show it to be one"
        yield found
    document.finish()
    survey.warn()


def transaction(fields: Fields, options: Options) -> Transaction:
    """XFER makes it no transfer: that says how the money was sent, and not to whom."""
    left_out = ""
    if "STMTTRNP" in fields or type_of(fields) == "HOLD":
        left_out = PENDING
    elif fields.get("CORRECTACTION", "").upper() == "DELETE":
        left_out = "it only cancels an earlier transaction"
    # Under ORIGCURRENCY, the amount has been converted already.
    own_currency = fields.get("CURSYM") if "ORIGCURRENCY" not in fields else ""
    return Transaction(
        date=read_date(fields.get("DTPOSTED") or fields.get("DTUSER", "")),
        amount=read_amount(fields.get("TRNAMT", ""), options),
        currency=own_currency or fields["CURDEF"],
        texts=texts(fields),
        account=fields["ACCTID"],
        account_type=ACCOUNT_TYPES.get(fields["ACCTTYPE"].upper(), ""),
        id=fields.get("FITID", ""),
        corrects=fields.get("CORRECTFITID", ""),
        left_out=left_out,
    )


def may_be_balance(found: Transaction, fields: Fields) -> bool:
    return type_of(fields) in TYPES_OF_BALANCES and bool(balance_label(found))


def type_of(fields: Fields) -> str:
    return fields.get("TRNTYPE", "").upper()


def texts(fields: Fields) -> list[str]:
    name, memo = fields.get("EXTDNAME") or fields.get("NAME", ""), fields.get("MEMO", "")
    # NAME holds 32 characters, so a bank with more to say says it all again in MEMO.
    if memo and (name.upper() in LABELS or (len(name) > 20 and memo.startswith(name))):
        name = ""
    number = fields.get("CHECKNUM", "").lstrip("0") if type_of(fields) == "CHECK" else ""
    return [name, memo, f"Check {number}" if number and number not in name + memo else ""]


class Document:
    """One pass over the file."""

    def __init__(self, reading: Reading, budget: Budget) -> None:
        self.warnings = reading.warnings
        self.tags = read_tags(reading.file.chunks(), budget)
        self.statement: Fields = {"CURDEF": "", "ACCTID": "", "ACCTTYPE": ""}
        self.has_statement = self.is_in_list = False
        self.trades = 0
        self.message = ""
        # The statements that have begun, and the closing balance of each by its number.
        self.statements = 0
        self.closing: dict[str, str] = {}

    def transactions(self) -> Iterator[Fields]:
        """Each with its statement's number, currency and account."""
        fields: Fields = {}
        for name, _, text in self.tags:
            if fields and name in ENDS_TRANSACTION:
                yield fields
                fields = {}
            if name in TRANSACTIONS:
                fields = {name: "", "STMTRS": str(self.statements), **self.statement}
                self.has_statement = True
            elif not fields:
                self.read_outer(name, text.strip())
            elif name in FIELDS and not fields.get(name):
                fields[name] = text.strip()
        # One that is still open may have lost digits.
        self.is_in_list |= bool(fields)

    def read_outer(self, name: str, text: str) -> None:
        if name in STATEMENTS:
            self.has_statement = True
            self.statements += 1
        elif name[1:] in STATEMENTS:
            self.statement = dict.fromkeys(self.statement, "")
            self.is_in_list = False
        elif name in self.statement:
            self.statement[name] = text
        elif name in LISTS:
            self.is_in_list = True
        elif name in ENDS_TRANSACTION and name[1:] not in TRANSACTIONS:
            self.is_in_list = False
        elif name == "BALAMT" and len(self.closing) < MOST_STATEMENTS:
            self.closing.setdefault(str(self.statements), text[:40])
        elif name == "INVTRAN":
            self.trades += 1
        elif name == "MESSAGE":
            self.message = text or self.message

    def finish(self) -> None:
        if not self.has_statement:
            said = f' (it says "{excerpt(self.message, 200)}")' if self.message else ""
            raise UnreadableFile(f"is OFX with no statement in it{said}")
        if self.is_in_list:
            self.warnings.add(CUT_OFF)
        if self.trades:
            self.warnings.add(trades_left_out(self.trades))


class Survey:
    """What only the whole file shows. The few files that need it are read again for it."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        # Whether each type that has a direction agrees with its amount's sign.
        self.agreeing: Counter[bool] = Counter()
        self.turned = 0

    def read_again(self) -> Iterator[Fields]:
        budget = Budget()
        self.document = Document(self.reading, budget)
        for fields in self.document.transactions():
            budget.earn(len(fields))
            yield fields

    @cached_property
    def balance_rows(self) -> BalanceRows:
        rows, options = BalanceRows(), self.reading.options
        for fields in self.read_again():
            found = transaction(fields, options)
            rows.add(fields["STMTRS"], found, is_named=may_be_balance(found, fields))
        for statement, text in self.document.closing.items():
            rows.close(statement, read_amount(text, options))
        return rows

    @cached_property
    def is_unsigned(self) -> bool:
        """Whether no amount has a minus, although the types go both ways."""
        has_incoming = False
        for fields in self.read_again():
            if "-" in fields.get("TRNAMT", ""):
                return False
            has_incoming |= type_of(fields) in INCOMING
        return has_incoming

    def signed(self, amount: Decimal, kind: str) -> Decimal:
        """OFX signs its amounts, but some banks leave that to each transaction's type."""
        if amount > 0 and kind in OUTGOING and self.is_unsigned:
            self.turned += 1
            return -amount
        if amount and (kind in OUTGOING or kind in INCOMING):
            self.agreeing[(amount < 0) == (kind in OUTGOING)] += 1
        return amount

    def warn(self) -> None:
        if self.turned:
            self.reading.warnings.add(
                f"No amount has a sign, so {counted(self.turned, 'debit')} became money going out."
            )
        elif self.agreeing[False] > self.agreeing[True] and self.reading.options.negate is None:
            self.reading.warnings.add(
                "The amounts were read with their signs, which say the opposite of their types.",
                option="negate",
                when="If purchases came in as income",
            )
