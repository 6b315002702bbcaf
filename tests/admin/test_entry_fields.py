"""Merchants, members, invoicing and metadata on the forms, in the filters and in the actions."""

from datetime import date

import pytest

from entries.models import Entry, Rule
from tests.factories import make_entry, make_member, make_tag

LIST = "entries/entry/"


@pytest.fixture
def hours(family):
    free = make_tag(family, "Free", billable=False)
    return [make_entry(family, "Call", minutes=30), make_entry(family, "Chat", [free], minutes=5)]


def test_unbilled_hours_are_found_and_marked(editor, hours):
    unbilled = {"billable": "true", "invoiced": "false"}
    assert editor.get(LIST, **unbilled).column("text") == ["Call"]

    done = editor.act("mark_invoiced", hours[0]).submit(invoiced_at_0="2024-06-01")

    assert editor.get(LIST, **unbilled).column("text") == []
    assert Entry.objects.get(pk=hours[0].pk).invoiced_at.date() == date(2024, 6, 1)
    done.undo()
    assert editor.get(LIST, invoiced="true").column("text") == []
    editor.act("mark_invoiced", *hours).submit()
    editor.act("mark_not_invoiced", hours[0]).submit()
    assert editor.get(LIST, invoiced="true").column("text") == ["Chat"]


def test_the_member_is_set_to_one_of_the_family(editor, superuser, family, hours):
    user = make_member(family).user
    question = editor.act("change_member", hours[0])

    assert list(question.submit(member=superuser.user.pk).errors) == ["member"]
    question.submit(member=user.pk)

    assert editor.get(LIST, user_id=user.pk).column("text") == ["Call"]


def test_a_merchant_follows_the_description_until_it_is_typed(editor):
    editor.add(Entry, description="SQ *BLUE BOTTLE 2231", amount="-4")
    entry = Entry.objects.get()

    assert editor.change(entry, description="ELM GARAGE").column("merchant_name") == ["Elm Garage"]
    editor.change(entry, merchant="Elm")
    assert editor.change(entry, description="OAK BAKERY").column("merchant_name") == ["Elm"]

    listed = editor.act("change_merchant", entry).submit(merchant="Oak")
    assert listed.follow("Oak").column("text") == ["OAK BAKERY"]
    assert editor.get(f"{LIST}labels/", field="merchant").response.json() == {"names": ["Oak"]}


def test_metadata_is_edited_as_json(editor, family):
    entry = make_entry(family, metadata={"order": 5})

    for text in ("{", "[1]", "[" * 99, '{"a": 0.1234567890123456789012}'):
        assert list(editor.change(entry, metadata=text).errors) == ["metadata"], text
    editor.change(entry, metadata='{"total": 1.5}')
    assert Entry.objects.get().metadata == {"total": 1.5}
    editor.change(entry, metadata="")
    assert Entry.objects.filter(metadata__isnull=True).count() == 1


def test_a_rule_is_made_on_a_merchant_with_dates_and_a_currency(editor, family):
    entry = make_entry(family, "ELM GARAGE 12", [make_tag(family, "Trip")], amount=-5)
    form = editor.open(entry).follow("Make a rule from this")

    listed = form.submit(from_date="2024-05-01", to_date="2024-05-09", currency="eur")

    assert Rule.objects.get().words == []
    assert listed.column("condition") == [
        "merchant Elm Garage, in EUR, on or after 2024-05-01, on or before 2024-05-09"
    ]


def test_a_from_after_the_to_is_an_error(editor):
    page = editor.get(LIST, **{"from": "2024-02-01", "to": "2024-01-01"})
    assert page.errors == {"to": "To can't be before From."}
