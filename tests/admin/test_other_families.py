"""Staff see and change nothing of a family that they are not in."""

import pytest

from accounts.models import ApiKey, Family, Membership, User
from categories.models import Category
from entries.models import Entry, Import, Rule
from history.models import Operation
from tags.models import Folder, Tag
from tests.admin.browsing import list_of
from tests.admin.everything import ACTIONS, MODELS, addresses, fill, pickers, statement, stored
from tests.factories import make_family, make_tag


@pytest.fixture
def theirs(rows):
    return fill(make_family("Covert family"), "Covert")


def shows_theirs(page):
    return "covert" in page.body.lower()


def naming(rows):
    """Each parameter by which a page can be asked about one of these rows."""
    names = {"family": Family, "folder": Folder, "category": Category, "rule": Rule}
    queries = [{name: rows[model].pk} for name, model in (names | {"import_id": Import}).items()]
    return [*queries, {"q": f"id:{rows[Tag].pk}"}, {"q": "overt"}, {"search": "overt"}]


def test_no_address_shows_or_changes_their_rows(editor, theirs):
    before = stored()
    for url in addresses(theirs):
        for page in (editor.get(url), editor.post(url, {"post": "yes", "name": "Taken over"})):
            assert page.status in (200, 403, 404, 405), url
            assert not shows_theirs(page), url
    assert stored() == before


def test_a_superuser_sees_them_in_every_list(superuser, theirs):
    for model in MODELS:
        query = {} if model in (Family, User) else {"family": theirs[Family].pk}
        assert "covert" in superuser.get(list_of(model), **query).one("#result_list").text.lower()


def test_no_filter_shows_them(editor, theirs):
    lists = [list_of(model) for model in MODELS]
    pages = ["entries/entry/totals/", "entries/entry/export/", "tags/tag/duplicates/"]
    for url in [*lists, *pages, "entries/entry/add/"]:
        for query in naming(theirs):
            assert not shows_theirs(editor.get(url, **query)), (url, query)


def test_a_cookie_does_not_choose_their_family(editor, rows, theirs):
    editor.client.cookies["family"] = theirs[Family].pk
    assert editor.get("entries/entry/").column("text") == ["Ours", "Ours"]


def test_a_near_miss_in_a_query_offers_none_of_their_tags(editor, theirs):
    assert not shows_theirs(editor.get("entries/entry/", q='"Secrat label"'))


def test_no_picker_offers_them(editor, theirs):
    offered = ""
    for query in pickers():
        for extra in ({}, {"family": theirs[Family].pk}):
            offered += editor.get("autocomplete/", **query, **extra).body
    assert "Ours label" in offered
    assert "covert" not in offered.lower()


def test_a_list_cannot_be_filtered_by_what_it_does_not_show(editor, rows):
    assert editor.get("accounts/membership/", user__password__startswith="!").status == 400
    assert editor.get("tags/tag/", content__icontains="Ours").status == 400


def test_no_action_reaches_them(editor, theirs):
    before = stored()
    for model, action in ACTIONS:
        for answers in ({}, {"post": "yes"}):
            assert not shows_theirs(editor.act(action, theirs[model], **answers)), action
    assert stored() == before


def test_a_merge_takes_none_of_their_tags(editor, rows, theirs):
    before, twin = stored(), Tag.objects.get(name="Ours labels")
    for url in ("tags/tag/", "tags/tag/duplicates/"):
        chosen = [rows[Tag].pk, twin.pk, theirs[Tag].pk]
        sent = {"action": "merge", "_selected_action": chosen, "post": "yes", "into": chosen[2]}
        page = editor.post(url, sent)
        assert list(page.errors) == ["into"]
        assert not shows_theirs(page)
    assert stored() == before


@pytest.mark.parametrize(
    ("model", "field", "target"),
    [
        (Tag, "folder", Folder),
        (Folder, "parent", Folder),
        (Category, "parent", Category),
        (Entry, "category", Category),
        (Entry, "tag_ids", Tag),
        (Entry, "user", User),
        (Entry, "approved_by", User),
        (Rule, "if_category", Category),
        (Rule, "set_category", Category),
        (Rule, "add_tag_ids", Tag),
    ],
)
def test_a_form_refuses_their_ids(editor, rows, theirs, model, field, target):
    before = stored()
    page = editor.change(rows[model], **{field: theirs[target].pk})
    assert list(page.errors) == [field]
    assert not shows_theirs(page)
    assert stored() == before


def test_an_actions_form_refuses_their_ids(editor, rows, theirs):
    before = stored()
    for model, action, field, target in [
        (Tag, "move", "folder", Folder),
        (Entry, "change_tags", "add_tag_ids", Tag),
        (Entry, "change_tags", "remove_tag_ids", Tag),
        (Entry, "change_category", "category", Category),
    ]:
        page = editor.act(action, rows[model]).submit(**{field: theirs[target].pk})
        assert list(page.errors) == [field]
        assert not shows_theirs(page)
    assert stored() == before


def test_nothing_can_be_added_to_their_family(editor, theirs):
    before = stored()
    fields = {"name": "New", "email": "new@example.com", "confirm": "yes"}
    for model in (Tag, Folder, Category, Entry, Rule, Membership, Import):
        page = editor.add(model, family=theirs[Family].pk, file=statement("New"), **fields)
        assert "Select a valid choice" in page.text, model
    assert list(editor.add(ApiKey, membership=theirs[Membership].pk).errors) == ["membership"]
    assert stored() == before


def test_their_operation_is_as_missing_as_one_that_never_was(editor, theirs):
    pages = [editor.post(f"history/operation/{pk}/undo/") for pk in (theirs[Operation].pk, 10**9)]
    assert [page.status for page in pages] == [404, 404]
    assert pages[0].body == pages[1].body


def test_an_action_takes_one_family_at_a_time(superuser, rows, theirs):
    before = stored()
    page = superuser.act("delete_selected", rows[Tag], theirs[Tag], post="yes")
    assert page.message == "Choose tags of one family at a time. Nothing was changed."
    assert stored() == before


def test_a_picker_keeps_to_the_family_of_its_form(superuser, family, rows, theirs):
    make_tag(family, "Archived label", archived=True)
    picker = superuser.open(rows[Entry]).one("#id_tag_ids").attrs
    query = "&app_label=entries&model_name=entry&field_name=tags&term=LABEL"
    found = superuser.get(picker["data-ajax--url"] + query).response.json()["results"]
    assert [tag["text"] for tag in found if not tag.get("is_new")] == ["Ours label", "Ours labels"]


def test_another_tab_does_not_change_whose_entries_are_deleted(superuser, family, rows, theirs):
    superuser.get("entries/entry/", family=family.pk)
    listed = superuser.get("entries/entry/")
    question = listed.submit(
        action="delete_selected", index=0, select_across=1, _selected_action=rows[Entry].pk
    )
    superuser.get("entries/entry/", family=theirs[Family].pk)

    question.submit()

    assert list(Entry.objects.values_list("description", flat=True)) == ["Covert", "Covert"]
