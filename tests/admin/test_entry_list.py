"""Finding, sorting, adding up and editing entries in their list."""

from decimal import Decimal

import pytest

from entries.admin.entries import EntryAdmin
from entries.models import Entry
from tests.factories import make_category, make_entry, make_tag

LIST = "entries/entry/"


@pytest.fixture
def spent(family):
    food = make_category(family, "Food", kind="expense")
    moves = make_category(family, "Moves", kind="transfer")
    for description, amount, fields in [
        ("Corner shop 24", "-12.50", {"category": food, "account": "Card"}),
        ("Wages", "1250", {"account": "Giro"}),
        ("To savings", "-200", {"category": moves, "account": "Giro"}),
        ("Shop at the corner", "-24", {"category": food}),
    ]:
        make_entry(family, description, amount=Decimal(amount), **fields)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({"search": "shop CORN"}, ["Shop at the corner", "Corner shop 24"]),
        ({"search": "12.50"}, ["Corner shop 24"]),
        ({"search": "12,5"}, ["Corner shop 24"]),
        ({"search": "$1,250"}, ["Wages"]),
        ({"search": "24"}, ["Shop at the corner", "Corner shop 24"]),
        ({"search": ">100"}, ["To savings", "Wages"]),
        ({"search": "> 200"}, ["Wages"]),
        ({"search": ">=200"}, ["To savings", "Wages"]),
        ({"search": ">= 1 250"}, ["Wages"]),
        ({"search": ">1.000"}, ["Wages"]),
        ({"search": "wages 1 250,00"}, ["Wages"]),
        ({"search": "<= 24 shop"}, ["Shop at the corner", "Corner shop 24"]),
        ({"search": "≤−200"}, ["To savings"]),
        ({"search": "<-100"}, ["To savings"]),
        ({"search": "shop <20"}, ["Corner shop 24"]),
        ({"uncategorized": "on"}, ["Wages"]),
        ({"account": "Giro"}, ["To savings", "Wages"]),
        ({"kind": "transfer"}, ["To savings"]),
        ({"kind": "income"}, ["Wages"]),
    ],
)
def test_words_amounts_and_filters(editor, spent, query, found):
    assert editor.get(LIST, **query).column("text") == found


def test_the_sum_is_split_by_kind(editor, spent):
    assert editor.get(LIST).one(".sums").text == (
        "4 entries Sum 1,013.50 USD Expenses −36.50 USD Income 1,250.00 USD Transfers −200.00 USD"
    )
    assert editor.get(LIST, search="shop").one(".sums").text == "2 entries Sum −36.50 USD"


def test_the_order_by_amount_holds_across_pages(editor, spent, monkeypatch):
    monkeypatch.setattr(EntryAdmin, "list_per_page", 2)

    first = editor.get(LIST).follow("Amount or time")

    assert first.column("quantity") == ["−200.00 USD", "−24.00 USD"]
    assert first.follow("Next").column("quantity") == ["−12.50 USD", "1,250.00 USD"]


def test_a_cell_changes_its_own_field_and_no_other(editor, api, family):
    trip = make_tag(family, "Trip")
    entry = make_entry(family, "Ferry", [trip], amount=-30, notes="Deck")

    editor.post(f"{LIST}{entry.pk}/category/", {"category": "new:Travel", "description": "No"})
    cell = editor.post(f"{LIST}{entry.pk}/tags/", {"tag_ids": [trip.pk, "new:Norway"]})

    assert "Norway" in cell.response.json()["html"]
    assert api.tags_of(api.entries()[0]) == ["Norway", "Trip"]
    stored = Entry.objects.values_list("description", "notes", "category__name")
    assert stored.get() == ("Ferry", "Deck", "Travel")


def test_what_a_cell_created_stays_after_its_undo(editor, api, family):
    entry = make_entry(family, "Ferry")
    editor.post(f"{LIST}{entry.pk}/category/", {"category": "new:Travel"})
    editor.post(f"{LIST}{entry.pk}/tags/", {"tag_ids": ["new:Norway"]})

    for operation in api.get("/operations").json["operations"]:
        editor.post(f"history/operation/{operation['id']}/undo/")

    rows = [*api.get("/tags").json, *api.get("/categories").json["categories"]]
    assert [(row["name"], row["entries_count"]) for row in rows] == [("Norway", 0), ("Travel", 0)]


def test_a_refused_cell_says_why_and_keeps_its_value(editor, family):
    entry = make_entry(family, category=make_category(family, "Travel"))

    answer = editor.post(f"{LIST}{entry.pk}/category/", {"category": "new:TV"}).response.json()

    assert answer == {"error": "“TV” is too short (minimum is 3 characters)."}
    assert Entry.objects.get().category.name == "Travel"


def test_a_viewer_reads_a_source_url_as_text(viewer, family):
    page = viewer.open(make_entry(family, source_url="https://example.com/receipt"))

    assert page.one(".field-source_url").one(".readonly").children == [
        "https://example.com/receipt"
    ]
