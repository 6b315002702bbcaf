"""SWIFT's MT940 statement, and MT942, its interim report: fields that start with :tag:.

The mt-940 package is not used because it holds a whole file in memory, at some 20 times its size.
"""

import calendar
import datetime
import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from imports.reading.files import CUT_OFF, Reading
from imports.reading.limits import Limit
from imports.statements.transactions import PENDING, Balances, Transaction
from imports.values.dates import make_date

FIELD = re.compile(
    r"(?:.*\{4:)? *:(13D?|2[01]|25P?|28[CD]?|34F|6[0-5][FMfm]?|86|9[09][CD]?|NS):(.*)"
)
END = re.compile(r"-(\}.*+|XXX)?\s*|\{1:.*")
# The rest of a time of day, such as ":20:15", which a line break has put where a tag would be.
REST_OF_TIME = re.compile(r":[0-5][0-9]:[0-5][0-9]\b")
FIELD_LENGTH = Limit("has a field longer than", 100_000, "characters")

AMOUNT = r"(?P<amount>[0-9]{1,18}(?:[,.][0-9]{0,6})?|,[0-9]{1,6})"
BALANCE = re.compile(
    rf"\s*(?P<mark>[CD]) ?[0-9]{{6,8}} ?(?P<currency>[A-Z]{{3}})? *(?P<minus>-?){AMOUNT}"
)
MOVEMENT = re.compile(
    r"\s*(?P<year>(?:20)?[0-9]{2})(?P<month>[0-9]{2})(?P<day>[0-9]{2})(?P<booked>[0-9]{4})? *"
    rf"(?P<mark>[RE]?[CD]) ?[A-Z]? *{AMOUNT}(?![0-9,.])(?: *[A-Z].{{3}})?"
    r"(?P<reference>.*?)(?://(?P<id>.*))?$",
    re.IGNORECASE | re.DOTALL,
)
# R reverses a credit or a debit, and E expects one.
OUTGOING = ("D", "RC", "ED")

# A bank breaks a longer text of :86: here, even inside a word.
LINE_LENGTH = 65
# Germany and its neighbours: a code of three digits, then parts such as ?20 or ~32.
NUMBERED = re.compile(r"\s*+(?:[0-9A-Z]{3,4}\s*+)?([?~<>^]|(?<=^[0-9]{3})\+)[0-9]{2}")
PART_LENGTH = 27
KIND, NAMES, PURPOSES = (0,), (32, 33), (*range(20, 30), *range(60, 66))
SEPA_KEY = re.compile(r"(EREF|KREF|MREF|CRED|DEBT|SVWZ|ABWA|ABWE|IBAN|BIC|COAM|OAMT|PURP)\+")
# The Netherlands, and SWIFT's own advice: /NAME/…/REMI/…
CODE = re.compile(
    r"/(NAME|REMI|CNTP|BENM|ORDP|TRTP|IBAN|BIC|EREF|MARF|CSID|PREF|RTRN|ISDT|ADDR|PURP|ULT[BCD]"
    r"|ID|SVCL|TRCD|NRTX|OCMT|CHGS|EXCH|SWOC|ACCW|IREF|BBAN|FX|CDTRREF|CDTRREFTP)(?=/)"
)
# Older Dutch statements label the parts in words.
DUTCH_LABEL = re.compile(r"\b(NAAM|OMSCHRIJVING|KENMERK|IBAN|BIC|REK|MACHTIGING|INCASSANT|VOOR): ")
# Plain text, after Switzerland's code for the kind of transaction or Austria's for no structure.
KIND_CODE = re.compile(r"^([A-Z][0-9A-Z]{2}\?(?=\S)|999(?=[^\W\d]))")
REMITTANCE_FORM = re.compile(r"^(USTD|STRD/(CUR|ISO))/+")


class Field(NamedTuple):
    tag: str
    line: int
    lines: list[str]
    # The lines of the :86: and :NS: fields that follow it.
    details: list[str]


def read_mt940(reading: Reading) -> Iterator[Transaction | Balances]:
    account = currency = ""
    opening: Decimal | str | None = None
    for field in read_fields(reading):
        text = "".join(field.lines[:1]).strip()
        if field.tag == "25":
            account = text
        elif field.tag == "34":
            currency = text[:3]
        elif field.tag == "60":
            yield Balances()
            opening, currency = read_balance(text)
        elif field.tag == "61":
            yield transaction(field, account, currency)
        elif field.tag == "62":
            yield Balances("" if opening is None else opening, read_balance(text)[0], currency)
            opening = None
    if opening is not None:
        reading.warnings.add(CUT_OFF)


def read_lines(reading: Reading) -> Iterator[str]:
    """Some German banks write a whole statement as one line, with @@ for each break."""
    for line in reading.lines():
        lines = line.split("@@") if "@@:" in line else [line]
        reading.budget.spend(len(lines) - 1)
        yield from lines


