"""A form stores only what its user changed, and a tab stays in its family."""

import pytest

from accounts.models import ApiKey, Family, Membership, User
from accounts.services import add_member
from categories.models import Category
from entries.models import Entry, Rule
from tags.models import Folder, Tag
from tests.factories import make_entry, make_family, make_tag

# Two fields of each form, each with a new value.
FIELDS = {
    Family: {"name": "Lake", "currency": "EUR"},
    User: {"first_name": "Ann", "last_name": "Lee"},
    ApiKey: {"name": "Phone", "rate_limit": 5},
    Tag: {"description": "Green", "read_access": "public"},
    Category: {"name": "Boats", "kind": "income"},
    Entry: {"notes": "Deck", "minutes": 5},
    Rule: {"name": "Ferries", "position": 9},
}


def test_two_forms_that_change_different_fields_both_count(superuser, rows):
    for model, changes in FIELDS.items():
        for page, (name, value) in [
            (superuser.open(rows[model]), item) for item in changes.items()
        ]:
            assert page.submit(**{name: value}).errors == {}
        assert model.objects.values(*changes).get(pk=rows[model].pk) == changes


@pytest.mark.parametrize(
    ("model", "field", "theirs", "mine", "words"),
    [
        (Folder, "name", "Theirs", "Mine", "“Theirs”"),
        (Membership, "first_name", "", "Mine", "empty"),
        (Tag, "read_access", "public", "owner", "“Anyone with the link”"),
        (Tag, "content", '[{"type": "text", "content": "Theirs"}]', "[]", "“Theirs”"),
        (Entry, "category", "new:Theirs", "", "“Theirs”"),
        (Entry, "amount", "1,5", "2", "“1.50”"),
    ],
)
def test_a_field_that_both_changed_asks_first(superuser, rows, model, field, theirs, mine, words):
    page = superuser.open(rows[model])
    superuser.change(rows[model], **{field: theirs})

    asked = page.submit(**{field: mine})

    assert f"It is now {words}." in asked.errors[field]
    assert asked.submit().errors == {}
    assert superuser.open(rows[model]).all("form")[-1].values()[field] == [
        mine.replace("2", "2.00")
    ]


def test_the_same_change_twice_is_no_conflict(editor, family):
    page = editor.open(make_entry(family))
    assert [page.submit(amount="1,5").errors for _ in range(2)] == [{}, {}]


def test_a_refused_form_shows_what_others_changed_and_keeps_it(editor, family):
    tag = make_tag(family, "Box", billable=True)
    page = editor.open(tag)
    editor.change(tag, billable="")

    page.submit(name="").submit(name="Crate")

    assert Tag.objects.values_list("name", "billable").get() == ("Crate", False)


def test_a_tab_stays_in_its_family(editor, family):
    other = add_member(make_family("Lake"), editor.user.email).family
    listed = editor.get("entries/entry/", family=other.pk)
    editor.get("entries/entry/", family=family.pk)

    again = listed.follow("Add entry").submit(_addanother="")
    editor.get("entries/entry/", family=family.pk)
    saved = again.submit()

    assert Entry.objects.filter(family=other).count() == len(saved.column("text")) == 2
    links = {link.text: link.attrs["href"] for link in saved.one("#menu").all("a")}
    assert links["Totals"].endswith(f"?family={other.pk}")
    assert {editor.get(url).status for url in links.values()} == {200}
