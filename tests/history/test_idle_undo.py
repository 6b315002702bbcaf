"""An undo that changed nothing says so."""

from tests.admin.browsing import Visitor


def set_category(api, entry, name):
    sent = {"entry_ids": [entry["id"]], "category_id": api.category(name)["id"]}
    return api.post("/entries/bulk_update", sent)


def test_in_the_api(api):
    entry = api.entry("Pass")
    older, newer = set_category(api, entry, "Bus"), set_category(api, entry, "Flights")
    assert api.undo(older).expect(200)["undo_changed"] is False
    listed = api.get("/operations").expect(200)["operations"]
    assert [operation["undo_changed"] for operation in listed] == [None, False]
    assert api.undo(newer).expect(200)["undo_changed"] is True


def test_in_the_admin(api):
    entry = api.entry("Pass")
    older, newer = set_category(api, entry, "Bus"), set_category(api, entry, "Flights")
    editor = Visitor(api.member.user)
    idle, real = (
        editor.post(f"history/operation/{reply.headers['X-Operation-Id']}/undo/").message
        for reply in (older, newer)
    )
    assert (idle.split(":")[0], real.split(":")[0]) == ("The undo changed nothing", "Undone")
    assert editor.get("history/operation/").column("undo") == ["Undone", "Undone, with no change"]
