"""Tables whose dates, cells, parties or signs are not where or how they should be."""

import pytest

from tests.imports.files import message, read, refusal, text

PLAIN = "Date,Description,Amount"


def dated(*dates):
    return [f"{date},Ferry,-8.40" for date in dates]


@pytest.mark.parametrize("stamp", ["1710460799", "1710460799000", "1710460799.25"])
def test_a_unix_timestamp_gives_its_day_in_utc(stamp):
    reading = read(text("Timestamp,Description,Amount", *dated(stamp)))

    assert reading.dates == ["2024-03-14"]
    assert "UTC" in reading.warnings[0]


@pytest.mark.parametrize(
    ("header", "date"),
    [
        ("Month,Day,Year", "3,4,2024"),
        ("Año,Mes,Día", "2024,marzo,4"),
        ("Year,Date", "2024,4 Mar"),
        ("Date,Jahr", "04.03.,2024"),
    ],
)
def test_a_date_may_be_spread_over_columns(header, date):
    reading = read(text(f"{header},Description,Amount", *dated(date)))

    assert reading.lines == ["2024-03-04 Ferry -8.40 USD"]


@pytest.mark.parametrize(
    ("title", "cells", "dates"),
    [
        ("Period 12/15/2023 - 01/14/2024", ["12/29", "01/03"], ["2023-12-29", "2024-01-03"]),
        ("Statement of 15 December 2023", ["29 Dec", "3 Jan"], ["2023-12-29", "2024-01-03"]),
        ("Issued 12/01/2024", ["29/12", "03/01"], ["2023-12-29", "2024-01-03"]),
        ("2024年01月", ["12月29日", "1月3日"], ["2023-12-29", "2024-01-03"]),
        ("2024-12-31", ["01/15", "06/01", "12/30"], ["2024-01-15", "2024-06-01", "2024-12-30"]),
    ],
)
def test_a_missing_year_comes_from_the_titles(title, cells, dates):
    reading = read(text(title, PLAIN, *dated(*cells)))

    assert reading.dates == dates
    assert "no year" in reading.warnings[0]


def test_dates_with_no_year_may_need_their_order():
    content = text("2024-06-30", PLAIN, *dated("05/06"))

    assert refusal(content).option == "date_order"
    assert read(content, date_order="dmy").dates == ["2024-06-05"]


def test_a_file_that_names_no_year_is_refused_with_a_remedy():
    assert 'no year, such as "03/14"; add a first line' in message(text(PLAIN, *dated("03/14")))


@pytest.mark.parametrize(
    "lines",
    [
        (",Date,,Text,,Amount", "2024-03-14,,Ferry,,-8.40,"),
        (PLAIN, "1,2024-03-14,Ferry,-8.40"),
        ("Date,Text,Debit,Credit,Balance", "2024-03-14,Ferry,8,40,,1.091,60"),
    ],
)
def test_cells_beside_their_headers_are_put_under_them(lines):
    reading = read(text(*lines))

    assert reading.lines == ["2024-03-14 Ferry -8.40 USD"]
    assert len(reading.warnings) == 1


def test_a_thousands_comma_is_not_joined_as_cents():
    assert "quotation marks" in message(text(PLAIN, "2024-03-14,Rent,-1,250"))


def test_of_from_and_to_the_other_party_is_the_description():
    content = text(
        "Date,Note,From,To,Amount",
        "2024-03-14,Pizza,Ada,Ben,-12.00",
        "2024-03-15,Rent,Cleo,Ada,300.00",
        "2024-03-16,Asked for,Dan,Ada,-5.00",
    )

    reading = read(content)

    assert reading.each("description") == ["Ben", "Cleo", "Dan"]
    assert reading.each("notes") == ["Pizza", "Rent", "Asked for"]


def test_a_journey_s_ends_are_no_parties():
    content = text("Date,Description,From,To,Amount", "2024-03-14,Ferry,Oban,Mull,-8.40")

    assert read(content).each("description") == ["Ferry"]


def test_an_unsigned_card_statement_is_signed_by_its_texts():
    rows = ("Ferry,8.40", "Baker,1.60", "Payment - thank you,10.00", "Refund Baker,1.60")
    content = text(PLAIN, *(f"2024-03-14,{row}" for row in rows))

    reading = read(content)

    assert reading.amounts == ["-8.40", "-1.60", "10.00", "1.60"]
    assert "except for refunds" in reading.warnings[0]
    assert read(content, columns={"direction": None}).amounts[0] == "8.40"


