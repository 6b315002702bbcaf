from datetime import timedelta
from itertools import permutations

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from core import limits
from entries.models import DeletedEntry, Entry, RemovedLink, TextChange
from history.models import Operation


def delete_tag(api, name):
    return api.delete(f"/tags/{api.tags()[name]['id']}")


def delete_entry(api, entry):
    return api.delete(f"/entries/{entry['id']}")


def retag(api, entry, *, add="", remove=""):
    ids = {name: tag["id"] for name, tag in api.tags().items()}
    change = {"add_tag_ids": [ids[n] for n in add], "remove_tag_ids": [ids[n] for n in remove]}
    return api.post("/entries/bulk_update", {"entry_ids": [entry["id"]], **change})


def but_for_times(rows):
    """An undo is a change, so it moves `updated_at`."""
    return [row | {"updated_at": None} for row in rows]


def test_operations_are_listed_newest_first(api):
    entry = api.entry("Run", "a", "b")
    merged, deleted = api.merge("b", "a"), delete_entry(api, entry)
    undone = api.undo(deleted).expect(200)
    newest, oldest = api.get("/operations").expect(200)["operations"]
    assert newest == undone
    assert (undone["summary"], undone["undoable"]) == ('Deleted entry "2024-03-04 Run"', False)
    assert undone["undone_at"] >= undone["created_at"]
    assert oldest == {
        "id": merged.headers["X-Operation-Id"],
        "kind": "tag_merge",
        "summary": 'Merged tag "a" into "b"',
        "user_id": str(api.member.user_id),
        "created_at": oldest["created_at"],
        "undoable": True,
        "undone_at": None,
        "undo_changed": None,
    }
    assert "already been undone" in api.undo(deleted).expect(409)["error"]


def test_a_deleted_entry_comes_back_whole_unless_its_external_id_is_taken(api):
    car = api.category("Car")
    entry = api.entry(
        "Fuel", "a", amount="-1.2345", category_id=car["id"], external_id="1", notes="é"
    )
    stored, tags, categories = but_for_times(Entry.objects.values()), api.tags(), api.categories()
    deleted = delete_entry(api, entry)
    rival = api.entry(external_id="1")
    assert 'external id "1" has been taken' in api.undo(deleted).expect(409)["error"]
    delete_entry(api, rival)
    api.undo(deleted).expect(200)
    assert (but_for_times(Entry.objects.values()), api.tags(), api.categories()) == (
        stored,
        tags,
        categories,
    )


def test_what_people_changed_since_a_merge_stays(api):
    edited, untagged, retagged = (api.entry("#a", "a") for _ in range(3))
    api.tag("b")
    merged = api.merge("b", "a")
    api.patch(f"/entries/{edited['id']}", {"description": "#b edited", "date": "2025-01-01"})
    api.patch(f"/entries/{untagged['id']}", {"tag_ids": []})
    api.patch(f"/entries/{retagged['id']}", {"tag_ids": []})
    api.patch(f"/entries/{retagged['id']}", {"tag_names": ["b"]})
    api.undo(merged).expect(200)
    assert api.descriptions(tags="a", **{"from": "2025-01-01"}) == ["#b edited"]
    assert [api.tags_of(entry) for entry in (edited, untagged, retagged)] == [["a"], [], ["a", "b"]]


def test_a_tag_comes_back_without_what_is_gone_or_taken(api):
    folder = api.folder("Gone")
    api.tag("gym", aliases=["fitness", "sport"], folder_id=folder["id"])
    deleted = delete_tag(api, "gym")
    api.delete(f"/folders/{folder['id']}").expect(204)
    api.tag("Sport", aliases=["GYM"])
    api.undo(deleted).expect(200)
    tags = api.tags()
    assert (tags["gym"]["aliases"], tags["gym"]["folder_id"], tags["Sport"]["aliases"]) == (
        ["fitness"],
        None,
        [],
    )


STEPS = {
    "merge a into b": lambda api, entry: api.merge("b", "a"),
    "merge c into b": lambda api, entry: api.merge("b", "c"),
    "delete a": lambda api, entry: delete_tag(api, "a"),
    "delete b": lambda api, entry: delete_tag(api, "b"),
    "add b": lambda api, entry: retag(api, entry, add="b"),
    "remove a": lambda api, entry: retag(api, entry, remove="a"),
    "remove b": lambda api, entry: retag(api, entry, remove="b"),
    "delete the entry": delete_entry,
    "delete its category": lambda api, entry: api.delete(f"/categories/{entry['category']['id']}"),
}


