"""OFX and QFX: version 1, which is SGML and leaves its values unclosed, and version 2, XML."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from core.text import counted, excerpt
from imports.problems import UnreadableFile
from imports.reading.budgets import Budget
from imports.reading.loose_tags import read_tags
from imports.statements.transactions import CUT_OFF, PENDING, Reading, Transaction, trades_left_out
from imports.statements.values import read_amount, read_date

Fields = dict[str, str]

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


def read_ofx(reading: Reading) -> Iterator[Transaction]:
    document, signs = Document(reading, reading.budget), Signs(reading)
    for fields in document.transactions():
        amount = read_amount(fields.get("TRNAMT", ""), reading.options)
        if isinstance(amount, Decimal):
            amount = signs.signed(amount, fields)
        if fields.get("CORRECTACTION") == "REPLACE":
            reading.warnings.add(
                f'"{excerpt(" ".join(texts(fields)))}" corrects an earlier transaction. '
                "If that one was imported, delete it."
            )
        yield transaction(fields, amount)
    document.finish()
    signs.warn()


def transaction(fields: Fields, amount: Decimal | str) -> Transaction:
    kind = type_of(fields)
    left_out = ""
    if "STMTTRNP" in fields or kind == "HOLD":
        left_out = PENDING
    elif fields.get("CORRECTACTION") == "DELETE":
        left_out = "it cancels an earlier transaction, which you should delete if it was imported"
    # Under ORIGCURRENCY, the amount has been converted already.
    own_currency = fields.get("CURSYM") if "ORIGCURRENCY" not in fields else ""
    return Transaction(
        date=read_date(fields.get("DTPOSTED") or fields.get("DTUSER", "")),
        amount=amount,
        currency=own_currency or fields["CURDEF"],
        texts=texts(fields),
        account=fields["ACCTID"],
        id=fields.get("FITID", ""),
        is_transfer=kind == "XFER",
        left_out=left_out,
    )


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
        self.statement: Fields = {"CURDEF": "", "ACCTID": ""}
        self.has_statement = self.is_in_list = False
        self.trades = 0
        self.message = ""

    def transactions(self) -> Iterator[Fields]:
        """Each with its statement's currency and account."""
        fields: Fields = {}
        for name, _, text in self.tags:
            if fields and name in ENDS_TRANSACTION:
                yield fields
                fields = {}
            if name in TRANSACTIONS:
                fields = {name: "", **self.statement}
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
        elif name[1:] in STATEMENTS:
            self.statement = dict.fromkeys(self.statement, "")
            self.is_in_list = False
        elif name in self.statement:
            self.statement[name] = text
        elif name in LISTS:
            self.is_in_list = True
        elif name in ENDS_TRANSACTION and name[1:] not in TRANSACTIONS:
            self.is_in_list = False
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


class Signs:
    """OFX signs its amounts, but some banks leave that to each transaction's type."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        # Whether each type that has a direction agrees with its amount's sign.
        self.agreeing: Counter[bool] = Counter()
        self.turned = 0

    def signed(self, amount: Decimal, fields: Fields) -> Decimal:
        kind = type_of(fields)
        if amount > 0 and kind in OUTGOING and self.is_unsigned:
            self.turned += 1
            return -amount
        if amount and (kind in OUTGOING or kind in INCOMING):
            self.agreeing[(amount < 0) == (kind in OUTGOING)] += 1
        return amount

    @cached_property
    def is_unsigned(self) -> bool:
        """No amount has a minus, although the types go both ways."""
        has_incoming = False
        budget = Budget()
        for fields in Document(self.reading, budget).transactions():
            budget.earn(len(fields))
            if "-" in fields.get("TRNAMT", ""):
                return False
            has_incoming |= type_of(fields) in INCOMING
        return has_incoming

    def warn(self) -> None:
        if self.turned:
            self.reading.warnings.add(
                f"No amount has a sign, so {counted(self.turned, 'debit')} became money going out."
            )
        elif self.agreeing[False] > self.agreeing[True] and not self.reading.options.negate:
            self.reading.warnings.add(
                "The amounts were read with their signs, which say the opposite of their types.",
                option="negate",
                when="If purchases came in as income",
            )
