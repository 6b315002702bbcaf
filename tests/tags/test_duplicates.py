from types import SimpleNamespace

import pytest

from tags.services import find_duplicates


def reasons(*names):
    return [
        group.reason
        for group in find_duplicates([SimpleNamespace(name=n, entries_count=0) for n in names])
    ]


@pytest.mark.parametrize(
    ("one", "other", "reason"),
    [
        ("Cafe", "Café", "accent"),
        ("\u2708 Trip", "\u2708\ufe0f Trip", "accent"),
        *(("Gym", f"G{unseen}ym", "accent") for unseen in "\u200b\u200d\u00ad\u2060\u202a\u3164"),
        ("Gym", "\ufeff Gym\U000e0067", "accent"),
        ("葛", "葛\U000e0100", "accent"),
        ("Car\u200e", "Cars", "plural"),
        ("road-trip", "Road trip", "separator"),
        ("Roadtrip", "road_trip", "separator"),
        ("Trip 2024", "trip-2024", "separator"),
        ("Grocery", "Groceries", "plural"),
        ("Car", "Cars", "plural"),
        ("Tax", "Taxes", "plural"),
        ("House", "Houses", "plural"),
        ("Movie", "Movies", "plural"),
        ("Class", "Classes", "plural"),
        ("Bus", "Buses", "plural"),
        ("Toy", "Toys", "plural"),
        ("Kid shoe", "Kids shoes", "plural"),
        ("Restaurant", "Resturant", "typo"),
        ("Travel", "Travle", "typo"),
        ("Vacation", "Vacatiom", "typo"),
        ("Продукты", "Прадукты", "typo"),
    ],
)
def test_likely_twins(one, other, reason):
    assert reasons(one, other) == reasons(other, one) == [reason]


@pytest.mark.parametrize(
    "names",
    [
        ("Trip 2024", "Trip 2025"),
        ("Trip 2024", "Trip 2042"),
        ("Sprint 1", "Sprint 11"),
        ("Sprint", "Sprint 1"),
        ("1-12", "11-2"),
        ("Car", "Cat"),
        ("Food", "Foot"),
        ("Room A", "Room B"),
        ("C", "C++", "C#"),
        ("-", "_"),
        ("कल", "कुल"),
        ("🏴\U000e0067\U000e0062\U000e007f", "🏴\U000e0075\U000e0073\U000e007f"),
        ("Travel", "Gravity"),
    ],
)
def test_names_that_only_look_alike(names):
    assert reasons(*names) == []


def test_the_most_used_come_first(api):
    for name in ("Cafe", "Café", "Groceries", "Grocery", "Grocey", "Rent"):
        api.tag(name)
    api.entry("", "Grocery")
    groups = api.get("/tags/duplicates").expect(200)["groups"]
    assert [([tag["name"] for tag in group["tags"]], group["reason"]) for group in groups] == [
        (["Grocery", "Groceries", "Grocey"], "typo"),
        (["Cafe", "Café"], "accent"),
    ]


@pytest.mark.parametrize(
    ("names", "sure"),
    [
        (["Paris", "Parts", "Party"], []),
        (["Restaurant", "Resturant"], ["Restaurant", "Resturant"]),
        (["Plant", "Planet", "Plants"], ["Plant", "Plants"]),
    ],
)
def test_short_names_that_are_a_typo_apart_are_doubtful(names, sure):
    (group,) = find_duplicates([SimpleNamespace(name=name, entries_count=0) for name in names])
    assert [tag.name for tag in group.sure] == sure
