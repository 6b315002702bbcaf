"""What holds for every route, shown on tags."""

import pytest
from django.db import OperationalError

from core import limits
from tags.models import Tag


@pytest.mark.parametrize(
    "content_type",
    [
        "",
        "text/plain",
        "application/x-www-form-urlencoded",
        "multipart/form-data",
        "application/json; charset=latin-1",
    ],
)
def test_a_body_is_json_whatever_its_content_type_says(api, content_type):
    reply = api.post("/tags", raw='{"name": "Café"}'.encode(), content_type=content_type)
    assert reply.expect(201)["name"] == "Café"


def test_an_answer_is_json_whatever_is_accepted(api):
    reply = api.send("GET", "/tags", params={"format": "api"}, headers={"Accept": "text/html"})
    assert (reply.expect(200), reply.headers["Content-Type"]) == ([], "application/json")


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        (b"{", 400, "not valid JSON"),
        (b"\xff\xfe", 400, "not UTF-8"),
        (b"[1]", 400, "must be a JSON object"),
        (b"null", 400, "must be a JSON object"),
        (b'{"name": NaN}', 400, "NaN is not a number"),
        (b'{"name": %s}' % (b"9" * 5000), 400, "too large"),
        (b'{"name": 1e99999999999999999999}', 400, "too large"),
        (b'{"tag": 3}', 422, "Tag must be an object"),
        (b"", 422, "Name can't be blank"),
        (b"[" * 5000, 413, "limit of 32"),
        (b'{"a":' * 33 + b"1" + b"}" * 33, 413, "limit of 32"),
        (b" " * (limits.JSON_BYTES + 1), 413, "limit of 4 MiB"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_body_is_refused_with_its_cause(api, body, status, cause):
    error = api.post("/tags", raw=body).expect(status)
    assert cause in error["error"]
    assert error["message"] == error["error"]


def test_json_may_nest_up_to_the_limit(api):
    api.post("/tags", raw=b'{"name": "a", "a":' + b"[" * 31 + b"]" * 31 + b"}").expect(201)


def test_every_broken_rule_is_reported(api):
    api.tag("Food")
    assert api.post("/tags", {"name": "FOOD", "color": "red", "folder_id": 999}).expect(422) == {
        "code": "validation_failed",
        **dict.fromkeys(
            ["error", "message"],
            "Color must be a hex code in the format #RRGGBB, Name has already been taken, "
            "Folder does not exist",
        ),
        "details": {
            "color": ["must be a hex code in the format #RRGGBB"],
            "name": ["has already been taken"],
            "folder_id": ["does not exist"],
        },
    }


@pytest.mark.parametrize("bad_id", ["abc", "-1", "9" * 19, "9" * 31, "1.0", "١", "999"])
def test_any_id_that_names_nothing_gets_the_same_answer(api, bad_id):
    assert api.get(f"/tags/{bad_id}").expect(404)["error"] == "Tag not found"
    missing = {"folder_id": ["does not exist"]}
    assert api.post("/tags", {"name": "a", "folder_id": bad_id}).expect(422)["details"] == missing
    assert api.get("/tags", folder_id=bad_id).expect(422)["details"] == missing


def test_an_id_may_be_sent_as_a_number(api):
    folder = api.folder("Trips")
    assert api.tag("Japan", folder_id=int(folder["id"]))["folder_id"] == folder["id"]


@pytest.mark.parametrize(
    "path",
    [
        "/api/v1",
        "/api/v1/",
        "/api/v1/nothing",
        "/api/v2/tags",
        "/api/v1/tags/1/x",
        "/api/v1/tags//",
        "/api/v1/a%0Ab",
    ],
)
def test_an_unknown_route_is_a_json_404(anonymous, path):
    assert anonymous.get(path).expect(404)["code"] == "not_found"


@pytest.mark.parametrize("method", ["PUT", "OPTIONS", "TRACE", "BREW"])
def test_a_wrong_method_is_a_json_405(api, method):
    reply = api.send(method, "/tags")
    assert reply.expect(405)["code"] == "method_not_allowed"
    assert reply.headers["Allow"] == "GET, HEAD, POST"


def test_a_last_slash_makes_no_difference(api):
    tag = api.post("/tags/", {"name": "Flat"}).expect(201)
    assert api.get(f"/tags/{tag['id']}/").expect(200) == tag


def test_a_host_that_is_not_allowed_is_a_json_400(api, settings):
    settings.ALLOWED_HOSTS = ["tags.example.com"]
    assert "TAGWELL_ALLOWED_HOSTS" in api.get("/tags").expect(400)["error"]


def test_too_many_parameters_are_a_json_400(api):
    assert (
        api.get("/tags", **{f"x{n}": "" for n in range(20_000)}).expect(400)["code"]
        == "bad_request"
    )


@pytest.mark.parametrize(
    ("error", "status", "shown"),
    [
        (KeyError("secret"), 500, "Failed to create tag"),
        (OperationalError("secret"), 503, "The database is busy"),
    ],
)
def test_a_failures_cause_goes_to_the_log_alone(api, monkeypatch, caplog, error, status, shown):
    def fail(rows):
        raise error

    monkeypatch.setattr(Tag, "post_save", staticmethod(fail))
    reply = api.post("/tags", {"name": "Doomed"})
    assert reply.expect(status)["error"].startswith(shown)
    assert ("Retry-After" in reply.headers) == (status == 503)
    assert b"secret" not in reply.body
    assert "secret" in caplog.text
    assert api.tags() == {}


def test_a_list_is_paged(api):
    for n in range(5):
        api.folder(f"Folder {n}")
    page = api.get("/folders", page=3, per_page=2).expect(200)
    assert [folder["name"] for folder in page["folders"]] == ["Folder 4"]
    assert page["pagination"] == {"page": 3, "per_page": 2, "total_count": 5, "total_pages": 3}
    assert api.get("/folders", per_page=500).expect(200)["pagination"]["per_page"] == 100
    assert api.get("/folders", page=2**62).expect(200)["folders"] == []


@pytest.mark.parametrize(
    "paging", [{"page": 0}, {"page": "x"}, {"per_page": -1}, {"page": "9" * 31}]
)
def test_bad_paging_is_refused(api, paging):
    assert list(api.get("/folders", **paging).expect(422)["details"]) == list(paging)


def test_a_filter_that_is_mistyped_or_given_twice_is_refused(api):
    assert "did you mean search?" in api.get("/tags", serach="a").expect(422)["error"]
    assert "twice" in api.get("/tags", search=["a", "b"]).expect(422)["error"]
    assert api.get("/tags", _="123", search=["a", "a"]).expect(200) == []


def test_only_listed_origins_may_call_from_a_browser(api, settings):
    settings.CORS_ALLOWED_ORIGINS = ["https://app.example.com"]
    ours = {"Origin": "https://app.example.com"}
    asking = {"Access-Control-Request-Method": "PATCH", "X-Api-Key": ""}
    preflight = api.send("OPTIONS", "/tags/1", headers=ours | asking)
    assert preflight.status == 200
    assert {"x-api-key", "if-match"} <= set(
        preflight.headers["Access-Control-Allow-Headers"].split(", ")
    )
    assert "ETag" in api.send("GET", "/tags", headers=ours).headers["Access-Control-Expose-Headers"]
    theirs = api.send("GET", "/tags", headers={"Origin": "https://other.example.com"})
    assert "Access-Control-Allow-Origin" not in theirs.headers


def test_the_health_check_and_the_front_page_need_no_key(anonymous):
    assert anonymous.get("/healthz").expect(200) == {"status": "ok"}
    assert b'href="/admin/"' in anonymous.get("/").body
