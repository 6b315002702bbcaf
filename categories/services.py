"""Deleting and merging categories, and undoing both."""

from collections import Counter
from collections.abc import Sequence

from accounts.changes import record_changes
from categories.models import Category
from categories.signals import categories_leaving, categories_returned
from core.sql import update_rows
from history import removal
from history.models import Kind, Operation
from history.services import record_operation


def delete_categories(categories: Sequence[Category]) -> Operation:
    with record_operation(categories[0].family_id, Kind.CATEGORY_DELETE) as operation:
        remove_categories(operation, removal.reread(categories), into=None)
    return operation


def merge_categories(categories: Sequence[Category], *, into: Category) -> Operation:
    removal.check_merge(categories, into)
    with record_operation(into.family_id, Kind.CATEGORY_MERGE) as operation:
        into, *sources = removal.reread([into, *categories])
        remove_categories(operation, sources, into=into)
    return operation


def remove_categories(
    operation: Operation, categories: list[Category], into: Category | None
) -> None:
    """Their children become roots, or go under the survivor, or beside it if it is a child."""
    categories_leaving.send(Category, operation=operation, categories=categories, into=into)
    ids = {category.pk for category in categories}
    heir = into and (into.pk if into.parent_id in ids | {None} else into.parent_id)
    orphans = Category.objects.filter(parent_id__among=ids).exclude(pk__among=ids)
    operation.data["moves"] = [
        (pk, parent_id, None if pk == heir else heir)
        for pk, parent_id in orphans.values_list("pk", "parent_id")
    ]
    set_parents({pk: after for pk, _, after in operation.data["moves"]})
    removal.retire(operation, categories, into)


def restore_categories(operation: Operation) -> None:
    restored = removal.reinstate(operation, Category, removal.survivor_of(operation, Category))
    categories = Category.objects.filter(family_id=operation.family_id)
    parents: dict[int, int | None] = dict(categories.values_list("pk", "parent_id"))
    # A parent may have become a child since, or a child a parent, and there are only two levels.
    moves: dict[int, int | None] = {
        row.pk: None for row in restored if row.parent_id and parents[row.parent_id]
    }
    children = Counter(parents.values())
    # The survivor, which has no new parent, goes last: after its new children have left it.
    for pk, before, after in sorted(operation.data["moves"], key=lambda move: move[2] is None):
        if pk in parents and parents[pk] == after and not children[pk]:
            moves[pk] = before
            children[after] -= 1
    set_parents(moves)
    categories_returned.send(Category, operation=operation)


def set_parents(parent_ids: dict[int, int | None]) -> None:
    update_rows(Category, ["parent_id"], [(parent, pk) for pk, parent in parent_ids.items()])
    moved = Category.objects.filter(pk__among=list(parent_ids))
    for family_id in moved.values_list("family_id", flat=True)[:1]:
        record_changes(Category, family_id, moved)
