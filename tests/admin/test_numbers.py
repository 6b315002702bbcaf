"""Numbers, durations and dates are read as people type them, or refused."""

from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from accounts.base.admin.numbers import TypedAmount, TypedInteger, TypedMinutes
from entries.models import Entry, Rule
from tests.factories import make_entry, make_tag

AMOUNTS = {
    "-12,50": "-12.5",
    "−12.5": "-12.5",
    "1 234,50": "1234.5",
    "1\u202f234": "1234",
    "1.234,50 €": "1234.5",
    "-$1,234.50": "-1234.5",
    "1'234.50": "1234.5",
    "1,23,456.50": "123456.5",
    "1.234.567": "1234567",
    "0,125": "0.125",
    "1234.567": "1234.567",
    "+ ,5": "0.5",
    "１２": "12",
}
MINUTES = {"90": 90, "1:30": 90, "1.5h": 90, "1,5 H": 90, "1h30": 90, "45 min": 45, "0:00": 0}
REFUSED = {
    TypedAmount: ["1,234", "1.234", "12,5,0", "1 2", "12-", "1e3", "$", "--1", "0.00001", "9" * 13],
    TypedMinutes: ["1.5", "1,500", "1:75", "1:3", "h", "-1:30", "1 30"],
    TypedInteger: ["1,5", "1e3", "x", "9" * 50],
}


def test_what_is_typed_is_read():
    assert {text: TypedAmount().clean(text) for text in AMOUNTS} == {
        text: Decimal(amount) for text, amount in AMOUNTS.items()
    }
    assert {text: TypedMinutes().clean(text) for text in MINUTES} == MINUTES
    assert {TypedInteger().clean(text) for text in ("1000", "1,000", "1.000", "1 000")} == {1000}


@pytest.mark.parametrize(("field", "text"), [(f, text) for f in REFUSED for text in REFUSED[f]])
def test_what_is_unclear_is_refused(field, text):
    with pytest.raises(ValidationError):
        field().clean(text)


def test_every_form_reads_them(editor, family):
    editor.add(Entry, amount="-12,50", minutes="1:30", date="2024-04-03", invoiced_at_0="1.5.2024")
    rule = {"name": "Big", "add_tag_ids": make_tag(family, "Big").pk}
    editor.add(Rule, **rule, min_amount="1 234,50", position="1,000")

    assert Entry.objects.values_list("amount", "minutes", "date", "invoiced_at").get() == (
        *(Decimal("-12.5"), 90),
        *(date(2024, 4, 3), datetime(2024, 5, 1, tzinfo=UTC)),
    )
    assert Rule.objects.values_list("min_amount", "position").get() == (Decimal("1234.5"), 1000)


def test_two_meanings_are_both_named(editor):
    errors = editor.add(Entry, amount="-1,234", invoiced_at_0="03/04/2024").errors

    assert errors["amount"] == "That has two meanings. Type -1234, or -1.2340."
    assert "valid date" in errors["invoiced_at"]


def test_a_stored_amount_is_shown_with_one_meaning(editor, family):
    page = editor.open(make_entry(family, amount=Decimal("1.234")))
    assert page.one("#id_amount").attrs["value"] == "1.2340"
