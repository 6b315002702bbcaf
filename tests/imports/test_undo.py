import pytest

from tests.imports.files import counts, text, tree, upload

FILE = text(
    "Date,Description,Amount,Category Group,Category,Tags",
    "2024-03-04,Ferry,-8.40,Travel,Boats,Sea|Mine",
    "2024-03-05,Tea,-2,,Drinks,Hot",
)


@pytest.fixture
def imported(api):
    api.entry("Typed", "Mine")
    return upload(api, FILE)


def test_an_undo_leaves_the_family_as_it_was(api, imported):
    api.undo(imported).expect(200)

    assert api.descriptions() == ["Typed"]
    assert {name: tag["entries_count"] for name, tag in api.tags().items()} == {"Mine": 1}
    assert tree(api) == {}
    assert counts(api, FILE) == (2, 0)


def test_what_an_entry_has_used_since_stays(api, imported):
    api.entry("Later", "Sea", category_id=api.categories()["Boats"]["id"])

    api.undo(imported).expect(200)

    assert (list(api.tags()), tree(api)) == (["Mine", "Sea"], {"Boats": "Travel", "Travel": None})


def test_what_a_rule_names_stays(api, imported):
    api.rule(add_tag_ids=[api.tags()["Hot"]["id"]], if_category_id=api.categories()["Drinks"]["id"])

    api.undo(imported).expect(200)

    assert (list(api.tags()), list(tree(api))) == (["Hot", "Mine"], ["Drinks"])


def test_what_was_edited_or_given_a_child_stays(api, imported):
    api.patch(f"/tags/{api.tags()['Hot']['id']}", {"color": "#123456"}).expect(200)
    api.category("Juice", parent_id=api.categories()["Drinks"]["id"])

    api.undo(imported).expect(200)

    assert (list(api.tags()), list(tree(api))) == (["Hot", "Mine"], ["Drinks", "Juice"])


def test_what_a_deleted_entry_would_need_again_stays(api, imported):
    entry = api.entry("Later", "Hot", category_id=api.categories()["Drinks"]["id"])
    deletion = api.delete(f"/entries/{entry['id']}")

    api.undo(imported).expect(200)
    api.undo(deletion).expect(200)

    assert (api.tags_of(entry), api.reread(entry)["category"]["name"]) == (["Hot"], "Drinks")


def test_an_imported_entry_that_was_deleted_does_not_come_back(api, imported):
    deletion = api.delete(f"/entries/{api.entries(search='Tea')[0]['id']}")

    api.undo(imported).expect(200)
    api.undo(deletion).expect(200)

    assert (api.descriptions(), list(api.tags()), tree(api)) == (["Typed"], ["Mine"], {})


def test_a_merge_since_keeps_its_survivor_and_exact_counts(api, imported):
    merge = api.merge("Sea", "Mine")

    api.undo(imported).expect(200)
    api.undo(merge).expect(200)

    assert {name: tag["entries_count"] for name, tag in api.tags().items()} == {"Mine": 1, "Sea": 0}


def test_a_list_can_be_undone(api):
    api.undo(upload(api, text("Tag", "Sea"))).expect(200)

    assert api.tags() == {}
