from datetime import date
from io import BytesIO

import pytest
from django.utils import timezone

from imports.importer import import_file
from imports.options import Options
from tests.factories import make_category, make_entry


@pytest.fixture(autouse=True)
def on_the_tenth_of_april(monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda *args: date(2024, 4, 10))


def spend(family, *days, **fields):
    for month, day, amount in days:
        make_entry(family, "Shop", date=date(2024, month, day), amount=amount, **fields)


def test_an_empty_family_is_shown_the_first_step(editor, viewer):
    assert editor.get("").follow("Import a statement").one("h1").text == "Import"
    assert "no entries yet" in viewer.get("").one("#content").text


def test_it_counts_what_is_left_to_review(editor, family):
    spend(family, (4, 1, -5), (4, 2, -6))
    spend(family, (4, 3, -7), category=make_category(family, "Food"))

    home = editor.get("")

    assert home.one(".to-review").one(".amount").text == "2"
    assert "2 entries left" in home.follow("Review them").one(".review-progress").text


def test_this_month_is_set_against_the_same_days_of_earlier_ones(editor, family):
    spend(family, (2, 1, -100), (2, 20, -500), (3, 5, -200), (3, 31, -400), (4, 10, -250))
    spend(family, (4, 2, -900), category=make_category(family, "Savings", kind="transfer"))

    month = editor.get("").one(".month")

    assert (month.one("h2").text, month.one(".amount").text) == (
        "Spending this month",
        "250.00 USD",
    )
    assert "100.00 USD more than usual by the 10th." in month.text
    assert "A whole month is usually 600.00 USD." in month.text


def test_until_this_month_has_entries_it_shows_the_latest_that_has(editor, family):
    spend(family, (2, 1, -100), (3, 31, -40))

    month = editor.get("").one(".month")

    assert month.one("h2").text == "Spending in March 2024"
    assert "60.00 USD less than usual." in month.text


def test_it_names_the_accounts_that_are_due_a_statement(editor, family):
    rows = "Date,Description,Amount,Account\n2024-02-29,Tea,-2,Visa\n2024-03-31,Tea,-3,Giro\n"
    import_file(family, BytesIO(rows.encode()), Options())
    spend(family, (1, 5, -4), account="Cash")

    assert editor.get("").one(".due").texts("li") == ["Visa ends on 29 Feb 2024"]
