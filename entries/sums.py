"""The SQL behind totals."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db import connection
from django.db.models import Case, QuerySet

from core.amounts import from_scaled
from core.sql import select
from entries.group_limits import fetch_groups
from entries.kinds import kind_expression
from entries.query.compiler import all_at_once

# An amount is summed in two halves, because SQLite's SUM fails past 64 bits.
HALF = 10**8
HALVES = {
    "sqlite": f"SUM(e.amount / {HALF}), SUM(e.amount %% {HALF})",
    "postgresql": "0, SUM(e.amount)",
}

# The first day of an entry's period.
FIRST_DAYS = {
    "sqlite": {
        "week": "date(e.date, '-6 days', 'weekday 1')",
        "month": "substr(e.date, 1, 7) || '-01'",
        "year": "substr(e.date, 1, 4) || '-01-01'",
    },
    "postgresql": {
        "week": "e.date - (date_part('isodow', e.date)::int - 1)",
        "month": "e.date - (date_part('day', e.date)::int - 1)",
        "year": "e.date - (date_part('doy', e.date)::int - 1)",
    },
}
KEYS = {
    "tag": "l.tag_id",
    "folder": "e.folder_id",
    "category": "e.category_id",
    "day": "e.date",
    "kind": "e.kind",
    "account": "e.account_key",
    "merchant": "e.merchant_key",
    "user": "e.user_id",
    "currency": "e.currency",
}
COLUMNS = ("id", "date", "category_id", "currency", "amount", "minutes", "account_key", "user_id")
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


# What a dimension's column holds: an id, a label's key, a kind, a currency or a period's first day.
Value = int | str | date | None


@dataclass(slots=True)
class Sum:
    """The number of some entries, their minutes, and their amounts in each currency."""

    entries: int = 0
    minutes: int = 0
    scaled: dict[str, int] = field(default_factory=dict)

    def add(
        self, currency: str, entries: int, minutes: int | None, high: int | None, low: int | None
    ) -> None:
        """Adds the sums of one row of the SQL."""
        self.entries += entries
        self.minutes += minutes or 0
        if high is not None and low is not None:
            self.add_amount(currency, int(high) * HALF + int(low))

    def add_amount(self, currency: str, scaled: int) -> None:
        self.scaled[currency] = self.scaled.get(currency, 0) + scaled

    def __add__(self, other: "Sum") -> "Sum":
        both = Sum(self.entries + other.entries, self.minutes + other.minutes, dict(self.scaled))
        for currency, scaled in other.scaled.items():
            both.add_amount(currency, scaled)
        return both

    @property
    def amounts(self) -> dict[str, Decimal]:
        return {currency: from_scaled(self.scaled[currency]) for currency in sorted(self.scaled)}


class Sums(NamedTuple):
    total: Sum
    # By each dimension's value. A category has its own entries alone.
    groups: dict[tuple[Value, ...], Sum]


def has_repeats(dimensions: Sequence[str]) -> bool:
    """Whether an entry can be in several rows, so that the total needs rows of its own."""
    return "tag" in dimensions or "folder" in dimensions


def fetch_sums(
    family_id: int, entries: QuerySet, dimensions: Sequence[str], *, inline: bool = False
) -> Sums:
    """Adds the entries up in one statement, so that the total and the groups see the same ones.

    `inline` is for entries that are quicker to choose twice than to copy.
    """
    found, repeats, size = Sums(Sum(), defaultdict(Sum)), has_repeats(dimensions), len(dimensions)
    for in_total, *row in fetch_groups(*sums_sql(family_id, entries, dimensions, inline=inline)):
        if in_total:
            found.total.add(*row[size:])
        if dimensions and not (in_total and repeats):
            found.groups[tuple(row[:size])].add(*row[size:])
    return found


def sums_sql(
    family_id: int, entries: QuerySet, dimensions: Sequence[str], *, inline: bool
) -> tuple[str, tuple]:
    """Each row says whether it counts in the total, and has its keys and then its sums."""
    columns: dict[str, str | Case] = {name: name for name in COLUMNS}
    if "kind" in dimensions:
        columns["kind"] = kind_expression(family_id)
    if "merchant" in dimensions:
        columns["merchant_key"] = "merchant_key"
    chosen, params = select(all_at_once(entries), *columns.values())
    keys = "".join(f"{(KEYS | FIRST_DAYS[connection.vendor])[name]}, " for name in dimensions)
    rows = ("filed e" if "folder" in dimensions else "e") + (TAGGED if "tag" in dimensions else "")
    sql = f"WITH RECURSIVE e ({', '.join(columns)}) AS {'NOT MATERIALIZED ' * inline}({chosen})"
    sums = f"e.currency, COUNT(*), SUM(e.minutes), {HALVES[connection.vendor]}"
    if "folder" in dimensions:
        sql, params = sql + FILED, (*params, family_id)
    repeats, size = has_repeats(dimensions), len(dimensions)
    sql += f" SELECT {int(not repeats)}, {keys}{sums} FROM {rows} GROUP BY {keys}e.currency"
    if repeats:
        sql += f" UNION ALL SELECT 1, {'NULL, ' * size}{sums} FROM e GROUP BY e.currency"
    return sql, params
