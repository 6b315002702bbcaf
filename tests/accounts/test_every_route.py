"""Walks the native API's own URL patterns, so a new route is covered without anyone's asking."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import get_resolver

from accounts.models import Family
from tests.client import ApiClient

ID = re.compile(r"\(\?P<id>[^)]*\)|<(\w+:)?id>")


def walk(patterns, prefix=""):
    for pattern in patterns:
        path = prefix + str(pattern.pattern).lstrip("^").removesuffix("$")
        if hasattr(pattern, "url_patterns"):
            yield from walk(pattern.url_patterns, path)
        elif path.startswith("api/v1/"):
            view = pattern.callback
            for method in ("get", "post", "put", "patch", "delete"):
                if method in getattr(view, "actions", dir(view.cls)):
                    yield method.upper(), ID.sub("{id}", path.removeprefix("api/v1"))


ROUTES = list(walk(get_resolver().url_patterns))


@pytest.fixture
def paths(api):
    """Each route, with an id of the first family's."""
    file = {"file": SimpleUploadedFile("a.csv", b"Date,Description,Amount\n2024-01-01,Tea,-2\n")}
    imported = api.post(
        "/imports", raw=encode_multipart(BOUNDARY, file), content_type=MULTIPART_CONTENT
    )
    ids = {
        "tags": api.tag("Ours")["id"],
        "folders": api.folder("Ours")["id"],
        "categories": api.category("Ours")["id"],
        "entries": api.entry("Ours")["id"],
        "rules": api.rule(name="Ours")["id"],
        "imports": imported.expect(201)["id"],
        "operations": imported.headers["X-Operation-Id"],
    }
    return [
        (
            method,
            path.format(id=ids[path.split("/")[1]]) if "{id}" in path else path,
            "{id}" in path,
        )
        for method, path in ROUTES
    ]


def test_the_walk_finds_the_routes():
    assert {("GET", "/me"), ("POST", "/tags/{id}/merge"), ("DELETE", "/rules/{id}")} <= set(ROUTES)


def test_every_route_refuses_a_request_with_no_key(paths):
    assert {ApiClient("/api/v1").send(method, path).status for method, path, _ in paths} == {401}


def test_every_route_lets_a_read_key_read_and_no_more(api, paths):
    reader, revision = api.with_key(scope="read"), Family.objects.get().revision
    answers = {(method == "GET", reader.send(method, path, {}).status) for method, path, _ in paths}
    assert answers == {(True, 200), (False, 403)}
    assert Family.objects.get().revision == revision


def test_every_route_hides_another_familys_things(api, paths, stranger):
    revision = Family.objects.get(pk=api.family.pk).revision
    for method, path, has_id in paths:
        reply = stranger.send(method, path, {"name": "Mine", "source_ids": []})
        assert (reply.status == 404) == has_id, (method, path)
        assert b"Ours" not in reply.body
        assert b"Tea" not in reply.body
    assert Family.objects.get(pk=api.family.pk).revision == revision
