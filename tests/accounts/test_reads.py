"""Cached answers, ETags, and the number of queries."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext


def test_a_repeated_read_costs_one_query(api, django_assert_num_queries):
    path = f"/tags/{api.tag('Food')['id']}"
    first = [api.get("/tags").body, api.get(path).body]
    with django_assert_num_queries(2):
        assert [api.get("/tags").body, api.get(path).body] == first


def test_a_cached_answer_is_never_stale(api):
    tag = api.tag("Food")
    assert api.tags()["Food"]["entries_count"] == 0
    api.entry("Lunch", "Food")
    assert api.tags()["Food"]["entries_count"] == 1
    api.get(f"/tags/{tag['id']}")
    api.member.user.email = "new@example.com"
    api.member.user.save()
    assert api.get(f"/tags/{tag['id']}").json["owner"]["email"] == "new@example.com"


def test_links_follow_the_requests_host_unless_a_base_url_is_set(api, settings):
    api.post("/tags/bulk", {"tags": [{"name": "a"}, {"name": "b"}]}).expect(201)

    def link(host):
        return api.send("GET", "/tags", params={"per_page": 1}, headers={"Host": host}).headers[
            "Link"
        ]

    assert link("one.example").startswith("<http://one.example/api/v1/tags?per_page=1&page=2>")
    assert link("two.example").startswith("<http://two.example/")
    settings.BASE_URL = "https://tags.example.com"
    assert link("three.example").startswith("<https://tags.example.com/api/v1/tags?")


@pytest.mark.parametrize(
    "plural", ["tags", "folders", "categories", "entries", "rules", "operations"]
)
def test_a_lists_queries_do_not_grow_with_it(api, plural):
    def queries_after_adding(names):
        for name in names:
            folder, parent = api.folder(name), api.category(f"{name} parent")
            category = api.category(f"{name} child", parent_id=parent["id"])
            tag = api.tag(name, folder_id=folder["id"], aliases=[f"{name} too"])
            api.rule(
                if_category_id=parent["id"], set_category_id=category["id"], add_tag_ids=[tag["id"]]
            )
            api.entry(name, name, category_id=category["id"])
            api.delete(f"/entries/{api.entry()['id']}")
        with CaptureQueriesContext(connection) as queries:
            api.get(f"/{plural}").expect(200)
        return len(queries)

    assert queries_after_adding("a") == queries_after_adding("bcde") <= 4


@pytest.mark.parametrize("plural", ["tags", "entries"])
def test_a_bulk_creates_queries_do_not_grow_with_it(api, plural):
    folder, category = api.folder("Folder"), api.category("Category")

    def queries_for(names):
        items = [
            {
                "name": name,
                "aliases": [f"{name} too"],
                "folder_id": folder["id"],
                "date": "2024-01-01",
            }
            | {
                "category_id": category["id"],
                "tag_names": [name],
                "create_tags": True,
                "external_id": name,
            }
            for name in names
        ]
        with CaptureQueriesContext(connection) as queries:
            api.post(f"/{plural}/bulk", {plural: items}).expect(201)
        return len(queries)

    assert queries_for("a") == queries_for("bcdefghij")


def test_if_none_match_answers_304_until_something_changes(api):
    path = f"/tags/{api.tag('One')['id']}"
    etags = {each: api.get(each).headers["ETag"] for each in ("/tags", path)}

    def statuses():
        return [
            api.send("GET", p, headers={"If-None-Match": f'"x", W/{e}'}).status
            for p, e in etags.items()
        ]

    assert statuses() == [304, 304]
    api.tag("Unrelated")
    assert statuses() == [200, 304]


@pytest.mark.parametrize("kind", ["tag", "folder", "category", "entry"])
def test_if_match_guards_an_update_and_a_delete(api, kind):
    plural = {"category": "categories", "entry": "entries"}.get(kind, f"{kind}s")
    path = f"/{plural}/{getattr(api, kind)('First')['id']}"
    read = {"If-Match": api.get(path).headers["ETag"]}
    api.tag("Unrelated")
    changed = api.patch(path, {"name": "Second", "description": "Second"}, headers=read)
    assert changed.headers["ETag"] == api.get(path).headers["ETag"]
    assert (
        api.patch(path, {"name": "Third"}, headers=read).expect(412)["code"]
        == "precondition_failed"
    )
    api.delete(path, headers=read).expect(412)
    assert api.get(path).expect(200) == changed.json
    api.delete(path, headers={"If-Match": changed.headers["ETag"]}).expect(204)
