from datetime import date, timedelta
from decimal import Decimal
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from suggestions.groups import Row
from suggestions.transfers import nearest_pairs
from tests.factories import make_category
from tests.suggestions.review_page import REVIEW, picks, step


@pytest.fixture
def side(add):
    def side(amount, account, day=10, **fields):
        return str(add("MOVED", amount, account=account, date=f"2024-03-{day:02}", **fields)[0].pk)

    return side


def pairs(api, **filters):
    found = api.get("/review/transfers", **filters).expect(200)["transfers"]
    return [(pair["from_id"], pair["to_id"]) for pair in found]


def test_both_sides_are_paired_newest_first_and_nothing_is_filed(api, stranger, side):
    older = side("-80", "Giro", 1), side("80", "Visa", 6)
    newer = side("-9", "Visa", 20), side("9", "Savings", 15)

    assert pairs(api.with_key(scope="read")) == [newer, older]
    assert len(api.get("/entries", uncategorized="true").expect(200)["entries"]) == 4
    assert pairs(stranger) == []


@pytest.mark.parametrize(
    "other",
    [
        {"account": "giro"},
        {"account": None},
        {"amount": "-80"},
        {"amount": "80.01"},
        {"currency": "EUR"},
        {"day": 16},
        {"day": 4},
    ],
)
def test_one_difference_makes_it_no_transfer(api, side, other):
    side("-80", "Giro")
    side(**{"amount": "80", "account": "Visa", **other})

    assert pairs(api) == []


def test_a_side_with_a_category_or_no_money_is_not_paired(api, family, side):
    side("-80", "Giro"), side("80", "Visa", category=make_category(family, "Refunds"))
    side("0", "Giro"), side("0", "Visa")

    assert pairs(api) == []


def test_an_entry_is_in_one_pair_the_nearest(api, side):
    side("-80", "Giro", 7)
    nearest = side("-80", "Giro", 11), side("80", "Visa", 10)

    assert pairs(api) == [nearest]


def test_a_filter_keeps_the_pairs_of_which_it_matches_a_side(api, side):
    card = side("-80", "Giro"), side("80", "Visa")
    side("-9", "Giro"), side("9", "Savings")

    assert pairs(api, account="Visa") == [card]


def test_the_page_shows_pairs_first_and_accepts_neither_side(editor, add, side, coffee):
    (paid,) = add("SQ *KESTREL BEANS 9 DERBY", "-3.20", account="Giro", date="2024-03-10")
    side("3.20", "Visa")
    add("INKWELL", "-12", count=3)

    assert list(picks(editor.get(REVIEW))) == ["Giro → Visa", "Inkwell"]
    assert step(editor, "accept")["message"].startswith("Nothing was saved")
    assert step(editor, "accept", unpaired=paid.pk)["message"].endswith("for 1 entry.")


@pytest.mark.parametrize(
    ("categories", "offered"),
    [
        ({"Opening balances": "transfer"}, "Transfers"),
        ({"Transfer": "transfer"}, "Transfer"),
        ({"Transfers": "expense"}, "Transfer"),
    ],
)
def test_pairs_are_offered_a_category_for_transfers(editor, family, side, categories, offered):
    for name, kind in categories.items():
        make_category(family, name, kind=kind)
    side("-80", "Giro"), side("80", "Visa")

    assert picks(editor.get(REVIEW)) == {"Giro → Visa": [offered]}


def test_pairs_are_offered_the_transfer_category_that_such_entries_had(editor, family, side):
    side("-50", "Giro", 1, category=make_category(family, "Card bill", kind="transfer"))
    side("-80", "Giro"), side("80", "Visa")

    assert picks(editor.get(REVIEW)) == {"Giro → Visa": ["Card bill"]}


@given(st.lists(st.tuples(st.integers(0, 14), st.sampled_from([1, -1]), st.sampled_from("abc"))))
def test_no_two_entries_are_nearer_each_other_than_their_pairs(sides):
    blank = Row(*[None] * len(Row._fields))
    rows = [
        blank._replace(pk=pk, date=date.min + timedelta(day), amount=Decimal(sign), account=account)
        for pk, (day, sign, account) in enumerate(sorted(sides, reverse=True))
    ]

    found = list(nearest_pairs(rows))

    apart = {row: abs(pair.sent.date - pair.received.date).days for pair in found for row in pair}
    assert len(apart) == 2 * len(found)
    assert all(sent.amount < 0 < received.amount for sent, received in found)
    for one, other in product(rows, rows):
        if one.amount < 0 < other.amount and one.account != other.account:
            nearest = min(apart.get(one, 6), apart.get(other, 6))
            assert nearest <= abs(one.date - other.date).days
