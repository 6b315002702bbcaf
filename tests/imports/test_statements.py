"""OFX, QIF, CAMT and MT940."""

import pytest

from tests.imports.files import counts, message, read, refusal, text, upload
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
    qif_account,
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


def test_qif_gives_its_account_categories_and_classes():
    reading = read(QIF)
    ferry = reading.records[0]

    assert (reading.dates, reading.amounts) == (["2024-03-14", "2024-03-15"], ["-8.40", "1200.00"])
    assert (ferry.account, ferry.category, ferry.tags) == (
        "Giro",
        ("Travel", "Boats"),
        ("Holiday",),
    )


def qif_split(total):
    parts = "SFood/Trip", "EBread", "$-2.00", "S[Savings]", "$-8.00"
    return text("!Type:Bank", "D3/14/2024", f"T{total}", "PMart", "MWeek", *parts, "^")


def test_a_qif_split_gives_its_parts():
    [record] = read(qif_split("-10.00")).records

    assert [(p.amount, p.notes, p.category, p.tags, p.is_transfer) for p in record.parts] == [
        (-20_000, "Week\nBread", ("Food",), ("Trip",), False),
        (-80_000, "Week\nTransfer with Savings", None, (), True),
    ]


def test_a_qif_split_that_does_not_add_up_stays_whole():
    reading = read(qif_split("-11.00"))
    [record] = reading.records

    assert (record.parts, record.amount) == ((), -110_000)
    assert record.notes.endswith("-2.00 Food/Trip Bread\n-8.00 [Savings]")
    assert "Kept 1 split transaction whole" in reading.warnings[0]


def test_a_qif_list_of_categories_states_their_kinds():
    content = text(
        *(
            "!Type:Cat",
            "NPay",
            "I",
            "^",
            "NCar:Fuel",
            "DDiesel",
            "E",
            "^",
            "NOdd",
            "^",
            "!Type:Bank",
        ),
        *(f"D3/14/2024\nT1.00\nL{name}\n^" for name in ("pay", "Car:Fuel/Trip", "Odd")),
    )

    assert read(content).each("kind") == ["income", "expense", ""]


@pytest.mark.parametrize("section", ["Invst", "Port", "401(k)/403(b)"])
def test_a_qif_portfolio_has_no_entries(section):
    reading = read(text(f"!Type:{section}", "D3/15'24", "NBuy", "YAcme", "T1,000.00", "^"))

    assert reading.records == []
    assert "1 transaction in securities" in reading.warnings[0]


def test_each_qif_opening_balance_names_its_account_unless_a_heading_has():
    heading = text("!Account", "NPurse", "^")
    content = qif_account("Giro") + qif_account("Visa") + heading + qif_account("Cash")

    assert read(content).each("account") == ["Giro", "Visa", "Purse"]


@pytest.mark.parametrize(
    ("end", "is_cut_off"), [("T-12", True), ("T-12\n", True), ("T-12\n^", False)]
)
def test_a_qif_file_that_ends_inside_a_record_says_so(end, is_cut_off):
    warnings = read(f"{QIF}D3/16'24\nPRent\n{end}").warnings

    assert ["ends in the middle" in each for each in warnings] == [True] * is_cut_off


def test_a_qif_file_may_have_no_marks_between_its_records():
    reading = read(QIF.replace("^\n", ""))

    assert (len(reading.records), reading.warnings) == (2, [])


def test_qif_lists_balances_and_trades_are_no_entries():
    content = text(
        *("!Type:Cat", "NFuel", "DFor the car", "E", "^"),
        *("!Type:Invst", "D3/14/2024", "NBuy", "T50.00", "^"),
        *("!Type:Bank", "D3/1/2024", "T100.00", "POpening Balance", "L[Giro]", "^"),
        *("D3/14/2024", "T-50.00", "L[Savings]", "^"),
    )

    [record] = read(content).records

    assert (record.account, record.is_transfer, record.category) == ("Giro", True, None)
    assert "1 transaction in securities" in read(content).warnings[-1]


