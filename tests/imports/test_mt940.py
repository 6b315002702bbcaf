"""MT940 and MT942."""

import pytest

from tests.imports.files import read
from tests.imports.statements import (
    MT940,
    mt940,
)


@pytest.mark.parametrize(
    ("mark", "amount"), [("D", "-8.40"), ("C", "8.40"), ("RD", "8.40"), ("RC", "-8.40")]
)
def test_an_mt940_reversal_goes_the_other_way(mark, amount):
    assert read(mt940(f":61:240314{mark}8,4NMSCNONREF")).amounts == [amount]


@pytest.mark.parametrize(
    ("dates", "date"),
    [("2312310102", "2024-01-02"), ("2401021231", "2023-12-31"), ("230230", "2023-02-28")],
)
def test_an_mt940_booking_date_takes_the_nearest_year(dates, date):
    assert read(mt940(f":61:{dates}D1,NMSCNONREF")).dates == [date]


@pytest.mark.parametrize(
    ("details", "description"),
    [
        ("020~20Ticket~32Fer\nry", "Ferry"),
        ("/CNTP/NL00/BANKNL2A/Ferry/Delft//REMI/USTD//Ticket/", "Ferry"),
        ("K70?Ferry", "Ferry"),
        ("Ferry\nat the pier", "Ferry at the pier"),
    ],
)
def test_each_country_s_mt940_details(details, description):
    content = mt940(":61:240314D8,40NMSCNONREF", f":86:{details}")

    assert read(content).each("description") == [description]


def test_mt940_statements_of_two_accounts_in_an_envelope():
    second = MT940.replace("DE004711", "DE000815")
    reading = read(f"{{1:F01BANK}}{{4:\n{MT940.rstrip()}}}\n{second}")

    assert reading.each("account") == ["DE004711"] * 2 + ["DE000815"] * 2
    assert reading.balances_agree
