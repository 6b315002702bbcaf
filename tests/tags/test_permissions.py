import pytest

from accounts.actors import Actor, acting_as
from tags.models import Tag
from tests.factories import make_tag

PAGE = [{"type": "text", "content": "Door code"}]


@pytest.fixture
def other(api):
    return api.another_member()


def test_no_one_else_changes_an_owner_only_tag_in_any_way(api, other):
    tag = api.tag("Mine", aliases=["secret"], permissions={"write": "owner"})
    path = f"/tags/{tag['id']}"
    other.tag("Theirs")
    api.tag("Gone", permissions={"write": "owner"})
    api.tag("Merged")
    done = [api.delete(f"/tags/{api.tags()['Gone']['id']}"), api.merge("Mine", "Merged")]
    before = api.tags()
    replies = [
        other.patch(path, {"color": "#000000"}),
        other.delete(path),
        other.merge("Mine", "Theirs"),
        other.merge("Theirs", "Mine"),
        other.post("/tags", {"name": "Secret"}),
        other.post("/tags/bulk", {"tags": [{"name": "Secret"}]}),
        *map(other.undo, done),
    ]
    assert [(reply.status, reply.json["code"]) for reply in replies] == [(403, "forbidden")] * 8
    assert api.tags() == before
    assert other.tags_of(other.entry("Allowed", "Mine")) == ["Mine"]
    assert [api.undo(reply).status for reply in done] == [200, 200]


def test_a_private_page_is_null_to_other_members(api, other):
    tag = api.tag("Mine", content=PAGE, permissions={"read": "private", "write": "family"})
    path = f"/tags/{tag['id']}"
    assert tag["permissions"] == {"read": "owner", "write": "owner"}
    assert api.get(path).json["content"][0]["content"] == "Door code"
    seen = other.get(path).expect(200)
    assert seen["content"] is None
    assert other.put(path, seen).expect(200) == seen
    assert api.get(path).json == tag


def test_another_member_cannot_confirm_a_guess_at_a_private_page(api, other):
    tag = api.tag("Mine", content=PAGE, permissions={"read": "owner"})
    other.patch(f"/tags/{tag['id']}", {"content": tag["content"]}).expect(403)


def test_only_the_owner_changes_permissions(api, other):
    tag = api.tag("Ours")
    path = f"/tags/{tag['id']}"
    assert other.put(path, {**tag, "name": "Renamed"}).expect(200)["owner"] == tag["owner"]
    other.patch(path, {"permissions": {"read": "public"}}).expect(403)
    opened = api.patch(path, {"permissions": {"read": "public"}}).expect(200)
    assert opened["permissions"] == {"read": "public", "write": "family"}


def test_a_tag_from_the_shell_goes_to_whoever_first_sets_its_permissions(api):
    path = f"/tags/{make_tag(api.family, 'Stray').pk}"
    assert api.patch(path, {"name": "Still stray"}).expect(200)["owner"] is None
    claimed = api.patch(path, {"permissions": {"write": "owner"}}).expect(200)
    assert claimed["owner"]["id"] == str(api.member.user_id)


def test_the_api_uses_a_system_tag_but_cannot_change_it(api):
    path = f"/tags/{make_tag(api.family, 'Tax', system=True).pk}"
    entry = api.entry("Return", "Taxes")
    replies = [api.patch(path, {"archived": True}), api.delete(path), api.merge("Taxes", "Tax")]
    assert [reply.expect(403)["code"] for reply in replies] == ["forbidden"] * 3
    merged = api.merge("Tax", "Taxes")
    assert api.tags_of(entry) == ["Tax"]
    api.undo(merged).expect(200)
    assert api.tags_of(entry) == ["Taxes"]


def test_staff_can_change_a_system_tag(api):
    tag = make_tag(api.family, "Tax", system=True)
    with acting_as(Actor(api.member.user_id)):
        tag.system = False
        tag.save()
    assert Tag.objects.get().system is False
