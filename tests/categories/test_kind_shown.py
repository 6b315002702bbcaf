from decimal import Decimal

import pytest

from categories.kinds import KindTally, kind_of_amount
from entries.kinds import kind_shown_by
from entries.models import Entry
from tests.factories import make_entry


@pytest.mark.parametrize(
    ("amounts", "kind"),
    [
        ("-120 45 30", "expense"),
        ("2000 -5 -5", "income"),
        ("-400 400", "expense"),
        ("-20 -30 9000:JPY", "expense"),
        ("20 30 -9000:JPY", "income"),
        ("", None),
    ],
)
def test_amounts_show_the_same_kind_in_python_and_in_sql(family, amounts, kind):
    tally = KindTally()
    tally.add(None)
    make_entry(family, minutes=30)
    for amount, _, currency in (text.partition(":") for text in amounts.split()):
        tally.add(Decimal(amount), currency or "USD")
        make_entry(family, amount=Decimal(amount), currency=currency or "USD")

    assert (tally.kind, kind_shown_by(Entry.objects.all())) == (kind, kind)


def test_one_entry_goes_by_its_sign():
    amounts = [Decimal(-1), Decimal(0), Decimal(1), None]
    assert list(map(kind_of_amount, amounts)) == ["expense", "expense", "income", None]
