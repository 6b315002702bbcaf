"""Four invented months of three accounts. The later ones are those that mislead a fresh guess.

March shows everything. April has only spending, all before the 13th. In May the last purchase
equals the sum of the rows above it, and a shop's text reads like income. June has one row.
"""

import datetime
from decimal import Decimal
from typing import NamedTuple


class Row(NamedTuple):
    date: datetime.date
    text: str
    amount: Decimal
    balance: Decimal
    number: int


def history(*months):
    """Takes each month as rows such as "4 Ferry -8.45", with commas between them."""
    balance, number, result = Decimal("1500.00"), 70_100, []
    for month, written in enumerate(months, 3):
        result.append([])
        for day, *words, amount in map(str.split, written.split(",")):
            balance, number = balance + Decimal(amount), number + 1
            date = datetime.date(2025, month, int(day))
            result[-1].append(Row(date, " ".join(words), Decimal(amount), balance, number))
    return result


LATER = (
    "2 Moth Cinema -14.00, 5 Island Ferry -8.45, 11 Tea Room -6.20",
    "6 Island Ferry -8.45, 9 Corner Baker -1.60, 19 Motel deposit -60.00, 27 Nail Store -70.05",
    "3 Quill Books -9.99",
)
GIRO = history(
    "3 Elm Lettings -1240.00, 7 Otter Fuel -31.20, 14 Corner Baker -4.15, 18 Quill Books -18.50, "
    "25 Salary Wren Ltd 2210.37, 28 Larch Grocer -52.81",
    *LATER,
)
CARD = history(
    "3 Hill Garage -1240.00, 7 Otter Fuel -31.20, 14 Corner Baker -4.15, 18 Quill Books -18.50, "
    "25 PAYMENT - THANK YOU 900.00, 28 Larch Grocer -52.81",
    *LATER,
)
SAVINGS = history(
    "1 From checking 200.00, 14 Birthday money 50.00, 31 Interest 1.21",
    "1 From checking 200.00, 9 Roof repair -640.00",
    "1 From checking 200.00, 31 Interest 1.07",
    "1 From checking 200.00",
)
# As a new card's: the first month shows neither the order of the dates nor a payment.
NEW_CARD = history(LATER[0], "3 Otter Fuel -31.20, 5 PAYMENT - THANK YOU 28.65", *LATER[1:])
