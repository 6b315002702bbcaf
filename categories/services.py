"""Deleting and merging categories, giving them kinds, and undoing all three."""

from collections import Counter
from collections.abc import Mapping, Sequence

from accounts.actors import require
from accounts.changes import record_changes
from categories.models import Category
from categories.signals import categories_leaving, categories_returned
from categories.tree import CategoryTree, Place
from core.sql import update_rows
from core.text import counted, excerpt
from history import removal
from history.models import Kind, Operation
from history.services import operations_since, record_operation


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


def give_kinds(family_id: int, kinds: Mapping[Category, str]) -> Operation:
    """Sets the kind of each category that has none of its own yet, as one operation."""
    with record_operation(family_id, Kind.BULK_UPDATE) as operation:
        rows = [row for row in removal.reread(list(kinds)) if not row.kind]
        for row in rows:
            row.kind = kinds[row]
        Category.objects.save_many(rows)
        operation.is_idle = not rows
        operation.data["category_kinds"] = [(row.pk, row.kind) for row in rows]
        operation.summary = (
            f'Gave the category "{excerpt(rows[0].name)}" the kind {rows[0].kind}'
            if len(rows) == 1
            else f"Gave {counted(len(rows), 'category', 'categories')} a kind"
        )
    return operation


def take_kinds_back(operation: Operation) -> None:
    """Undoes `give_kinds`. A kind that someone has changed since stays."""
    if given := operation.data.get("category_kinds"):
        require("categories:change")
        tree = CategoryTree.of(operation.family_id)
        unchanged = [pk for pk, kind in given if pk in tree and tree[pk].kind == kind]
        store_places({pk: Place(tree[pk].parent_id, None) for pk in unchanged})


def remove_categories(
    operation: Operation, categories: list[Category], into: Category | None
) -> None:
    categories_leaving.send(Category, operation=operation, categories=categories, into=into)
    before = CategoryTree.of(operation.family_id)
    after = before.without(categories, into)
    changed = {pk: place for pk, place in after.items() if place != before[pk]}
    operation.data |= {
        "moves": [
            (pk, before[pk].parent_id, place.parent_id)
            for pk, place in changed.items()
            if place.parent_id != before[pk].parent_id
        ],
        # The kinds that were set here, and those that the categories inherited when they left.
        "kinds": [(pk, place.kind) for pk, place in changed.items() if not before[pk].kind],
        "inherited": [(row.pk, before.kind_of(row.pk)) for row in categories if not row.kind],
        "main_kind": before.main_kind(categories),
    }
    store_places(changed)
    removal.retire(operation, categories, into)


def restore_categories(operation: Operation) -> None:
    restored = removal.reinstate(operation, Category, removal.survivor_of(operation, Category))
    before = CategoryTree.of(operation.family_id)
    tree = CategoryTree(before)
    # A parent may have become a child since, or a child a parent, and there are only two levels.
    for row in restored:
        if row.parent_id and before[row.parent_id].parent_id:
            tree[row.pk] = Place(None, row.kind)
    for pk, kind in operation.data.get("inherited", ()):
        if not tree[pk].parent_id:
            tree[pk] = Place(None, kind)
    restore_kinds(operation, tree, left_behind=move_back(operation, tree))
    store_places({pk: place for pk, place in tree.items() if place != before[pk]})
    categories_returned.send(Category, operation=operation)


def move_back(operation: Operation, tree: CategoryTree) -> set[int]:
    """Returns children to their old parents. Gives those that have found another place since."""
    children = Counter(place.parent_id for place in tree.values())
    left_behind = set()
    # The survivor, which has no new parent, goes last: after its new children have left it.
    for pk, old, new in sorted(operation.data["moves"], key=lambda move: move[2] is None):
        if pk in tree and tree[pk].parent_id == new and not children[pk]:
            tree[pk] = Place(old, tree[pk].kind)
            children[new] -= 1
        else:
            left_behind.add(pk)
    return left_behind


def restore_kinds(operation: Operation, tree: CategoryTree, left_behind: set[int]) -> None:
    """Clears the kinds that the removal set, wherever no entry still needs them."""
    for pk, kind in operation.data.get("kinds", ()):
        if kind and pk in tree and tree[pk].kind == kind and pk not in left_behind:
            tree[pk] = Place(tree[pk].parent_id, None)
            if pk == operation.data.get("into") and not tree.kind_of(pk):
                tree[pk] = Place(tree[pk].parent_id, hand_kind_over(operation))


def hand_kind_over(merge: Operation) -> str | None:
    """The kind that a later merge into the same survivor would have set. Its undo now clears it."""
    into = merge.data["into"]
    for later in operations_since(merge).filter(kind=Kind.CATEGORY_MERGE, data__into=into):
        if kind := later.data.get("main_kind"):
            later.data["kinds"].append((into, kind))
            Operation.objects.filter(pk=later.pk).update_unchecked(data=later.data)
            return kind
    return None


def store_places(places: Mapping[int, Place]) -> None:
    update_rows(Category, ["kind"], [(place.kind, pk) for pk, place in places.items()])
    set_parents({pk: place.parent_id for pk, place in places.items()})


def set_parents(parent_ids: dict[int, int | None]) -> None:
    update_rows(Category, ["parent_id"], [(parent, pk) for pk, parent in parent_ids.items()])
    moved = Category.objects.filter(pk__among=list(parent_ids))
    for family_id in moved.values_list("family_id", flat=True)[:1]:
        record_changes(Category, family_id, moved)
