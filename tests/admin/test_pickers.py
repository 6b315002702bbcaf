"""The pickers of categories, tags and folders, and the bulk changes that use them."""

import pytest

from categories.models import Category
from entries.models import Entry
from tags.models import Folder, Tag
from tests.factories import make_category, make_entry, make_tag


def offered(page, name, term=""):
    """What the picker of this name on the page finds, as its script would ask."""
    attrs = page.one(f"#id_{name}").attrs
    query = {key: attrs[f"data-{key.replace('_', '-')}"] for key in ("app_label", "model_name")}
    query |= {"field_name": attrs["data-field-name"], "term": term}
    url = attrs["data-ajax--url"] + "".join(f"&{key}={value}" for key, value in query.items())
    return page.visitor.get(url).response.json()["results"]


def test_subcategories_come_under_their_parents(editor, family):
    zoo, food = make_category(family, "Zoo"), make_category(family, "Food")
    make_category(family, "Apes", parent=zoo)
    make_category(family, "Tea", parent=food)

    rows = offered(editor.get("entries/entry/add/"), "category")

    assert [[*row["above"], row["text"]] for row in rows] == [
        ["Food"],
        ["Food", "Tea"],
        ["Zoo"],
        ["Zoo", "Apes"],
    ]


def test_only_a_name_that_is_not_taken_is_offered_as_new(editor, family):
    make_category(family, "Food", aliases=["Meals"])
    form = editor.get("entries/entry/add/")

    def new(term):
        return [row["id"] for row in offered(form, "category", term) if row.get("is_new")]

    assert [new(term) for term in ("Foo", "FOOD", "meals")] == [["new:Foo"], [], []]


@pytest.mark.parametrize(
    ("model", "field", "made"),
    [(Entry, "category", Category), (Entry, "tag_ids", Tag), (Tag, "folder", Folder)],
)
def test_a_new_name_is_made_with_the_row_or_not_at_all(editor, model, field, made):
    editor.add(model, **{field: "new:Boats", "date": "never", "name": ""})
    assert not made.objects.exists()

    editor.add(model, **{field: "new:Boats", "name": "Mast"})
    assert made.objects.get().name == "Boats"


def test_a_name_that_was_typed_and_not_chosen_clears_no_category(editor, family):
    entry = make_entry(family, category=make_category(family, "Food"))

    page = editor.act("change_category", entry).submit(category="")

    assert page.errors == {"category": "Either choose the category, or tick the box below."}
    assert Entry.objects.get().category.name == "Food"
    page.submit(category="new:Boats")
    assert Entry.objects.get().category.name == "Boats"


def test_an_archived_tag_can_be_removed_in_bulk_and_is_not_offered_to_add(editor, api, family):
    old = make_tag(family, "Old")
    entry = make_entry(family, tags=[old])
    editor.act("archive", old)
    question = editor.act("change_tags", entry)

    assert offered(question, "add_tag_ids") == []
    (found,) = offered(question, "remove_tag_ids")
    question.submit(remove_tag_ids=found["id"])
    assert api.tags_of(api.entries()[0]) == []
