"""Finds both sides of the transfers between a family's own accounts."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet

from categories.models import Category, CategoryKind
from core.names import name_key
from entries.kinds import category_kinds
from entries.models import Entry
from suggestions.groups import MOST_GROUPED, Row, rows_of

MOST_DAYS_APART = 5
# From the nearest. Money arrives after it leaves more often than before.
DELAYS = sorted(range(MOST_DAYS_APART, -MOST_DAYS_APART - 1, -1), key=abs)
# The names that the category for transfers may have, in the order in which they are tried.
CATEGORY_NAMES = ("Transfers", "Transfer", "Own transfers")


class Transfer(NamedTuple):
    """Money that left one account, and the same amount arriving in another."""

    sent: Row
    received: Row


def find_transfers(family_id: int, entries: QuerySet[Entry]) -> list[Transfer]:
    """The family's pairs with no category that have a side among the entries, newest first.

    One side is enough, as the other often comes with another statement.
    """
    waiting = Entry.objects.filter(family_id=family_id, category=None, amount__isnull=False)
    newest = waiting.filter(account_key__isnull=False).order_by("-date", "-pk")
    by_sum: defaultdict[tuple[str, Decimal], list[Row]] = defaultdict(list)
    for row in rows_of(newest, MOST_GROUPED):
        if row.amount:
            by_sum[row.currency, abs(row.amount)].append(row)
    pairs = [pair for rows in by_sum.values() if len(rows) > 1 for pair in nearest_pairs(rows)]
    if not pairs:
        return []
    sides = entries.filter(pk__among=[row.pk for pair in pairs for row in pair])
    chosen = set(sides.values_list("pk", flat=True))
    pairs = [pair for pair in pairs if pair.sent.pk in chosen or pair.received.pk in chosen]
    return sorted(pairs, key=lambda pair: (pair.sent.date, pair.sent.pk), reverse=True)


def nearest_pairs(rows: list[Row]) -> Iterator[Transfer]:
    """Pairs rows of one size, given newest first. Those fewest days apart are paired first."""
    unpaired = [row for row in reversed(rows) if row.direction < 0]
    # By day and then by account, so that a day's rows of one account are passed over together.
    arrivals: defaultdict[int, dict[str | None, list[Row]]] = defaultdict(dict)
    for row in rows:
        if row.direction > 0:
            arrivals[row.date.toordinal()].setdefault(row.account, []).append(row)
    for delay in DELAYS if arrivals else ():
        left = []
        for sent in unpaired:
            accounts = arrivals.get(sent.date.toordinal() + delay, {})
            if account := next((name for name in accounts if name != sent.account), None):
                yield Transfer(sent, accounts[account].pop())
                if not accounts[account]:
                    del accounts[account]
            else:
                left.append(sent)
        unpaired = left


def transfer_category(family_id: int, used_ids: list[int]) -> Category:
    """The category to file transfers in, which is unsaved if the family has none for them.

    `used_ids` are the categories that such entries were given before, the likeliest first.
    """
    categories = Category.objects.filter(family_id=family_id)
    kinds, named = category_kinds(family_id), Category.find(family_id, CATEGORY_NAMES)
    for pk in [*used_ids, *(named.get(name_key(name), 0) for name in CATEGORY_NAMES)]:
        if kinds.get(pk) == CategoryKind.TRANSFER:
            return categories.get(pk=pk)
    free = (name for name in CATEGORY_NAMES if name_key(name) not in named)
    name = next(free, CATEGORY_NAMES[-1])
    return Category(family_id=family_id, name=name, kind=CategoryKind.TRANSFER, color="#8a90a2")
