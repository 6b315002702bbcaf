"""ISO 20022's CAMT.052, .053 and .054, in any version. Each `Ntry` is one entry."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby
from xml.etree.ElementTree import Element

from imports.options import Options
from imports.reading.files import Reading
from imports.statements.transactions import PENDING, Balances, Transaction, read_amount, read_date

PATHS = {
    f"{statement}/{part}"
    for statement in ("Rpt", "Stmt", "Ntfctn")
    for part in ("Acct", "Bal", "Ntry")
}
UNBOOKED = {"PDNG": PENDING, "FUTR": PENDING, "INFO": "it is not booked, but only for information"}
OPENING, CLOSING, INTERIM = ("OPBD", "PRCD"), "CLBD", "ITBD"
DATES = (
    *("BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm"),
    *(".//RltdDts/IntrBkSttlmDt", ".//RltdDts/TxDtTm", ".//RltdDts/AccptncDtTm"),
)


def read_camt(reading: Reading) -> Iterator[Transaction | Balances]:
    for _, parts in groupby(reading.elements(PATHS), lambda each: each.ancestors[-1]):
        yield from read_statement((part.element for part in parts), reading)


def read_statement(parts: Iterator[Element], reading: Reading) -> Iterator[Transaction | Balances]:
    account = currency = ""
    opening: Decimal | str = ""
    closing: Decimal | str = ""
    for part in parts:
        if part.tag == "Acct":
            account = first(part, "Id/IBAN", "Id/Othr/Id", "Id/BBAN", "Id/PrtryAcct/Id")
            currency = first(part, "Ccy")
        elif part.tag == "Ntry":
            yield transaction(part, account, currency, reading.options)
            # A batch is as many payments as it has details.
            reading.budget.earn(10 * len(part.findall("NtryDtls/TxDtls/RltdPties")))
        else:
            kind = first(part, "Tp/CdOrPrtry/Cd", "Tp/Cd")
            # A statement of several pages has interim balances where they meet.
            if kind in (*OPENING, INTERIM) and opening == "":
                opening = signed_amount(part, reading.options)
            elif kind == CLOSING or (kind == INTERIM and closing == ""):
                closing = signed_amount(part, reading.options)
            currency = currency or currency_of(part)
    yield Balances(opening, closing, currency)


def first(element: Element, *paths: str) -> str:
    return next(filter(None, (element.findtext(path, "").strip() for path in paths)), "")


def currency_of(element: Element) -> str:
    amount = element.find("Amt")
    return "" if amount is None else amount.get("Ccy", "")


def signed_amount(element: Element, options: Options) -> Decimal | str:
    """A reversal needs no turning: its indicator says which way the money goes now."""
    amount, way = read_amount(first(element, "Amt"), options), first(element, "CdtDbtInd").upper()
    if isinstance(amount, str):
        return amount
    if way not in ("CRDT", "DBIT"):
        return f"{amount} {way or 'with neither CRDT nor DBIT'}"
    return -abs(amount) if way == "DBIT" else amount


def transaction(entry: Element, account: str, currency: str, options: Options) -> Transaction:
    details = [*entry.iterfind("NtryDtls/TxDtls"), *entry.iterfind("TxDtls")]
    is_reversal = first(entry, "RvslInd").lower() in ("true", "1")
    is_reversal |= entry.find(".//TxDtls/RtrInf") is not None
    # A reversal or a return keeps the parties of the payment that it takes back.
    role = "Cdtr" if (first(entry, "CdtDbtInd").upper() == "DBIT") != is_reversal else "Dbtr"
    summary, identifier = first(entry, "AddtlNtryInf"), first(entry, "AcctSvcrRef")
    if len(details) == 1:
        [payment] = details
        texts = [party(payment, role), party(payment, f"Ultmt{role}"), *purposes(payment), summary]
        texts.append(first(payment, "RmtInf/Strd/CdtrRefInf/Ref"))
        if not any(texts) and is_reversal:
            texts = [party(payment, "Cdtr"), party(payment, "Dbtr")]
        identifier = identifier or first(payment, "Refs/AcctSvcrRef")
    else:
        texts = batch_texts(details, role, summary)
    return Transaction(
        date=read_date(first(entry, *DATES)),
        amount=signed_amount(entry, options),
        currency=currency_of(entry) or currency,
        texts=texts,
        account=account,
        transaction_id=identifier,
        left_out=UNBOOKED.get(first(entry, "Sts/Cd", "Sts").upper(), ""),
    )


def party(details: Element, role: str) -> str:
    return first(details, f"RltdPties/{role}/Nm", f"RltdPties/{role}/Pty/Nm")


def purposes(details: Element) -> list[str]:
    return [
        " ".join(line.text or "" for line in details.iterfind("RmtInf/Ustrd")),
        first(details, "RmtInf/Strd/AddtlRmtInf"),
        first(details, "AddtlTxInf"),
    ]


def batch_texts(details: list[Element], role: str, summary: str) -> list[str]:
    parties = [party(each, role) for each in details]
    names = list(dict.fromkeys(filter(None, parties)))
    title = ", ".join(names[:3]) + (f" and {len(names) - 3:,} more" if names[3:] else "")
    if not title and not summary:
        title = f"Batch of {len(details):,} payments" if details else ""
    payments = (
        " ".join([first(each, "Amt", "AmtDtls/TxAmt/Amt"), name, *purposes(each)])
        for each, name in zip(details, parties, strict=True)
    )
    return [title, summary, *payments]
