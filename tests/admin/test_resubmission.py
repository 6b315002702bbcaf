"""A form that is sent twice, as by a double click on Save, adds one row."""

from accounts.models import ApiKey
from entries.models import Entry


def test_one_form_adds_one_entry(editor):
    form = editor.get("entries/entry/add/")

    pages = [form.submit(description="Tea", amount="-2") for _ in range(2)]

    assert Entry.objects.count() == 1
    assert pages[1].column("text") == ["Tea"]


def test_two_forms_that_are_filled_in_alike_add_two(editor):
    for _ in range(2):
        editor.add(Entry, description="Tea", amount="-2")

    assert Entry.objects.count() == 2


def test_one_form_makes_one_key_and_shows_it_once(editor):
    form = editor.get("accounts/apikey/add/")

    first, second = (form.submit(name="Phone") for _ in range(2))

    assert ApiKey.objects.filter(name="Phone").count() == 1
    assert first.one("#secret").text not in second.body
    assert "made already" in second.message
