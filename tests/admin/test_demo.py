import re
from datetime import date
from io import StringIO
from random import Random

import pytest
from django.core.management import call_command

from accounts.models import Family
from config.demo.habits import year_of_entries
from tests.admin.browsing import Visitor
from tests.client import ApiClient


@pytest.fixture(autouse=True)
def elsewhere(monkeypatch, tmp_path):
    """The lock file of a database in memory lands in the working folder."""
    monkeypatch.chdir(tmp_path)


def demo():
    """What it prints, by label."""
    call_command("demo", stdout=(out := StringIO()))
    return dict(re.findall(r"^  (\w[\w ']*?) +(\S+)$", out.getvalue(), re.MULTILINE))


def test_it_prints_a_login_and_a_key_for_a_full_family_that_can_be_removed(transactional_db):
    printed = demo()
    visitor, api = Visitor(), ApiClient("/api/v1", {"X-Api-Key": printed["API key"]})

    assert visitor.log_in(printed["Login"], printed["Password"]).one("h1").text == "Demo"
    assert len(visitor.get("tags/tag/duplicates/").all(".twins")) == 4
    assert api.get("/totals", tags="Lisbon").expect(200)["total"]["entries"] > 10
    transfers = api.get("/totals", kind="transfer", group_by="account").expect(200)["groups"]
    assert [group["account"] for group in transfers] == ["Credit card", "Current account"]
    assert len(api.get("/review/transfers").expect(200)["transfers"]) >= 2
    assert api.get("/merchants", search="kestrel").json["merchants"][0]["aliases"]
    entries = api.get("/entries", merchant="Corner Market", per_page=1000).json["entries"]
    assert sum(entry["split_id"] is not None for entry in entries) == 2
    refunds = api.get("/entries", kind="expense", min_amount="0.01").expect(200)["entries"]
    assert {entry["description"] for entry in refunds} == {"Refund for returned tiles"}
    for operation in api.get("/operations").expect(200)["operations"]:
        api.post(f"/operations/{operation['id']}/undo").expect(200)
    superuser = Visitor()
    superuser.log_in(printed["Superuser"], printed["Its password"])
    superuser.open(Family.objects.get(name="Demo")).follow("Delete").submit(name="Demo")
    assert list(Family.objects.values_list("name", flat=True)) == ["Home"]
    assert api.get("/tags").status == 401


def test_a_second_demo_is_a_family_of_its_own(transactional_db):
    logins = [demo()["Login"] for _ in range(2)]
    assert logins == ["demo@example.com", "demo2@example.com"]
    assert sorted(Family.objects.values_list("name", flat=True)) == ["Demo", "Demo 2", "Home"]


@pytest.mark.parametrize("today", [date(2028, 2, 29), date(2027, 1, 1), date(2027, 8, 31)])
def test_its_entries_cover_the_year_up_to_any_day(today):
    ages = [(today - entry["date"]).days for entry in year_of_entries(today, Random(1))]
    assert 0 <= min(ages) < 7
    assert 358 < max(ages) <= 366
