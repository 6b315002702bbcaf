"""Clients that keep a real server busy while a test does something to it."""

import json
import socket
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPResponse

import httpx

from tests.server import wait_for


def csv_of(rows, *, tag, notes=""):
    """A file to import: entries that all have this tag, and one of three categories."""
    lines = (
        f"2024-01-{n % 28 + 1:02},{tag} {n},-1.50,{tag},Kind {n % 3},{notes}" for n in range(rows)
    )
    return "\n".join(["date,description,amount,tags,category,notes", *lines]).encode()


def upload(api, content):
    return api.post("/imports", files={"file": ("entries.csv", content)})


def tags_of(api):
    return {tag["name"]: tag for tag in api.get("/tags").raise_for_status().json()}


def assert_unavailable(response):
    assert (response.status_code, response.json()["code"]) == (503, "unavailable")
    assert response.headers["Retry-After"] == "5"


def send_raw(server, request_line, *headers, body=b"", key=None):
    """An open socket, on which this much of a request has been sent. `key=""` sends none."""
    key = server.printed("API key") if key is None else key
    lines = [f"{request_line} HTTP/1.1", "Host: localhost", *([f"X-Api-Key: {key}"] if key else [])]
    connection = socket.create_connection(("127.0.0.1", server.port), timeout=90)
    connection.sendall("\r\n".join([*lines, *headers, "", ""]).encode("latin-1") + body)
    return connection


def send_tag(server, name, **options):
    body = json.dumps({"name": name}).encode()
    length = f"Content-Length: {len(body)}"
    return send_raw(server, "POST /api/v1/tags", length, body=body, **options)


def send_file(server, content, **options):
    form = httpx.Request("POST", server.url, files={"file": ("entries.csv", content)})
    headers = (f"{name}: {form.headers[name]}" for name in ("Content-Type", "Content-Length"))
    return send_raw(server, "POST /api/v1/imports", *headers, body=form.read(), **options)


def answer_on(connection):
    response = HTTPResponse(connection)
    response.begin()
    return response


class Writers:
    """Each adds entries with two tags, one after another, and notes which were acknowledged."""

    def __init__(self, open_api, count=4):
        self.acknowledged, self.refusals, self.stopping = [], [], False
        self.pool = ThreadPoolExecutor(count)
        self.runs = [self.pool.submit(self.write, open_api) for _ in range(count)]

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stopping = True
        self.pool.shutdown()
        for run in self.runs:
            run.result()

    def write(self, open_api):
        entry = {"date": "2024-03-04", "tag_names": ["left", "right"], "create_tags": True}
        with open_api() as api:
            while not self.stopping:
                name = uuid.uuid4().hex
                try:
                    response = api.post("/entries", json=entry | {"external_id": name})
                except httpx.TransportError:
                    time.sleep(0.05)
                    continue
                if response.status_code == 201:
                    self.acknowledged.append(name)
                else:
                    self.refusals.append(response)
                    time.sleep(0.05)

    def wait_for_more(self, count=10):
        goal = len(self.acknowledged) + count
        wait_for(lambda: len(self.acknowledged) >= goal)

    @property
    def statuses(self):
        return {response.status_code for response in self.refusals}

    def assert_kept(self, server, acknowledged=None):
        """Every acknowledged entry is there, and every entry that is there has both its tags."""
        links = dict(
            server.query(
                "SELECT external_id, (SELECT COUNT(*) FROM entries_link WHERE entry_id = e.id)"
                " FROM entries_entry e WHERE external_id IS NOT NULL"
            )
        )
        assert set(acknowledged or self.acknowledged) <= links.keys()
        assert set(links.values()) == {2}
