"""What a bank's first file could not show, and what a later one may add to its profile."""

import pytest

from tests.imports.files import message, read, text

PLAIN = "Date,Description,Amount"


def later(first, second, **options):
    return read(second, saved=read(first, **options).profile)


def test_a_column_that_was_empty_is_read_once_it_has_values():
    header = f"{PLAIN},Nomisma"

    reading = later(
        text(header, "2024-03-02,Ferry,-8.40,"), text(header, "2024-04-02,Tea,-2.00,EUR")
    )

    assert reading.lines == ["2024-04-02 Tea -2.00 EUR"]


def test_a_column_that_was_full_and_unused_may_still_mark_a_pending_row():
    header = f"{PLAIN},Kind of booking"
    second = text(header, "2024-04-02,Tea,-2.00,Done", "2024-04-03,Motel,-60.00,Pending")

    reading = later(text(header, "2024-03-02,Ferry,-8.40,Done"), second)

    assert (reading.each("description"), reading.left_out) == (["Tea"], 1)


def test_a_new_column_gives_a_category_but_never_an_account():
    second = text(f"{PLAIN},Account,Category", "2024-04-02,Tea,-2.00,Giro,Food")

    [record] = later(text(PLAIN, "2024-03-02,Ferry,-8.40"), second).records

    assert (record.category, record.account) == (("Food",), "")


def test_a_column_that_was_switched_off_stays_off_when_it_moves():
    first = text(f"{PLAIN},Category", "2024-03-02,Ferry,-8.40,Travel")
    second = text(f"Category,{PLAIN}", "Food,2024-04-02,Tea,-2.00")

    assert later(first, second, columns={"category": None}).each("category") == [None]


def test_a_side_that_has_been_empty_must_not_go_missing():
    saved = read(text("Date,Text,Debit,Credit", "2024-03-02,Ferry,8.40,")).profile
    second = text("Date,Text,Debit,Inbound", "2024-04-02,Aunt,,5.00")

    assert 'lacks "Credit", and has "Inbound"' in message(second, saved=saved)


@pytest.mark.parametrize("nothing", ["", "-", "0.00", "$0.00"])
def test_a_side_with_an_unknown_header_is_read_once_it_has_money(nothing):
    header = "Date,Text,Gone,Come"
    first = text(header, f"2024-03-02,Ferry,-8.40,{nothing}", ",Closing balance,,91.60")
    second = text(header, f"2024-04-02,Tea,-2.00,{nothing}", f"2024-04-03,Aunt,{nothing},5.00")

    assert later(first, second).amounts == ["-2.00", "5.00"]


@pytest.mark.parametrize("name", ["Memo", "Transaction", "What"])
def test_a_first_note_does_not_become_the_description(name):
    header = f"Date,{name},Notes,Amount"
    first = text(header, "2024-03-02,Ferry,,-8.40", "2024-03-03,Motel,,-60.00")

    [record] = later(first, text(header, "2024-04-02,Bakery,For Ann,-2.00")).records

    assert (record.description, record.notes) == ("Bakery", "For Ann")


def test_unsigned_amounts_that_raised_the_balance_go_out_once_they_lower_it():
    header = f"{PLAIN},Balance"
    first = text(header, "2024-03-02,Salary,900.00,1000.00", "2024-03-03,Salary,50.00,1050.00")
    second = text(header, "2024-04-02,Tea,2.00,1048.00", "2024-04-03,Ferry,8.40,1039.60")

    assert later(first, second).amounts == ["-2.00", "-8.40"]


def test_a_payment_to_a_card_whose_first_file_had_none_is_pointed_out_once():
    second = text(PLAIN, "2024-04-02,Tea,2.00", "2024-04-09,PAYMENT - THANK YOU,-8.40")

    reading = later(text(PLAIN, "2024-03-02,Ferry,8.40"), second)

    assert reading.amounts == ["2.00", "-8.40"]
    assert reading.warnings[0].endswith("repeat it with negate set to true.")
    assert read(second, saved=reading.profile).warnings == []


@pytest.mark.parametrize(
    ("header", "options"), [(["Tag"], {}), ([], {"columns": {"tag": 1}})], ids=["header", "none"]
)
def test_a_list_has_a_profile_too(header, options):
    reading = later(text(*header, "trip"), text(*header, "gift", "tax"), **options)

    assert reading.each("name") == ["gift", "tax"]
