from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from core.amounts import format_amount, from_scaled, parse_amount, to_scaled


@pytest.mark.parametrize(
    ("sent", "shown"),
    [
        ("-12.5", "-12.50"),
        (3, "3.00"),
        ("0.125", "0.125"),
        ("-0", "0.00"),
        ("1e2", "100.00"),
        ("1.500000", "1.50"),
    ],
)
def test_an_amount_is_written_with_two_to_four_places(sent, shown):
    assert format_amount(parse_amount(sent)) == shown


@pytest.mark.parametrize(
    "sent",
    [
        "",
        "NaN",
        "1,5",
        "1_0",
        "٣",
        True,
        [1],
        "0.00001",
        "1e12",
        "-1e12",
        "1e999999999999999999999",
    ],
)
def test_what_is_no_amount_is_refused(sent):
    with pytest.raises(ValidationError):
        parse_amount(sent)


@given(st.integers(-(10**16) + 1, 10**16 - 1))
def test_scaling_loses_nothing(scaled):
    assert to_scaled(parse_amount(str(from_scaled(scaled)))) == scaled


def test_a_sum_is_not_rounded_to_the_precision_of_decimal():
    assert from_scaled(10**32 + 1) == Decimal("1" + "0" * 28 + ".0001")
