import pytest

from tags.models import Tag
from tests.compat.clients import tagd_of
from tests.factories import make_tag, make_tags

BLOCKS = [
    {"type": "heading", "content": "Fuses", "level": 3},
    {"type": "text", "content": "Left to right", "format": {"bold": True, "italic": False}},
    {"type": "callout", "content": "Switch off first", "style": "error"},
]
NO_EDIT = {"code": "forbidden", "message": "You don't have permission to edit this tag"}


def titles(tagd, **params):
    return [tag["title"] for tag in tagd.get("/tags", **params).expect(200)["data"]]


def test_a_created_tag_has_every_field(api, tagd):
    folder_id, permissions = api.folder("Cellar")["id"], {"read": "public", "write": "owner"}
    sent = {"title": "Fuse box", "folder_id": folder_id, "permissions": permissions}

    answer = tagd.post("/tags", sent | {"content": BLOCKS}).expect(201)

    native = api.tags()["Fuse box"]
    listed = {
        **sent,
        **{name: native[name] for name in ("id", "short_id", "created_at", "updated_at")},
        "qr_url": f"http://testserver/qr/{native['short_id']}.png",
    }
    content = [{"id": f"block_{n}", **block} for n, block in enumerate(BLOCKS, 1)]
    owner = {"id": str(api.member.user_id), "email": api.member.user.email}
    assert answer == {"success": True, "data": listed | {"content": content, "owner": owner}}
    assert tagd.get(f"/tags/{native['id']}").expect(200) == answer
    assert tagd.get(f"/tags/{native['short_id']}").expect(200) == answer
    assert tagd.get("/tags").expect(200) == {
        "success": True,
        "data": [listed],
        "pagination": {"total": 1, "limit": 20, "offset": 0, "has_more": False},
    }


def test_a_tag_made_at_the_shell_has_no_owner(family, tagd):
    tag = tagd.get(f"/tags/{make_tag(family, 'Old').pk}").expect(200)["data"]

    assert (tag["owner"], tag["content"], tag["folder_id"]) == (None, [], None)


def test_an_update_changes_only_what_is_sent(api, tagd):
    folder_id = api.folder("Cellar")["id"]
    tag = tagd.post("/tags", {"title": "Box", "content": BLOCKS}).expect(201)["data"]
    path = f"/tags/{tag['short_id']}"

    moved = tagd.put(path, {"folder_id": folder_id, "permissions": {"read": "public"}}).expect(200)
    emptied = tagd.put(path, {"title": "Crate", "content": [], "folder_id": None}).expect(200)

    assert moved["data"] == tag | {
        "folder_id": folder_id,
        "permissions": {"read": "public", "write": "family"},
        "updated_at": moved["data"]["updated_at"],
    }
    assert [emptied["data"][n] for n in ("title", "content", "folder_id")] == ["Crate", [], None]


def test_a_delete_says_so(api, tagd):
    path = f"/tags/{api.tag('Box')['short_id']}"

    assert tagd.delete(path).expect(200) == {"success": True, "message": "Tag deleted successfully"}
    for missing in (path, f"{path}/qr", "/tags/%00", "/tags/" + "9" * 31):
        assert tagd.get(missing).expect(404) == {
            "success": False,
            "error": {"code": "not_found", "message": "Tag not found"},
        }


def test_the_list_sorts_three_ways_and_newest_first_by_default(api, tagd):
    first, *_ = (api.tag(name) for name in ("banana", "Cherry", "Apple"))
    api.patch(f"/tags/{first['id']}", {"icon": "banana"}).expect(200)
    api.tag("Archived", archived=True)

    assert titles(tagd) == ["Apple", "Cherry", "banana"]
    assert titles(tagd, order="asc") == ["banana", "Cherry", "Apple"]
    assert titles(tagd, sort="updated") == ["banana", "Apple", "Cherry"]
    assert titles(tagd, sort="title", order="asc") == ["Apple", "banana", "Cherry"]


def test_pages_of_tags_made_at_one_moment_do_not_overlap(family, tagd):
    tags = make_tags(family, *(f"Tag {n}" for n in range(105)))
    Tag.objects.update(created_at=tags[0].created_at)

    pages = [tagd.get("/tags", limit=500, offset=offset).expect(200) for offset in (0, 100, 200)]

    assert [t["id"] for page in pages for t in page["data"]] == [str(t.pk) for t in tags[::-1]]
    assert pages[0]["pagination"] == {"total": 105, "limit": 100, "offset": 0, "has_more": True}
    assert tagd.get("/tags", limit=5, offset=100).expect(200)["pagination"]["has_more"] is False


def test_the_list_filters_by_folder(api, stranger, tagd):
    folder_id = api.folder("Cellar")["id"]
    api.tag("Filed", folder_id=folder_id)
    api.tag("Loose")

    assert titles(tagd, folder=folder_id) == ["Filed"]
    assert tagd_of(stranger).get("/tags", folder=folder_id).expect(400)["error"] == {
        "code": "validation_error",
        "message": "Folder does not exist",
        "field": "folder",
    }


