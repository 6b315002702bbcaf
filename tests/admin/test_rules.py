import pytest

from entries.models import Entry, Rule
from tests.factories import make_category, make_entry, make_tag


@pytest.fixture
def spent(api):
    api.entry("Sushi", "Food")
    api.entry("Bread", "Food")
    api.entry("Call")


def test_a_rule_shows_what_it_matches_before_and_after_it_is_saved(editor, spent):
    form = editor.get("entries/rule/add/")
    sent = form.all("form")[-1].values() | {"description_contains": "SUSHI\r\ncall"}
    assert "It matches 2 entries" in editor.post("entries/rule/preview/", sent).text
    assert "has an error" in editor.post("entries/rule/preview/", {"min_amount": "x"}).text
    assert not Rule.objects.exists()

    saved = form.submit(**sent | {"name": "Outings", "add_tag_ids": "new:Out", "_continue": ""})
    assert saved.follow("2 entries").column("text") == ["Call", "Sushi"]


def test_a_rule_runs_on_existing_entries_after_saying_how_many(editor, api, spent):
    api.rule(description_contains=["sushi", "call"], add_tag_ids=[api.tags()["Food"]["id"]])
    question = editor.act("run", Rule.objects.get())
    assert "It matches 2 entries, and would change 1." in question.text
    assert api.descriptions(tags="Food") == ["Bread", "Sushi"]

    done = question.submit()
    assert api.descriptions(tags="Food") == ["Bread", "Call", "Sushi"]
    assert done.undo().message.startswith("Undone")


def test_save_and_run_runs_the_rule_as_it_has_just_been_edited(editor, api, family, spent):
    api.rule(name="Rule", description_contains=["sushi"], add_tag_ids=[make_tag(family, "Out").pk])
    form = editor.open(Rule.objects.get())
    assert [button.text for button in form.one("#content").all("button")] == []

    done = form.submit(description_contains="call", _run="Save and run")

    assert api.descriptions(tags="Out") == ["Call"]
    done.undo()
    assert api.descriptions(tags="Out") == []


def test_run_all_runs_the_enabled_rules_as_one_operation(editor, api, family, spent):
    out = make_tag(family, "Out")
    for word, enabled in {"sushi": True, "call": True, "bread": False}.items():
        api.rule(words=[word], add_tag_ids=[out.pk], enabled=enabled)

    question = editor.get("entries/rule/").follow("Run all")
    assert "would change 2" in question.text
    done = question.submit()

    assert api.descriptions(tags="Out") == ["Call", "Sushi"]
    done.undo()
    assert api.descriptions(tags="Out") == []


@pytest.mark.parametrize(
    ("past", "coming"),
    [("SQ *KESTREL BEANS 041 DERBY", "KESTREL BEANS 7"), ("INKWELL0412 YORK", "INKWELL0977")],
)
def test_an_entry_makes_a_rule_for_its_merchant(editor, api, family, past, coming):
    entry = make_entry(
        family, past, [make_tag(family, "Treat")], category=make_category(family, "Coffee")
    )

    editor.open(entry).follow("Make a rule from this").submit()

    like, unlike = api.entry(coming), api.entry("SQ *OTHER 041 DERBY")
    assert (api.tags_of(like), api.tags_of(unlike)) == (["Treat"], [])
    assert Entry.objects.get(pk=like["id"]).category.name == "Coffee"
