from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from accounts.models import ApiKey, Family, User
from tests.client import ApiClient

pytestmark = pytest.mark.django_db


def run(*words):
    out = StringIO()
    call_command(*words, stdout=out)
    return out.getvalue().removesuffix("\n")


def client(*options):
    return ApiClient("/api/v1", {"X-Api-Key": run("create_key", "--family", *options)})


def test_a_family_and_a_key_from_the_shell():
    uuid = run(
        "create_family",
        "Home",
        "--owner",
        "A@Example.com",
        "--currency",
        "eur",
        "--system-tag",
        "Tax",
    )
    api = client(uuid)
    me = api.get("/me").expect(200)
    assert me["family"] == {"id": uuid, "name": "Home", "currency": "EUR"}
    assert (me["user"]["email"], me["scope"]) == ("a@example.com", "read")
    assert [(tag["name"], tag["system"]) for tag in api.get("/tags").json] == [("Tax", True)]


def test_a_user_can_be_in_two_families():
    run("create_family", "Home", "--owner", "a@example.com")
    run("create_family", "Club", "--owner", "b@example.com")
    run("add_member", "a@example.com", "--family", "club", "--role", "viewer")
    assert client("Club", "--user", "a@example.com").get("/me").json["family"]["name"] == "Club"
    assert User.objects.count() == 2


def test_a_keys_options_are_stored(family):
    client("Home", "--name", "Phone", "--expires", "2099-01-01T01:00+01:00", "--rate-limit", "7")
    key = ApiKey.objects.get()
    assert (key.name, key.expires_at.isoformat(), key.rate_limit) == (
        "Phone",
        "2099-01-01T00:00:00+00:00",
        7,
    )


@pytest.mark.parametrize("length", [11, None])
def test_a_key_is_revoked_by_itself_or_its_prefix(api, length):
    other = api.with_key()
    run("revoke_key", api.key[:length])
    assert (api.get("/me").status, other.get("/me").status) == (401, 200)


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ("create_family X --owner nobody", "Email must be an email address"),
        (
            "create_family X --owner a@example.com --currency euro",
            "Currency must be an ISO 4217 code",
        ),
        (
            "create_family X --owner a@example.com --system-tag a --system-tag A",
            "Name has already been taken",
        ),
        ("add_member a@example.com --family Nowhere", 'No family has the UUID or name "Nowhere"'),
        ("create_key --family Home --user a@example.com", "Home has no member a@example.com"),
        ("create_key --family Home --expires soon", "Expires must be a time"),
        ("create_key --family Home --rate-limit 0", "Rate limit must be at least 1"),
        (
            "create_key --family Home --rate-limit 99999999999999999999",
            "Rate limit must be at most",
        ),
        ("revoke_key tw_", "neither a key nor the visible prefix of one"),
    ],
)
def test_a_command_fails_with_one_line_and_changes_nothing(family, words, line):
    with pytest.raises(CommandError, match=line) as failure:
        run(*words.split())
    assert "\n" not in str(failure.value)
    assert (Family.objects.count(), User.objects.count(), ApiKey.objects.count()) == (1, 1, 0)


def test_an_ambiguous_name_or_a_second_membership_is_refused():
    uuids = [run("create_family", "Home", "--owner", "a@example.com") for _ in range(2)]
    with pytest.raises(CommandError, match=uuids[1]):
        run("create_key", "--family", "Home")
    with pytest.raises(CommandError, match="User is already a member"):
        run("add_member", "a@example.com", "--family", uuids[0])
