"""What a table itself says of transfers, opening balances and billing."""

import datetime

import pytest

from tests.imports.files import read, text

PLAIN = "Date,Description,Amount"
SHOPS = "2024-03-14,Ferry,-8.40", "2024-03-15,Baker,-1.60"


@pytest.mark.parametrize(
    ("spending", "kind"), [("Expense", "transfer"), ("Debit", "")], ids=["a budget's", "a bank's"]
)
def test_a_type_of_transfer_is_a_kind_only_beside_expenses(spending, kind):
    content = text(f"{PLAIN},Type", f"{SHOPS[0]},{spending}", "2024-03-15,Savings,-400.00,Transfer")

    reading = read(content)

    assert (reading.each("kind"), reading.amounts) == (["", kind], ["-8.40", "-400.00"])


def test_a_column_of_kinds_is_read_and_may_also_give_the_signs():
    rows = "2024-03-14,Ferry,8.40,Travel,Expense", "2024-03-15,Wren,90.00,Pay,income"

    reading = read(text(f"{PLAIN},Category,Kind", *rows))

    assert (reading.each("kind"), reading.amounts) == (["expense", "income"], ["-8.40", "90.00"])


def test_a_products_own_transfer_categories_have_their_kind():
    head = "Date,Description,Original Description,Amount,Transaction Type,Category,Account Name"
    rows = (f"3/14/24,A,A,8.40,debit,{name},Giro" for name in ("Credit Card Payment", "Travel"))

    assert read(text(head, *rows)).each("kind") == ["transfer", ""]


@pytest.mark.parametrize(
    ("header", "row", "category"),
    [
        ("journal_id,type,amount,date", "1,Opening balance,90,2024-03-01", "Opening balances"),
        (
            "Account,Date,Payee,Notes,Category,Amount,Cleared",
            "Giro,2024-03-01,Starting Balance,,Starting Balances,90,Cleared",
            "Starting Balances",
        ),
        (
            "Date,Payee,Category,Outflow,Inflow",
            "2024-03-01,Starting Balance,Ready to Assign,0,90",
            "Opening balances",
        ),
    ],
    ids=["firefly", "actual", "ynab"],
)
def test_an_opening_balance_is_kept_under_a_transfer_category(header, row, category):
    [record] = read(text(header, row)).records

    assert (record.amount, record.category, record.kind) == (900_000, (category,), "transfer")


def test_harvest_names_the_person_and_says_what_is_invoiced_and_approved():
    head = "Date,Project Code,Notes,Hours,Invoiced?,Approved?,First Name,Last Name,Employee?"
    rows = "2024-03-14,,Oars,1,Yes,No,Jo,Lund,Yes", "2024-03-15,,Mast,2,No,Yes,Al,Lund,No"
    first, second = (datetime.datetime(2024, 3, day, tzinfo=datetime.UTC) for day in (14, 15))

    reading = read(text(head, *rows))

    assert reading.each("user_name") == ["Jo Lund", "Al Lund"]
    assert (reading.each("invoiced_at"), reading.each("approved_at")) == (
        [first, None],
        [None, second],
    )
