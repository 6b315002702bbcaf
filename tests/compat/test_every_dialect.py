"""What the dialects have in common: one set of data, one set of guards, and errors of their own."""

import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext

from accounts.base.views import ScopedViewSet
from core import limits
from tags.models import Tag
from tests.client import ApiClient
from tests.compat.clients import home_of, noko_of, pika_of, sure_of, tagd_of
from tests.factories import make_category, make_entry, make_member, make_tag

ERROR_KEYS = {
    sure_of: {"error", "message"},
    pika_of: {"code", "message", "data"},
    tagd_of: {"success", "error"},
    noko_of: {"message"},
    home_of: {"success", "message", "error"},
}
each_dialect = pytest.mark.parametrize("dialect", ERROR_KEYS)


def paths(api, dialect):
    """Of the dialect's list, and of a new row in it."""
    if dialect in (home_of, sure_of):
        return "/categories", f"/categories/{api.category('Rent')['id']}"
    return "/tags", f"/tags/{api.tag('Rent')['id']}"


@each_dialect
def test_every_error_has_the_dialects_shape(api, stranger, dialect):
    client, (many, one) = dialect(api), paths(api, dialect)
    limited = dialect(api.with_key(rate_limit=1))
    limited.get(one)

    replies = [
        (400, client.post(many, raw=b"{")),
        (400, client.put(one, raw=b"[]")),
        (401, ApiClient(client.prefix).get(one)),
        (403, dialect(api.with_key(scope="read")).delete(one)),
        (404, dialect(stranger).get(one)),
        (404, dialect(stranger).delete(one)),
        (404, client.get(f"{one}/nothing/here")),
        (404, client.get(f"{one}/%0A")),
        (405, client.post(one, {})),
        (405, client.send("OPTIONS", many)),
        (412, client.delete(one, headers={"If-Match": '"stale"'})),
        (413, client.post(many, raw=b" " * (limits.JSON_BYTES + 1))),
        (429, limited.get(one)),
    ]

    for status, reply in replies:
        assert set(reply.expect(status)) == ERROR_KEYS[dialect]
    assert int(replies[-1][1].headers["Retry-After"]) > 0


@each_dialect
@pytest.mark.parametrize(("error", "status"), [(RuntimeError, 500), (OperationalError, 503)])
def test_a_failure_has_the_dialects_shape_and_hides_its_cause(
    monkeypatch, api, dialect, error, status
):
    def fail(view):
        raise error("the cause")

    client, (_, one) = dialect(api), paths(api, dialect)
    monkeypatch.setattr(ScopedViewSet, "get_queryset", fail)

    reply = client.get(one)

    assert set(reply.expect(status)) == ERROR_KEYS[dialect]
    assert b"the cause" not in reply.body


@pytest.mark.parametrize("dialect", [sure_of, pika_of, tagd_of, noko_of])
@pytest.mark.parametrize("path", ["", "/", "//", "/nothing"])
def test_the_bare_prefix_is_a_404_too(api, dialect, path):
    assert set(dialect(api).get(path).expect(404)) == ERROR_KEYS[dialect]


def test_the_codes_are_each_products_own(api, anonymous):
    limited = tagd_of(api.with_key(rate_limit=1))
    limited.get("/tags")

    assert limited.get("/tags").json["error"]["code"] == "rate_limited"
    assert tagd_of(api.with_key(scope="read")).post("/tags").json["error"]["code"] == "forbidden"
    assert tagd_of(api).post("/tags", raw=b"{").json["error"]["code"] == "validation_error"
    assert anonymous.get("/v1/tags").json["error"]["code"] == "unauthorized"
    assert anonymous.get("/wp-json/pika/v1/tags").json["code"] == "unauthorized"
    assert anonymous.get("/wp-json/pika/v1/other").json["code"] == "rest_no_route"