@pytest.mark.parametrize(
    "parameter", ["limit=0", "limit=ten", "offset=-1", "sort=name", "order=up", "folder=x", "sort="]
)
def test_a_bad_parameter_is_named(tagd, parameter):
    name, value = parameter.split("=")

    error = tagd.get("/tags", **{name: value}).expect(400)["error"]

    assert (error["code"], error["field"]) == ("validation_error", name)


@pytest.mark.parametrize(
    ("sent", "field", "message"),
    [
        ({}, "title", "Title is required"),
        ({"title": None}, "title", "Title is required"),
        ({"title": " "}, "title", "Title is required"),
        ({"title": "TAKEN"}, "title", "Title has already been taken"),
        ({"title": "A", "folder_id": "404"}, "folder_id", "Folder does not exist"),
        ({"title": "A", "content": "x"}, "content", "Content must be a list of blocks"),
        ({"title": "A", "permissions": []}, "permissions", "Permissions must be an object"),
    ],
)
def test_a_bad_field_is_named_in_a_create_and_a_batch(api, tagd, sent, field, message):
    api.tag("Taken")
    error = {"code": "validation_error", "message": message}

    alone = tagd.post("/tags", sent).expect(400)
    batch = tagd.post("/tags/batch", {"tags": [{"title": "Fine"}, sent]}).expect(400)

    assert alone == {"success": False, "error": error | {"field": field}}
    assert batch["error"] == error | {"field": f"tags[1].{field}"}
    assert titles(tagd) == ["Taken"]


def test_a_batch_answers_with_whole_tags(tagd):
    sent = [{"title": "One", "content": BLOCKS}, {"title": "Two"}]

    answer = tagd.post("/tags/batch", {"tags": sent}).expect(201)

    stored = [tagd.get(f"/tags/{tag.pk}").expect(200)["data"] for tag in Tag.objects.order_by("pk")]
    assert answer == {"success": True, "data": {"created": 2, "tags": stored}}
    assert [len(tag["content"]) for tag in stored] == [3, 0]


@pytest.mark.parametrize(
    ("tags", "field"),
    [
        (None, "tags"),
        ("x", "tags"),
        ([{"title": str(n)} for n in range(1001)], "tags"),
        ([{"title": "a"}, "b"], "tags[1]"),
        ([{"title": "a"}, None], "tags[1]"),
        ([{"title": "a"}, {"title": "A"}], "tags[1].title"),
    ],
)
def test_a_bad_batch_creates_nothing(tagd, tags, field):
    assert tagd.post("/tags/batch", {"tags": tags}).expect(400)["error"]["field"] == field
    assert not Tag.objects.exists()


def test_only_its_owner_changes_an_owners_tag(api):
    path = f"/tags/{api.tag('Mine', permissions={'write': 'owner'})['id']}"
    other = tagd_of(api.another_member())

    assert other.get(path).expect(200)["data"]["title"] == "Mine"
    assert other.put(path, {"title": "Ours"}).expect(403)["error"] == NO_EDIT
    assert other.delete(path).expect(403)["error"] == NO_EDIT


def test_no_request_shows_a_private_page_to_another_member(api, tagd):
    path = f"/tags/{api.tag('Diary', content=BLOCKS, permissions={'read': 'private'})['id']}"
    other = tagd_of(api.another_member())
    etag = tagd.get(path).headers["ETag"]

    assert other.get(path).expect(403)["error"]["code"] == "forbidden"
    assert other.put(path, {}).expect(403)["error"] == NO_EDIT
    for guess in (etag, '"wrong"'):
        assert other.put(path, {}, headers={"If-Match": guess}).expect(403)["error"] == NO_EDIT
    assert titles(other) == ["Diary"]


def test_an_update_can_be_conditional(tagd):
    created = tagd.post("/tags", {"title": "Box"})
    path, known = f"/tags/{created.json['data']['id']}", {"If-Match": created.headers["ETag"]}

    tagd.put(path, {"title": "Crate"}, headers=known).expect(200)

    stale = tagd.put(path, {"title": "Bag"}, headers=known).expect(412)
    assert stale["error"]["code"] == "precondition_failed"


def test_the_qr_code_is_the_native_one(api, anonymous, tagd):
    tag = tagd.post("/tags", {"title": "Box"}).expect(201)["data"]
    path, options = f"/tags/{tag['id']}/qr", {"format": "svg", "size": 1024, "color": "112233"}

    assert tagd.get(path, **options).body == api.get(path, **options).body
    assert tagd.get(path, **options).headers["Content-Type"] == "image/svg+xml"
    assert tagd.get(f"/tags/{tag['short_id']}/qr").body == anonymous.get(tag["qr_url"]).body
    assert tagd.get(path, background="pink").expect(400)["error"]["field"] == "background"
