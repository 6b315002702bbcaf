import json

import pytest

from categories.models import Category
from core.colors import PALETTE
from tags.models import Tag
from tests.factories import make_category, make_entry, make_folder, make_tag, make_tags


def test_the_list_shows_a_tag_as_it_will_look(editor, family):
    trips = make_folder(family, "Trips")
    make_tag(family, "Alps", color="#000080", icon="mountain", folder=trips, aliases=["Alpen"])

    page = editor.get("tags/tag/")

    assert page.one(".chip").attrs["style"].lower() == "--color: #000080"
    assert page.one(".chip").all("svg")
    assert page.column("folder_name") + page.column("alias_list") == ["Trips", "Alpen"]


@pytest.mark.parametrize(
    "name", ["Food", "New York", "and", 'a "b" \\ (c)', "id:1", "R&D #1", "🍎"]
)
def test_a_count_links_to_the_tags_entries(editor, family, name):
    make_entry(family, "Tagged", [make_tag(family, name)])
    make_entry(family, "Bare")
    assert editor.get("tags/tag/").follow("1").column("text") == ["Tagged"]


def test_search_and_filters(editor, family):
    trips = make_folder(family, "Trips")
    make_entry(family, tags=[make_tag(family, "Café", aliases=["Bistro"])])
    make_tag(family, "Alps", folder=trips)
    make_tag(family, "Old", archived=True)
    make_tag(family, "Tax", system=True)

    for query, names in {
        "": ["Alps", "Café", "Tax"],
        "q=CAFE": ["Café"],
        "q=bist": ["Café"],
        f"folder={trips.pk}": ["Alps"],
        "folder=none": ["Café", "Tax"],
        "use=unused": ["Alps", "Tax"],
        "archived=yes": ["Old"],
        "archived=all&system=no": ["Alps", "Café", "Old"],
        "system=yes": ["Tax"],
    }.items():
        assert editor.get(f"tags/tag/?{query}").column("tag") == names, query
    assert editor.get("tags/tag/?use=banana").status == 422


def test_a_new_tag_reaches_the_api_with_its_page(editor, api):
    blocks = [{"type": "heading", "content": "Inside", "level": 3}]
    fields = {"color": "#112233", "icon": "tent", "aliases": "b\r\na", "system": "on"}

    editor.add(Tag, name=" Camping  gear ", content=json.dumps(blocks), **fields)

    tag = api.get(f"/tags/{api.tags()['Camping gear']['id']}").expect(200)
    assert (tag["color"], tag["icon"], tag["aliases"]) == ("#112233", "tent", ["a", "b"])
    assert tag["system"]
    assert tag["owner"]["email"] == editor.user.email
    assert tag["content"] == [{"id": "block_1", **blocks[0]}]


def test_a_rename_rewrites_hashtags(editor, api):
    entry = api.entry("Weekly #mtg.", "mtg")
    editor.change(Tag.objects.get(), name="Meeting")
    assert api.reread(entry)["description"] == "Weekly #Meeting."


def test_the_icon_search_gives_drawings_with_the_closest_name_first(editor):
    icons = editor.get("tags/tag/icons/", q="Plane").response.json()
    assert next(iter(icons)) == "plane"
    assert "<svg" in icons["plane-takeoff"]


def test_a_merge_says_how_many_entries_move_and_can_be_undone(editor, api, family):
    old, new = make_tags(family, "mtg", "meeting")
    for tags in ([old], [old, new], [new], [new]):
        make_entry(family, tags=tags)
    before = api.tags()

    question = editor.act("merge", old, new)
    assert question.one(".survivors").texts("label") == [
        "meeting has 3 entries. 1 entry moves to it, which makes 4.",
        "mtg has 2 entries. 2 entries move to it, which makes 4.",
    ]
    assert api.tags() == before

    merged = question.submit(into=old.pk)
    assert merged.message == 'Merged tag "meeting" into "mtg". Undo'
    assert (merged.column("tag"), merged.column("uses")) == (["mtg"], ["4"])

    undone = merged.undo()
    assert undone.message == 'Undone: Merged tag "meeting" into "mtg".'
    assert editor.get("tags/tag/").column("uses") == ["3", "2"]


def test_a_merge_needs_two(editor, family):
    assert "Choose from 2 to 100 tags" in editor.act("merge", make_tag(family, "Food")).message


