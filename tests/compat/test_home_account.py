from datetime import UTC, datetime
from uuid import uuid4

import pytest

from categories.models import Category
from tests.client import ApiClient
from tests.compat.clients import home_of


def failure(message):
    return {"success": False, "message": message, "error": message}


@pytest.fixture
def account(family):
    return {"account_id": str(family.uuid)}


def test_a_created_category_is_read_and_listed_as_it_was_sent(home, account):
    sent = {**account, "name": "Garden", "name_encrypted": "<a>==", "color": "#22aa55", "icon": "i"}

    created = home.post("/categories", sent).expect(201)
    then = datetime(2024, 5, 6, 7, 8, 9, 120_999, UTC)
    Category.objects.update(created_at=then, updated_at=then.replace(day=7))

    uuid = str(Category.objects.get().uuid)
    times = {"created_at": "2024-05-06T07:08:09.120Z", "updated_at": "2024-05-07T07:08:09.120Z"}
    category = {"id": uuid, **sent, **times}
    assert created["category"] | times == category
    assert "updated_at" not in created["category"]
    assert home.get(f"/categories/{uuid}").expect(200) == {"success": True, "category": category}
    assert home.get("/categories", **account).json == {"success": True, "categories": [category]}


@pytest.mark.parametrize("name", ["ab", "<i>ab</i>"])
def test_a_short_name_is_refused_in_the_words_of_its_page_and_in_english(home, account, name):
    assert home.post("/categories", account | {"name": name}).expect(400) == {
        "success": False,
        "message": "El nombre debe tener al menos 3 caracteres",
        "error": "Name is too short (minimum is 3 characters)",
    }


def test_what_is_left_out_gets_its_default(home, account):
    category = home.post("/categories", account | {"name": "Rent"}).expect(201)["category"]

    assert [category[name] for name in ("color", "icon", "name_encrypted")] == [
        "#6B7280",
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("  <b>Pet</b>   food ", "Pet food"),
        ("<script>alert(1)</script>" + "x" * 23, "x" * 23),
        ("Food & Drink", "Food & Drink"),
        ("Kids < 5", "Kids < 5"),
    ],
)
def test_a_name_is_sanitised_before_it_is_measured(home, account, typed, stored):
    created = home.post("/categories", account | {"name": typed}).expect(201)

    assert created["category"]["name"] == stored


@pytest.mark.parametrize(
    ("sent", "message"),
    [
        ({"name": "x" * 24}, "Name is too long (maximum is 23 characters)"),
        ({"name": None}, "Name can't be blank"),
        ({"color": "#fff"}, "Color must be a hex code in the format #RRGGBB"),
        ({"icon": "x" * 51}, "Icon is too long (maximum is 50 characters)"),
        ({"account_id": "7"}, "Account must be a UUID"),
        ({"account_id": None}, "Account can't be blank"),
    ],
)
def test_bad_input_is_a_400(home, account, sent, message):
    reply = home.post("/categories", {**account, "name": "Rent", **sent})

    assert reply.expect(400) == failure(message)


def test_a_taken_name_is_a_409(api, home, account):
    api.category("Rent")
    path, taken = f"/categories/{api.category('Other')['id']}", {"name": "<b>RENT</b>"}

    for reply in (home.post("/categories", account | taken), home.put(path, taken)):
        assert reply.expect(409) == failure("Category with this name already exists")


def test_any_other_account_is_a_403(api, stranger, home):
    path = f"/categories/{api.category('Rent')['id']}"

    for other in ({"account_id": str(uuid)} for uuid in (stranger.family.uuid, uuid4())):
        for reply in (
            home.post("/categories", other | {"name": "x"}),
            home.get("/categories", **other),
            home.put(path, other | {"name": "Moved"}),
        ):
            assert reply.expect(403) == failure("You do not have access to this account")
    assert home.get("/categories").expect(400) == failure("Account can't be blank")


def test_every_write_needs_the_token_of_its_own_key(api, home, account):
    path = f"/categories/{api.category('Rent')['id']}"
    writes = [
        ("POST", "/categories"),
        ("PUT", path),
        ("DELETE", path),
        ("POST", f"{path}/reassign"),
    ]

    for token in ("", "é", home_of(api.with_key()).headers["X-CSRF-Token"]):
        for method, url in writes:
            reply = home.send(
                method, url, account | {"name": "New"}, headers={"X-CSRF-Token": token}
            )
            assert "X-CSRF-Token" in reply.expect(403)["message"]
    assert list(api.categories()) == ["Rent"]


