"""Lists of rows that have a `parent`, each below its own."""

from typing import Protocol, Self

from django.contrib.admin.views.main import ChangeList
from django.db.models import Case, F, OrderBy, When
from django.http import HttpRequest
from django.utils.html import format_html


class Node(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def parent(self) -> Self | None: ...


def tree_order(levels: int) -> list[str | OrderBy]:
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


def ancestors(row: Node) -> list[Node]:
    """From the root down to the row's parent."""
    return [*ancestors(row.parent), row.parent] if row.parent else []


class TreeChangeList(ChangeList):
    """Marks the rows that a filter, a search or a page's end has parted from an ancestor."""

    def get_results(self, request: HttpRequest) -> None:
        super().get_results(request)
        shown = set(self.result_list)
        for row in shown:
            row.is_detached = not shown.issuperset(ancestors(row))


def indented(row: Node, label: str) -> str:
    """The label, indented below its parent's, or after its ancestors' names if they are absent."""
    if not (above := ancestors(row)):
        return label
    if getattr(row, "is_detached", False):
        path = " › ".join(parent.name for parent in above)
        return format_html('<span class="path quiet">{} ›</span> {}', path, label)
    return format_html('<span class="branch" style="--depth: {}">{}</span>', len(above), label)
