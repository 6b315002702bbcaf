from random import Random

import pytest
from django.apps import apps

from accounts.removal import delete_family
from tests.imports.files import counts, text, tree, upload
from tests.sync.copy import FeedCopy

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


def state(api):
    def without_times(rows):
        return [{k: v for k, v in row.items() if k != "updated_at"} for row in rows]

    lists = api.entries(), api.tags().values(), api.categories().values()
    return list(map(without_times, lists))


def rows(*names):
    lines = (f"2024-03-04,{name},-{ord(name)},Group,Kind {name},t{name}|all" for name in names)
    return text("Date,Description,Amount,Category Group,Category,Tags", *lines)


def test_the_undo_can_be_undone_with_the_work_done_by_hand(api, imported):
    tea = api.entries(search="Tea")[0]
    api.patch(f"/entries/{tea['id']}", {"notes": "By hand", "tag_names": ["Hot", "Mine"]})
    before = state(api)

    for _ in range(2):
        undone = api.undo(imported)
        assert (api.descriptions(), list(api.tags()), tree(api)) == (["Typed"], ["Mine"], {})
        api.undo(undone).expect(200)
        assert state(api) == before

    operation = api.get("/operations").expect(200)["operations"][0]
    assert operation["kind"] == "entry_delete"
    assert operation["summary"].endswith(": deleted 2 entries")
    assert counts(api, FILE) == (0, 2)


def test_a_name_that_was_made_again_takes_the_entries_that_come_back(api, imported):
    undone = api.undo(imported)
    api.tag("sea"), api.category("travel"), api.category("drinks")

    api.undo(undone).expect(200)

    assert api.descriptions(tags="sea") == ["Ferry"]
    assert tree(api) == {"Boats": "travel", "travel": None, "drinks": None}
    assert api.categories()["drinks"]["entries_count"] == 1


def test_an_import_does_not_come_back_beside_its_repeat(api, imported):
    undone = api.undo(imported)
    again = upload(api, FILE)

    assert "imported again" in api.undo(undone).expect(409)["error"]
    api.undo(again).expect(200)
    api.undo(undone).expect(200)
    assert api.descriptions() == ["Ferry", "Tea", "Typed"]


@pytest.mark.parametrize("order", ["import first", "deletion first"])
def test_a_deleted_entry_comes_back_once_both_are_undone(api, imported, order):
    before = state(api)
    deletion = api.delete(f"/entries/{api.entries(search='Tea')[0]['id']}")
    undone = api.undo(imported)

    for reply in (undone, deletion) if order == "import first" else (deletion, undone):
        api.undo(reply).expect(200)

    assert state(api) == before


def test_a_client_of_the_feed_sees_an_undo_and_its_undo(api):
    first, second = upload(api, rows(*"AB")), upload(api, rows(*"BC"))
    copy = FeedCopy(api)
    copy.catch_up()

    undone = api.undo(first)
    assert copy.catch_up() == {"entries": 2, "tags": 1, "categories": 1}
    assert {row["import_id"] for row in copy.rows["entries"].values()} == {second.json["id"]}
    copy.check()

    api.undo(undone).expect(200)
    assert copy.catch_up() == {"entries": 2, "tags": 1, "categories": 1}
    copy.check()


def test_a_family_is_deleted_with_all_that_its_imports_remember(api, family):
    first, _ = upload(api, rows(*"AB")), upload(api, rows(*"BC"), profile="auto")
    api.undo(first).expect(200)
    models = list(apps.get_app_config("imports").get_models())
    assert [model for model in models if not model.objects.exists()] == []

    delete_family(family)

    assert [model for model in models if model.objects.exists()] == []


@pytest.mark.parametrize("seed", range(2))
def test_the_entries_are_always_those_of_the_standing_imports(api, seed):
    random, files = Random(seed), ["AB", "BC", "ABD"]
    imports = [upload(api, rows(*names)) for names in files]
    undone = {}

    for index in random.choices(range(3), k=12):
        if index in undone:
            api.undo(undone.pop(index)).expect(200)
        else:
            undone[index] = api.undo(imports[index])
        names = sorted({n for at, file in enumerate(files) if at not in undone for n in file})
        found = [(e["description"], e["category"]["name"], api.tags_of(e)) for e in api.entries()]
        assert sorted(found) == [(n, f"Kind {n}", ["all", f"t{n}"]) for n in names]
        assert tree(api) == {f"Kind {n}": "Group" for n in names} | (
            {"Group": None} if names else {}
        )
        counted = {name: tag["entries_count"] for name, tag in api.tags().items()}
        assert counted == {f"t{n}": 1 for n in names} | ({"all": len(names)} if names else {})
