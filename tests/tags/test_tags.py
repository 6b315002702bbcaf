import re

import pytest

from core.colors import PALETTE
from tags.models import Tag


def test_a_new_tag(api):
    tag = api.tag(
        " Road  trip ", color="#4Da568", unknown="x", id="9", entries_count=5, system=True
    )
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", tag["created_at"])
    assert re.fullmatch(r"(?=.*[a-zA-Z])[a-zA-Z0-9]{10}", tag["short_id"])
    assert (
        tag
        == api.get(f"/tags/{tag['id']}").expect(200)
        == {
            "id": str(Tag.objects.get().pk),
            "name": "Road trip",
            "color": "#4Da568",
            "text_color": "#000000",
            "icon": "",
            "description": "",
            "billable": True,
            "archived": False,
            "system": False,
            "folder_id": None,
            "aliases": [],
            "entries_count": 0,
            "short_id": tag["short_id"],
            "permissions": {"read": "family", "write": "family"},
            "owner": {"id": str(api.member.user_id), "email": api.member.user.email},
            "content": [],
            "created_at": tag["created_at"],
            "updated_at": tag["created_at"],
        }
    )
    assert api.tags()["Road trip"] == {
        k: v for k, v in tag.items() if k not in ("owner", "content")
    }


@pytest.mark.parametrize("fields", [{}, {"color": None}, {"color": ""}])
def test_a_new_tag_with_no_colour_gets_one_of_the_palette(api, fields):
    assert api.tag("New", **fields)["color"] in PALETTE


def test_the_text_colour_contrasts_until_it_is_set(api):
    tag = api.tag("Night", color="#101010")
    path = f"/tags/{tag['id']}"
    assert tag["text_color"] == "#ffffff"
    assert api.put(path, {**tag, "color": "#FFFFE0"}).json["text_color"] == "#000000"
    assert api.patch(path, {"text_color": "#Cea968"}).json["text_color"] == "#Cea968"
    assert api.patch(path, {"text_color": None}).json["text_color"] == "#000000"


@pytest.mark.parametrize("icon", ["house", "home", "briefcase-business", ""])
def test_an_icon_has_any_of_lucides_names(api, icon):
    assert api.tag("New", icon=icon)["icon"] == icon


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("name", None, "can't be blank"),
        ("name", 5, "must be a string"),
        ("name", "x" * 256, "is too long (maximum is 255 characters)"),
        ("color", "#4da568\n", "must be a hex code in the format #RRGGBB"),
        ("color", "", "must be a hex code in the format #RRGGBB"),
        ("text_color", "#abc", "must be a hex code in the format #RRGGBB"),
        ("icon", "no-such-icon", "must be the name of a Lucide icon, such as house"),
        ("description", "x" * 1001, "is too long (maximum is 1000 characters)"),
        ("description", "a\x00", "can't contain a NUL character"),
        ("billable", "banana", "must be true or false"),
        ("archived", None, "can't be blank"),
        ("aliases", "mtg", "must be a list"),
        ("aliases", [" "], "can't be blank"),
        ("permissions", {"write": "public"}, "write must be one of owner, family"),
        ("permissions", [], "must be an object"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_field_is_refused_and_changes_nothing(api, field, value, message):
    tag = api.tag("Fine")
    path = f"/tags/{tag['id']}"
    assert api.patch(path, {"icon": "home", field: value}).expect(422)["details"] == {
        field: [message]
    }
    assert api.get(path).json == tag


def test_a_tag_that_was_read_can_be_sent_back_and_changes_nothing(api):
    tag = api.tag("Box", aliases=["Crate"], content=[{"type": "heading", "content": "Hi"}])
    stored = list(Tag.objects.values())
    assert api.put(f"/tags/{tag['id']}", {"tag": tag}).expect(200) == tag
    assert list(Tag.objects.values()) == stored


def test_an_id_is_never_used_twice(api):
    first = api.tag("One")
    api.delete(f"/tags/{first['id']}").expect(204)
    assert int(api.tag("One")["id"]) > int(first["id"])


def test_a_family_has_room_for_only_so_many_tags(api, stranger, monkeypatch):
    monkeypatch.setattr(Tag, "most_in_family", 2)
    stranger.tag("Theirs")
    api.tag("a")
    api.post("/tags/bulk", {"tags": [{"name": "b"}, {"name": "c"}]}).expect(422)
    deleted = api.delete(f"/tags/{api.tag('b')['id']}")
    api.tag("c")
    assert (
        api.post("/tags", {"name": "d"}).expect(422)["error"] == "A family can have at most 2 tags"
    )
    assert api.undo(deleted).expect(409)["error"] == "A family can have at most 2 tags"


def test_the_list_is_filtered(api):
    folder = api.folder("Trips")
    api.tag("Éclair", aliases=["Gâteau"], billable=False)
    api.tag("100%", folder_id=folder["id"])
    api.tag("Old", archived=True)
    api.entry("", "100%")
    expected = [
        ({}, ["100%", "Éclair"]),
        ({"search": "ECL"}, ["Éclair"]),
        ({"search": "gateau"}, ["Éclair"]),
        ({"search": "%"}, ["100%"]),
        ({"search": "_"}, []),
        ({"search": ""}, ["100%", "Éclair"]),
        ({"folder_id": folder["id"]}, ["100%"]),
        ({"billable": "false"}, ["Éclair"]),
        ({"unused": "true"}, ["Éclair"]),
        ({"unused": "false"}, ["100%"]),
        ({"archived": "true"}, ["Old"]),
        ({"archived": "all", "sort": "-name"}, ["Old", "Éclair", "100%"]),
        ({"sort": "created_at"}, ["Éclair", "100%"]),
        ({"sort": "-entries_count"}, ["100%", "Éclair"]),
    ]
    assert [(filters, list(api.tags(**filters))) for filters, _ in expected] == expected


@pytest.mark.parametrize(
    "filters",
    [
        {"billable": "banana"},
        {"billable": ""},
        {"archived": "some"},
        {"sort": "owner"},
        {"search": "\x00"},
    ],
    ids=ascii,
)
def test_a_bad_filter_is_refused_on_the_list_alone(api, filters):
    assert list(api.get("/tags", **filters).expect(422)["details"]) == list(filters)
    api.get(f"/tags/{api.tag('One')['id']}", **filters).expect(200)


def test_a_page_of_tags_has_its_paging_in_headers(api):
    api.post("/tags/bulk", {"tags": [{"name": f"tag {n}"} for n in range(5)]}).expect(201)
    reply = api.get("/tags", search="tag", per_page=2, page=2)
    assert [tag["name"] for tag in reply.expect(200)] == ["tag 2", "tag 3"]
    assert reply.headers["X-Total-Count"] == "5"
    links = re.findall(r'\?search=tag&per_page=2&page=(\d)>; rel="(\w+)"', reply.headers["Link"])
    assert links == [("1", "first"), ("1", "prev"), ("3", "next"), ("3", "last")]
