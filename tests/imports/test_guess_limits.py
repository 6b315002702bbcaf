"""Files that come close to a guess's case, and must not be taken for it."""

import pytest

from tests.imports.files import message, read, text


def test_a_header_is_not_moved_past_a_first_cell_that_is_no_row_s_number():
    reading = read(text("Date,Description,Amount", "Giro,2024-03-14,Ferry,-8.40"))

    assert (reading.profile.repairs, reading.records) == ((), [])
    assert reading.warnings[0].startswith("Line 2 was left out")


def test_a_timesheet_s_unknown_column_does_not_sign_its_amounts():
    rows = "2024-03-14,Survey,2,80.00,Out", "2024-03-15,Report,1,40.00,In"

    reading = read(text("Date,Description,Hours,Amount,Place", *rows))

    assert reading.amounts == ["80.00", "40.00"]


def test_the_first_header_is_no_summary_once_its_columns_are_given():
    first = "Date,Description,Amount", "2024-03-14,Ferry,-8.40"
    content = text(*first, "Posted,Rate,Total", "2024-03-15,1.50,3.10")

    assert read(content, columns={"amount": 3}).lines == ["2024-03-14 Ferry -8.40 USD"]


@pytest.mark.parametrize(
    "lines",
    [
        ["2024-03-14;Ferry;-8,40", "2024-03-15;Nails, Screws & Co;-2,00"],
        ["2024-03-14|Ferry|-8.40", "2024-03-15|Nails, Screws & Co|-2.00"],
        ["Account:,4711", "2024-03-14,Ferry,-8.40", '2024-03-15,"Nails, Screws & Co",-2.00'],
    ],
    ids=["decimal commas", "a comma in a text", "a title"],
)
def test_columns_by_number_make_no_header_of_a_title_or_of_a_row_split_wrongly(lines):
    reading = read(text(*lines), columns={"date": 1, "description": 2, "amount": 3})

    assert reading.lines == [
        "2024-03-14 Ferry -8.40 USD",
        "2024-03-15 Nails, Screws & Co -2.00 USD",
    ]


def test_a_row_split_wrongly_is_no_header_even_if_it_has_the_numbered_columns():
    content = text("2024-03-14;-8,40;Ferry", "2024-03-15;-2,00;Tea")

    assert read(content, columns={"date": 1, "amount": 2}).amounts == ["-8.40", "-2.00"]


def test_value_dates_in_digits_alone_are_no_currency():
    reading = read(text("Buchung;Valuta;Text;Betrag", "20240314;20240315;Fähre;-8,40"))

    assert reading.lines == ["2024-03-14 Fähre -8.40 USD"]


def test_an_empty_side_is_not_the_first_half_of_the_other():
    reading = read(text("Date;Text;Credit;Debit", "2024-03-14;Ferry;;8,40;"))

    assert reading.amounts == ["-8.40"]


def test_a_balance_needs_no_direction_but_a_shop_does():
    header, *rows = "Date,Text,Amount,Dr/Cr", "2024-03-14,Ferry,8.40,D", "2024-03-15,Aunt,5.00,C"

    reading = read(text(header, "2024-03-01,Opening balance,500.00,", *rows))

    assert (reading.amounts, reading.left_out) == (["-8.40", "5.00"], 1)
    shop = text(header, "2024-03-01,New Balance,80.00,", *rows)
    assert "says neither money in nor money out" in message(shop)


def test_one_round_sum_in_two_does_not_make_a_savings_account():
    rows = "2024-03-14,Ferry,8.40,91.60", "2024-03-15,Aunt,50.00,141.60"

    [warning] = read(text("Date,Text,Amount,Balance", *rows)).warnings

    assert warning.startswith("Positive amounts were read as money coming in.")


@pytest.mark.parametrize("header", ["Memo", "Transaction"])
def test_a_note_that_takes_the_place_of_a_fuller_text_is_pointed_out(header):
    rows = "2024-03-14,Ferry,,-8.40", "2024-03-15,Bakery,For Ann,-2.00", "2024-03-16,Motel,,-60.00"
    content = text(f"Date,{header},Notes,Amount", *rows, "2024-03-17,Florist,For Bea,-9.00")

    assert read(content).warnings[0].startswith('The column "Notes" was read as the description.')
    mended = read(content, columns={"description": header})
    assert mended.each("description") == ["Ferry", "Bakery", "Motel", "Florist"]
