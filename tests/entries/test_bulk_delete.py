import pytest


def test_a_bulk_delete_can_be_tried_and_undone(api, stranger):
    stranger.entry("Theirs", "a")
    for name, tags in {"One": "ab", "Two": "a", "Three": "b"}.items():
        api.entry(name, *tags)
    sent, counts = {"filter": {"tags": "a"}}, {"matched": 2, "changed": 2}
    assert api.post("/entries/bulk_delete", sent | {"dry_run": True}).expect(200) == counts
    done = api.post("/entries/bulk_delete", sent)
    assert (done.expect(200), api.descriptions()) == (counts, ["Three"])
    assert [tag["entries_count"] for tag in api.tags().values()] == [0, 1]
    assert api.undo(done).expect(200)["kind"] == "entry_delete"
    assert api.descriptions(tags="b") == ["One", "Three"]
    assert stranger.descriptions() == ["Theirs"]


def test_a_bulk_delete_takes_only_the_familys_ids(api, stranger):
    own, theirs = api.entry()["id"], stranger.entry()["id"]
    api.post("/entries/bulk_delete", {"entry_ids": [own, theirs]}).expect(422)
    assert api.post("/entries/bulk_delete", {"entry_ids": []}).expect(200)["changed"] == 0
    assert api.post("/entries/bulk_delete", {"entry_ids": [own]}).expect(200)["changed"] == 1


@pytest.mark.parametrize(
    "sent",
    [
        {},
        {"filter": {}},
        {"filter": {"words": " "}},
        {"filter": {"accounts": []}},
        {"filter": {"kind": []}},
        {"filter": {"account": None}},
        {"filter": {"sort": "date"}},
        {"filter": {"untagged": True}, "dryrun": True},
        {"filter": {"untagged": True}, "preview": True},
    ],
)
def test_a_slip_deletes_nothing(api, sent):
    api.entry("Kept")
    api.post("/entries/bulk_delete", sent).expect(422)
    assert api.descriptions() == ["Kept"]
