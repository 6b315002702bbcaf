"""Reads from the database what a family's entries have to teach."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet, Sum

from categories.models import Category
from core.prepared import prepared
from entries.models import Entry, Link
from entries.services.links import tag_ids_by_entry
from suggestions.index import Example, Size
from suggestions.texts import Reading, read_text
from tags.models import Tag

# With fewer labels than this, their own indexes find them sooner than a walk back by date.
FEW_LABELS = 100_000


class Stored(NamedTuple):
    """The columns of an entry that an example is made from. They sort from the oldest."""

    date: datetime.date
    pk: int
    description: str
    merchant: str | None
    amount: Decimal | None
    minutes: int | None
    category_id: int | None
    split_id: int | None


def labelled_entries(family_id: int) -> QuerySet[Entry]:
    categories, tags = (
        model.objects.filter(family_id=family_id, entries_count__gt=0) for model in (Category, Tag)
    )
    labels = sum(
        rows.aggregate(count=Sum("entries_count", default=0))["count"]
        for rows in (categories, tags)
    )
    if labels < FEW_LABELS:
        categorised = Entry.objects.filter(category__in=categories).values("pk")
        tagged = Link.objects.filter(tag__in=tags).values("entry_id")
        return Entry.objects.filter(pk__in=categorised.union(tagged))
    has_tags = Exists(Link.objects.filter(entry=OuterRef("pk")))
    return Entry.objects.filter(Q(category__isnull=False) | has_tags, family_id=family_id)


@prepared
def rows_with_ids(entry_ids: list[int]) -> QuerySet:
    return Entry.objects.filter(pk__among=entry_ids).values_list(*Stored._fields)


def stored_entries(entry_ids: list[int]) -> list[Stored]:
    return [Stored(*row) for row in rows_with_ids(entry_ids)]


def stored_parts(split_ids: set[int]) -> list[Stored]:
    """All parts of these splits."""
    parts = Entry.objects.filter(split_id__among=split_ids, split_id__isnull=False)
    return [Stored(*row) for row in parts.values_list(*Stored._fields)] if split_ids else []


def as_wholes(parts: Iterable[Stored]) -> Iterator[Stored]:
    """The largest part of each split, with the size of the whole, as the next such entry comes."""
    splits = defaultdict(list)
    for part in parts:
        splits[part.split_id].append(part)
    for split in splits.values():
        largest = max(split, key=lambda part: (abs(part.amount or 0), part.minutes or 0, -part.pk))
        amounts = [part.amount for part in split if part.amount is not None]
        yield largest._replace(
            amount=sum(amounts, Decimal()) if amounts else None,
            minutes=sum(part.minutes or 0 for part in split),
        )


def examples_of(entries: list[Stored]) -> Iterator[tuple[Reading, Example]]:
    """Those of the entries that have a label, newest first."""
    tag_ids = tag_ids_by_entry([entry.pk for entry in entries])
    for day, pk, description, merchant, amount, minutes, category_id, _ in sorted(entries)[::-1]:
        if category_id or pk in tag_ids:
            size, tags = Size.of(amount, minutes), tuple(tag_ids.get(pk, ()))
            example = Example(day.toordinal(), pk, *size, category_id, tags)
            yield read_text(description, merchant), example
