"""Sure's accounts: the names on a family's entries, and one more for the entries that have none."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import BigIntegerField, Count, ExpressionWrapper, F, Max, Min, Q, Sum

from accounts.models import Family
from core.amounts import from_scaled
from core.names import name_key
from entries.models import Entry
from entries.sums import HALF

TRANSACTIONS = Entry.objects.exclude(amount=None)


class Account(NamedTuple):
    # Its name, under the attribute that an entry has it in.
    account: str | None
    currency: str
    balance: Decimal
    created_at: datetime
    updated_at: datetime


def in_accounts(names: Collection[str | None]) -> Q:
    named = Q(account_key__among=[name_key(name) for name in names if name])
    return named | Q(account_key=None) if None in names else named


def load_accounts(family: Family, names: Sequence[str | None]) -> list[Account]:
    """The accounts, each with its balance in the currency that most of its transactions have."""
    scaled = ExpressionWrapper(F("amount"), BigIntegerField())
    rows = (
        TRANSACTIONS.filter(in_accounts(names), family=family)
        .values("account_key", "currency")
        .annotate(
            count=Count("*"),
            high=Sum(scaled / HALF),
            low=Sum(scaled % HALF),
            first=Min("created_at"),
            last=Max("updated_at"),
        )
        .order_by("currency")
    )
    sums = defaultdict(list)
    for row in rows:
        sums[row["account_key"]].append(row)

    def account(name: str | None) -> Account:
        if not (own := sums[name and name_key(name)]):
            return Account(name, family.currency, Decimal(0), family.created_at, family.created_at)
        main = max(own, key=lambda row: (row["count"], row["currency"] == family.currency))
        balance = from_scaled(main["high"] * HALF + main["low"])
        times = min(row["first"] for row in own), max(row["last"] for row in own)
        return Account(name, main["currency"], balance, *times)

    return [account(name) for name in names]
