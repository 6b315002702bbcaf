"""Walks the URL patterns themselves, so a new route is covered without anyone's asking."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import get_resolver

from accounts.base.views import KeyedView
from accounts.models import ApiKey, Family
from accounts.permissions import ALL
from entries.models import Entry
from tests.client import ApiClient
from webhooks.models import Webhook

ID = re.compile(r"\(\?P<id>[^)]*\)|<(\w+:)?id>")
NATIVE, SURE, NOKO = "/api/v1/", "/sure/api/v1/", "/v2/"
REQUIRED_PARAMETERS = {"/api/v1/suggestions": {"description": "Ours"}}


def walk(patterns, prefix="/"):
    """Each route that takes a key, in every dialect."""
    for pattern in patterns:
        path = prefix + str(pattern.pattern).lstrip("^").removesuffix("$")
        if hasattr(pattern, "url_patterns"):
            yield from walk(pattern.url_patterns, path)
        elif issubclass(getattr(view := pattern.callback, "cls", object), KeyedView):
            for method in {"get", "post", "put", "patch", "delete"} & {*view.cls.http_method_names}:
                if method in getattr(view, "actions", dir(view.cls)):
                    yield (method.upper(), ID.sub("{id}", path)), view


VIEWS = dict(walk(get_resolver().url_patterns))
ROUTES = sorted(route for route in VIEWS if route[1].startswith((NATIVE, SURE, NOKO)))


def needed(method, path):
    callback = VIEWS[method, path]
    view = callback.cls(**callback.initkwargs)
    view.action = getattr(callback, "actions", {}).get(method.lower())
    return view.needed_permissions(getattr(view, view.action or method.lower()))


def client_of(api):
    return ApiClient(headers=api.headers)


@pytest.fixture
def paths(api):
    """Each route, with an id of the first family's."""
    file = {"file": SimpleUploadedFile("a.csv", b"Date,Description,Amount\n2024-01-01,Tea,-2\n")}
    imported = api.post(
        "/imports",
        raw=encode_multipart(BOUNDARY, file | {"profile": "Ours"}),
        content_type=MULTIPART_CONTENT,
    )
    category = api.category("Ours")["id"]
    entry = api.entry("Ours", amount="-1", minutes=1, account="Ours", category_id=category)
    own = {
        "tags": api.tag("Ours")["id"],
        "folders": api.folder("Ours")["id"],
        "categories": category,
        "entries": entry["id"],
        "rules": api.rule(name="Ours")["id"],
        "imports": imported.expect(201)["id"],
        "import_profiles": imported.json["profile"]["id"],
        "operations": imported.headers["X-Operation-Id"],
        "projects": Entry.objects.get(pk=entry["id"]).category_id,
        "users": api.member.user_id,
        "keys": ApiKey.objects.get().pk,
        "members": api.member.pk,
        "families": api.family.uuid,
        "webhooks": Webhook.objects.create(
            family=api.family, membership=api.member, url="https://hooks.example/Ours"
        ).pk,
    }
    ids = {prefix + kind: own[kind] for prefix in (NATIVE, NOKO) for kind in own}
    for kind in ("tags", "categories", "transactions", "accounts"):
        listed = client_of(api).get(SURE + kind).expect(200)
        ids[SURE + kind] = (listed if kind == "tags" else listed[kind])[0]["id"]
    return [
        (method, path.format(id=ids.get(path.partition("/{id}")[0])), "{id}" in path)
        for method, path in ROUTES
    ]


def test_the_walk_finds_the_routes():
    assert set(ROUTES) >= {
        *[("GET", "/api/v1/me"), ("POST", "/api/v1/tags/{id}/merge")],
        *[("PATCH", "/sure/api/v1/transactions/{id}"), ("PUT", "/v2/entries/approved")],
    }


def test_every_route_refuses_a_request_with_no_key(paths):
    assert {ApiClient().send(method, path).status for method, path, _ in paths} == {401}


def test_every_route_lets_a_read_key_read_and_no_more(api, paths):
    reader, revision = (
        client_of(api.with_key(scope="read", permissions=["*:*"])),
        Family.objects.get().revision,
    )
    for method, path, _ in paths:
        reply = reader.send(method, path, {}, params=REQUIRED_PARAMETERS.get(path))
        assert reply.status == (200 if method == "GET" else 403), path
    assert Family.objects.get().revision == revision


def test_every_route_hides_another_familys_things(api, paths, stranger):
    revision = Family.objects.get(pk=api.family.pk).revision
    stranger = stranger.with_key(permissions=["*:*"])
    for method, path, has_id in paths:
        sent, params = {"name": "Mine", "source_ids": []}, REQUIRED_PARAMETERS.get(path)
        reply = client_of(stranger).send(method, path, sent, params=params)
        assert (reply.status == 404) == has_id, (method, path)
        assert b"Ours" not in reply.body
        assert b"Tea" not in reply.body
    assert Family.objects.get(pk=api.family.pk).revision == revision


def test_every_route_declares_the_permissions_that_it_needs():
    assert [route for route in VIEWS if needed(*route) is None] == []
    assert {path for method, path in VIEWS if not needed(method, path)} == {
        *("/api/v1/me", "/sure/api/v1/usage", "/v2/current_user", "/api/csrf-token"),
        # What these need follows from the request.
        *("/api/v1/operations/{id}/undo", "/api/v1/changes"),
    }


def test_every_route_refuses_a_key_that_lacks_one_of_them(api, paths):
    for route, (method, path, _) in zip(ROUTES, paths, strict=True):
        for permission in needed(*route):
            narrow = client_of(api.with_key(permissions=sorted(ALL - {permission})))
            reply = narrow.send(method, path, {})
            assert (reply.status, permission.encode() in reply.body) == (403, True), route
