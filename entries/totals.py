"""Totals, in which an entry counts once, and once in each group that it belongs to."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from datetime import date
from itertools import product
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import QuerySet

from accounts.models import User
from categories.models import Category
from core.connections import snapshot
from core.names import sort_key
from core.parsing import invalid
from entries.models import Entry
from entries.models.account_names import spellings_by_key
from entries.sums import Sum, SumRow, fetch_sums, has_repeats
from entries.tag_sums import fetch_tag_sums, split_dates
from tags.models import Folder, Tag

# How a period is written, given any day of it.
PERIODS: dict[str, Callable[[date], str]] = {
    "month": lambda day: day.isoformat()[:7],
    "day": date.isoformat,
    "week": lambda day: "{:04}-W{:02}".format(*day.isocalendar()),
    "year": lambda day: f"{day.year:04}",
}
MODELS: dict[str, Any] = {"tag": Tag, "folder": Folder, "category": Category}
DIMENSIONS = (*MODELS, *PERIODS, "kind", "account", "user")


class Label(NamedTuple):
    sort_key: bytes
    pk: int
    id: str
    name: str


class Totals(NamedTuple):
    total: Sum
    # A key has a part for each dimension: a `Label` for a tag, folder, category or user; a string
    # for a period, kind or account; or None for the rest.
    groups: list[tuple[tuple[Any, ...], Sum]]


def parse_dimensions(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    if len(names) > 2 or len(set(names)) < len(names) or not set(names) <= set(DIMENSIONS):
        raise invalid(f"must be one or two of {', '.join(DIMENSIONS)}, joined by a comma")
    return names


def compute_totals(family_id: int, entries: QuerySet, dimensions: Sequence[str]) -> Totals:
    return from_rows(family_id, fetch_sums(family_id, entries, dimensions), dimensions)


def totals_between(family_id: int, first: date, last: date, dimensions: Sequence[str]) -> Totals:
    """`compute_totals` for all of the entries between two dates. It is quicker by tag or folder."""
    entries = Entry.objects.filter(family_id=family_id, date__range=(first, last))
    if list(dimensions) not in (["tag"], ["folder"]):
        return compute_totals(family_id, entries, dimensions)
    with snapshot(), connection.cursor() as cursor:
        if "tag" in dimensions and connection.vendor == "postgresql":
            # Entries and links are both indexed by the entry's id, and a hash of them would spill.
            cursor.execute("SET LOCAL enable_hashjoin = off")
            rows = fetch_sums(family_id, entries, dimensions, inline=True)
            return from_rows(family_id, rows, dimensions)
        if not (spans := split_dates(family_id, first, last)):
            return compute_totals(family_id, entries, dimensions)
        total, sums = fetch_tag_sums(family_id, spans, by_folder="folder" in dimensions)
        labels = labels_of(dimensions[0], sums.keys() - {None}, family_id)
    return in_order(total, {(labels.get(pk),): sum_ for pk, sum_ in sums.items()})


def from_rows(family_id: int, rows: list[SumRow], dimensions: Sequence[str]) -> Totals:
    total = Sum()
    groups: dict[tuple[Any, ...], Sum] = defaultdict(Sum)
    places = [
        places_of(name, {row.keys[index] for row in rows} - {None}, family_id) | {None: [None]}
        for index, name in enumerate(dimensions)
    ]
    for in_total, keys, sums in rows:
        if in_total:
            total.add(*sums)
        if dimensions and not (in_total and has_repeats(dimensions)):
            for key in product(*(found[value] for found, value in zip(places, keys, strict=True))):
                groups[key].add(*sums)
    return in_order(total, groups)


def in_order(total: Sum, groups: dict[tuple[Any, ...], Sum]) -> Totals:
    ordered = sorted(groups, key=lambda key: list(map(rank, key)))
    return Totals(total, [(key, groups[key]) for key in ordered])


def rank(part: Label | str | None) -> tuple[Any, ...]:
    """Alphabetical, with the rest last."""
    return part is None, isinstance(part, str) and sort_key(part), part


def places_of(dimension: str, values: Collection[Any], family_id: int) -> dict[Any, list[Any]]:
    """The groups that each value of a column counts in: a subcategory's are its parent's too."""
    if dimension in PERIODS:
        return {value: [PERIODS[dimension](date.fromisoformat(str(value)))] for value in values}
    if dimension == "kind":
        return {value: [value] for value in values}
    labels = labels_of(dimension, values, family_id)
    places = {value: [labels.get(value)] for value in values}
    if dimension == "category":
        children = Category.objects.filter(family_id=family_id).exclude(parent=None)
        for pk, parent_id in children.values_list("pk", "parent_id"):
            if pk in places and parent_id in labels:
                places[pk].append(labels[parent_id])
    return places


def labels_of(dimension: str, values: Collection[Any], family_id: int) -> dict[Any, Any]:
    if dimension == "account":
        return spellings_by_key(family_id, values)
    if dimension == "user":
        users = User.objects.filter(pk__among=values)
        names = {u.pk: f"{u.first_name} {u.last_name}".strip() or u.email for u in users}
        return {pk: Label(sort_key(name), pk, str(pk), name) for pk, name in names.items()}
    model = MODELS[dimension]
    rows = model.objects.filter(family_id=family_id)
    if dimension == "tag":
        rows = rows.filter(pk__among=values)
    return {
        pk: Label(bytes(key), pk, str(public_id), name)
        for key, pk, public_id, name in rows.values_list("sort_key", "pk", model.public_id, "name")
    }
