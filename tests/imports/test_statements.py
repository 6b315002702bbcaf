"""What OFX, QIF, CAMT and MT940 have in common."""

import pytest

from tests.imports.files import counts, message, read, text, upload
from tests.imports.statements import (
    CAMT,
    FERRY,
    MT940,
    OFX,
    QIF,
    SALARY,
    camt,
    camt_entry,
    camt_payment,
    mt940,
    ofx,
    ofx_row,
)

FILES = {"ofx": OFX, "camt": CAMT, "mt940": MT940}


@pytest.mark.parametrize(
    ("name", "account", "balances_agree"),
    [("ofx", "4711", None), ("camt", "DE004711", True), ("mt940", "DE004711", True)],
)
def test_a_statement_gives_its_rows_account_and_ids(name, account, balances_agree):
    reading = read(FILES[name])
    ferry = reading.records[0]

    assert (reading.format, reading.lines, reading.warnings) == (name, [FERRY, SALARY], [])
    assert (ferry.notes, ferry.account, ferry.transaction_id) == ("Two tickets", account, "a1")
    assert reading.balances_agree is balances_agree


@pytest.mark.parametrize("content", [*FILES.values(), QIF], ids=[*FILES, "qif"])
def test_a_statement_is_imported_once_whatever_its_name(api, content):
    report = upload(api, content, "statement.csv").expect(201)

    assert (report["created"], counts(api, content)) == (2, (0, 2))
    assert read(content, negate=True).amounts == ["8.40", "-1200.00"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", FILES)
def test_encodings_and_line_endings(name, encoding):
    content = FILES[name].replace("Ferry", "Fähre").replace("\n", "\r\n").encode(encoding)

    assert read(content).each("description") == ["Fähre", "Acme"]


@pytest.mark.parametrize("name", ["camt", "mt940"])
def test_balances_that_do_not_add_up_are_a_warning(name):
    reading = read(FILES[name].replace("1291", "1290"))

    assert (reading.balances_agree, len(reading.records)) == (False, 2)
    assert "a change of 1190.60, but the rows come to 1191.60" in reading.warnings[0]


@pytest.mark.parametrize(("name", "end"), [("ofx", "<FITID>a2"), ("mt940", ":62F:")])
def test_a_file_that_is_cut_off_says_so(name, end):
    assert "ends in the middle" in read(FILES[name].partition(end)[0]).warnings[0]


def test_a_bad_transaction_stops_the_file_unless_it_may_be_left_out():
    content = ofx(ofx_row(), ofx_row("lots"))

    assert message(content).startswith('Transaction 2: the amount "lots" is not a number.')
    assert read(content, skip_invalid=True).lines == [FERRY]


@pytest.mark.parametrize(
    "content",
    [
        ofx(ofx_row(kind="HOLD")),
        camt(camt_entry(more="<Sts>PDNG</Sts>")),
        camt(camt_entry(more="<Sts><Cd>PDNG</Cd></Sts>")),
        mt940(":61:240314ED8,40NMSCNONREF", closing="C240331EUR100,"),
    ],
    ids=["ofx", "camt", "later camt", "mt940"],
)
def test_a_pending_transaction_is_left_out(content):
    reading = read(content)

    assert reading.records == []
    assert "was left out: it is still pending. To keep it" in reading.warnings[0]


def test_a_row_that_was_left_out_is_counted_and_can_be_kept(api):
    content = ofx(ofx_row(), ofx_row(kind="HOLD", more="<NAME>Hotel"))

    assert counts(api, content) == (1, 1)
    assert counts(api, content, keep_lines="2") == (1, 1)
    assert api.descriptions() == ["Ferry", "Hotel"]


@pytest.mark.parametrize(
    "content",
    [
        ofx(ofx_row(more="<FITID>1<NAME>Final balance", kind="PAYMENT")),
        camt(camt_entry(payments=camt_payment(payee="Final balance"))),
        mt940(":61:240314D8,40NMSCNONREF", ":86:Final balance", closing="C240331EUR91,60"),
        text("!Type:Bank", "D3/14/2024", "T-8.40", "PFinal balance", "LKitchen", "^"),
    ],
    ids=["ofx", "camt", "mt940", "qif"],
)
def test_a_booking_may_be_named_like_a_balance(content):
    reading = read(content)

    assert (reading.each("description"), reading.warnings) == (["Final balance"], [])
