"""Any bytes give rows or a clear refusal, in every reader."""

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given, settings
from hypothesis import strategies as st

from core import limits
from core.amounts import SCALE
from core.text import validate_text
from tests.imports.files import read, text
from tests.imports.statements import CAMT, MT940, OFX, QIF
from tests.imports.workbooks import PAGE, XLS, XML_SPREADSHEET, archive, xlsx_parts

CSV = text(
    "Opening balance;100,00 EUR",
    "Date;Text;Debit;Credit;Balance",
    '14.03.2024;"Ferry";8,40;;91,60',
    "15.03.2024;Acme;;1.200,00;1.291,60",
    ";Total;8,40;1.200,00;",
)
SHEET = xlsx_parts()["xl/sheet.xml"]
FILES = {
    "ofx": OFX,
    "qif": QIF,
    "camt": CAMT,
    "mt940": MT940,
    "csv": CSV,
    "xls": XLS,
    "xlsx": archive(xlsx_parts()),
    "sheet of an xlsx": SHEET,
    "web page": PAGE,
    "xml spreadsheet": XML_SPREADSHEET,
}
PIECES = [b"\0", b"\xff" * 4, b"9" * 30, b"1e999", b"NaN", b"&#0;", b"&#xD800;", "²٣".encode()]
PIECES += [bytes([mark]) for mark in b'\n<>"-,.;:^']


def damaged(content, chance):
    """Hypothesis's own integers favour the start, which only says what kind of file this is."""
    content = bytearray(content.encode() if isinstance(content, str) else content)
    for _ in range(chance.randint(1, 4)):
        at, other = (chance.randrange(len(content) + 1) for _ in range(2))
        piece = chance.choice([*PIECES, chance.randbytes(2), content[other : other + 40], b""])
        content[at : at + chance.choice([0, len(piece), len(piece), 20])] = piece
    return bytes(content)


@pytest.mark.parametrize("kind", FILES)
@settings(max_examples=40)
@given(chance=st.randoms(use_true_random=True))
def test_a_damaged_file_gives_rows_or_a_clear_refusal(kind, chance):
    content = damaged(FILES[kind], chance)
    if FILES[kind] is SHEET:
        content = archive(xlsx_parts() | {"xl/sheet.xml": content})

    try:
        records, problems = read(content).records, []
    except ValidationError as error:
        records, problems = [], error.messages

    assert all(5 < len(problem) < 2_000 for problem in problems)
    for record in records:
        validate_text(record.description + record.notes)
        assert len(record.description) <= limits.DESCRIPTION_LENGTH
        assert abs(record.amount or 0) < limits.AMOUNT * SCALE
