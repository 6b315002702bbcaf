import re

import pytest

from tags.models import Tag
from tests.client import ApiClient
from tests.compat.clients import noko_of
from tests.factories import make_tag, make_tags


def names(noko, **params):
    return [tag["name"] for tag in noko.get("/tags", **params).expect(200)]


def links(reply):
    return {r: url for url, r in re.findall(r'<(.+?)>; rel="(\w+)"', reply.headers.get("Link", ""))}


def failure(field, code):
    return {
        "message": "Validation Failed",
        "errors": [{"resource": "Tag", "field": field, "code": code}],
    }


def test_a_tag_has_every_field(api, noko):
    (created,) = noko.post("/tags/", {"names": ["Team meeting*"]}).expect(201)
    api.entry("With no minutes", "Team meeting")

    native = api.tags()["Team meeting"]
    url = f"http://testserver/v2/tags/{native['id']}"
    assert created == {
        "id": int(native["id"]),
        "name": "Team meeting",
        "billable": False,
        "formatted_name": "#Team-meeting",
        "url": url,
        "import": None,
        "entries": 0,
        "entries_url": f"{url}/entries",
        "merge_url": f"{url}/merge",
        "created_at": native["created_at"],
        "updated_at": native["updated_at"],
    }
    assert noko.get(url).expect(200) == created | {"entries": 1}
    assert noko.get("/tags/").expect(200) == [created | {"entries": 1}]


def test_a_create_skips_what_it_can_not_make(api, noko):
    api.tag("Known")
    api.another_member().tag("Theirs", aliases=["guarded"], permissions={"write": "owner"})
    sent = [
        "#work",
        " lunch* ",
        "WORK*",
        "known",
        "guarded",
        "",
        "*",
        "#",
        "x" * 256,
        "a\x00",
        7,
        {},
    ]

    created = noko.post("/tags", {"names": sent}).expect(201)

    assert [(tag["name"], tag["billable"]) for tag in created] == [("work", True), ("lunch", False)]
    assert noko.post("/tags", {"names": sent}).expect(201) == []


@pytest.mark.parametrize(
    ("body", "code"),
    [({}, "missing_field"), ({"names": "a"}, "invalid"), ({"names": ["a"] * 1001}, "invalid")],
)
def test_a_create_needs_a_list_of_names(noko, body, code):
    assert noko.post("/tags", body).expect(400) == failure("names", code)


def test_the_list_filters_by_name_and_billable(api, noko):
    noko.post("/tags", {"names": ["Réunion*", "UNION", "100%", "solo"]}).expect(201)
    api.tag("Old union", archived=True)

    assert names(noko, name="union") == ["Réunion", "UNION"]
    assert names(noko, name="RÉ") == names(noko, billable="false") == ["Réunion"]
    assert names(noko, name="union", billable="true") == ["UNION"]
    assert names(noko, name="%") == ["100%"]
    assert noko.get("/tags", billable="maybe").expect(400) == failure("billable", "invalid")


def test_links_lead_through_the_pages_and_keep_the_filters(family, noko):
    make_tags(family, "other", *(f"a b{n:02}" for n in range(65)))

    first = noko.get("/tags", name="a b")
    second = noko.get(links(first)["next"])
    last = noko.get(links(first)["last"])

    assert [len(reply.json) for reply in (first, second, last)] == [30, 30, 5]
    assert links(second) == {
        rel: f"http://testserver/v2/tags?name=a+b&page={page}"
        for rel, page in {"first": 1, "prev": 1, "next": 3, "last": 3}.items()
    }
    assert (set(links(first)), set(links(last))) == ({"next", "last"}, {"first", "prev"})
    assert links(noko.get("/tags", per_page=5000)) == {}


def test_the_habits_of_real_clients_work(api, noko):
    one, two = noko.post("/tags", {"names": ["one", "two"]}, content_type="").expect(201)

    assert noko.send("GET", "/tags/?name=x&name=tw&page=1&page=1", {}).expect(200) == [two]
    noko.put(f"/tags/{one['id']}/merge/", {"tag_id": str(two["id"])}).expect(204)
    for header in ({"X-NokoToken": api.key}, {"Authorization": f"Bearer {api.key}"}):
        assert names(ApiClient("/v2", header)) == ["one"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ({"name": "#dinner*"}, ("dinner", False)),
        ({"name": "lunch"}, ("lunch", True)),
        ({}, ("lunch", False)),
    ],
)
def test_an_edit_reads_billable_from_the_name(api, noko, body, expected):
    tag = noko.put(f"/tags/{api.tag('lunch', billable=False)['id']}", body).expect(200)

    assert (tag["name"], tag["billable"]) == expected


