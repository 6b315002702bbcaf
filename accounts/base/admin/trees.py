"""Lists of rows that have a `parent`, each below its own."""

from typing import Any

from django.db.models import Case, F, When
from django.utils.html import format_html


def tree_order(levels: int) -> list[Any]:
    """Sorts by the name of a row's root, then by that of the next row down, and so on."""

    def on_level(level: int, column: str) -> Case:
        return Case(
            *(
                When(
                    **{"parent__" * depth + "parent": None},
                    then=F("parent__" * (depth - level) + column) if depth >= level else None,
                )
                for depth in range(levels)
            )
        )

    steps = (on_level(level, column) for level in range(levels) for column in ("sort_key", "id"))
    return ["family_id", *(step.asc(nulls_first=True) for step in steps)]


def lineage(row: Any) -> list[Any]:
    """From the root down to the row."""
    return [*lineage(row.parent), row] if row.parent else [row]


def indented(row: Any, label: str) -> str:
    if not (depth := len(lineage(row)) - 1):
        return label
    return format_html('<span class="branch" style="--depth: {}">{}</span>', depth, label)