def test_a_tag_made_in_one_reads_the_same_in_all(api, pika, tagd, noko):
    api.tag("a native")
    pika.post("/tags", {"name": "b pika", "bgColor": "#112233", "color": "#ddeeff"}).expect(200)
    tagd.post("/tags", {"title": "c tagd"}).expect(201)
    noko.post("/tags", {"names": ["d noko*"]}).expect(201)

    native = api.tags()

    expected = [(tag["id"], name) for name, tag in native.items()]
    in_tagd = tagd.get("/tags", sort="title", order="asc").json["data"]
    assert [(tag["id"], tag["name"]) for tag in pika.get("/tags").json] == expected
    assert [(tag["id"], tag["title"]) for tag in in_tagd] == expected
    assert [(str(tag["id"]), tag["name"]) for tag in noko.get("/tags").json] == expected
    assert (native["b pika"]["color"], native["b pika"]["text_color"]) == ("#112233", "#ddeeff")
    assert [tag["billable"] for tag in native.values()] == [True, True, True, False]


@pytest.mark.parametrize(
    ("dialect", "body"),
    [(pika_of, {"name": "New"}), (tagd_of, {"title": "New"}), (noko_of, {"name": "New*"})],
)
def test_an_update_leaves_alone_what_its_dialect_does_not_know(api, dialect, body):
    tag = api.tag(
        "Old",
        color="#112233",
        icon="box",
        description="d",
        aliases=["older"],
        billable=False,
        archived=True,
        folder_id=api.folder("Cellar")["id"],
        content=[{"type": "text", "content": "c"}],
        permissions={"read": "public"},
    )

    dialect(api).put(f"/tags/{tag['id']}", body).expect(200)

    reread = api.get(f"/tags/{tag['id']}").json
    assert reread == tag | {"name": "New", "updated_at": reread["updated_at"]}
    assert Tag.objects.get().text_color == ""


def count_queries(request):
    with CaptureQueriesContext(connection) as queries:
        assert request().status in (200, 201)
    return len(queries)


@pytest.mark.parametrize(
    ("dialect", "path", "queries"),
    [
        (sure_of, "/tags", 3),
        (sure_of, "/categories", 4),
        (sure_of, "/transactions", 6),
        (sure_of, "/accounts", 4),
        (pika_of, "/tags", 2),
        (tagd_of, "/tags", 3),
        (noko_of, "/tags", 3),
        (noko_of, "/entries", 6),
        (noko_of, "/tags/{tag}/entries", 7),
        (noko_of, "/projects", 5),
        (noko_of, "/current_user/entries", 6),
        (home_of, "/categories?account_id={family}", 3),
    ],
)
def test_a_list_takes_a_fixed_number_of_queries_and_is_then_cached(
    api, family, dialect, path, queries
):
    client, shared = dialect(api), make_tag(family, "Shared")
    path = path.format(tag=shared.pk, family=family.uuid)
    client.get(path)
    for n in range(4):
        user_id, category = make_member(family).user_id, make_category(family, f"Project {n}")
        people = {"user_id": user_id, "approved_by_id": user_id}
        values = {"minutes": 1, "amount": -n, "account": f"Card {n}", "category": category}
        make_entry(family, "", [shared, make_tag(family, str(n))], **values, **people)
    make_entry(family, minutes=1, user=api.member.user, category=category)

    # Home Account checks the account as well as the key.
    cached = 2 if dialect is home_of else 1
    assert [count_queries(lambda: client.get(path)) for _ in range(2)] == [queries, cached]


def test_a_batch_takes_as_many_queries_for_a_hundred_tags_as_for_thirty(tagd):
    def batch(numbers):
        return lambda: tagd.post("/tags/batch", {"tags": [{"title": str(n)} for n in numbers]})

    tagd.get("/tags")

    assert count_queries(batch(range(30))) == count_queries(batch(range(30, 130)))


def test_links_follow_the_host_or_the_base_url(settings, api, noko):
    path = f"/tags/{api.tag('A')['id']}"

    for host in ("one.example.com", "two.example.com"):
        assert (
            noko.send("GET", path, headers={"Host": host}).json["url"] == f"http://{host}/v2{path}"
        )
    settings.BASE_URL = "https://tags.example.com"
    assert noko.get(path).json["url"] == f"https://tags.example.com/v2{path}"
