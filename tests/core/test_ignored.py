import pytest

from tests.client import ApiClient
from tests.imports.files import upload

STRICT = {"Prefer": "respond-async, handling=strict"}
ENTRY = {"date": "2024-03-04"}


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("GET", "/entries?flavour=mint&per_page=5", None),
        ("GET", "/me?flavour=mint", None),
        ("GET", "/totals?flavour=mint&group_by=tag&from=2024-01-01", None),
        ("POST", "/entries?flavour=mint", ENTRY),
        ("POST", "/entries", {**ENTRY, "flavour": "mint"}),
        ("POST", "/entries", {"entry": ENTRY, "flavour": "mint"}),
        ("POST", "/entries/bulk", {"entries": [ENTRY, {**ENTRY, "flavour": "mint"}]}),
        ("POST", "/tags", {"tag": {"name": "New", "flavour": "mint"}}),
        ("DELETE", "/entries/{id}", {"flavour": "mint"}),
    ],
)
def test_what_is_passed_over_is_named_or_refused(api, method, path, body):
    path = path.format(**api.entry("Tea"))

    refused = api.send(method, path, body, headers=STRICT)
    assert '"flavour"' in refused.expect(422)["message"]
    assert (api.descriptions(), api.tags()) == (["Tea"], {})

    reply = api.send(method, path, body)
    assert (reply.status < 300, reply.headers["X-Ignored"]) == (True, "flavour")


def test_a_cached_answer_names_and_refuses_too(api):
    api.get("/tags", flavour="mint")

    assert api.get("/tags", flavour="mint").headers["X-Ignored"] == "flavour"
    api.send("GET", "/tags?flavour=mint", headers=STRICT).expect(422)


def test_a_lists_filter_does_nothing_for_one_row(api):
    reply = api.get(f"/entries/{api.entry('Tea')['id']}", search="cake", page=2)

    assert reply.headers["X-Ignored"] == "search, page"


def test_an_imports_unknown_option_is_named(api):
    reply = upload(api, "Date,Description,Amount\n2024-01-01,Tea,-2\n", flavour="mint")

    assert reply.headers["X-Ignored"] == "flavour"


def test_every_object_can_be_sent_back_as_it_was_read(api):
    tag, category = api.tag("one", folder_id=api.folder("Trips")["id"]), api.category("Food")
    api.entry("Tea", "one", amount="-2", category_id=category["id"])
    api.rule(words=["tea"], add_tag_ids=[tag["id"]], set_category_id=category["id"])
    api = api.with_key(permissions=["*:*"])

    for plural in ("tags", "folders", "categories", "entries", "rules", "families"):
        listed = api.get(f"/{plural}").json
        (row,) = listed if plural == "tags" else listed[plural]
        for body in (row, api.get(path := f"/{plural}/{row['id']}").json):
            reply = api.put(path, body, headers=STRICT)
            assert (reply.status, reply.headers["Preference-Applied"]) == (200, "handling=strict")
            assert "X-Ignored" not in reply.headers


def test_names_stay_text_in_the_header_and_are_few(api):
    many = {f"extra{number}": 1 for number in range(500)}

    header = api.post("/entries", {**ENTRY, "a,\r\nb: é\ud800": 1, **many}).headers["X-Ignored"]

    names = header.split(", ")
    assert (names[0], len(names), names[-1]) == ("a%2C%0D%0Ab%3A%20%C3%A9%EF%BF%BD", 21, "...")


def test_a_dialect_passes_over_as_its_product_does(api):
    reply = ApiClient("/v2", api.headers | STRICT).get("/tags", flavour="mint")

    assert (reply.status, "X-Ignored" in reply.headers) == (200, False)