def test_three_decimal_places_are_not_silently_thousands():
    header, row = "Date,Text,Amount,Currency,Rate", "2024-03-14,Ferry,-53.100,CHF"

    assert refusal(text(header, f"{row},0.8379")).option == "decimal"
    assert "whole thousands" in read(text(header, f"{row},")).warnings[0]
    assert read(text(header, row.replace("CHF", "JPY") + ",")).warnings == []


@pytest.mark.parametrize(
    "lines",
    [
        ("Date,Text,Balance", "2024-03-14,Ferry,91.60"),
        ("Date,Text,Paid,Got,Amount", "2024-03-14,Ferry,8.40,,"),
    ],
)
def test_a_file_is_not_imported_without_any_of_its_figures(lines):
    assert refusal(text(*lines)).option == "columns"


@pytest.mark.parametrize(
    ("title", "currency"), [("Saldo: CHF 91.60", "CHF"), ("Valuta:,Euro", "EUR")]
)
def test_a_title_names_the_currency(title, currency):
    assert read(text(title, PLAIN, *dated("2024-03-14"))).each("currency") == [currency]


@pytest.mark.parametrize(
    "details", ["000+20Ticket+32Ferry+33/", "999Ferry", "SEPA IBAN: NL01 NAAM: Ferry KENMERK: 7"]
)
def test_mt940_codes_stay_out_of_the_description(details):
    content = text(":25:1", ":61:240314D8,40NTRFNONREF", f":86:{details}")

    assert read(content).each("description") == ["Ferry"]


def test_a_camt_batch_with_no_names_says_what_it_is():
    payment = "<TxDtls><Amt>4.20</Amt></TxDtls>"
    content = (
        "<Document><BkToCstmrStmt><Stmt><Ntry><Amt>8.40</Amt><CdtDbtInd>DBIT</CdtDbtInd>"
        f"<BookgDt><Dt>2024-03-14</Dt></BookgDt><NtryDtls>{payment * 2}</NtryDtls>"
        "</Ntry></Stmt></BkToCstmrStmt></Document>"
    )

    assert read(content).each("description") == ["Batch of 2 payments"]


@pytest.mark.parametrize(
    "label",
    ["SALDO DIA", "Saldo total disponível dia", "Disponibilita al", "Totali dal 1/3/24 al 14/3/24"],
)
def test_a_day_s_balance_or_total_is_no_entry(label):
    content = text(PLAIN, *dated("2024-03-14"), f"2024-03-14,{label},91.60")

    assert read(content).amounts == ["-8.40"]


def test_a_backslash_is_the_yen_of_the_japanese_code_page():
    content = text("取扱日付,摘要,金額", '2024/03/14,船,"-\\8,400"')

    assert read(content, home_currency="JPY").lines == ["2024-03-14 船 -8400.00 JPY"]


def test_a_shop_in_every_row_is_not_taken_for_the_holder():
    rows = "2024-03-14,Ada,Ferry,-8.40", "2024-03-15,Ben,Ferry,-8.40"

    assert read(text("Date,Payer,Payee,Amount", *rows)).each("description") == ["Ferry", "Ferry"]


def test_an_undated_balance_may_have_more_words():
    reading = read(text(PLAIN, ",Previous balance of this card,91.60", *dated("2024-03-14")))

    assert reading.amounts == ["-8.40"]
    assert reading.warnings == ["Line 2 was left out: it has no date, and names a balance."]


def test_each_side_may_have_its_own_currency():
    header = "Date,Type,Activity,Debit,Debit Currency,Credit,Credit Currency"
    rows = "2024-03-14,CARD_OUT,Ferry,-8.40,CHF,,", "2024-03-15,CARD_IN,Baker,,,1.60,EUR"
    exchange = "2024-03-16,CARD_IN,Exchange,-8.40,CHF,9.00,EUR"

    reading = read(text(header, *rows))

    assert reading.lines == ["2024-03-14 Ferry -8.40 CHF", "2024-03-15 Baker 1.60 EUR"]
    assert "another currency" in message(text(header, *rows, exchange))


def test_a_statement_in_no_currency_is_read():
    content = text(":25:1", ":60F:C240314XXX0,", ":61:240314D8,40NTRFNONREF", ":62F:D240314XXX8,4")

    assert read(content).each("currency") == [""]
