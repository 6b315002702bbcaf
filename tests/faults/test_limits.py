"""Each limit, met over HTTP: the refusal names it, and the worker stays small."""

import json
import zipfile
from io import BytesIO

import pytest
from openpyxl import Workbook

from core import limits
from tests.faults.traffic import answer_on, send_raw, upload
from tests.server import linux_only

pytestmark = linux_only

# Four MiB of JSON can be a million objects.
MEMORY_MIB = 300
ENTRY = {"date": "2024-03-04"}
MANY = range(limits.BULK_ITEMS + 1)
TOO_MUCH = {
    "body": ("/tags", b" " * (limits.JSON_BYTES + 1), "4 MiB"),
    "nesting": ("/tags", b'{"a":' * 33 + b"1" + b"}" * 33, "32"),
    "endless nesting": ("/tags", b"[" * limits.JSON_BYTES, "32"),
    "bulk tags": ("/tags/bulk", {"tags": [{"name": f"t{n}"} for n in MANY]}, "1,000"),
    "bulk entries": ("/entries/bulk", {"entries": [ENTRY for _ in MANY]}, "1,000"),
    "a body full of ids": ("/tags/bulk_delete", {"tag_ids": [1] * 1_300_000}, "1,000"),
    "a body full of items": ("/entries/bulk", {"entries": [{}] * 1_000_000}, "1,000"),
    "tags on an entry": (
        "/entries",
        ENTRY | {"tag_names": [f"t{n}" for n in range(101)], "create_tags": True},
        "100",
    ),
    "name": ("/tags", {"name": "\ufdfa" * 600_000}, "255"),
    "description": ("/entries", ENTRY | {"description": "a" * 4_000_000}, "2,000"),
    "notes": ("/entries", ENTRY | {"notes": "a" * 10_001}, "10,000"),
    "external id": ("/entries", ENTRY | {"external_id": "a" * 256}, "255"),
    "source URL": ("/entries", ENTRY | {"source_url": "https://example.com/" * 101}, "2,000"),
    "amount": ("/entries", ENTRY | {"amount": "1e999999"}, "1,000,000,000,000"),
    "minutes": ("/entries", b'{"date": "2024-03-04", "minutes": 1e999999}', "at most"),
    "blocks": ("/tags", {"name": "a", "content": [{"type": "text"}] * 200_000}, "200"),
}


@pytest.fixture
def api(server):
    with server.api() as client:
        yield client
    assert server.peak_memory() < MEMORY_MIB


def assert_refused(response, naming):
    assert response.status_code in (413, 422), response.text[:200]
    assert naming.replace(",", "") in response.json()["message"].replace(",", "")


@pytest.mark.parametrize("limit", TOO_MUCH)
def test_a_body_past_a_limit(api, limit):
    path, body, naming = TOO_MUCH[limit]

    response = api.post(path, content=body if isinstance(body, bytes) else json.dumps(body))

    assert_refused(response, naming)


def test_large_bodies_do_not_pile_up(api):
    path, body, naming = TOO_MUCH["a body full of items"]
    content = json.dumps(body)

    for _ in range(8):
        assert_refused(api.post(path, content=content), naming)


def test_a_body_of_exactly_the_limit_is_taken(api):
    body = b'{"name": "Roomy"}'.ljust(limits.JSON_BYTES)

    assert api.post("/tags", content=body).json()["name"] == "Roomy"


@pytest.mark.parametrize(
    ("query", "naming"),
    [
        (" OR ".join(["a"] * 65), "64"),
        ("(" * 900 + "a" + ")" * 900, "16"),
        ("NOT " * 400 + "a", "16"),
    ],
    ids=["terms", "brackets", "negations"],
)
def test_a_tag_query_past_a_limit(api, query, naming):
    assert_refused(api.get("/entries", params={"tags": query}), naming)


def test_a_chunked_body_is_refused_without_waiting_for_its_end(server):
    chunk = b"%x\r\n%s\r\n" % (limits.JSON_BYTES + 1, b" " * (limits.JSON_BYTES + 1))
    with send_raw(server, "POST /api/v1/tags", "Transfer-Encoding: chunked", body=chunk) as sent:
        assert "4 MiB" in json.load(answer_on(sent))["message"]


def test_a_file_is_refused_by_its_declared_length(server):
    headers = ("Content-Type: multipart/form-data; boundary=b", f"Content-Length: {10**12}")
    with send_raw(server, "POST /api/v1/imports", *headers) as sent:
        assert "200 MiB" in json.load(answer_on(sent))["message"]


def test_a_file_just_past_the_limit(api, tmp_path):
    with (tmp_path / "large.csv").open("w+b") as file:
        file.truncate(limits.IMPORT_BYTES + 1)

        assert_refused(upload(api, file), "200 MiB")


def test_a_workbook_that_unpacks_past_the_limit(api):
    file = BytesIO()
    Workbook().save(file)
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet2.xml", "w") as sheet,
    ):
        for _ in range(limits.IMPORT_BYTES // limits.MIB + 1):
            sheet.write(b" " * limits.MIB)

    assert_refused(upload(api, file.getvalue()), "200 MiB")
