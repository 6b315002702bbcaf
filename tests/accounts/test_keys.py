import re
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from accounts.models import ApiKey, Family
from accounts.services import find_key
from tests.client import NativeClient
from tests.factories import make_member


def test_a_key_knows_its_family_and_member(api, anonymous):
    reply = anonymous.send("GET", "/api/v1/me", headers={"Authorization": f"bearer {api.key}"})
    assert reply.expect(200) == {
        "family": {"id": str(api.family.uuid), "name": "Home", "currency": "USD"},
        "user": {"id": str(api.member.user_id), "email": api.member.user.email},
        "scope": "read_write",
        "permissions": None,
    }
    assert api.with_key(scope="read").get("/me").expect(200)["scope"] == "read"


def test_only_a_hash_and_a_prefix_of_a_key_are_stored(api):
    assert re.fullmatch("tw_[0-9a-f]{64}", api.key)
    (row,) = ApiKey.objects.values()
    assert row["prefix"] == api.key[:11]
    assert api.key[11:] not in repr(row)


@pytest.mark.parametrize(
    "headers",
    [{}, {"X-Api-Key": "tw_wrong"}, {"Authorization": "Bearer"}, {"X-Api-Key": "é\x00"}],
    ids=ascii,
)
def test_no_good_key_is_a_401(anonymous, headers):
    reply = anonymous.send("GET", "/api/v1/tags", headers=headers)
    assert (reply.expect(401)["error"], reply.headers["WWW-Authenticate"]) == (
        "unauthorized",
        "Bearer",
    )


def revoke(api):
    find_key(api.key).revoke()


def expire(api):
    ApiKey.objects.update(expires_at=timezone.now())


def deactivate(api):
    api.member.user.is_active = False
    api.member.user.save()


def leave(api):
    api.member.delete()


@pytest.mark.parametrize("end", [revoke, expire, deactivate, leave])
def test_a_key_stops_at_once_even_for_a_cached_answer(api, end):
    api.get("/tags").expect(200)
    end(api)
    api.get("/tags").expect(401)


def test_saving_an_old_copy_of_a_key_does_not_bring_it_back(api):
    old = find_key(api.key)
    revoke(api)
    old.name = "Renamed"
    old.save()
    api.get("/tags").expect(401)


def test_a_viewers_keys_only_read(api):
    api.member.role = "viewer"
    api.member.save()
    assert api.get("/me").expect(200)["scope"] == "read"
    assert api.post("/tags", {"name": "No"}).expect(403) == {
        "error": "insufficient_scope",
        "code": "insufficient_scope",
        "message": "This action requires the 'read_write' scope",
    }
    with pytest.raises(ValidationError, match="viewer"):
        NativeClient(api.family, make_member(api.family, "viewer"))


def test_a_keys_last_use_is_right_to_a_minute(api):
    def last_use_after_one_at(seconds_ago):
        then = timezone.now() - timedelta(seconds=seconds_ago)
        ApiKey.objects.update(last_used_at=then)
        api.get("/tags")
        return ApiKey.objects.get().last_used_at - then

    assert last_use_after_one_at(5) == timedelta(0)
    assert last_use_after_one_at(61) >= timedelta(seconds=61)


def test_a_rate_limit_runs_from_the_hours_first_request(api):
    limited = api.with_key(rate_limit=2)
    replies = [limited.get("/tags"), limited.get("/tags/0"), limited.get("/tags")]
    assert [(r.status, r.headers["X-RateLimit-Remaining"]) for r in replies] == [
        (200, "1"),
        (404, "0"),
        (429, "0"),
    ]
    assert replies[2].json["error"] == "rate_limit_exceeded"
    assert replies[0].headers["X-RateLimit-Reset"] == "3600"
    assert replies[2].headers["Retry-After"] == replies[2].headers["X-RateLimit-Reset"]
    assert "X-RateLimit-Limit" not in api.get("/tags").headers
    ApiKey.objects.update(hour_ends=1)
    assert limited.get("/tags").headers["X-RateLimit-Remaining"] == "1"


def test_using_a_key_is_no_family_write(api):
    limited, revision = api.with_key(rate_limit=9), Family.objects.get().revision
    limited.get("/tags").expect(200)
    assert Family.objects.get().revision == revision
