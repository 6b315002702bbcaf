"""Totals, in which an entry counts once, and once in each group that it belongs to."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import product
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import QuerySet

from categories.models import Category
from core.amounts import from_scaled
from core.parsing import invalid
from core.sql import select
from entries.query.compiler import all_at_once
from tags.models import Folder, Tag

DIMENSIONS = ("tag", "folder", "category", "month")
MODELS: dict[str, Any] = {"tag": Tag, "folder": Folder, "category": Category}

# An amount is summed in two halves, because SQLite's SUM fails past 64 bits.
HALF = 10**8
SUMS = f"e.currency, COUNT(*), SUM(e.minutes), SUM(e.amount / {HALF}), SUM(e.amount %% {HALF})"

MONTH = {
    "sqlite": "substr(e.date, 1, 7)",
    "postgresql": "e.date - (date_part('day', e.date)::int - 1)",
}
KEYS = {"tag": "l.tag_id", "folder": "e.folder_id", "category": "e.category_id"}
TAGGED = " LEFT JOIN entries_link l ON l.entry_id = e.id"
# Each entry once with each folder that any of its tags leads to, or else once with none. It holds
# whole entries, as SQLite would join it back to them with no index. CROSS JOIN fixes its order.
FILED = """,
    reach (tag_id, folder_id) AS (
        SELECT id, folder_id FROM tags_tag WHERE family_id = %s AND folder_id IS NOT NULL
        UNION ALL
        SELECT r.tag_id, f.parent_id FROM reach r JOIN tags_folder f ON f.id = r.folder_id
        WHERE f.parent_id IS NOT NULL
    ),
    filed AS (
        SELECT DISTINCT e.*, r.folder_id FROM e CROSS JOIN entries_link l CROSS JOIN reach r
        WHERE l.entry_id = e.id AND r.tag_id = l.tag_id
        UNION ALL
        SELECT e.*, NULL FROM e WHERE NOT EXISTS (
            SELECT 1 FROM entries_link l CROSS JOIN tags_tag t
            WHERE l.entry_id = e.id AND t.id = l.tag_id AND t.folder_id IS NOT NULL
        )
    )"""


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
    # A key has, for each dimension, a `Label`, a month such as "2024-01", or None for the rest.
    groups: list[tuple[tuple[Any, ...], Sum]]


def parse_dimensions(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    if len(names) > 2 or len(set(names)) < len(names) or not set(names) <= set(DIMENSIONS):
        raise invalid(f"must be one or two of {', '.join(DIMENSIONS)}, joined by a comma")
    return names


def compute_totals(family_id: int, entries: QuerySet, dimensions: Sequence[str]) -> Totals:
    total, rows = Sum(), fetch_sums(family_id, entries, dimensions)
    groups: dict[tuple[Any, ...], Sum] = defaultdict(Sum)
    size = len(dimensions)
    places = [
        places_of(name, {row[index] for row in rows}, family_id)
        for index, name in enumerate(dimensions, 1)
    ]
    for counts_in_total, *row in rows:
        if counts_in_total:
            total.add(*row[size:])
        if dimensions and not (counts_in_total and has_repeats(dimensions)):
            for key in product(*(found[value] for found, value in zip(places, row, strict=False))):
                groups[key].add(*row[size:])
    ordered = sorted(groups, key=lambda key: [(part is None, part) for part in key])
    return Totals(total, [(key, groups[key]) for key in ordered])


def has_repeats(dimensions: Sequence[str]) -> bool:
    """Whether an entry can be in several rows, so that the total needs rows of its own."""
    return "tag" in dimensions or "folder" in dimensions


def fetch_sums(family_id: int, entries: QuerySet, dimensions: Sequence[str]) -> list[Any]:
    """One statement, so that the total and the groups see the same entries."""
    columns = ("id", "date", "category_id", "currency", "amount", "minutes")
    chosen, params = select(all_at_once(entries), *columns)
    keys = "".join(f"{KEYS.get(name, MONTH[connection.vendor])}, " for name in dimensions)
    rows = ("filed e" if "folder" in dimensions else "e") + (TAGGED if "tag" in dimensions else "")
    sql = f"WITH RECURSIVE e ({', '.join(columns)}) AS ({chosen})"
    if "folder" in dimensions:
        sql, params = sql + FILED, (*params, family_id)
    repeats = has_repeats(dimensions)
    sql += f" SELECT {int(not repeats)}, {keys}{SUMS} FROM {rows} GROUP BY {keys}e.currency"
    if repeats:
        sql += f" UNION ALL SELECT 1, {'NULL, ' * len(dimensions)}{SUMS} FROM e GROUP BY e.currency"
    with connection.cursor() as cursor:
        cursor.execute(sql, params)
        return cursor.fetchall()


def places_of(dimension: str, values: Collection[Any], family_id: int) -> dict[Any, list[Any]]:
    """The groups that each value of a column counts in: a subcategory's are its parent's too."""
    if dimension == "month":
        return {value: [str(value)[:7]] for value in values}
    model = MODELS[dimension]
    rows = model.objects.filter(family_id=family_id)
    if dimension == "tag":
        rows = rows.filter(pk__among=values)
    labels = {
        pk: Label(bytes(sort_key), pk, str(public_id), name)
        for sort_key, pk, public_id, name in rows.values_list(
            "sort_key", "pk", model.public_id, "name"
        )
    }
    places = {value: [labels.get(value)] for value in values}
    if dimension == "category":
        for pk, parent_id in rows.exclude(parent=None).values_list("pk", "parent_id"):
            if pk in places and parent_id in labels:
                places[pk].append(labels[parent_id])
    return places
