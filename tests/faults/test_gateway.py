"""Requests as they come off a real socket."""

import json
import re
import socket

import pytest

from core import limits
from tests.faults.traffic import answer_on, csv_of, send_raw, tags_of
from tests.server import wait_for

CHUNKED = "Transfer-Encoding: chunked"
FORM = "multipart/form-data; charset=utf-8; boundary=b"
PART = b'--b\r\nContent-Disposition: form-data; name="file"; '


@pytest.fixture
def api(server):
    with server.api() as client:
        yield client


@pytest.fixture(scope="module")
def login(server):
    """The superuser's session, as a header."""
    with server.client() as browser:
        return f"Cookie: sessionid={server.log_in(browser).cookies['sessionid']}"


def test_chunked_bodies_create_and_update(api):
    made = api.post("/tags", content=iter([b'{"tag": {"na', b'me": "Chunk"}}']))
    changed = api.patch(f"/tags/{made.json()['id']}", content=iter([b'{"name":', b'"Chunks"}']))

    assert changed.request.headers["Transfer-Encoding"] == "chunked"
    assert (made.json()["name"], changed.json()["name"]) == ("Chunk", "Chunks")


def test_a_chunked_file_is_imported(api):
    form = api.build_request("POST", "/imports", files={"file": csv_of(5, tag="piece")})
    kind = {"Content-Type": form.headers["Content-Type"]}

    assert api.post("/imports", content=iter(form.stream), headers=kind).json()["created"] == 5


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ("Content-Length: 99", b'{"name": "Cut"}'),
        (CHUNKED, b'f\r\n{"name": "Cut"}\r\n'),
        (CHUNKED, b'f\r\n{"name": "Cut"}\r\nnot a size\r\n'),
    ],
    ids=["short of its length", "no last chunk", "malformed chunk"],
)
def test_a_broken_body_changes_nothing_even_if_its_start_makes_sense(server, api, header, body):
    with send_raw(server, "POST /api/v1/tags", header, body=body) as connection:
        connection.shutdown(socket.SHUT_WR)
        answer = answer_on(connection)

        assert (answer.status, json.load(answer)["code"]) == (400, "bad_request")
    assert "Cut" not in tags_of(api)


def test_a_client_that_expects_100_is_asked_for_its_body(server):
    headers = ("Expect: 100-continue", "Content-Length: 17")
    with send_raw(server, "POST /api/v1/tags", *headers) as connection:
        assert connection.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
        connection.sendall(b'{"name": "Asked"}')

        assert json.load(answer_on(connection))["name"] == "Asked"


def test_a_client_that_expects_100_is_not_asked_for_a_body_past_the_limit(server):
    headers = ("Expect: 100-continue", f"Content-Length: {limits.JSON_BYTES + 1}")
    with send_raw(server, "POST /api/v1/tags", *headers) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


def announce_upload(server, path, *headers, key=""):
    """The first status that answers the head of a large upload. 100 asks for the body."""
    sent = (f"Content-Type: {FORM}", "Content-Length: 150000000", "Expect: 100-continue")
    with send_raw(server, f"POST {path}", *sent, *headers, key=key) as connection:
        return int(connection.recv(12).split()[1])


@pytest.mark.parametrize(
    ("path", "with_none", "with_a_key", "with_a_login"),
    [
        ("/api/v1/imports", 401, 100, 401),
        ("/admin/entries/import/add/", 413, 413, 100),
        ("/api/v1/tags", 401, 413, 401),
        ("/v2/entries", 401, 413, 401),
        ("/admin/tags/tag/add/", 413, 413, 413),
        ("/healthz", 405, 405, 405),
        ("/nowhere", 413, 413, 413),
    ],
)
def test_only_an_upload_route_asks_for_a_large_body_and_only_of_its_own_users(
    server, login, path, with_none, with_a_key, with_a_login
):
    assert announce_upload(server, path, "Cookie: sessionid=" + "a" * 32) == with_none
    assert announce_upload(server, path, key=server.printed("API key")) == with_a_key
    assert announce_upload(server, path, login) == with_a_login


def test_a_key_that_can_no_longer_write_is_not_asked_for_an_upload(server):
    key = server.command("create_key", "--family", "Home", "--scope", "read_write")
    with server.api(key) as api:
        assert api.post("/tags", json={"name": "Known"}).status_code == 201
    change = f"UPDATE accounts_apikey SET %s WHERE prefix = '{key[:11]}'"

    server.query(change % "scope = 'read'")
    assert announce_upload(server, "/api/v1/imports", key=key) == 403
    server.query(change % "revoked_at = created_at")
    assert announce_upload(server, "/api/v1/imports", key=key) == 401


