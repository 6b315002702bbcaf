from decimal import Decimal

import pytest

from accounts.services import find_member
from entries.models import Entry
from tests.admin.browsing import Visitor
from tests.factories import make_category, make_tag


@pytest.fixture
def add(family):
    """Stores `count` entries, whose number stands for the `{}` of the description."""

    def add(description, amount=None, category=None, tags=(), count=1, **fields):
        fields = {"date": "2024-03-04", "amount": amount and Decimal(amount), **fields}
        entries = [
            Entry(family=family, description=description.format(n), category=category, **fields)
            for n in range(count)
        ]
        for entry in entries:
            entry.tag_ids = [tag.pk for tag in tags]
        return Entry.objects.create_many(entries)

    return add


@pytest.fixture
def editor(family):
    return Visitor(find_member(family).user)


@pytest.fixture
def treat(family):
    return make_tag(family, "treat")


@pytest.fixture
def coffee(family, add, treat):
    """A category that has been taught, with the tag `treat`."""
    coffee = make_category(family, "Coffee")
    add("SQ *KESTREL BEANS 04{} DERBY", "-3.20", coffee, [treat], count=6)
    return coffee


@pytest.fixture
def fuel(family, add):
    fuel = make_category(family, "Fuel")
    add("BIGBOX FUEL #{}", "-55", fuel, count=6)
    return fuel
