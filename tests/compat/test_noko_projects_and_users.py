from base64 import b64encode
from datetime import UTC, datetime

import pytest

from tests.client import ApiClient
from tests.compat.clients import noko_of
from tests.factories import make_category, make_entry, make_member, make_tag

BASE = "http://testserver/v2"


def values(reply, name):
    return [row[name] for row in reply.expect(200)]


def test_a_project_has_the_totals_of_its_own_time_entries(api, family, noko):
    gear, free = make_category(family, "Gear"), make_tag(family, "lunch", billable=False)
    also_free, me = make_tag(family, "tea", billable=False), api.member.user_id
    make_entry(family, "A", minutes=60, category=gear, user_id=me, invoiced_at=datetime.now(UTC))
    make_entry(family, "B", [free, also_free], minutes=15, category=gear, user_id=me)
    make_entry(family, "C", minutes=5, category=gear)
    make_entry(family, "Bolts", amount=-3, category=gear)
    make_entry(family, "D", minutes=7, category=make_category(family, "Spokes", parent=gear))

    project, spokes = noko.get("/projects").expect(200)

    totals = ["entries", "minutes", "billable_minutes", "unbillable_minutes", "invoiced_minutes"]
    assert [project[name] for name in totals] == [3, 80, 65, 15, 60]
    assert [spokes[name] for name in totals] == [1, 7, 7, 0, 0]
    assert [user["id"] for user in project["participants"]] == [me]
    assert noko.get(project["url"]).expect(200) == project
    assert values(noko.get(project["entries_url"]), "description") == ["C", "B", "A"]
    assert values(noko.get(f"/projects/{gear.pk}/entries", billable=False), "description") == ["B"]


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({}, ["Boats", "Gear GmbH"]),
        ({"name": "gear", "enabled": "true"}, ["Gear GmbH"]),
        ({"billable": "true", "billing_increment": 1, "per_page": 1}, ["Boats"]),
        ({"enabled": "false"}, []),
        ({"billable": "false"}, []),
        ({"billing_increment": 15}, []),
        ({"project_group_ids": "1,2"}, []),
    ],
)
def test_projects_are_filtered(family, stranger, noko, query, names):
    for name in ("Gear GmbH", "Boats"):
        make_category(family, name)
    make_category(stranger.family, "Gear of theirs")

    assert values(noko.get("/projects", **query), "name") == names


def test_the_current_user_is_the_keys_member_and_has_their_own_entries(api, family, noko):
    other = api.another_member()
    for client in (api, other):
        make_entry(family, client.member.user.email, minutes=1, user=client.member.user)

    for client in (api, other):
        own, user = noko_of(client), client.member.user
        current = own.get("/current_user/").expect(200)
        assert (current["id"], current["state"]) == (user.pk, "active")
        assert current == noko.get(f"{BASE}/users/{user.pk}").expect(200)
        assert values(own.get("/current_user/entries"), "description") == [user.email]
        assert values(noko.get(current["entries_url"]), "description") == [user.email]
        assert own.get("/current_user/entries", to="2020-01-01").expect(200) == []


def test_users_are_the_members_and_are_filtered(api, family, stranger, noko):
    owner, viewer = api.member.user, make_member(family, "viewer").user
    viewer.first_name, viewer.last_name = "Élan", "Viewer"
    viewer.save()
    assert values(noko.get("/users", state="active"), "id") == [viewer.pk, owner.pk]
    viewer.is_active = False
    viewer.save()

    for query, users in [
        ({}, [viewer, owner]),
        ({"state": "all"}, [viewer, owner]),
        ({"state": "active"}, [owner]),
        ({"state": "disabled"}, [viewer]),
        ({"role": "supervisor"}, [owner]),
        ({"role": "coworker"}, [viewer]),
        ({"name": "ELAN v"}, [viewer]),
        ({"email": "OWNER"}, [owner]),
    ]:
        assert values(noko.get("/users", **query), "id") == [user.pk for user in users], query


def basic(credentials):
    return f"Basic {b64encode(credentials.encode()).decode()}"


@pytest.mark.parametrize("password", [":", ":x", ""])
def test_the_key_may_be_the_user_name_of_basic_authentication(api, password):
    client = ApiClient(headers={"Authorization": basic(api.key + password)})

    assert client.get("/v2/current_user").expect(200)["id"] == api.member.user_id
    assert client.get("/api/v1/me").status == 401


@pytest.mark.parametrize("header", ["Basic", "Basic é", "Basic ////", "Basic a", basic("tw_no:x")])
def test_basic_authentication_with_no_key_in_it_is_a_401(db, header):
    ApiClient("/v2", {"Authorization": header}).get("/current_user").expect(401)
