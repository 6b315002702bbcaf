"""Narrow keys. `test_every_route.py` tries what each route always needs."""

import pytest
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command

from accounts.models import ApiKey
from accounts.views import MeView
from tags.models import Tag
from tests.client import ApiClient, NativeClient
from tests.factories import make_member
from tests.imports.files import upload


def allowed(api, *permissions, **fields):
    return api.with_key(permissions=list(permissions), **fields)


def lacking(reply):
    error = reply.expect(403)
    assert error["code"] == "insufficient_scope"
    return error["message"].partition("permission")[2].partition(" ")[2]


def test_a_key_does_what_it_names_and_no_more(api):
    kept, narrow = api.entry("Tea"), allowed(api, "entries:add", "tags:*")

    narrow.entry("Cake", "sweet")

    assert lacking(narrow.get("/entries")) == "entries:view"
    assert lacking(narrow.delete(f"/entries/{kept['id']}")) == "entries:delete"
    assert narrow.get("/me").json["permissions"] == ["entries:add", "tags:*"]
    assert api.get("/me").json["permissions"] is None


def test_a_cached_answer_is_refused_too(api):
    api.get("/entries").expect(200)

    assert lacking(allowed(api, "tags:view").get("/entries")) == "entries:view"


def test_the_feed_sends_only_lists_that_the_key_may_view(api):
    narrow = allowed(api, "tags:view", "folders:view", "categories:view")
    api.get("/changes").expect(200)

    assert lacking(narrow.get("/changes")) == "rules:view, entries:view"
    narrow.get("/changes", lists="tags,folders").expect(200)


def test_permissions_never_widen_the_scope_or_the_role(api, family):
    viewer = NativeClient(family, make_member(family, "viewer"), scope="read", permissions=["*:*"])

    for client in (allowed(api, "*:*", scope="read"), viewer):
        assert "read_write" in client.post("/tags", {"name": "New"}).expect(403)["message"]


@pytest.mark.parametrize(
    ("permissions", "status"),
    [(None, 403), (["*:view"], 403), (["keys:view"], 200), (["keys:*"], 200), (["*:*"], 200)],
)
def test_managing_needs_its_name_or_everything(api, permissions, status):
    assert api.with_key(permissions=permissions).get("/keys").status == status


def test_a_new_tag_needs_its_permission_in_every_dialect(api):
    api.tag("known")
    narrow = allowed(api, "entries:add")
    noko = ApiClient("/v2", narrow.headers)
    entry = {"date": "2024-03-04", "minutes": 5}

    narrow.entry("Tea", "known")
    refused = narrow.post("/entries", {**entry, "tag_names": ["new"], "create_tags": True})

    assert lacking(refused) == "tags:add"
    assert (
        "tags:add" in noko.post("/entries", {**entry, "description": "#new"}).expect(403)["message"]
    )
    assert (Tag.objects.count(), api.descriptions()) == (1, ["Tea"])


def test_a_known_external_id_shows_nothing_to_a_key_that_only_adds(api):
    api.entry("Secret", external_id="x")

    reply = allowed(api, "entries:add").post("/entries", {"date": "2024-03-04", "external_id": "x"})

    assert lacking(reply) == "entries:view"


def test_an_undo_needs_what_it_brings_about(api):
    deleted = api.delete(f"/entries/{api.entry('Tea')['id']}")

    assert lacking(allowed(api, "entries:delete").undo(deleted)) == "entries:add"
    allowed(api, "entries:add").undo(deleted).expect(200)


def test_an_import_and_its_undo_need_what_they_do_to_tags(api):
    file = "Date,Description,Amount,Tags\n2024-01-01,Tea,-2,new\n"

    assert lacking(upload(allowed(api, "imports:*", "entries:*"), file)) == "tags:add"
    imported = upload(api, file)
    assert lacking(allowed(api, "imports:*", "entries:*").undo(imported)) == "tags:delete"
    assert api.descriptions() == ["Tea"]


def test_a_route_that_declares_nothing_refuses_narrow_keys(api, monkeypatch):
    monkeypatch.delattr(MeView.get, "needs")

    assert (allowed(api, "tags:*").get("/me").status, api.get("/me").status) == (403, 200)


def test_the_command_takes_permissions(family):
    call_command("create_key", "--family=Home", "--allow=tags:view", "--allow=entries:*")

    assert ApiKey.objects.get().permissions == ["tags:view", "entries:*"]
    with pytest.raises(CommandError, match=r'"entry:add".* known resource \(folders, tags'):
        call_command("create_key", "--family=Home", "--allow=entry:add")


@pytest.mark.parametrize("permissions", [[], ["tags"], ["tags:read"], "tags:view", [7]])
def test_bad_permissions_never_make_a_key(api, permissions):
    with pytest.raises(ValidationError, match="permissions"):
        api.with_key(permissions=permissions)
