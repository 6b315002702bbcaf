from unittest.mock import ANY

import pytest


@pytest.fixture
def ids(api):
    car, home = api.category("Car")["id"], api.category("Home")["id"]
    children = {"Fuel": car, "Tyres": car, "Rent": home}
    made = {name: api.category(name, parent_id=parent)["id"] for name, parent in children.items()}
    return {"Car": car, "Home": home, **made}


def parents(api):
    return {name: row["parent"] and row["parent"]["name"] for name, row in api.categories().items()}


def merge(api, ids, into, source):
    return api.post(f"/categories/{ids[into]}/merge", {"source_ids": [ids[source]]})


def test_a_delete_frees_entries_and_children_until_it_is_undone(api, ids):
    before, entry = parents(api), api.entry(category_id=ids["Car"])
    deleted = api.delete(f"/categories/{ids['Car']}")
    assert parents(api) == {"Fuel": None, "Tyres": None, "Home": None, "Rent": "Home"}
    assert api.reread(entry)["category"] is None
    api.undo(deleted).expect(200)
    assert (parents(api), api.reread(entry)) == (before, entry | {"updated_at": ANY})
    assert api.categories()["Car"]["entries_count"] == 1


@pytest.mark.parametrize(
    ("into", "expected"),
    [
        ("Home", {"Home": None, "Rent": "Home", "Fuel": "Home", "Tyres": "Home"}),
        ("Rent", {"Home": None, "Rent": "Home", "Fuel": "Home", "Tyres": "Home"}),
        ("Fuel", {"Home": None, "Rent": "Home", "Fuel": None, "Tyres": "Fuel"}),
    ],
)
def test_a_merge_keeps_two_levels(api, ids, into, expected):
    before = parents(api)
    api.entry(category_id=ids["Car"])
    merged = merge(api, ids, into, "Car")
    assert (merged.expect(200)["aliases"], merged.json["entries_count"]) == (["Car"], 1)
    assert parents(api) == expected
    api.undo(merged).expect(200)
    assert parents(api) == before


def test_an_undo_keeps_two_levels_and_later_choices(api, ids):
    entry = api.entry(category_id=ids["Car"])
    deleted = [api.delete(f"/categories/{ids[name]}") for name in ("Car", "Rent")]
    api.patch(f"/categories/{ids['Home']}", {"parent_id": ids["Fuel"]}).expect(200)
    api.patch(f"/entries/{entry['id']}", {"category_id": ids["Tyres"]}).expect(200)
    assert [api.undo(reply).status for reply in deleted] == [200, 200]
    assert parents(api) == {"Car": None, "Tyres": "Car", "Fuel": None, "Home": "Fuel", "Rent": None}
    assert api.reread(entry)["category"]["name"] == "Tyres"


def test_a_category_cannot_be_merged_into_itself(api, ids):
    assert (
        merge(api, ids, "Car", "Car").expect(422)["error"]
        == "Source ids can't include the category itself"
    )
