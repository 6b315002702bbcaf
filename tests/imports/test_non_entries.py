"""Which of a table's rows are pending, balances or remarks, and which only look so."""

import pytest

from tests.imports.files import message, read, text

PLAIN = "Date,Description,Amount"
FERRY, BAKER = "2024-03-14,Ferry,-8.40", "2024-03-15,Baker,-1.60"


def test_rows_are_pending_from_such_a_title_to_the_next_title():
    reading = read(text(PLAIN, "Pending transactions", BAKER, "Posted transactions", FERRY))

    assert reading.each("description") == ["Ferry"]
    assert reading.warnings[1].startswith("Line 3 was left out: it is still pending.")


@pytest.mark.parametrize(("balance", "count"), [("80.00", 3), ("90.00", 2)])
def test_a_row_that_moves_the_balance_is_an_entry_whatever_it_is_called(balance, count):
    rows = f"{FERRY},91.60", f"{BAKER},90.00", f"2024-03-16,Balance,-10.00,{balance}"

    assert len(read(text(f"{PLAIN},Balance", *rows)).records) == count


def test_a_balance_that_is_marked_as_a_debit_is_a_debt():
    rows = "01,Opening balance,5.00,D", "14,Aunt,20.00,C", "15,Tea,2.00,D"
    rows = (f"2024-03-{row}" for row in (*rows, "31,Closing balance,13.00,C"))

    assert read(text(f"{PLAIN},D/C", *rows)).balances_agree is True


@pytest.mark.parametrize("date", ["2024-02-30", "30.02.2024", "'03/14"])
def test_a_mistyped_date_below_a_remark_is_a_bad_row(date):
    content = text(PLAIN, FERRY, BAKER, "Continued overleaf", f"{date},Tea,-2.00")

    assert message(content).startswith(f'Line 5, column "Date": "{date}" is not a date')


def test_a_numbered_remark_is_left_out_with_a_warning():
    reading = read(text(PLAIN, FERRY, BAKER, "1. Rates may change"))

    assert reading.warnings == [
        'Line 4 was left out: "1. Rates may change" has no date and no amount.'
    ]


def test_the_balance_signs_amounts_with_the_newest_row_first():
    rows = "17,Tea,2.00,93.00", "16,Baker,1.60,95.00", "15,Aunt,5.00,96.60", "14,Ferry,8.40,91.60"
    lines = [f"2024-03-{row}" for row in rows]

    reading = read(text(f"{PLAIN},Balance", *lines[:3], "Last week", lines[3]))

    assert reading.amounts == ["-2.00", "-1.60", "5.00", "-8.40"]
    assert "For 1 row it could not: check line 6" in reading.warnings[-1]


@pytest.mark.parametrize(("gap", "agrees"), [(0, True), (7, False)])
def test_a_balance_that_cards_share_is_checked_beyond_the_first_rows(gap, agrees):
    balances = [*range(999, 599, -1), 599 - gap]
    rows = (f"2024-03-14,Shop,-1.00,{each}.00,Card {each % 2}" for each in balances)

    assert read(text(f"{PLAIN},Balance,Account", *rows)).balances_agree is agrees


def test_a_column_that_fails_in_most_rows_is_asked_about_and_never_skipped():
    rows = (f"2024-03-14,Ferry,{amount}" for amount in ("-8.40", "much", "little"))

    error = message(text(PLAIN, *rows), columns={"amount": "Amount"})

    assert "Most rows are like it, so that may not be the amount" in error
    assert "skip_invalid" not in error
