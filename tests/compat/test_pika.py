from base64 import b64encode
from datetime import UTC, datetime
from urllib.parse import quote

import pytest

from core.colors import PALETTE
from tags.icons import icon_svg
from tags.models import Tag
from tests.client import ApiClient
from tests.compat.clients import pika_of
from tests.factories import make_tag

SENT = {
    "name": "Cycling",
    "color": "#fafafa",
    "bgColor": "#1F6f43",
    "icon": "bike",
    "description": "Repairs and trips",
}


def error(code, message, status=400):
    return {"code": code, "message": message, "data": {"status": status}}


def test_a_created_tag_is_read_and_listed_as_it_was_sent(pika):
    tag = pika.post("/tags", SENT).expect(200)

    assert tag == {"id": str(Tag.objects.get().pk), **SENT, "isSystem": False}
    assert pika.get(f"/tags/{tag['id']}").expect(200) == tag
    assert pika.get("/tags").expect(200) == [tag]


def test_a_create_needs_only_a_name(pika):
    tag = pika.post("/tags", {"name": "Plain", "icon": None, "bgColor": ""}).expect(200)

    assert tag["bgColor"] in PALETTE
    assert tag["color"] in ("#000000", "#ffffff")
    assert (tag["icon"], tag["description"]) == ("", "")


def test_the_list_has_system_tags_first_and_no_archived_ones(family, pika):
    for name in ("zoo", "Éclair", "apple"):
        make_tag(family, name)
    for name in ("Work", "bills"):
        make_tag(family, name, system=True)
    make_tag(family, "Old", archived=True)

    listed = [(tag["name"], tag["isSystem"]) for tag in pika.get("/tags").expect(200)]

    assert listed[:2] == [("bills", True), ("Work", True)]
    assert listed[2:] == [("apple", False), ("Éclair", False), ("zoo", False)]


def test_an_update_changes_what_is_sent_and_answers_with_the_row(api, pika):
    tag = pika.post("/tags", SENT).expect(200)
    Tag.objects.update(created_at=datetime(2024, 5, 6, 7, 8, 9, 123, UTC), archived=True)

    row = pika.put(f"/tags/{tag['id']}", {"bgColor": "#112233", "name": "Bikes"}).expect(200)

    assert row == {
        "id": tag["id"],
        "user_id": str(api.member.user_id),
        "name": "Bikes",
        "icon": "bike",
        "color": "#fafafa",
        "bg_color": "#112233",
        "description": "Repairs and trips",
        "is_active": "0",
        "created_at": "2024-05-06 07:08:09",
        "updated_at": f"{Tag.objects.get().updated_at:%Y-%m-%d %H:%M:%S}",
    }


def test_a_text_colour_that_is_sent_beside_a_new_background_is_kept(pika):
    tag = pika.post("/tags", {"name": "Night", "bgColor": "#000000"}).expect(200)

    row = pika.put(f"/tags/{tag['id']}", tag | {"bgColor": "#ffff00"}).expect(200)

    assert (tag["color"], row["color"], row["is_active"]) == ("#ffffff", "#ffffff", "1")


def test_a_tag_that_is_sent_back_does_not_change(pika):
    tag = pika.post("/tags", {"name": "Night"}).expect(200)
    before = Tag.objects.values().get()

    pika.put(f"/tags/{tag['id']}", tag).expect(200)

    assert Tag.objects.values().get() == before


@pytest.mark.parametrize("body", [{}, {"isSystem": True, "bg_color": "#000000"}, None])
def test_an_update_needs_a_known_field(api, pika, body):
    assert pika.put(f"/tags/{api.tag('A')['id']}", body).expect(400)["code"] == "no_update"


def test_a_delete_can_be_undone(api, pika):
    path = f"/tags/{api.tag('Gone')['id']}"

    reply = pika.delete(path)

    assert reply.expect(200) == {"message": "Tag deleted successfully"}
    for missing in (pika.get(path), pika.put(path, SENT), pika.delete(path), pika.get("/tags/x")):
        assert missing.expect(404) == error("tag_not_found", "Tag not found.", 404)
    api.undo(reply).expect(200)
    assert pika.get(path).expect(200)["name"] == "Gone"


@pytest.mark.parametrize("name", ["", "  ", 7, "x" * 256, "a\x00b", "a\x07b"])
def test_a_bad_name_is_invalid(api, pika, name):
    for reply in (
        pika.post("/tags", {"name": name}),
        pika.put(f"/tags/{api.tag('A')['id']}", {"name": name}),
    ):
        assert reply.expect(400) == error("invalid_name", "Invalid tag name.")


def test_a_name_is_unique(api, pika):
    api.tag("Straße")
    other = api.tag("Other")
    taken = error("tag_name_not_unique", "Tag name is not unique.")

    assert pika.post("/tags", {"name": "STRASSE"}).expect(400) == taken
    assert pika.put(f"/tags/{other['id']}", {"name": "straße"}).expect(400) == taken


