"""An action that finds nothing to change, as in a stale tab, says so and records no operation."""

import pytest

from accounts.base.admin.actions import NOTHING_TO_DO
from accounts.models import ApiKey
from categories.models import Category
from entries.models import Rule
from history.models import Operation
from tags.models import Tag
from tests.factories import make_entry, make_tag

MERCHANT = "entries/entry/merchants/rename/?name=Flix"


@pytest.fixture
def entry(family):
    food = Category.objects.create(family=family, name="Food", kind="expense")
    Rule.objects.create(family=family, name="All", words=["flix"], set_category=food)
    return make_entry(family, description="Flix", merchant="Flix", tags=[make_tag(family, "tv")])


ACTIONS = {
    "kind": lambda editor, entry: editor.post(
        "entries/entry/totals/", {"category": Category.objects.get().uuid, "kind": "income"}
    ),
    "category": lambda editor, entry: editor.act("change_category", entry).submit(
        category=Category.objects.get().pk
    ),
    "tags": lambda editor, entry: editor.act("change_tags", entry).submit(
        add_tag_ids=[Tag.objects.get().pk]
    ),
    "not invoiced": lambda editor, entry: editor.act("mark_not_invoiced", entry).submit(),
    "all rules": lambda editor, entry: editor.get("entries/rule/run-all/").submit(),
    "rename": lambda editor, entry: editor.post(MERCHANT, {"new_name": "Flix"}),
    "alias": lambda editor, entry: editor.post(MERCHANT, {"forget": "Flicks"}),
    "unarchive": lambda editor, entry: editor.act("unarchive", Tag.objects.get()),
    "move": lambda editor, entry: editor.act("move", Tag.objects.get()).submit(clear="on"),
}


@pytest.mark.parametrize("action", ACTIONS)
def test_an_action_with_nothing_to_do_says_so(editor, entry, action):
    page = ACTIONS[action](editor, entry)

    assert (page.texts(".warning"), Operation.objects.count()) == ([NOTHING_TO_DO], 0)


def test_a_rule_that_is_saved_and_run_says_that_it_changed_no_entry(editor, entry):
    page = editor.change(Rule.objects.get(), name="Films", _run="yes")

    assert page.texts(".warning") == ["The rule found no entry to change."]
    assert (Rule.objects.get().name, Operation.objects.count()) == ("Films", 0)


def test_a_key_is_revoked_once(editor, api):
    messages = [editor.act("revoke", ApiKey.objects.get()).submit().message for _ in range(2)]

    assert messages == ["Revoked 1 key.", NOTHING_TO_DO]


def test_a_program_still_gets_an_operation_to_undo(api, entry):
    reply = api.post("/entries/bulk_update", {"entry_ids": [entry.pk], "invoiced_at": None})

    assert api.undo(reply).expect(200)["undo_changed"] is False
