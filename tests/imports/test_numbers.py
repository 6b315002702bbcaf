from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from imports.values.numbers import read_number
from tests.imports.files import message, read, refusal, text


def priced(*cells):
    return text("Date;Amount", *(f"2024-03-04;{cell}" for cell in cells))


@settings(max_examples=300)
@given(
    st.decimals(-(10**11), 10**11, places=3),
    st.sampled_from([(".", ","), (".", ""), (".", "'"), (",", "."), (",", "\u202f"), (",", "")]),
    st.sampled_from(["-{}", "−{}", "({})", "{}-", "{} DR"]),
    st.sampled_from(["{}", "${}", "{} €", "CHF {}"]),
)
def test_a_written_number_reads_back(number, marks, negative, unit):
    mark, grouping = marks
    cell = unit.format(f"{abs(number):,f}".translate({ord("."): mark, ord(","): grouping}))

    assert read_number(negative.format(cell) if number < 0 else cell).value(mark) == number


@settings(max_examples=300)
@given(st.text("0123456789.,-+()' e$²٣", max_size=10))
def test_whatever_is_taken_for_a_number_has_a_value(cell):
    if number := read_number(cell):
        assert all(isinstance(number.value(mark), Decimal) for mark in number.marks())


@pytest.mark.parametrize(
    ("cell", "amount"),
    [
        ("12,-", "12.00"),
        ("Fr. 12.-", "12.00"),
        ("$-.50", "-0.50"),
        ("'-4.10", "-4.10"),
        ("-6.412E+01", "-64.12"),
        ("1,23,456.70", "123456.70"),
        ("1.234.567", "1234567.00"),
        ("0,125", "0.125"),
        ("－１２．５", "-12.50"),
        ("0.30000000000000004", "0.30"),
    ],
)
def test_a_number_that_settles_its_own_mark(cell, amount):
    assert read(priced(cell), currency="CHF").amounts == [amount]


@pytest.mark.parametrize(("other", "amount"), [("2.50", "1234.00"), ("2,50", "1.234")])
def test_the_whole_file_settles_the_mark(other, amount):
    assert read(priced("1,234", *["7"] * 1_200, other)).amounts[0] == amount


def test_two_possible_marks_are_asked_about():
    error = refusal(priced("1,234", "12"))

    assert (error.option, error.choices) == ("decimal", [".", ","])
    assert read(priced("1,234"), decimal="comma").amounts == ["1.234"]


@pytest.mark.parametrize(
    ("cell", "problem"),
    [
        *[(cell, "is not a number") for cell in ("NaN", "#REF!", "about 5", "1.2.3", "--5", "5%")],
        ("12,50", "is not a number with a decimal point"),
        ("1.23456", "can't have more than 4 decimal places"),
        ("1e12", "must be below 1,000,000,000,000"),
    ],
)
def test_a_bad_amount_gives_its_line_column_and_value(cell, problem):
    error = message(priced("1.50", "2.50", cell))

    assert error.startswith(f'Line 4, column "Amount": "{cell}" {problem}')
