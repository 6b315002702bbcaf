"""Totals, in which an entry counts once, and once in each group that it belongs to."""

from collections.abc import Callable, Collection, Sequence
from datetime import date
from itertools import chain, product
from typing import NamedTuple

from django.db import connection
from django.db.models import QuerySet

from accounts.abstract_models import NamedModel
from accounts.models import User
from categories.models import Category
from core.connections import snapshot
from core.names import sort_key
from core.parsing import invalid
from entries.models import Entry
from entries.models.labels import LABELS
from entries.sums import Sum, Sums, Value, fetch_sums, has_repeats
from entries.tag_sums import fetch_tag_sums, split_dates
from tags.models import Folder, Tag

# How a period is written, given any day of it.
PERIODS: dict[str, Callable[[date], str]] = {
    "month": lambda day: day.isoformat()[:7],
    "day": date.isoformat,
    "week": lambda day: "{:04}-W{:02}".format(*day.isocalendar()),
    "year": lambda day: f"{day.year:04}",
}
MODELS: dict[str, type[NamedModel]] = {"tag": Tag, "folder": Folder, "category": Category}
DIMENSIONS = (*MODELS, *PERIODS, "kind", "account", "user", "merchant")


class Label(NamedTuple):
    """A tag, folder, category or user, as the name of a group."""

    sort_key: bytes
    pk: int
    id: str
    name: str


# One part of a group's key: a `Label`; a period, kind, account or merchant; or None for the rest.
Part = Label | str | None


class Totals(NamedTuple):
    total: Sum
    # In alphabetical order. A key has a part for each dimension.
    groups: list[tuple[tuple[Part, ...], Sum]]


def part_name(part: Part) -> str | None:
    return part.name if isinstance(part, Label) else part


def parse_dimensions(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    if len(names) > 2 or len(set(names)) < len(names) or not set(names) <= set(DIMENSIONS):
        raise invalid(f"must be one or two of {', '.join(DIMENSIONS)}, joined by a comma")
    return names


def compute_totals(family_id: int, entries: QuerySet, dimensions: Sequence[str]) -> Totals:
    return name_groups(family_id, fetch_sums(family_id, entries, dimensions), dimensions)


def totals_between(family_id: int, first: date, last: date, dimensions: Sequence[str]) -> Totals:
    """`compute_totals` for all of the entries between two dates. It is quicker by tag or folder."""
    entries = Entry.objects.filter(family_id=family_id, date__range=(first, last))
    if len(dimensions) != 1 or not has_repeats(dimensions):
        return compute_totals(family_id, entries, dimensions)
    with snapshot(), connection.cursor() as cursor:
        if "tag" in dimensions and connection.vendor == "postgresql":
            # Entries and links are both indexed by the entry's id, and a hash of them would spill.
            cursor.execute("SET LOCAL enable_hashjoin = off")
            sums = fetch_sums(family_id, entries, dimensions, inline=True)
        elif spans := split_dates(family_id, first, last):
            sums = fetch_tag_sums(family_id, spans, by_folder="folder" in dimensions)
        else:
            sums = fetch_sums(family_id, entries, dimensions)
        return name_groups(family_id, sums, dimensions)


def name_groups(family_id: int, sums: Sums, dimensions: Sequence[str]) -> Totals:
    """Empties `sums` as it goes, so that a large answer is not in memory twice."""
    places = [
        places_of(name, {key[index] for key in sums.groups} - {None}, family_id) | {None: [None]}
        for index, name in enumerate(dimensions)
    ]
    groups: dict[tuple[Part, ...], Sum] = {}
    while sums.groups:
        values, sum_ = sums.groups.popitem()
        for key in product(*map(dict.__getitem__, places, values)):
            groups[key] = groups[key] + sum_ if key in groups else sum_
    ranks = [
        {part: place for place, part in enumerate(sorted(set(chain(*found.values())), key=rank))}
        for found in places
    ]
    ordered = sorted(groups, key=lambda key: tuple(map(dict.__getitem__, ranks, key)))
    return Totals(sums.total, [(key, groups[key]) for key in ordered])


def rank(part: Part) -> tuple[bool, bytes, Part]:
    """Alphabetical, with the rest last."""
    return part is None, sort_key(part) if isinstance(part, str) else b"", part


def places_of(dimension: str, values: Collection[Value], family_id: int) -> dict[Value, list[Part]]:
    """The groups that each value of a column counts in: a subcategory's are its parent's too."""
    if dimension in PERIODS:
        return {value: [PERIODS[dimension](date.fromisoformat(str(value)))] for value in values}
    if dimension in ("kind", "currency"):
        return {value: [str(value)] for value in values}
    names = names_of(dimension, values, family_id)
    places = {value: [names.get(value)] for value in values}
    if dimension == "category":
        children = Category.objects.filter(family_id=family_id).exclude(parent=None)
        for pk, parent_id in children.values_list("pk", "parent_id"):
            if pk in places and parent_id in names:
                places[pk].append(names[parent_id])
    return places


def names_of(dimension: str, values: Collection[Value], family_id: int) -> dict[Value, Part]:
    for label in LABELS:
        if dimension == label.field:
            return dict(label.by_key(family_id, list(map(str, values))).items())
    if dimension == "user":
        users = User.objects.filter(pk__among=values)
        names = {u.pk: u.full_name or u.email for u in users}
        return {pk: Label(sort_key(name), pk, str(pk), name) for pk, name in names.items()}
    model = MODELS[dimension]
    rows = model.objects.filter(family_id=family_id)
    if dimension == "tag":
        rows = rows.filter(pk__among=values)
    return {
        pk: Label(bytes(key), pk, str(public_id), name)
        for key, pk, public_id, name in rows.values_list("sort_key", "pk", model.public_id, "name")
    }