def read_fields(reading: Reading) -> Iterator[Field]:
    field, tag, length = Field("", 0, [], []), "", 0
    for number, line in enumerate(read_lines(reading), 1):
        is_time = tag == "86" and REST_OF_TIME.match(line) and field.details[-1][-1:].isdigit()
        if not is_time and (start := FIELD.match(line)):
            tag, line = start[1][:2], start[2]
            if tag not in ("86", "NS"):
                yield field
                field, length = Field(tag, number, [], []), 0
        elif END.fullmatch(line):
            tag = ""
        elif not line.strip():
            continue
        if tag:
            lines = field.details if tag in ("86", "NS") else field.lines
            # Each line of :NS: starts with its number.
            lines.append(line[2:] if tag == "NS" else line)
            FIELD_LENGTH.check(length := length + len(line) + 1)
    yield field


def to_decimal(digits: str) -> Decimal:
    return Decimal(digits.replace(",", "."))


def read_balance(text: str) -> tuple[Decimal | str, str]:
    if not (found := BALANCE.match(text)):
        return "", ""
    amount = to_decimal(found["amount"])
    return -amount if found["mark"] == "D" or found["minus"] else amount, found["currency"] or ""


def transaction(field: Field, account: str, currency: str) -> Transaction:
    text, *supplement = field.lines
    if not (found := MOVEMENT.match(text[:1_000])):
        date = make_date(text[:2], text[2:4], text[4:6])
        return Transaction(date=date or text, amount=text[6:], line=field.line)
    mark, amount = found["mark"].upper(), to_decimal(found["amount"])
    reference = found["reference"].strip()
    texts = [*read_details(field.details), " ".join(supplement)]
    return Transaction(
        date=booking_date(found) or text[:10],
        amount=-amount if mark in OUTGOING else amount,
        currency=currency,
        texts=texts if any(map(str.strip, texts)) else [reference.removeprefix("NONREF")],
        account=account,
        transaction_id=found["id"] or "",
        left_out=PENDING if mark.startswith("E") else "",
        line=field.line,
    )


def booking_date(found: re.Match[str]) -> datetime.date | None:
    """It has no year, so it takes the one that puts it nearest to the value date."""
    if not (month := make_date(found["year"], found["month"], "1")):
        return None
    day = int(found["day"])
    # Interest is reckoned in months of 30 days, so February can have a 30th.
    if month.month == 2 and day <= 30:
        day = min(day, calendar.monthrange(month.year, 2)[1])
    if not (value_date := make_date(found["year"], found["month"], str(day))):
        return None
    booked = found["booked"] or ""
    dates = (make_date(str(month.year + step), booked[:2], booked[2:]) for step in (-1, 0, 1))
    return min(filter(None, dates), key=lambda date: abs(date - value_date), default=value_date)


def read_details(lines: list[str]) -> list[str]:
    """The other party and then the purpose, from :86: as each country's banks structure it."""
    joined = "".join(lines)
    if numbered := NUMBERED.match(joined):
        texts = numbered_parts(joined, numbered[1])
    elif CODE.match(joined.lstrip()):
        texts = coded_parts(joined)
    else:
        texts = labelled_parts(unwrap(lines, LINE_LENGTH))
    return texts if any(map(str.strip, texts)) else [KIND_CODE.sub("", unwrap(lines, LINE_LENGTH))]


def unwrap(lines: list[str], width: int) -> str:
    """The first line of a field is short by its tag, at some banks."""
    full = (width, width - len(":86:")) if width == LINE_LENGTH else (width,)
    return "".join(line if len(line) in full else f"{line} " for line in lines)


def numbered_parts(text: str, separator: str) -> list[str]:
    parts: defaultdict[int, str] = defaultdict(str)
    _, *pieces = re.split(rf"{re.escape(separator)}([0-9]{{2}})", text)
    for number, piece in zip(pieces[::2], pieces[1::2], strict=True):
        parts[int(number)] += piece
    name, purpose, kind = (
        unwrap([parts[number] for number in numbers if number in parts], PART_LENGTH)
        for numbers in (NAMES, PURPOSES, KIND)
    )
    plain, *keyed = SEPA_KEY.split(purpose)
    sepa = dict(zip(keyed[::2], keyed[1::2], strict=True))
    return [name.rstrip("/ "), sepa.get("ABWA", ""), f"{plain} {sepa.get('SVWZ', '')}", kind]


def labelled_parts(text: str) -> list[str]:
    _, *pieces = DUTCH_LABEL.split(text)
    parts = dict(zip(pieces[::2], pieces[1::2], strict=True))
    return [parts["NAAM"].strip("/ "), text] if "NAAM" in parts else []


def coded_parts(text: str) -> list[str]:
    _, *pieces = CODE.split(text)
    parts: dict[str, str] = {}
    for code, piece in zip(pieces[::2], pieces[1::2], strict=True):
        parts.setdefault(code, piece[1:])
    # Its account, its bank, its name and its town.
    counterparty = parts.get("CNTP", "").split("/")[2:3]
    name = parts.get("NAME") or "".join(counterparty) or parts.get("BENM") or parts.get("ORDP", "")
    return [name.strip("/ "), REMITTANCE_FORM.sub("", parts.get("REMI", "")).strip("/ ")]
