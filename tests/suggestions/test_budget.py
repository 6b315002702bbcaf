"""Families that need more than a worker's budget share it."""

import random
from datetime import date, timedelta

import pytest

from accounts.models import Family
from entries.models import Entry
from suggestions import budget
from suggestions.budget import Histories, fair_share
from suggestions.learning import History
from tests.factories import make_category, make_family

ENTRIES = 60


@pytest.fixture
def families(db):
    families = [make_family(f"Family {n}") for n in range(4)]
    for family in families:
        labels = {"family": family, "category": make_category(family, "Coffee")}
        days = (date(2024, 1, 1) + timedelta(n) for n in range(ENTRIES))
        Entry.objects.create_many([Entry(description="Cafe", date=day, **labels) for day in days])
    return list(Family.objects.order_by("pk").values_list("pk", "revision"))


@pytest.fixture
def histories(families, monkeypatch):
    """With room for three of the four."""
    monkeypatch.setattr(budget, "LEAST_SHARE", 5_000)
    measured = Histories(max_bytes=10**9)
    measured.get(*families[0])
    return Histories(max_bytes=3 * measured.bytes)


def sizes(histories, families):
    return [len(histories.get(*family).index) for family in families]


@pytest.mark.parametrize(
    ("wanted", "share"), [([50, 50, 50], 30), ([10, 50, 50], 40), ([10, 10, 90], 70), ([10], 90)]
)
def test_small_families_leave_their_spare_room_to_large_ones(wanted, share):
    assert fair_share(wanted, 90) == share


def test_one_family_too_many_costs_each_its_oldest_entries_and_no_rebuild(
    histories, families, django_assert_num_queries
):
    assert sizes(histories, families[:3]) == [ENTRIES] * 3
    histories.get(*families[3])

    with django_assert_num_queries(0):
        kept = sizes(histories, families * 2)

    assert all(0.6 * ENTRIES < size < 0.8 * ENTRIES for size in kept)
    assert histories.bytes <= histories.max_bytes
    newest = Entry.objects.filter(family=families[0][0]).order_by("-date")[: kept[0]]
    assert histories.get(*families[0]).index.entry_texts.keys() == {entry.pk for entry in newest}


def test_idle_families_give_their_room_back(histories, families, monkeypatch):
    sizes(histories, families)
    later = budget.monotonic() + budget.IDLE_SECONDS + 1
    monkeypatch.setattr(budget, "monotonic", lambda: later)

    assert sizes(histories, families[:3]) == [ENTRIES] * 3
    assert families[3][0] not in histories.items


def test_families_that_cannot_shrink_and_ask_in_turn_often_find_their_index(
    histories, families, monkeypatch
):
    built, rebuild = [], History.rebuild
    monkeypatch.setattr(History, "rebuild", lambda self: built.append(self) or rebuild(self))
    monkeypatch.setattr(budget, "LEAST_SHARE", histories.max_bytes)
    monkeypatch.setattr(budget, "random", random.Random(1))

    assert sizes(histories, families * 10) == [ENTRIES] * 40
    assert len(built) < 24
    assert histories.bytes <= histories.max_bytes


def test_with_no_budget_a_family_is_still_answered(families):
    histories = Histories(max_bytes=0)

    assert (sizes(histories, families[:1]), histories.bytes) == ([ENTRIES], 0)
