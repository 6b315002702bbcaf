from itertools import product

import pytest

from tests.factories import make_category, make_tag


def suggest(api, description, **size):
    return api.get("/suggestions", description=description, **size).expect(200)


def best(api, description, **size):
    first = suggest(api, description, **size)["categories"][0]
    return first["name"], first["confidence"]


def test_a_known_merchant_gets_its_category_its_tags_and_the_reason(api, coffee, fuel, treat):
    answer = suggest(api.with_key(scope="read"), "SQ *KESTREL BEANS 77 DERBY", amount="-3.20")

    assert answer["categories"][0] == {"id": str(coffee.uuid), "name": "Coffee", "confidence": 0.99}
    assert answer["tags"] == [{"id": str(treat.pk), "name": "treat", "confidence": 0.97}]
    assert [(entry["date"], entry["description"]) for entry in answer["similar"]] == [
        ("2024-03-04", f"SQ *KESTREL BEANS 04{n} DERBY") for n in (5, 4, 3)
    ]


def test_another_family_learns_nothing_from_it(stranger, coffee):
    assert suggest(stranger, "KESTREL BEANS") == {"categories": [], "tags": [], "similar": []}


def test_an_unknown_merchant_is_never_likely_even_with_one_category(api, coffee):
    answer = suggest(api, "Quayside Vets", amount="-3.20")

    assert answer["categories"][0]["confidence"] < 0.5
    assert (answer["tags"], answer["similar"]) == ([], [])


def test_a_merchant_that_only_shares_a_word_is_not_sure(api, fuel):
    name, confidence = best(api, "BIGBOX STORE #4", amount="-55")

    assert name == "Fuel"
    assert 0.5 < confidence < 0.9


def test_a_merchant_with_one_category_is_sure_beside_a_busier_look_alike(api, family, add, fuel):
    add("BIGBOX FUEL #{} NORTHFIELD RETAIL PARK", "-55", fuel, count=20)
    add("BIGBOX STORE #{} NORTHFIELD RETAIL PARK", "-60", make_category(family, "Food"), count=6)

    name, confidence = best(api, "BIGBOX STORE #9 NORTHFIELD RETAIL PARK", amount="-55")

    assert name == "Food"
    assert confidence >= 0.9


def test_a_long_habit_makes_a_new_merchant_likely_and_never_sure(api, family, add):
    supplies = make_category(family, "Supplies")
    for letters in product("bcdfg", repeat=3):
        add("".join(letters), "-9", supplies)

    assert best(api, "Quay Vets", amount="-9") == ("Supplies", 0.8)


def test_a_merchant_with_two_categories_is_not_sure(api, family, add, fuel):
    add("BIGBOX FUEL #{}", "-55", make_category(family, "Work"), count=2)

    categories = suggest(api, "BIGBOX FUEL #9", amount="-55")["categories"]

    assert {row["name"] for row in categories} == {"Fuel", "Work"}
    assert 0.9 < sum(row["confidence"] for row in categories) <= 1
    assert categories[0]["confidence"] < 0.7


def test_the_amount_and_its_sign_tell_a_merchants_categories_apart(api, family, add):
    categories = {name: make_category(family, name) for name in ("Snacks", "Rent", "Wages")}
    for _ in range(3):
        for name, amount in {"Snacks": "-4", "Rent": "-900", "Wages": "900"}.items():
            add("CITY COLLEGE", amount, categories[name])

    found = [best(api, "CITY COLLEGE", amount=amount)[0] for amount in ("-5", "-880", "880")]

    assert found == ["Snacks", "Rent", "Wages"]


def test_time_entries_go_by_their_minutes_and_teach_tags_with_no_category(api, family, add):
    short, long = make_tag(family, "standup"), make_tag(family, "planning")
    for _ in range(3):
        add("Team meeting", tags=[short], minutes=15)
        add("Team meeting", tags=[long], minutes=180)

    answers = [suggest(api, "team meeting", minutes=minutes) for minutes in (15, 180)]

    assert [[tag["name"] for tag in each["tags"]] for each in answers] == [
        ["standup"],
        ["planning"],
    ]
    assert answers[0]["categories"] == []


def test_a_merchant_under_another_name_is_known_once_the_two_are_merged(api, fuel):
    name = api.entry("BBX PETROL 7", amount="-55")["merchant"]
    assert best(api, "BBX PETROL 8", amount="-55")[1] < 0.5
    assert best(api, "BBX PETROL 8", amount="-55", merchant="bigbox fuel")[1] > 0.8

    api.post("/merchants/rename", {"name": name, "new_name": "Bigbox Fuel"}).expect(200)

    assert best(api, "BBX PETROL 8", amount="-55")[1] > 0.8


def test_there_are_three_categories_at_most(api, family, add):
    for n in range(5):
        add("BAZAAR", "-9", make_category(family, f"Kind {n}"))

    names = [row["name"] for row in suggest(api, "BAZAAR", amount="-9")["categories"]]

    assert names == ["Kind 4", "Kind 3", "Kind 2"]


def test_an_archived_tag_is_not_suggested(api, coffee, treat):
    api.patch(f"/tags/{treat.pk}", {"tag": {"archived": True}}).expect(200)

    assert suggest(api, "KESTREL BEANS")["tags"] == []


@pytest.mark.parametrize(
    ("params", "field"),
    [
        ({}, "description"),
        ({"description": "x" * 2001}, "description"),
        ({"description": "a\x00"}, "description"),
        ({"description": "a", "amount": "lots"}, "amount"),
        ({"description": "a", "minutes": "-1"}, "minutes"),
    ],
)
def test_a_bad_question_names_its_fault(api, params, field):
    assert list(api.get("/suggestions", **params).expect(422)["details"]) == [field]


def test_an_answer_takes_five_queries_after_the_key(api, coffee, django_assert_num_queries):
    suggest(api, "first")

    with django_assert_num_queries(6):
        suggest(api, "KESTREL BEANS")
