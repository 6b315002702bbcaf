"""OFX and QFX."""

import pytest

from tests.imports.files import counts, message, read
from tests.imports.statements import (
    FERRY,
    OFX,
    SALARY,
    ofx,
    ofx_row,
)


@pytest.mark.parametrize(
    "rows",
    [
        [("1300.00", "<FITID>b<MEMO>Saldo anterior", "20240301")],
        [
            ("50.00", "<FITID>b<MEMO>Saldo anterior", "20240301"),
            ("41.60", "<FITID>c<MEMO>Saldo do dia", "20240314"),
        ],
        [("0.00", "<FITID>b<MEMO>Saldo do dia", "20240314")],
        [(".", "<FITID>b<MEMO>Saldo do dia", "20240314")],
        [("7.00", "<MEMO>Saldo do dia", "20240314")],
    ],
    ids=["by the closing balance", "by each other", "of nothing", "with no number", "with no id"],
)
def test_an_ofx_row_that_is_shown_to_be_a_balance_is_left_out(api, rows):
    balances = (ofx_row(amount, more, "OTHER", date) for amount, more, date in rows)
    content = ofx(ofx_row(more="<FITID>a<NAME>Ferry"), *balances)

    assert counts(api, content) == (1, len(rows))


def test_an_ofx_row_that_is_only_named_like_a_balance_is_kept_with_a_warning():
    reading = read(ofx(ofx_row(more="<FITID>1<NAME>Saldo")))

    assert reading.amounts == ["-8.40"]
    assert reading.warnings[0].startswith("Transaction 1 is named like a balance")


def test_ofx_s_xfer_is_no_transfer():
    [record] = read(ofx(ofx_row(kind="XFER"))).records

    assert (record.is_transfer, record.kind) == (False, "")


def test_ofx_2_is_xml():
    content = (
        '<?xml version="1.0"?><?OFX OFXHEADER="200"?><OFX><CCSTMTRS><CURDEF>EUR</CURDEF>'
        "<BANKTRANLIST><STMTTRN><DTPOSTED>20240314</DTPOSTED><TRNAMT>-8,40</TRNAMT>"
        "<NAME>B&amp;B <![CDATA[<Sea>]]></NAME></STMTTRN></BANKTRANLIST></CCSTMTRS></OFX>"
    )

    assert read(content).lines == ["2024-03-14 B&B <Sea> -8.40 EUR"]


@pytest.mark.parametrize(("tag", "currency"), [("CURRENCY", "SEK"), ("ORIGCURRENCY", "EUR")])
def test_an_ofx_transaction_may_have_its_own_currency(tag, currency):
    content = ofx(ofx_row(more=f"<{tag}><CURRATE>0.1<CURSYM>SEK</{tag}>"))

    assert read(content).each("currency") == [currency]


def test_an_ofx_name_that_is_a_label_gives_way_to_the_memo():
    assert read(ofx(ofx_row(more="<NAME>POS DEBIT<MEMO>Ferry"))).lines == [FERRY]


def test_ofx_types_sign_amounts_that_have_no_sign():
    reading = read(OFX.replace("-8.40", "8.40"))

    assert reading.lines == [FERRY, SALARY]
    assert reading.warnings == ["No amount has a sign, so 1 debit became money going out."]


def test_ofx_signs_against_their_types_point_to_negate():
    assert "negate" in read(ofx(ofx_row("8.40"))).warnings[0]


def test_a_bank_s_error_in_ofx_is_quoted():
    assert 'says "Locked"' in message("<OFX><SONRS><STATUS><MESSAGE>Locked</STATUS></SONRS></OFX>")