def test_each_group_of_duplicates_has_a_merge_button(editor, api, family):
    _, most_used, *_ = make_tags(family, "Cafe", "Café", "Trip", "Trips", "Rent")
    make_entry(family, tags=[most_used])
    page = editor.get("tags/tag/duplicates/")
    assert [group.texts(".chip") for group in page.all(".twins")] == [
        ["Café", "Cafe"],
        ["Trip", "Trips"],
    ]

    after = page.submit(page.all(".twins")[0], action="merge").submit()

    assert after.texts(".chip") == ["Trip", "Trips"]
    assert api.tags()["Café"]["aliases"] == ["Cafe"]


def test_archiving_and_back(editor, api, family):
    old, _ = make_tags(family, "Old", "New")
    assert editor.act("archive", old).message == "Archived 1 tag."
    assert list(api.tags()) == ["New"]
    editor.act("unarchive", old, query="?archived=yes")
    assert list(api.tags()) == ["New", "Old"]


def test_moving_to_a_folder_and_out(editor, family):
    trips, tags = make_folder(family, "Trips"), make_tags(family, "Alps", "Oslo")
    moved = editor.act("move", *tags).submit(folder=trips.pk)
    assert moved.column("folder_name") == ["Trips", "Trips"]
    assert editor.act("move", tags[0]).submit(clear="on").column("folder_name") == ["-", "Trips"]


def test_a_delete_asks_first_and_offers_undo(editor, api):
    entry = api.entry("Lunch", "Food")
    question = editor.open(Tag.objects.get()).follow("Delete")
    assert api.tags_of(entry) == ["Food"]

    deleted = question.submit(keep_text="on")
    assert (api.tags(), api.reread(entry)["description"]) == ({}, "Lunch Food")

    deleted.undo()
    assert (api.tags_of(entry), api.reread(entry)["description"]) == (["Food"], "Lunch")


def test_the_sheet_has_a_code_for_each_tag(editor, family):
    tags = make_tags(family, "Attic", "Cellar")
    sheet = editor.act("print_labels", *tags).one(".labels")
    assert sheet.texts(".chip") == ["Attic", "Cellar"]
    sources = [image.attrs["src"] for image in sheet.all("img")]
    assert sources == [f"/qr/{tag.short_id}.svg?for=http%3A%2F%2Ftestserver" for tag in tags]


@pytest.mark.parametrize(
    ("address", "warns"),
    [
        ("http://127.0.0.1:8000", True),
        ("http://[::1]", True),
        ("http://localhost", True),
        ("http://192.168.1.20:8000", False),
        ("https://tags.example.com", False),
    ],
)
def test_labels_warn_of_an_address_that_no_phone_can_open(editor, family, settings, address, warns):
    settings.BASE_URL = address
    page = editor.act("print_labels", make_tag(family, "Attic"))
    assert [address in notice for notice in page.texts(".notice")] == [True] * warns


def test_new_tags_take_the_least_used_colour(editor, api, family):
    make_tag(family, "First", color=PALETTE[0])
    api.entry("Many", *(f"Tag {n}" for n in range(len(PALETTE) - 2)))
    editor.add(Tag, name="Last")
    assert sorted(Tag.objects.values_list("color", flat=True)) == sorted(PALETTE)


def test_a_deleted_folders_tags_move_up(editor, family):
    inner = make_folder(family, "Asia", parent=make_folder(family, "Trips"))
    make_tag(family, "Japan", folder=inner)
    assert editor.act("delete_selected", inner).submit().message == "Deleted 1 folder."
    assert Tag.objects.get().folder.name == "Trips"


def test_categories_merge_and_are_deleted_with_undo(editor, api, family):
    food, meals = make_category(family, "Food"), make_category(family, "Meals")
    entry = api.entry(category_id=str(meals.uuid))
    question = editor.act("merge", food, meals)
    assert "Food has 0 entries. 1 entry moves to it" in question.text

    question.submit(into=food.pk)
    deleted = editor.act("delete_selected", food).submit()
    assert not Category.objects.exists()

    deleted.undo()
    assert api.reread(entry)["category"]["name"] == "Food"


def test_a_name_that_an_archived_tag_has_leads_to_that_tag(editor, family):
    make_tag(family, "Old", archived=True)

    page = editor.add(Tag, name="OLD")

    assert page.errors["name"].startswith("An archived tag has this name.")
    assert page.follow("Open it").one("#id_name").attrs["value"] == "Old"


def test_a_private_page_asks_no_login_of_someone_who_has_one(editor, viewer, family):
    tag = make_tag(family, "Diary", owner=editor.user, read_access="owner")

    hidden, missing = (viewer.get(f"/t/{short_id}") for short_id in (tag.short_id, "missing123"))

    assert f"You are logged in as {viewer.user.email}" in hidden.text
    assert (hidden.status, hidden.body, hidden.all("a")) == (404, missing.body, [])
