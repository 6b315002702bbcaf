"""The SQL behind totals."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import QuerySet

from core.amounts import from_scaled
from core.connections import fetch_all
from core.sql import select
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
    "user": "e.user_id",
}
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
        if low is not None:
            self.add_amount(currency, int(high) * HALF + int(low))

    def add_amount(self, currency: str, scaled: int) -> None:
        self.scaled[currency] = self.scaled.get(currency, 0) + scaled

    @property
    def amounts(self) -> dict[str, Decimal]:
        return {currency: from_scaled(self.scaled[currency]) for currency in sorted(self.scaled)}


class SumRow(NamedTuple):
    in_total: bool
    # A column's value for each dimension.
    keys: Sequence[Any]
    # The arguments of `Sum.add`.
    sums: Sequence[Any]


def has_repeats(dimensions: Sequence[str]) -> bool:
    """Whether an entry can be in several rows, so that the total needs rows of its own."""
    return "tag" in dimensions or "folder" in dimensions


def fetch_sums(
    family_id: int, entries: QuerySet, dimensions: Sequence[str], *, inline: bool = False
) -> list[SumRow]:
    """One statement, so that the total and the groups see the same entries.

    `inline` is for entries that are quicker to choose twice than to copy.
    """
    names = ("id", "date", "category_id", "currency", "amount", "minutes", "account_key", "user_id")
    columns: dict[str, Any] = {name: name for name in names}
    if "kind" in dimensions:
        columns["kind"] = kind_expression(family_id)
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
    found = fetch_all(sql, list(params))
    return [SumRow(in_total, row[:size], row[size:]) for in_total, *row in found]
