import pytest


def test_each_filter_chooses_the_same_entries_everywhere(api):
    other, car = api.another_member(), api.category("Car")
    fuel, free = api.category("Fuel", parent_id=car["id"]), api.tag("free", billable=False)
    api.entry("a CAFÉ  Wien", "x", date="2024-01-01", amount="-5", category_id=car["id"])
    api.entry("b", "x", "free", date="2024-01-02", amount="0", category_id=fuel["id"], notes="100%")
    other.entry("c", date="2024-01-03")
    x, marker = api.tags()["x"], api.tag("marker")
    expected = [
        ({"tags": "x AND NOT free"}, "a"),
        ({"tag_ids": f"{x['id']},{free['id']}"}, "ab"),
        ({"tag_ids": free["id"], "tags": "x", "to": "2024-01-02"}, "b"),
        ({"untagged": "true"}, "c"),
        ({"untagged": "false"}, "ab"),
        ({"category_id": car["id"]}, "ab"),
        ({"category_id": fuel["id"]}, "b"),
        ({"uncategorized": "true"}, "c"),
        ({"from": "2024-01-02"}, "bc"),
        ({"from": "2024-01-02", "to": "2024-01-02"}, "b"),
        ({"search": "cafe wien"}, "a"),
        ({"search": "%"}, "b"),
        ({"min_amount": "0"}, "b"),
        ({"max_amount": "-5.00"}, "a"),
        ({"billable": "false"}, "b"),
        ({"billable": "true"}, "ac"),
        ({"user_id": str(other.member.user_id)}, "c"),
    ]
    for filters, letters in expected:
        assert "".join(text[0] for text in api.descriptions(**filters)) == letters, filters
        assert api.get("/totals", **filters).json["total"]["entries"] == len(letters)
        change = {"filter": filters, "add_tag_ids": [marker["id"]], "dry_run": True}
        assert api.post("/entries/bulk_update", change).json["matched"] == len(letters)


def test_a_filter_that_can_match_nothing(api):
    api.entry("a")
    api.folder("Empty")
    for filters in ({"billable": "false"}, {"tags": "folder:Empty"}):
        assert api.entries(**filters) == []
        assert api.get("/totals", group_by="tag", **filters).expect(200)["groups"] == []
    assert api.descriptions(tags="NOT folder:Empty") == ["a"]


@pytest.mark.parametrize(
    "filters",
    [
        {"tags": ""},
        {"tag_ids": ""},
        {"tag_ids": "1,x"},
        {"untagged": "2"},
        {"from": "yesterday"},
        {"min_amount": "NaN"},
        {"category_id": "1"},
        {"import_id": "1"},
        {"cursor": "nonsense"},
        {"cursor": "é"},
        {"tagz": "a"},
    ],
    ids=ascii,
)
def test_a_bad_filter_is_refused(api, filters):
    assert list(api.get("/entries", **filters).expect(422)["details"]) == list(filters)


def test_another_familys_ids_do_not_exist(api, stranger):
    theirs = {
        "tag_ids": stranger.tag("a")["id"],
        "category_id": stranger.category("Car")["id"],
        "user_id": stranger.member.user_id,
    }
    for name, value in theirs.items():
        assert api.get("/entries", **{name: value}).expect(422)["details"] == {
            name: ["does not exist"]
        }


@pytest.mark.parametrize("filters", [{}, {"tags": "x"}, {"tags": "x OR y"}])
def test_no_row_repeats_or_goes_missing_while_others_write(api, filters):
    api.tag("y")
    expected = [api.entry(str(n), "x", date=f"2024-01-0{1 + n // 3}")["id"] for n in range(8)][::-1]
    seen, paging = [], {}
    while paging != {"cursor": None}:
        page = api.get("/entries", per_page=2, **filters, **paging).expect(200)
        seen += [entry["id"] for entry in page["entries"]]
        paging = {"cursor": page["pagination"]["next_cursor"]}
        api.delete(f"/entries/{seen[-1]}").expect(204)
        api.entry("newer", "x", date="2024-02-01")
    assert seen == expected
