"""QIF."""

import pytest

from tests.imports.files import read, refusal, text
from tests.imports.statements import (
    QIF,
    qif_account,
)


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
