import pytest


def update(api, **sent):
    return api.post("/entries/bulk_update", sent)


def test_a_change_can_alter_what_its_filter_matches(api):
    entries = [api.entry("x", "a"), api.entry("y", "a", "b"), api.entry("z", "b")]
    tags, car = api.tags(), api.category("Car")
    sent = {"filter": {"tags": "a AND NOT b", "uncategorized": True}, "category_id": car["id"]}
    sent |= {"add_tag_ids": [tags["b"]["id"]], "remove_tag_ids": [tags["a"]["id"]]}
    dry = update(api, **sent, dry_run=True)
    assert (api.entries(), "X-Operation-Id" in dry.headers) == (entries[::-1], False)
    done = update(api, **sent)
    assert done.expect(200) == dry.json == {"matched": 1, "changed": 1}
    assert (api.tags_of(entries[0]), api.descriptions(category_id=car["id"])) == (["b"], ["x"])
    summary = api.undo(done).expect(200)["summary"]
    assert summary == 'Updated 1 entry: set category "Car", added tag "b", removed tag "a"'
    assert (api.tags(), api.descriptions(category_id=car["id"])) == (tags, [])


def test_entries_can_be_chosen_by_id_and_lose_their_category(api):
    car = api.category("Car")["id"]
    ids = [api.entry(category_id=car)["id"], api.entry()["id"]]
    api.entry("kept", category_id=car)
    assert update(api, entry_ids=ids, category_id=None).expect(200) == {"matched": 2, "changed": 1}
    assert update(api, entry_ids=[], category_id=None).expect(200) == {"matched": 0, "changed": 0}
    assert api.descriptions(category_id=car) == ["kept"]


@pytest.mark.parametrize(
    ("sent", "cause"),
    [
        ({}, "either entry_ids or filter"),
        ({"entry_ids": [], "filter": {"tags": "a"}}, "either entry_ids or filter"),
        ({"filter": {}}, "Filter can't be empty"),
        ({"filter": []}, "Filter must be an object"),
        ({"filter": {"colour": "red"}}, "Colour is not a filter"),
        ({"filter": {"search": " "}}, "Search can't be blank"),
        ({"filter": {"search": "\u0301"}}, "Search can't be blank"),
        ({"filter": {"tag_ids": []}}, "Tag ids can't be blank"),
        ({"filter": {"from": None}}, "From must be a date"),
        ({"filter": {"\ud800": 1}}, "is not a filter"),
        ({"entry_ids": [0]}, "Entry ids does not exist"),
    ],
    ids=ascii,
)
def test_a_slip_never_means_all_entries(api, sent, cause):
    entry = api.entry("x", "a")
    assert (
        cause in update(api, **sent, remove_tag_ids=[entry["tags"][0]["id"]]).expect(422)["error"]
    )
    assert api.tags_of(entry) == ["a"]


def test_a_bad_change_is_refused(api, stranger):
    ids, ours = [api.entry()["id"]], [api.tag("a")["id"]]
    changes = [
        {},
        {"add_tag_ids": ours, "remove_tag_ids": ours},
        {"add_tag_ids": [stranger.tag("a")["id"]]},
        {"category_id": stranger.category("Car")["id"]},
    ]
    details = [
        list(update(api, entry_ids=ids, **change).expect(422)["details"]) for change in changes
    ]
    assert details == [["base"], ["remove_tag_ids"], ["add_tag_ids"], ["category_id"]]
    update(stranger, entry_ids=ids, category_id=None).expect(422)


def test_an_entry_never_passes_a_hundred_tags(api):
    entry = api.entry("full", *map(str, range(100)))
    sent = {"entry_ids": [entry["id"]], "add_tag_ids": [api.tag("more")["id"]]}
    for dry_run in (True, False):
        assert "more than 100 tags" in update(api, **sent, dry_run=dry_run).expect(422)["error"]
    deleted = api.delete(f"/tags/{entry['tags'][0]['id']}")
    update(api, **sent).expect(200)
    assert "more than 100 tags" in api.undo(deleted).expect(409)["error"]
