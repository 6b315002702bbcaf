"""The entries that have no category, grouped by merchant."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from math import ceil
from typing import NamedTuple

from django.db.models import QuerySet

from core.amounts import to_scaled
from core.names import name_key
from entries.merchants.words import READ_CHARACTERS
from entries.models import Entry
from entries.sums import Sum
from suggestions.index import Size
from suggestions.suggester import Guess, Question, Suggester
from suggestions.texts import read_text

# Older entries come into view as these are sorted.
MOST_GROUPED = 20_000
# How many of a group's entries are asked for its suggestion.
SAMPLE = 8
BATCH = 2_000


class Row(NamedTuple):
    """As much of an entry as a review needs."""

    pk: int
    date: date
    description: str
    amount: Decimal | None
    currency: str
    minutes: int | None
    account: str | None
    merchant: str | None
    split_id: int | None

    @property
    def direction(self) -> int:
        return Size.of(self.amount, self.minutes).direction

    @property
    def name(self) -> str:
        return self.merchant or self.description.strip()

    @property
    def question(self) -> Question:
        return Question(self.description, self.amount, self.minutes, self.date, self.merchant)


class GroupKey(NamedTuple):
    merchant_key: str | None
    # Those of the description, for entries with no merchant.
    words: str | None
    # As in `Size`. A refund or a salary is not sorted with what was paid.
    direction: int


def group_key(row: Row) -> GroupKey:
    if row.merchant:
        return GroupKey(name_key(row.merchant), None, row.direction)
    return GroupKey(None, read_text(row.description).words, row.direction)


@dataclass
class Group:
    key: GroupKey
    # Newest first.
    rows: list[Row] = field(default_factory=list)

    @property
    def label(self) -> str:
        return self.rows[0].name

    @property
    def entry_ids(self) -> list[int]:
        return [row.pk for row in self.rows]


def guess_for_all(rows: Sequence[Row], suggester: Suggester) -> Guess:
    sample = [row.question for row in rows[:: ceil(len(rows) / SAMPLE)]]
    return suggester.guess_for_all(sample, {row.date.toordinal() for row in rows})


def sum_of(rows: Sequence[Row]) -> Sum:
    total = Sum(len(rows), sum(row.minutes or 0 for row in rows))
    for row in rows:
        if row.amount is not None:
            total.add_amount(row.currency, to_scaled(row.amount))
    return total


def rows_of(entries: QuerySet[Entry], most: int | None = None) -> Iterator[Row]:
    rows = entries.values_list(*Row._fields)[:most]
    for pk, day, description, *rest in rows.iterator(BATCH):
        yield Row(pk, day, description[:READ_CHARACTERS], *rest)


def group_by_merchant(entries: QuerySet[Entry]) -> list[Group]:
    """The groups of those entries, given in list order, that have no category."""
    return group_rows(rows_of(entries.filter(category=None), MOST_GROUPED))


def group_rows(rows: Iterable[Row]) -> list[Group]:
    """The rows by `group_key`, the largest group first. Ties keep the order of the rows."""
    groups: dict[GroupKey, Group] = {}
    for row in rows:
        key = group_key(row)
        if key not in groups:
            groups[key] = Group(key)
        groups[key].rows.append(row)
    return sorted(groups.values(), key=lambda group: -len(group.rows))
