from pathlib import Path

import pytest
from django.apps import apps

from accounts.services import create_family
from family_export.sections import SECTIONS
from history.models import UndoRecord
from tags.models import Folder
from tests.client import NativeClient
from tests.family_export.families import STATEMENT, everything, fill
from tests.imports.files import upload


@pytest.fixture
def empty(api):
    """Another family of the same member."""
    return NativeClient(create_family("New", owner=api.member.user.email))


@pytest.mark.parametrize("seed", range(4))
def test_a_random_family_moves_whole_and_only_once(api, empty, seed):
    fill(api, seed)
    file, original = api.get("/export").body, everything(api)

    preview = upload(empty, file, dry_run="true").expect(200)
    report = upload(empty, file).expect(201)

    assert everything(empty) == original
    assert (report["created"], report["warnings"]) == (len(original["entries"]), [])
    for name in ("created", "tags_created", "categories_created"):
        assert preview[name] == report[name]
    for family in (empty, api):
        again = upload(family, file).expect(201)
        assert (again["created"], again["tags_created"], again["warnings"]) == (0, [], [])
        assert everything(family) == original


def test_an_undo_takes_everything_back_and_a_redo_returns_it(api, empty):
    fill(api, seed=9)
    nothing, original = everything(empty), everything(api)
    imported = upload(empty, api.get("/export").body)

    for _ in range(2):
        undone = empty.undo(imported)
        assert (undone.status, everything(empty)) == (200, nothing)
        assert len(empty.get("/export").body.splitlines()) == 2
        empty.undo(undone).expect(200)
        assert everything(empty) == original


def test_an_undo_keeps_a_folder_that_has_come_into_use(api, empty):
    api.folder("Asia", parent_id=api.folder("Trips")["id"]), api.folder("Work")
    imported = upload(empty, api.get("/export").body)
    empty.tag("Japan", folder_id=Folder.objects.get(family=empty.family, name="Asia").pk)
    empty.undo(imported).expect(200)
    assert [folder["name"] for folder in everything(empty)["folders"]] == ["Asia", "Trips"]


def test_edited_entries_and_the_banks_own_rows_are_still_repeats_after_a_move(api, empty):
    fill(api, seed=1)
    file = api.get("/export").body
    upload(empty, file).expect(201)
    for entry in empty.entries():
        empty.patch(f"/entries/{entry['id']}", {"date": "2023-01-01", "notes": "Edited"})

    assert upload(empty, file).expect(201)["created"] == 0
    assert upload(empty, STATEMENT, source="55501234").expect(201)["created"] == 0


NOT_EXPORTED = {
    "who may come in": "accounts.Membership accounts.ApiKey webhooks.Webhook",
    "what has happened": "history.Operation entries.Import sync.Change",
    "worked out from the rest": (
        "tags.TagAlias categories.CategoryAlias entries.Link entries.RuleVersion entries.Wording"
    ),
    "documented as left behind": "tags.FormerShortId imports.CategoryPath",
}
NEVER_IN_A_LINE = {"id", "uuid", "family", "created_at", "updated_at", "imported_by"}
# Where a line has another name for a field.
RENAMED = {"add_tag_ids": "add_tags", "alias": "aliases", "alias_key": "aliases", "field": "name"}


def test_every_table_of_a_family_is_exported_or_known_not_to_be():
    exported = {section.model for section in SECTIONS.values()}
    others = {
        model._meta.label
        for model in apps.get_models()
        if hasattr(model, "family") and model not in exported and not issubclass(model, UndoRecord)
    }
    assert others <= set(" ".join(NOT_EXPORTED.values()).split())


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_every_field_is_exported_and_documented(section):
    meta, derived = section.model._meta, getattr(section.model, "derived_fields", ())
    stored = {field.name for field in (*meta.fields, *meta.many_to_many)}
    expected = {RENAMED.get(name, name) for name in stored - NEVER_IN_A_LINE - set(derived)}
    exported = {*section.fields, *section.links, *section.lists}
    assert exported == expected

    page = (Path(__file__).parents[2] / "docs/family-export.md").read_text()
    (row,) = [
        line
        for line in page.splitlines()
        if f"`{section.noun}`" in line.split(" | ")[0][:30] and line[0] == "|"
    ]
    assert [name for name in exported if f"`{name}`" not in row] == []
