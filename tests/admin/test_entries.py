import csv

import pytest

from entries.admin import changelist as listing
from entries.admin.entries import EntryAdmin
from entries.models import Entry
from tests.factories import make_category, make_entry, make_tags


@pytest.fixture
def spent(api):
    api.entry("Sushi", "Food", "New York", date="2024-01-03", amount="-1234.5")
    api.entry("Bread", "Food", date="2024-01-02", notes="Sourdough")
    api.entry("Call", date="2024-01-01", minutes=90)


def test_the_list_is_newest_first(editor, spent):
    page = editor.get("entries/entry/")
    assert page.column("text") == ["Sushi", "Bread", "Call"]
    assert page.column("tag_chips") == ["Food New York", "Food", "-"]
    assert page.column("quantity") == ["−1,234.50 USD", "-", "1:30 h"]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({"q": 'food AND NOT "new york"'}, ["Bread"]),
        ({"search": "SOUR"}, ["Bread"]),
        ({"from": "2024-01-02", "to": "2024-01-02"}, ["Bread"]),
        ({"untagged": "true"}, ["Call"]),
    ],
)
def test_filters(editor, spent, query, found):
    assert editor.get("entries/entry/", **query).column("text") == found


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [("q", "Food AND", "position 9"), ("q", "Fod", '"Food"'), ("from", "May", "must be a date")],
)
def test_a_bad_filter_says_why_and_chooses_nothing(editor, spent, name, value, words):
    page = editor.get("entries/entry/", **{name: value})
    assert words in page.errors[name]
    assert page.column("text") == []
    assert editor.get("entries/entry/export/", **{name: value}).status == 400
    everything = {"query": f"?{name}={value}", "select_across": 1, "post": "yes"}
    editor.act("delete_selected", Entry.objects.first(), **everything)
    assert Entry.objects.count() == 3


def test_pages_follow_on_and_are_counted_only_so_far(editor, family, monkeypatch):
    monkeypatch.setattr(EntryAdmin, "list_per_page", 2)
    monkeypatch.setattr(listing, "COUNTED_ENTRIES", 3)
    monkeypatch.setattr(listing, "SMALL_FAMILY", 4)
    for description in ("other", "no. 1", "no. 2", "no. 3", "no. 4"):
        make_entry(family, description)

    first = editor.get("entries/entry/", search="no.")
    second = first.follow("Older")

    assert first.column("text") + second.column("text") == ["no. 4", "no. 3", "no. 2", "no. 1"]
    assert [page.one(".paginator").text for page in (first, second)] == ["Older", "Newest"]
    assert first.one(".sums").text == "More than 3 entries Count and add them up"
    assert first.follow("Count and add them up").one(".sums").text == "4 entries"


def test_an_entry_is_added_and_retagged(editor, api, family):
    food, trip = make_tags(family, "Food", "Trip")
    editor.add(Entry, description="Soup", amount="-4.5", tag_ids=[food.pk, trip.pk])
    (entry,) = api.entries()
    assert (entry["amount"], entry["currency"]) == ("-4.50", "USD")
    assert api.tags_of(entry) == ["Food", "Trip"]

    editor.change(Entry.objects.get(), tag_ids=[])
    assert [tag["entries_count"] for tag in api.tags().values()] == [0, 0]


def test_tags_are_added_and_removed_on_all_that_match(editor, api, family, spent):
    (meal,), food = make_tags(family, "Meal"), api.tags()["Food"]["id"]
    first = Entry.objects.get(description="Sushi")
    question = editor.act("change_tags", first, query="?q=Food", select_across=1)
    assert question.one("h1").text == "Change the tags of 2 entries"
    assert list(question.submit().errors) == ["add_tag_ids"]

    changed = question.submit(add_tag_ids=meal.pk, remove_tag_ids=food)
    assert api.descriptions(tags="Meal AND NOT Food") == ["Bread", "Sushi"]

    changed.undo()
    assert api.descriptions(tags="Food AND NOT Meal") == ["Bread", "Sushi"]


def test_the_category_is_set_on_the_chosen(editor, family, spent):
    work, call = make_category(family, "Work"), Entry.objects.get(description="Call")
    page = editor.act("change_category", call).submit(category=work.pk)
    assert page.column("category_name") == ["-", "-", "Work"]
    assert (
        editor.act("change_category", call).submit(clear="on").column("category_name") == ["-"] * 3
    )


def test_a_delete_can_be_undone(editor, api, spent):
    def entries():
        return [entry | {"updated_at": None} for entry in api.entries()]

    before = entries()
    deleted = editor.act("delete_selected", *Entry.objects.exclude(description="Call")).submit()
    assert deleted.column("text") == ["Call"]
    deleted.undo()
    assert entries() == before


def test_an_export_holds_what_the_list_shows_or_what_is_chosen(editor, api, spent):
    listed = editor.get("entries/entry/", q="Food").follow("Export")
    assert listed.body == api.get("/entries/export", tags="Food").body.decode()
    chosen = editor.act("export", Entry.objects.get(description="Call"))
    _, row = csv.reader(chosen.body.splitlines())
    assert "Call" in row
