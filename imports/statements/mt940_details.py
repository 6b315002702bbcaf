"""The text of MT940's field :86:, to which each country's banks have given their own structure."""

import re
from collections import defaultdict

# A bank breaks a longer text here, even inside a word.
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


def read_details(lines: list[str]) -> list[str]:
    """The other party first, if the text names one, and then the purpose."""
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