def test_a_read_ignores_its_body(api):
    assert api.request("GET", "/me", content=b" " * 100_000).status_code == 200


@pytest.mark.parametrize(
    ("target", "status"),
    [
        ("/api/v1/tags/%FF%FE", 404),
        ("/api/v1/tags/%00", 404),
        ("/api/v1/tags/%", 404),
        ("/api/v1/tags/1%0A", 404),
        ("/api/v1//tags", 404),
        ("/api/v1/" + "a" * 20_000, 404),
        ("/api/v1/tags?search=%FF%", 200),
        ("/api/v1/tags?search=%00", 422),
        ("/api/v1/tags?" + "a=1&" * 2_000, 400),
        ("http://localhost/api/v1/me", 200),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_odd_target_gets_json(server, target, status):
    with send_raw(server, f"GET {target}") as connection:
        answer = answer_on(connection)

        assert (answer.status, answer.headers["Content-Type"]) == (status, "application/json")


@pytest.mark.parametrize(
    "header",
    [
        "User-Agent: caf\xe9",
        "If-None-Match: \xff",
        "Cookie: ;;=\xff",
        "Content-Type: ;;;=",
        "Content-Type: text/plain; charset=nonsense",
        "Content-Type: text/plain; charset=hex",
        "Content-Type: text/plain; a*=nonsense''%41",
        "Content-Length: 0",
        "Connection: upgrade\r\nUpgrade: websocket",
        "X_Api_Key: not the key",
    ],
)
def test_an_odd_header_does_no_harm(server, header):
    with send_raw(server, "GET /api/v1/tags?search=nothing", header) as connection:
        answer = answer_on(connection)

        assert (answer.status, answer.read()) == (200, b"[]")


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        ("multipart/form-data", b"no boundary"),
        ("multipart/form-data; boundary=\xe9", b"a boundary that is not ASCII"),
        (FORM, PART + b'filename="a.csv"\r\n\r\ndate,amount\n2024-01-01,1'),
        (FORM, PART + b"filename*=nonsense''%41\r\n\r\n?\r\n--b--"),
        (FORM, PART + b'filename="a"\r\nContent-Transfer-Encoding: base64\r\n\r\nA\r\n--b--'),
        (FORM, PART + b'filename="' + b"a" * 5_000 + b'"\r\n\r\n?\r\n--b--'),
    ],
    ids=["no boundary", "odd boundary", "no end", "odd charset", "bad base64", "long header"],
)
def test_a_malformed_form_is_refused(api, kind, body):
    answer = api.post("/imports", content=body, headers={"Content-Type": kind.encode("latin-1")})

    assert answer.json()["code"] in ("bad_request", "validation_failed")


def test_a_query_in_raw_utf_8_is_understood(server, api):
    api.post("/tags", json={"name": "東京"})

    with send_raw(server, "GET /api/v1/tags?search=東".encode().decode("latin-1")) as connection:
        assert [tag["name"] for tag in json.load(answer_on(connection))] == ["東京"]


@pytest.mark.parametrize(
    "path", ["/api/v1/me", "/api/v1/entries/export", "/static/admin/css/base.css"]
)
def test_head_has_the_headers_of_get_and_no_body(server, api, path):
    got = api.get(server.url + path)
    with send_raw(server, f"HEAD {path}", "Connection: close") as connection:
        head, _, body = connection.makefile("rb").read().decode().partition("\r\n\r\n")

    assert (head.split()[1], body) == ("200", "")
    for name in {"content-type", "content-length"} & got.headers.keys():
        assert f"{name}: {got.headers[name]}" in head


def test_each_cookie_of_a_login_arrives(server):
    with server.client() as browser:
        assert {"csrftoken", "sessionid"} <= set(server.log_in(browser).cookies)


def test_a_request_has_one_log_line_with_its_id_and_never_its_key(server, api):
    key = server.printed("API key")
    request_id = api.get(f"/tags/{key}%0Aforged", params={"key": key}).headers["X-Request-Id"]

    lines = wait_for(lambda: re.findall(f".*{request_id}.*", server.log.read_text()))

    assert [line.split()[1:5] for line in lines] == [
        [request_id, "GET", "/api/v1/tags/tw_...%0Aforged", "404"]
    ]