@pytest.mark.parametrize(
    "steps",
    [
        ("delete a", "delete the entry"),
        ("delete the entry", "delete a"),
        ("remove a", "delete a"),
        ("add b", "delete b"),
        ("add b", "remove b"),
        ("add b", "merge a into b"),
        ("merge a into b", "delete the entry"),
        ("merge a into b", "remove b"),
        ("merge a into b", "merge c into b"),
        ("delete the entry", "merge a into b"),
        ("remove a", "merge a into b"),
        ("merge a into b", "merge c into b", "delete the entry"),
        ("delete the entry", "merge a into b", "merge c into b"),
        ("add b", "delete the entry", "merge a into b"),
        ("remove a", "delete the entry", "merge a into b"),
        ("delete its category", "delete the entry"),
        ("delete the entry", "delete its category"),
    ],
    ids=", ".join,
)
def test_undoing_everything_in_any_order_restores_the_entry(api, steps):
    api.tag("b")
    entry = api.entry("Run", "a", "c", category_id=api.category("Car")["id"])
    counts = {name: tag["entries_count"] for name, tag in api.tags().items()}
    for order in permutations(range(len(steps))):
        done = [STEPS[step](api, entry) for step in steps]
        assert [api.undo(done[index]).status for index in order] == [200] * len(steps)
        assert (api.tags_of(entry), api.reread(entry)["category"]) == (
            ["a", "c"],
            entry["category"],
        ), order
        assert {name: tag["entries_count"] for name, tag in api.tags().items()} == counts


def test_a_deleted_entry_comes_back_to_the_tag_that_its_own_was_merged_into(api):
    entry = api.entry("Run", "a")
    deleted = delete_entry(api, entry)
    for survivor, source in ("ba", "cb"):
        api.tag(survivor)
        api.merge(survivor, source).expect(200)
    api.undo(deleted).expect(200)
    assert (api.tags_of(entry), api.tags()["c"]["entries_count"]) == (["c"], 1)


def test_tags_that_were_added_and_then_merged_away_wait_for_that_merge(api):
    entry = api.entry("Run", "b")
    api.tag("a")
    added = retag(api, entry, add="a")
    api.merge("b", "a")
    assert "Undo the merge first" in api.undo(added).expect(409)["error"]


def test_undo_data_expires_with_the_next_operation(api, settings):
    entry = api.entry("#a", "a", "b")
    old = [delete_tag(api, "a"), delete_entry(api, entry)]
    Operation.objects.update(created_at=timezone.now() - timedelta(days=30))
    assert "undone for 30 days" in api.undo(old[0]).expect(409)["error"]
    delete_tag(api, "b")
    assert [model.objects.count() for model in (RemovedLink, TextChange, DeletedEntry)] == [0, 0, 0]
    settings.UNDO_DAYS = 60
    assert [row["undoable"] for row in api.get("/operations").json["operations"]] == [
        True,
        False,
        False,
    ]


def test_no_undo_days_make_a_delete_final_at_once(api, settings):
    settings.UNDO_DAYS = 0
    api.entry("#a", "a")
    api.undo(delete_tag(api, "a")).expect(409)
    assert (Operation.objects.get().data, RemovedLink.objects.count()) == (None, 0)


@pytest.mark.parametrize("kind", ["merge", "delete", "category", "update", "entries"])
def test_queries_do_not_grow_with_the_entries_touched(api, kind):
    a, b, car = api.tag("a")["id"], api.tag("b")["id"], api.category("Car")["id"]
    change = {
        "filter": {"tags": "a"},
        "add_tag_ids": [b],
        "remove_tag_ids": [a],
        "category_id": None,
    }
    operate = {
        "merge": lambda: api.post(f"/tags/{b}/merge", {"source_ids": [a]}),
        "delete": lambda: api.delete(f"/tags/{a}"),
        "category": lambda: api.delete(f"/categories/{car}"),
        "update": lambda: api.post("/entries/bulk_update", change),
        "entries": lambda: Entry.objects.all().delete(),
    }[kind]

    def queries_with(more):
        rows = [
            {"date": "2024-01-01", "description": "#a", "tag_ids": [a], "category_id": car}
        ] * more
        api.post("/entries/bulk", {"entries": rows}).expect(201)
        with CaptureQueriesContext(connection) as queries:
            operate()
            api.post(f"/operations/{Operation.objects.latest('pk').pk}/undo").expect(200)
        return len(queries)

    assert queries_with(2) == queries_with(200)


@pytest.mark.parametrize(
    ("tags", "sources", "status"),
    [(["a"], ["a"], 200), (["a", "into"], ["a"], 409), (["a", "b"], ["a", "b"], 409)],
)
def test_an_undo_never_overfills_an_entry(api, monkeypatch, tags, sources, status):
    monkeypatch.setattr(limits, "TAGS_ON_ENTRY", 2)
    api.tag("into")
    entry = api.entry("", *tags)
    merged = api.merge("into", *sources)
    filled = {"tag_names": ["into", "new"], "create_tags": True}
    api.patch(f"/entries/{entry['id']}", filled).expect(200)
    api.undo(merged).expect(status)
    assert api.tags_of(entry) == (["a", "new"] if status == 200 else ["into", "new"])
