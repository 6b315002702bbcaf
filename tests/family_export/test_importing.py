"""Reading a file into a family that has things of its own, and files that are wrong."""

import pytest

from tests.family_export.families import everything, file_of
from tests.imports.files import upload

TEA = {"type": "entry", "date": "2024-03-04", "description": "Tea", "amount": "-2"}


def test_what_is_there_stays_as_it_is(api):
    tag = api.tag("Lisboa", aliases=["Lisbon", "PT"], color="#000000")
    api.category("Savings", parent_id=api.category("Home")["id"])
    api.rule(name="Trams", words=["tea"], add_tag_ids=[tag["id"]])
    api.entry("Bus", account="Visa")
    before = everything(api)
    file = file_of(
        {"type": "tag", "name": "Lisbon", "color": "#FFFFFF", "aliases": ["Capital"]},
        {"type": "tag", "name": "Portugal", "aliases": ["pt", "Iberia"]},
        {"type": "category", "name": "Savings", "kind": "transfer"},
        {"type": "category", "name": "Pot", "parent": "Savings"},
        {"type": "account", "name": "Card", "aliases": ["Visa", "4411"]},
        {"type": "rule", "name": "Trams", "words": ["carris"], "add_tags": ["Lisbon"]},
        {"type": "rule", "name": "Trips", "position": 0, "add_tags": ["Lisbon", "Iberia"]},
        TEA | {"category": "Pot"},
    )

    reply = upload(api, file)

    after = everything(api)
    assert reply.expect(201)["warnings"] == [
        'The tag "Portugal" comes without the alias "pt", which is another\'s.',
        'The category "Savings" has no kind here, and the kind transfer in the file.',
        'The account "Visa" is in use here, so it does not become an alias of "Card".',
        'The rule "Trams" is not as the file has it, and stays as it is.',
    ]
    assert (after["tags"][0], after["rules"][0]) == (before["tags"][0], before["rules"][0])
    assert (after["tags"][1]["aliases"], after["rules"][1]["name"]) == (["Iberia"], "Trips")
    pot = api.categories()["Pot"]
    assert (pot["parent"]["name"], pot["kind"]) == ("Home", "transfer")
    assert api.entries(search="Tea")[0]["tags"] == []
    assert (
        api.get("/operations")
        .json["operations"][0]["summary"]
        .startswith("Imported 1 entry, 1 tag, 1 category, 1 label alias, 1 rule")
    )
    api.undo(reply).expect(200)
    assert everything(api) == before


def test_a_folder_that_would_lie_too_deep_goes_to_the_top(api):
    parent = None
    for name in "abcde":
        parent = api.folder(name, parent_id=parent)["id"]
    file = file_of({"type": "folder", "name": "e"}, {"type": "folder", "name": "f", "parent": "e"})
    assert "too deep" in upload(api, file).expect(201)["warnings"][0]


def test_a_key_never_chooses_a_tags_short_id(api):
    upload(api, file_of({"type": "tag", "name": "Box", "short_id": "abcdefghij"})).expect(201)
    assert api.tags()["Box"]["short_id"] != "abcdefghij"


def test_what_a_later_release_added_is_named(api):
    report = upload(api, file_of({"type": "budget"}, TEA | {"mood": "calm"})).expect(201)
    assert report["warnings"] == ["This release of Tagwell passed over: budget, entry.mood."]


@pytest.mark.parametrize("dry_run", ["true", "false"])
@pytest.mark.parametrize(
    ("file", "message"),
    [
        (file_of(version=2), "File is of version 2"),
        (file_of(TEA)[:-16], "File is cut off"),
        (file_of(TEA)[:-30], "File is cut off"),
        (file_of() + file_of(), "Line 3 comes after the file's end"),
        (file_of([]), "Line 2 is not a JSON object"),
        (file_of({"type": []}), "Line 2 has no type"),
        (file_of(TEA, {"type": "tag", "name": "a"}), "Line 3 is out of order"),
        (file_of({"type": "tag"}), "Line 2: name can't be blank"),
        (file_of({"type": "tag", "name": 7}), "Line 2: name must be a string"),
        (file_of({"type": "tag", "name": "a", "aliases": 7}), "Line 2: aliases must be a list"),
        (file_of({"type": "tag", "name": "a", "folder": "b"}), 'folder names the folder "b"'),
        (file_of({"type": "category", "name": "a", "parent": "a"}), "Line 2: parent names"),
        (file_of({"type": "category", "name": "a", "kind": "x"}), "Line 2: kind is not one"),
        (file_of({"type": "account", "aliases": ["a"]}), "Line 2: name can't be blank"),
        (file_of({"type": "rule", "name": "a", "if_category": "b"}), "Line 2: if_category names"),
        (file_of({"type": "entry"}), "Line 2: date can't be blank"),
        (file_of(TEA | {"amount": "1.00001"}), "Line 2: amount can't have more"),
        (file_of(TEA | {"minutes": -1}), "Line 2: minutes must be at least 0"),
        (file_of(TEA | {"notes": "\0"}), "Line 2: notes can't contain a NUL"),
        (file_of(TEA | {"tags": list(map(str, range(101)))}), "Line 2: tags"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_a_wrong_file_is_refused_with_its_cause(api, file, message, dry_run):
    assert message in upload(api, file, dry_run=dry_run).expect(422)["message"]
    assert len(api.get("/export").body.splitlines()) == 2


def test_a_rule_that_breaks_late_takes_back_what_came_before_it(api):
    rule = {"type": "rule", "name": "a", "min_amount": "5", "max_amount": "1"}
    reply = upload(api, file_of({"type": "tag", "name": "a"}, rule))
    assert (reply.expect(422)["message"].split(" can't")[0], api.tags()) == (
        "Line 3: max_amount",
        {},
    )


def test_skip_invalid_leaves_out_a_bad_entry(api):
    report = upload(api, file_of(TEA, TEA | {"date": "soon"}), skip_invalid="true").expect(201)
    assert (report["created"], report["skipped"], report["warnings"][0][:7]) == (1, 1, "Line 3:")


def test_a_narrow_key_needs_to_add_all_that_the_file_adds(api):
    narrow = api.with_key(permissions=["imports:add", "entries:add"])
    reply = upload(narrow, file_of({"type": "rule", "name": "a"}, TEA))
    assert ("rules:add" in reply.expect(403)["message"], api.entries()) == (True, [])


def test_an_option_that_does_not_apply_is_named(api):
    report = upload(api, file_of(TEA), sheet="March", profile="auto").expect(201)
    assert report["warnings"] == ["A family's file is read as it is written. It ignores sheet."]
    assert (report["profile"], api.entries()[0]["amount"]) == (None, "-2.00")
