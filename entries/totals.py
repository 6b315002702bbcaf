"""Totals, in which an entry counts once, and once in each group that it belongs to."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import product
from typing import Any, NamedTuple

from django.db.models import QuerySet

from accounts.models import User
from categories.models import Category
from core.amounts import from_scaled
from core.names import sort_key
from core.parsing import invalid
from entries.models.account_names import spellings_by_key
from entries.sums import HALF, fetch_sums, has_repeats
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


@dataclass(slots=True)
class Sum:
    entries: int = 0
    minutes: int = 0
    scaled: dict[str, int] = field(default_factory=dict)

    def add(self, currency: str, entries: int, minutes: Any, high: Any, low: Any) -> None:
        self.entries += entries
        self.minutes += minutes or 0
        if high is not None:
            self.scaled[currency] = self.scaled.get(currency, 0) + int(high) * HALF + int(low)

    @property
    def amounts(self) -> dict[str, Decimal]:
        return {currency: from_scaled(self.scaled[currency]) for currency in sorted(self.scaled)}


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
    total, rows = Sum(), fetch_sums(family_id, entries, dimensions)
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
