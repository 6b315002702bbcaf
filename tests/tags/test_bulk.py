import pytest


def names(*given):
    return [{"name": name} for name in given]


def test_many_tags_are_created_in_the_order_sent(api):
    created = api.post("/tags/bulk", {"tags": [*names("b"), {"tag": {"name": "a"}}]}).expect(201)
    assert created == [api.tags()["b"], api.tags()["a"]]


@pytest.mark.parametrize(
    ("second", "details"),
    [
        ({"name": "OLD"}, {"tags[1].name": ["has already been taken"]}),
        ({"name": "NEW"}, {"tags[1].name": ["has already been taken"]}),
        (
            {"name": "x", "aliases": ["new"]},
            {"tags[1].aliases": ['has "new", which has already been taken']},
        ),
        ({"name": "x", "folder_id": 999}, {"tags[1].folder_id": ["does not exist"]}),
        ({}, {"tags[1].name": ["can't be blank"]}),
        (7, {"tags[1]": ["must be an object"]}),
    ],
)
def test_one_bad_tag_stops_them_all_and_is_named(api, second, details):
    api.tag("old")
    assert (
        api.post("/tags/bulk", {"tags": [*names("new"), second]}).expect(422)["details"] == details
    )
    assert list(api.tags()) == ["old"]


def test_skip_existing_skips_taken_names_and_nothing_else(api):
    api.tag("old")
    error = api.post("/tags/bulk", {"tags": names("OLD", "\x1b"), "skip_existing": True}).expect(
        422
    )
    assert list(error["details"]) == ["tags[1].name"]
    created = api.post("/tags/bulk", {"tags": names("OLD", "new", "New"), "skip_existing": True})
    assert [tag["name"] for tag in created.expect(201)] == ["new"]


def test_a_bulk_request_has_at_most_a_thousand_items(api):
    too_many = "has too many items (maximum is 1,000)"
    assert (
        too_many
        in api.post("/tags/bulk", {"tags": names(*map(str, range(1001)))}).expect(422)["error"]
    )
    assert too_many in api.post("/tags/bulk_delete", {"tag_ids": [1] * 1001}).expect(422)["error"]
    ids = [
        tag["id"]
        for tag in api.post("/tags/bulk", {"tags": names(*map(str, range(1000)))}).expect(201)
    ]
    deleted = api.post("/tags/bulk_delete", {"tag_ids": ids})
    assert (deleted.status, api.tags()) == (204, {})
    assert api.undo(deleted).expect(200)["summary"] == "Deleted 1,000 tags"
    assert len(api.tags()) == 1000


def test_a_bulk_delete_is_all_or_nothing(api, stranger):
    ours, theirs = api.tag("Ours"), stranger.tag("Theirs")
    locked = api.another_member().tag("Locked", permissions={"write": "owner"})
    api.post("/tags/bulk_delete", {"tag_ids": [ours["id"], theirs["id"]]}).expect(422)
    api.post("/tags/bulk_delete", {"tag_ids": [ours["id"], locked["id"]]}).expect(403)
    api.post("/tags/bulk_delete", {"tag_ids": []}).expect(204)
    assert list(api.tags()) == ["Locked", "Ours"]
    assert api.get("/operations").json["operations"] == []
