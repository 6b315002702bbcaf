"""Keys, members and families over the API."""

from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError

from accounts.models import ApiKey, Family, Membership, User
from tests.client import ApiClient, NativeClient
from tests.factories import make_member

NEW_FAMILY = {"family": {"name": "Customer", "owner_email": "New@example.com", "currency": "eur"}}


@pytest.fixture
def manager(api):
    return api.with_key(permissions=["*:*"])


@pytest.fixture
def superuser(api):
    User.objects.update(is_superuser=True)
    return api.with_key(permissions=["families:add"])


def client(key):
    return ApiClient("/api/v1", {"X-Api-Key": key["secret"]})


def test_a_key_is_made_shown_once_renamed_and_revoked(manager):
    made = manager.post("/keys", {"key": {"name": "A", "permissions": ["tags:view"]}}).expect(201)
    path = f"/keys/{made['id']}"
    client(made).get("/tags").expect(200)

    assert made["secret"].encode() not in manager.get("/keys").body + manager.get(path).body
    assert manager.put(path, manager.get(path).json | {"name": "B"}).expect(200)["name"] == "B"
    manager.delete(path).expect(204)

    client(made).get("/tags").expect(401)
    assert manager.get(path).json["revoked_at"] is not None


def test_a_key_cannot_be_widened_later(manager):
    made = manager.post("/keys", {"permissions": ["tags:view"]}).expect(201)

    error = manager.patch(f"/keys/{made['id']}", {"permissions": None}).expect(422)

    assert error["details"] == {"permissions": ["can't be changed"]}


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"permissions": None}, "entries:add"),
        ({"permissions": ["tags:*"]}, "tags:add, tags:change, tags:delete"),
        ({"expires_at": None}, "expires later"),
        ({"expires_at": "2999-01-02T00:00:00Z"}, "expires later"),
        ({"rate_limit": None}, "rate limit"),
        ({"rate_limit": 101}, "rate limit"),
    ],
)
def test_a_key_makes_none_beyond_itself(api, fields, cause):
    limits = {"expires_at": datetime(2999, 1, 1, tzinfo=UTC), "rate_limit": 100}
    maker, sent = api.with_key(permissions=["keys:add", "tags:view"], **limits), ["tags:view"]

    assert cause in maker.post("/keys", {"permissions": sent, **fields}).expect(403)["message"]

    assert ApiKey.objects.count() == 2
    made = maker.post("/keys", {"permissions": sent}).expect(201)
    assert (made["expires_at"], made["rate_limit"]) == ("2999-01-01T00:00:00Z", 100)


def test_a_key_is_never_made_already_expired(manager):
    error = manager.post("/keys", {"expires_at": "2020-01-01T00:00:00Z"}).expect(422)

    assert error["details"] == {"expires_at": ["must be in the future"]}


def test_another_members_key_can_be_revoked_but_not_renamed(api, manager):
    other = api.another_member()
    path = f"/keys/{other.member.keys.get().pk}"

    manager.patch(path, {"name": "Mine"}).expect(403)
    manager.delete(path).expect(204)

    other.get("/me").expect(401)


def test_a_viewers_key_cannot_be_widened(family):
    key = NativeClient(family, make_member(family, "viewer"), scope="read").member.keys.get()
    key.scope = "read_write"

    with pytest.raises(ValidationError, match="viewer"):
        key.save()


def test_a_member_is_added_changed_and_removed(manager):
    sent = {"member": {"email": "New@example.com", "role": "viewer"}}
    added = manager.post("/members", sent).expect(201)
    path = f"/members/{added['id']}"

    assert (added["email"], added["role"]) == ("new@example.com", "viewer")
    assert manager.post("/members", sent).expect(422)["details"] == {
        "email": ["is already a member"]
    }
    assert manager.put(path, added | {"role": "editor"}).expect(200)["role"] == "editor"
    assert list(manager.patch(path, {"email": "x@example.com"}).expect(422)["details"]) == ["email"]
    manager.delete(path).expect(204)
    assert len(manager.get("/members").json["members"]) == 1


def test_a_member_of_another_family_looks_like_a_new_one(manager, stranger):
    known = manager.post("/members", {"email": stranger.member.user.email}).expect(201)

    assert list(known) == ["id", "user_id", "email", "role", "created_at"]


def test_a_removed_members_keys_stop(api, manager):
    other = api.another_member()

    manager.delete(f"/members/{other.member.pk}").expect(204)

    other.get("/me").expect(401)


def test_no_one_changes_or_removes_themselves(manager):
    path = f"/members/{manager.member.pk}"

    assert (manager.patch(path, {"role": "viewer"}).status, manager.delete(path).status) == (
        403,
        403,
    )


def test_the_callers_family_alone_is_shown_and_changed(manager, stranger):
    (own,) = manager.get("/families").json["families"]

    manager.patch(f"/families/{own['id']}", {"family": {"currency": "chf"}}).expect(200)

    assert manager.get(f"/families/{own['id']}").json["currency"] == "CHF"
    manager.delete(f"/families/{own['id']}").expect(405)


def test_a_superuser_makes_a_family_and_its_first_key(superuser):
    made = superuser.post("/families", NEW_FAMILY).expect(201)

    me = client(made["key"]).get("/me").json
    assert me["family"] == {"id": made["id"], "name": "Customer", "currency": "EUR"}
    assert (me["user"]["email"], me["permissions"]) == ("new@example.com", ["*:*"])
    client(made["key"]).post("/families", NEW_FAMILY).expect(403)


def test_a_refused_family_leaves_nothing(superuser):
    error = superuser.post("/families", {"name": "A", "owner_email": "nobody"}).expect(422)
    own = {"name": "A", "owner_email": superuser.member.user.email}

    assert list(error["details"]) == ["owner_email"]
    assert superuser.post("/families", own).expect(403)["code"] == "insufficient_scope"
    assert (Family.objects.count(), Membership.objects.count()) == (1, 1)
