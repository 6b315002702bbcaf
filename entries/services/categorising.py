"""Giving sets of entries another category, and undoing that."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from django.db.models import Count, Q, QuerySet

from accounts.changes import record_changes
from categories.models import Category
from core.sql import insert_select
from entries.models import CategoryChange, DeletedEntry, Entry
from entries.models.counts import add_to_counts, tally
from entries.models.undo import recorded, still_as_left, update_present_and_deleted
from history.models import Kind, Operation
from history.removal import merges_since


def set_category(operation: Operation, entries: QuerySet, new_id: int | None) -> None:
    """An operation may call this again, for other entries or the same ones."""
    new = {"new_category_id": new_id}
    CategoryChange.record(operation, entries, new, old_category_id="category_id")
    before = tally(entries, "category_id")
    entries.update_unchecked(category_id=new_id)  # type: ignore[attr-defined]
    move_counts(before, new_id)


def move_counts(before: dict[Any, int], new_id: int | None) -> None:
    add_to_counts(Category, before, sign=-1)
    add_to_counts(Category, {new_id: sum(before.values())})


def record_categories(operation: Operation, entries: QuerySet, new_id: int | None) -> None:
    """Chooses the entries that `apply_categories` will change."""
    operation.data["category_id"] = new_id
    insert_select(
        CategoryChange,
        entries,
        family=operation.family_id,
        operation=operation.pk,
        entry="id",
        old_category_id="category_id",
    )


def apply_categories(operation: Operation) -> None:
    new_id = operation.data["category_id"]
    changed = CategoryChange.objects.filter(operation=operation).values("entry_id")
    before = tally(Entry.objects.filter(pk__in=changed), "category_id")
    update_present_and_deleted({"pk__in": changed}, category_id=new_id)
    move_counts(before, new_id)


def move_entries(
    operation: Operation, category_ids: Collection[int], into: Category | None
) -> None:
    record_changes(
        Entry, operation.family_id, Entry.objects.filter(category_id__among=category_ids)
    )
    for model in (Entry, DeletedEntry):
        entries = model._default_manager.filter(category_id__among=category_ids)
        record_categories(operation, entries, into.pk if into else None)
    apply_categories(operation)


def undo_categories(operation: Operation) -> None:
    """An entry that has been given yet another category keeps it."""
    records = CategoryChange.objects.filter(operation=operation)
    if not records.exists():
        return
    survivors = merges_since(operation, Kind.CATEGORY_MERGE)
    categories = Category.objects.filter(family_id=operation.family_id)
    present = set(categories.values_list("pk", flat=True))

    def as_it_is_now(category_id: int | None) -> int | None:
        category_id = category_id and survivors.get(category_id, category_id)
        return category_id if category_id in present else None

    def bring_up_to_date(field: str) -> list[int | None]:
        ids = tally(records, field)
        for pk in ids:
            if as_it_is_now(pk) != pk:
                records.filter((field, pk)).update(**{field: as_it_is_now(pk)})
        return list(ids)

    bring_up_to_date("old_category_id")
    if "category_id" in operation.data:
        new_ids = [operation.data["category_id"]]
    else:
        new_ids = bring_up_to_date("new_category_id")
    if len(new_ids) == 1:
        unchanged = Q(pk__in=records.values("entry_id"), category_id=as_it_is_now(new_ids[0]))
    else:
        unchanged = still_as_left(records, "category_id", "new_category_id", null=0)
    returning, old = Entry.objects.filter(unchanged), recorded(records, "old_category_id")
    moves = returning.values_list("category_id", old).annotate(count=Count("*"))
    changes: Counter[int | None] = Counter()
    for new_id, old_id, count in moves:
        changes[new_id] -= count
        changes[old_id] += count
    record_changes(Entry, operation.family_id, returning)
    update_present_and_deleted(unchanged, category_id=old)
    add_to_counts(Category, changes)
    records.delete()