def test_a_token_is_the_same_on_every_node(settings, home):
    settings.SECRET_KEY = "that of another node"

    answer = home.get("/csrf-token/").expect(200)

    assert answer == {"success": True, "csrfToken": home.headers["X-CSRF-Token"]}


def test_an_update_changes_only_what_is_sent(api, home):
    parent_id = api.category("House")["id"]
    native = api.category(
        "Rent", icon="key", color="#112233", parent_id=parent_id, aliases=["flat"]
    )
    path = f"/categories/{native['id']}"

    updated = home.put(path, {"name": "Lease", "icon": None}).expect(200)

    assert updated == home.get(path).expect(200)
    changes = {"name": "Lease", "icon": "", "updated_at": ""}
    assert api.get(path).json | {"updated_at": ""} == native | changes


def test_a_delete_orphans_the_entries_that_were_counted(api, home):
    rent = api.category("Rent")["id"]
    for category_id in (rent, rent, api.category("Garage", parent_id=rent)["id"]):
        api.entry(category_id=category_id)
    path = f"/categories/{rent}"

    assert home.get(f"{path}/orphaned-count").expect(200) == {"success": True, "count": 2}
    deleted = home.delete(path).expect(200)

    assert deleted == {"success": True, "message": "Category deleted successfully"}
    assert len(api.entries(uncategorized=True)) == 2
    assert home.get(path).expect(404) == failure("Category not found")


def test_a_reassignment_moves_the_entries_and_can_be_undone(api, home):
    old, new = api.category("Old")["id"], api.category("New")["id"]
    for category_id in (old, old, new, None):
        api.entry(category_id=category_id)

    def counts():
        return {name: row["entries_count"] for name, row in api.categories().items()}

    reply = home.post(f"/categories/{old}/reassign", {"to_category_id": new})

    assert reply.expect(200) == {
        "success": True,
        "message": "Reassigned 2 entries",
        "reassignedCount": 2,
    }
    assert counts() == {"New": 3, "Old": 0}
    api.undo(reply).expect(200)
    assert counts() == {"New": 1, "Old": 2}


def test_a_reassignment_needs_another_category_of_the_family(api, stranger, home):
    old = api.category("Old")["id"]
    entry = api.entry(category_id=old)

    for target in (None, "7", old, stranger.category("Theirs")["id"]):
        reply = home.post(f"/categories/{old}/reassign", {"to_category_id": target})
        assert reply.expect(400)["message"].startswith("To category ")
    assert api.reread(entry)["category"]["id"] == old


@pytest.mark.parametrize(
    ("cookie", "headers", "status"),
    [
        ("; csrfToken=abc", {"X-CSRF-Token": "abc"}, 201),
        ("; csrfToken=abc", {"X-CSRF-Token": "abc", "Origin": "http://testserver"}, 201),
        ("; csrfToken=abc", {"X-CSRF-Token": "abc", "Origin": "https://other.example"}, 403),
        ("; csrfToken=abc", {"X-CSRF-Token": "abc", "Sec-Fetch-Site": "same-site"}, 403),
        ("; csrfToken=abc", {"X-CSRF-Token": "abd"}, 403),
        ("; csrfToken=abc", {}, 403),
        ("; csrfToken=", {"X-CSRF-Token": ""}, 403),
        ("", {"X-CSRF-Token": "abc"}, 403),
    ],
)
def test_a_write_by_cookie_needs_the_pair_and_this_site(api, account, cookie, headers, status):
    page = ApiClient("/api", {"Cookie": f"accessToken={api.key}{cookie}"})

    page.post("/categories", account | {"name": "Rent"}, headers=headers).expect(status)

    assert len(page.get("/categories", **account).expect(200)["categories"]) == (status == 201)


def test_the_cookie_gets_the_keys_token_and_counts_nowhere_else(api, home):
    page = ApiClient(headers={"Cookie": f"accessToken={api.key}"})

    assert page.get("/api/csrf-token").expect(200)["csrfToken"] == home.headers["X-CSRF-Token"]
    for path in ("/api/v1/categories", "/v2/tags", "/wp-json/pika/v1/tags"):
        page.get(path).expect(401)