@pytest.mark.parametrize(
    ("sent", "code"),
    [
        ({"color": "#fff"}, "invalid_color"),
        ({"color": 5}, "invalid_color"),
        ({"bgColor": "red"}, "invalid_bg_color"),
        ({"icon": "no-such-icon"}, "invalid_icon"),
        ({"description": "x" * 1001}, "invalid_description"),
        ({"icon": "?", "bgColor": "?", "color": "?"}, "invalid_color"),
    ],
)
def test_each_field_has_its_own_error_code(api, pika, sent, code):
    assert pika.post("/tags", {"name": "New", **sent}).expect(400)["code"] == code
    assert pika.put(f"/tags/{api.tag('A')['id']}", sent).expect(400)["code"] == code


def test_a_system_tag_is_no_ones_and_refuses_changes_with_401(api, pika):
    path = f"/tags/{api.tag('Bills')['id']}"
    Tag.objects.update(system=True)

    assert pika.put(path, {"name": "Mine"}).expect(401)["code"] == "unauthorized"
    assert pika.delete(path).expect(401)["data"] == {"status": 401}
    assert pika.put(path, {"name": "Bills"}).expect(200)["user_id"] == "0"


def test_a_read_key_and_another_member_are_forbidden(api):
    path = f"/tags/{api.tag('Mine', permissions={'write': 'owner'})['id']}"

    for other in (api.with_key(scope="read"), api.another_member()):
        assert pika_of(other).put(path, {"name": "Ours"}).expect(403)["code"] == "forbidden"
        assert pika_of(other).delete(path).expect(403)["code"] == "forbidden"


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://testserver", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Origin": "https://tags.example.com"}, 200),
        ({"Sec-Fetch-Site": "none"}, 200),
        ({"Origin": "https://app.example.com", "Sec-Fetch-Site": "cross-site"}, 200),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "http://testserver.other.example"}, 403),
        ({"Origin": "http://testserver:81"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": ""}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
        ({"Origin": "http://testserver", "Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_a_write_by_cookie_must_come_from_a_known_site(settings, pika, headers, status):
    settings.BASE_URL = "https://tags.example.com"
    settings.CORS_ALLOWED_ORIGINS = ["https://app.example.com"]

    pika.post("/tags", {"name": "New"}, headers=headers).expect(status)

    assert Tag.objects.exists() == (status == 200)


def test_another_site_may_read_and_may_write_with_a_header(api, pika):
    foreign = {"Origin": "https://other.example"}

    assert pika.send("GET", "/tags", headers=foreign).expect(200) == []
    for key in ({"X-Api-Key": api.key}, {"Authorization": f"Bearer {api.key}"}):
        client = ApiClient(pika.prefix, key | foreign)
        assert client.post("/tags", {"name": str(key)}).expect(200)["isSystem"] is False


@pytest.mark.parametrize("path", ["/api/v1/tags", "/v1/tags", "/v2/tags", "/api/csrf-token"])
def test_the_cookie_counts_nowhere_else(pika, path):
    assert ApiClient(headers=pika.headers).get(path).status == 401


@pytest.mark.parametrize("encode", [str, lambda text: quote(text, safe="")])
def test_pikas_own_cookie_has_the_key_as_its_password(api, pika, encode):
    def client(credentials):
        cookie = encode(b64encode(credentials.encode()).decode())
        return ApiClient(pika.prefix, {"Cookie": f"pika_token={cookie}"})

    own = client(f"ådmin:{api.key}")

    assert own.post("/tags", {"name": "New"}).expect(200)["name"] == "New"
    own.post("/tags", {"name": "Other"}, headers={"Origin": "https://other.example"}).expect(403)
    client(f"{api.key}:password").get("/tags").expect(401)


@pytest.mark.parametrize("icon", ["github", "rail-symbol", "youtube"])
def test_an_icon_that_lucide_dropped_is_kept_and_drawn_as_a_tag(pika, icon):
    assert pika.post("/tags", {"name": "Brand", "icon": icon}).expect(200)["icon"] == icon
    assert icon_svg(icon) == icon_svg("tag") != icon_svg("house")


def test_an_update_passes_over_nulls_and_an_empty_text_clears(pika):
    sent = {
        "name": "Old",
        "color": "#111111",
        "bgColor": "#eeeeee",
        "icon": "box",
        "description": "d",
    }
    tag = pika.post("/tags", sent).expect(200)
    path, nulls = f"/tags/{tag['id']}", dict.fromkeys(sent)

    assert pika.post("/tags", nulls).expect(400)["code"] == "invalid_name"
    assert pika.put(path, nulls).expect(400)["code"] == "no_update"
    pika.put(path, nulls | {"description": ""}).expect(200)

    assert pika.get(path).expect(200) == tag | {"description": ""}