def test_qif_dates_that_fit_two_orders_are_asked_about():
    content = text("!Type:Bank", "D03/04/2024", "T-1.00", "^")

    assert refusal(content).option == "date_order"
    assert read(content, date_order="dmy").dates == ["2024-04-03"]


def test_a_qif_card_with_positive_purchases_points_to_negate():
    assert "negate" in read(text("!Type:CCard", "D3/14/2024", "T8.40", "^")).warnings[0]


@pytest.mark.parametrize("kind", ["Rpt", "Ntfctn"])
def test_camt_reports_and_notifications(kind):
    assert read(camt(camt_entry(), kind=kind)).lines == [FERRY]


def test_a_camt_reversal_with_one_party_is_named_after_it():
    entry = camt_entry(payments=camt_payment(payer=""), more="<RvslInd>true</RvslInd>")

    assert read(camt(entry)).lines == [FERRY]


def test_a_camt_batch_is_one_entry():
    payments = camt_payment(payee="Ferry") + camt_payment(payee="Baker", purpose="Buns")
    reading = read(camt(camt_entry("10.00", payments=payments)))

    assert reading.lines == ["2024-03-14 Ferry, Baker -10.00 EUR"]
    assert reading.each("notes") == ["Ferry\nBaker Buns"]


def test_a_camt_reversal_keeps_its_direction_and_the_other_party():
    content = camt(camt_entry(way="CRDT", more="<RvslInd>true</RvslInd>"))

    assert read(content).lines == ["2024-03-14 Ferry 8.40 EUR"]


def test_a_returned_camt_debit_is_named_after_its_creditor():
    returned = camt_payment().replace("</TxDtls>", "<RtrInf/></TxDtls>")

    assert read(camt(camt_entry(way="CRDT", payments=returned))).each("description") == ["Ferry"]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (CAMT[:-30], "is damaged XML"),
        (CAMT.replace("<Document", '<!DOCTYPE d [<!ENTITY a "b">]><Document'), "document type"),
        (camt(camt_entry(way="")), "neither CRDT nor DBIT"),
    ],
    ids=["cut off", "entities", "no direction"],
)
def test_bad_camt_is_refused(content, problem):
    assert problem in message(content)


@pytest.mark.parametrize(
    ("mark", "amount"), [("D", "-8.40"), ("C", "8.40"), ("RD", "8.40"), ("RC", "-8.40")]
)
def test_an_mt940_reversal_goes_the_other_way(mark, amount):
    assert read(mt940(f":61:240314{mark}8,4NMSCNONREF")).amounts == [amount]


@pytest.mark.parametrize(
    ("dates", "date"),
    [("2312310102", "2024-01-02"), ("2401021231", "2023-12-31"), ("230230", "2023-02-28")],
)
def test_an_mt940_booking_date_takes_the_nearest_year(dates, date):
    assert read(mt940(f":61:{dates}D1,NMSCNONREF")).dates == [date]


@pytest.mark.parametrize(
    ("details", "description"),
    [
        ("020~20Ticket~32Fer\nry", "Ferry"),
        ("/CNTP/NL00/BANKNL2A/Ferry/Delft//REMI/USTD//Ticket/", "Ferry"),
        ("K70?Ferry", "Ferry"),
        ("Ferry\nat the pier", "Ferry at the pier"),
    ],
)
def test_each_country_s_mt940_details(details, description):
    content = mt940(":61:240314D8,40NMSCNONREF", f":86:{details}")

    assert read(content).each("description") == [description]


def test_mt940_statements_of_two_accounts_in_an_envelope():
    second = MT940.replace("DE004711", "DE000815")
    reading = read(f"{{1:F01BANK}}{{4:\n{MT940.rstrip()}}}\n{second}")

    assert reading.each("account") == ["DE004711"] * 2 + ["DE000815"] * 2
    assert reading.balances_agree
