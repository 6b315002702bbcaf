from uuid import UUID

import pytest

from accounts.models import Family
from compat.sure.ids import account_uuid, row_uuid
from compat.sure.parsers import FORM
from tests.compat.clients import sure_of
from tests.factories import make_category, make_tag, make_tags


def test_a_tag_has_sures_fields_through_its_life(api, sure):
    tag = sure.post("/tags", {"tag": {"name": "Travel", "color": "#112233"}}).expect(201)
    native, path = api.tags()["Travel"], f"/tags/{tag['id']}"

    shared = {name: native[name] for name in ("name", "color", "created_at", "updated_at")}
    assert tag == {"id": tag["id"], **shared} == sure.get(path).expect(200)
    assert UUID(tag["id"]).version == 4

    changed = sure.patch(path, {"tag": {"name": "Trips", "color": None}}).expect(200)
    assert (changed["id"], changed["name"], changed["color"]) == (tag["id"], "Trips", "#112233")

    deleted = sure.delete(path)
    assert (deleted.expect(204), sure.get(path).expect(404)) == (None, {"error": "Tag not found"})
    api.undo(deleted).expect(200)
    assert sure.get(path).expect(200)["name"] == "Trips"


def test_the_list_of_tags_is_never_paged(family, sure):
    make_tags(family, *(f"t{n:02}" for n in range(30)))
    make_tag(family, "old", archived=True)

    listed = sure.get("/tags", page=2, per_page=5).expect(200)

    assert [tag["name"] for tag in listed] == [f"t{n:02}" for n in range(30)]


def test_ids_are_the_same_in_every_release():
    family = Family(uuid=UUID("3f2b8c1e-5a47-4d09-9c6e-7b1d20e4a8f5"))

    assert [
        str(row_uuid(family, "tag", 42)),
        str(row_uuid(family, "transaction", 42)),
        str(account_uuid(family, "Giro")),
        str(account_uuid(family, None)),
    ] == [
        "e9111510-f832-47b9-8000-00000000002a",
        "cf3b6ba5-7ece-4018-8000-00000000002a",
        "43e2267d-9059-4996-8165-afc5dc435e83",
        "bd2e14da-27ec-458f-9d64-3616297e1971",
    ]


def test_an_id_names_one_kind_of_row_in_one_family(api, family, stranger, sure):
    ours, theirs = make_tag(family, "Ours"), make_tag(stranger.family, "Theirs")
    sure.get(f"/tags/{str(row_uuid(family, 'tag', ours.pk)).upper()}").expect(200)

    for wrong in (
        row_uuid(stranger.family, "tag", theirs.pk),
        row_uuid(stranger.family, "tag", ours.pk),
        row_uuid(family, "tag", theirs.pk),
        row_uuid(family, "transaction", ours.pk),
        ours.pk,
    ):
        sure.get(f"/tags/{wrong}").expect(404)


def test_errors_have_the_shape_of_their_kind_of_row(api, sure):
    api.tag("Taken"), api.category("Taken")
    taken = "Name has already been taken"

    assert sure.post("/tags", {"tag": {"name": "taken"}}).expect(422) == {"error": taken}
    assert sure.post("/categories", {"category": {"name": "taken"}}).expect(422) == {
        "error": "unprocessable_entity",
        "message": taken,
    }
    assert sure.get(f"/categories/{UUID(int=0)}").expect(404) == {
        "error": "not_found",
        "message": "Category not found",
    }
    assert sure_of(api.with_key(scope="read")).post("/tags").expect(403) == {
        "error": "insufficient_scope",
        "message": "This action requires the 'read_write' scope",
    }


@pytest.mark.parametrize("body", [None, {}, {"category": {}}, {"category": "Rent"}])
def test_a_body_with_no_fields_is_a_bad_request(sure, body):
    assert sure.post("/categories", body).expect(400)["error"] == "bad_request"


@pytest.mark.parametrize(
    ("raw", "name"),
    [
        (b"tag[name]=Caf%C3%A9+%26+bar&tag[color]=%23112233&other=1", "Café & bar"),
        (b"tag%5Bname%5D=Travel", "Travel"),
        (b' {"tag": {"name": "a=b"}}', "a=b"),
        (b'{"name": "Flat"}', "Flat"),
    ],
)
def test_a_body_may_be_a_rails_form_or_json_called_a_form(sure, raw, name):
    assert sure.post("/tags", raw=raw, content_type=FORM).expect(201)["name"] == name


@pytest.mark.parametrize(
    ("raw", "status"),
    [
        (b"tag[name]=%FF", 400),
        (b"name=Travel", 400),
        (b"tag[name]=a&" * 1001, 400),
        (b"tag[name]=a&tag[name][]=b", 422),
        (b"tag[name]=" + b"a" * 5_000_000, 413),
    ],
    ids=range(5),
)
def test_a_bad_form_is_refused(sure, raw, status):
    sure.post("/tags", raw=raw, content_type=FORM).expect(status)


def test_a_category_has_sures_fields_through_its_life(api, sure):
    parent = sure.post("/categories", {"category": {"name": "TV", "parent_id": ""}}).expect(201)
    sent = {"name": "<b>" + "x" * 97, "color": "#112233", "icon": "tv"}

    child = sure.post("/categories", {"category": sent | {"parent_id": parent["id"]}}).expect(201)

    native, path = api.categories()[sent["name"]], f"/categories/{child['id']}"
    assert child == {
        **{name: native[name] for name in ("id", "created_at", "updated_at")},
        **sent,
        "parent": {"id": parent["id"], "name": "TV"},
        "subcategories_count": 0,
    }
    assert (parent["color"], parent["icon"], parent["parent"]) == ("#6172F3", "", None)
    assert sure.get(f"/categories/{parent['id']}").json["subcategories_count"] == 1

    sure.patch(path, {"category": {"name": "x" * 101}}).expect(422)
    moved = sure.patch(path, {"category": {"name": "X", "parent_id": None, "icon": ""}}).expect(200)
    assert (moved["name"], moved["parent"], moved["icon"]) == ("X", None, "tv")
    assert sure.delete(path).expect(200) == {"message": "Category deleted successfully"}
    assert list(api.categories()) == ["TV"]


@pytest.mark.parametrize(
    ("query", "names", "pagination"),
    [
        ("page=0&per_page=101&parent_id=", "Bus Car Rent", [1, 25, 3, 1]),
        ("page=x&per_page=0&roots_only=false", "Bus Car Rent", [1, 25, 3, 1]),
        ("page=2&per_page=2", "Rent", [2, 2, 3, 2]),
        ("page=3&per_page=2", "", [3, 2, 3, 2]),
        ("roots_only=true&classification=expense", "Car Rent", [1, 25, 2, 1]),
        ("parent_id={car}", "Bus", [1, 25, 1, 1]),
        ("parent_id=nothing", "", [1, 25, 0, 1]),
    ],
)
def test_categories_are_filtered_and_paged(family, sure, query, names, pagination):
    car = make_category(family, "Car")
    make_category(family, "Rent"), make_category(family, "Bus", parent=car)

    page = sure.get("/categories?" + query.format(car=car.uuid)).expect(200)

    assert [category["name"] for category in page["categories"]] == names.split()
    numbers = ("page", "per_page", "total_count", "total_pages")
    assert page["pagination"] == dict(zip(numbers, pagination, strict=True))
