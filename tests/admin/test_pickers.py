"""The pickers of categories, tags and folders, and the bulk changes that use them."""

import pytest

from categories.models import Category
from entries.models import Entry, Rule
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


def test_the_first_option_begins_with_what_was_typed_or_else_creates_it(editor, family):
    for name in ("Childcare", "Personal care", "Café", "Zoo cafe"):
        make_category(family, name, aliases=["Kids"] if name == "Childcare" else [])
    make_category(family, "Kids club")
    form = editor.get("entries/entry/add/")

    def names(term):
        return [
            row["id"] if row.get("is_new") else row["text"]
            for row in offered(form, "category", term)
        ]

    assert names("Car") == ["new:Car", "Childcare", "Personal care"]
    assert names("caf") == ["Café", "new:caf", "Zoo cafe"]
    assert names("kids") == ["Childcare", "Kids club"]
    assert (
        offered(form, "category", "TV")[0]["refusal"]
        == "“TV” is too short (minimum is 3 characters)."
    )


def test_an_archived_tag_is_offered_by_its_whole_name(editor, family):
    make_tag(family, "Old car", archived=True)
    form = editor.get("entries/entry/add/")

    assert [row["id"] for row in offered(form, "tag_ids", "Old")] == ["new:Old"]
    assert [row["is_archived"] for row in offered(form, "tag_ids", "old car")] == [True]


def test_a_new_category_gets_the_kind_that_is_picked_or_that_its_entries_show(editor, family):
    wages = make_entry(family, "Wages", amount=900)

    editor.add(Entry, category="new:Form", amount="-5")
    editor.add(Entry, category="new:Picked", amount="-5", category_kind="transfer")
    editor.add(Entry, category="new:Time", minutes="5")
    editor.add(Rule, name="Pay", words="wages", set_category="new:Rule")
    editor.act("change_category", wages).submit(category="new:Action")
    editor.post(f"entries/entry/{wages.pk}/category/", {"category": "new:Row"})
    editor.add(Entry, category="new:form", amount="5", category_kind="income")

    assert dict(Category.objects.values_list("name", "kind")) == {
        "Form": "expense",
        "Picked": "transfer",
        "Time": None,
        **dict.fromkeys(("Rule", "Action", "Row"), "income"),
    }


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