@pytest.mark.parametrize(
    ("name", "code"), [("TAKEN*", "already_exists"), ("*", "missing_field"), ([], "invalid")]
)
def test_an_edit_refuses_a_bad_name(api, noko, name, code):
    api.tag("Taken")

    reply = noko.put(f"/tags/{api.tag('Mine')['id']}", {"name": name})

    assert reply.expect(400) == failure("name", code)


def test_a_merge_rewrites_hashtags_and_can_be_undone(api, noko):
    entry, meeting = api.entry("Weekly #mtg.", "mtg"), api.tag("meeting")

    reply = noko.put(f"/tags/{meeting['id']}/merge", {"tag_id": int(entry["tags"][0]["id"])})

    assert reply.expect(204) is None
    assert (api.descriptions(), api.tags_of(entry)) == (["Weekly #meeting."], ["meeting"])
    api.undo(reply).expect(200)
    assert (api.descriptions(), api.tags_of(entry)) == (["Weekly #mtg."], ["mtg"])


def test_a_merge_names_what_is_wrong_with_its_source(api, family, stranger, noko):
    tag = api.tag("Survivor")
    for source_id, code in [
        (None, "missing_field"),
        (tag["id"], "invalid"),
        (stranger.tag("Theirs")["id"], "missing"),
        (make_tag(family, "Bills", system=True).pk, "not_deletable"),
    ]:
        reply = noko.put(f"/tags/{tag['id']}/merge", {"tag_id": source_id})
        assert reply.expect(400) == failure("tag_id", code)


def test_a_delete_keeps_the_text_and_can_be_undone(api, noko):
    api.entry("Call #ops today", "ops")
    api.entry("Deploy", "ops")

    reply = noko.delete(f"/tags/{api.tags()['ops']['id']}")

    assert reply.expect(204) is None
    assert (api.descriptions(), names(noko)) == (["Call ops today", "Deploy ops"], [])
    api.undo(reply).expect(200)
    assert api.descriptions(tags="ops") == ["Call #ops today", "Deploy"]


def test_a_system_tag_is_not_deletable_and_an_owners_is_forbidden(api, family, noko):
    system = f"/tags/{make_tag(family, 'Bills', system=True).pk}"
    owned = f"/tags/{api.tag('Mine', permissions={'write': 'owner'})['id']}"

    assert noko.delete(system).expect(400) == failure("base", "not_deletable")
    assert "system tag" in noko.put(system, {"name": "Other"}).expect(403)["message"]
    assert "owner" in noko_of(api.another_member()).delete(owned).expect(403)["message"]


@pytest.mark.parametrize("method", ["PUT", "DELETE"])
def test_a_bulk_delete_skips_what_it_can_not_delete(api, family, stranger, noko, method):
    api.entry("Deploy", "ops", "night")
    kept = [
        make_tag(family, "Bills", system=True).pk,
        api.another_member().tag("Theirs", permissions={"write": "owner"})["id"],
        stranger.tag("Foreign")["id"],
    ]
    ids = [api.tags()["ops"]["id"], int(api.tags()["night"]["id"]), *kept, 10**30, "x"]

    noko.send(method, "/tags/delete", {"tag_ids": ids}).expect(204)

    assert sorted(Tag.objects.values_list("name", flat=True)) == ["Bills", "Foreign", "Theirs"]
    assert sorted(api.descriptions()[0].split()) == ["Deploy", "night", "ops"]


def test_a_bulk_delete_of_no_ids_deletes_nothing(api, noko):
    api.tag("Stays")

    noko.put("/tags/delete", {"tag_ids": []}).expect(204)

    assert noko.put("/tags/delete", {}).expect(400) == failure("tag_ids", "missing_field")
    assert names(noko) == ["Stays"]


@pytest.mark.parametrize(
    ("raw", "message"), [(b'{"names', "JSON Parsing Error"), (b"[]", "Body should be JSON Hash")]
)
def test_a_body_must_be_a_json_object(noko, raw, message):
    assert noko.post("/tags", raw=raw).expect(400) == {"message": message}
