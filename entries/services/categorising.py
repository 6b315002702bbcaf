"""Giving sets of entries another category, and undoing that."""

from collections.abc import Collection

from django.db.models import OuterRef, QuerySet, Subquery

from accounts.changes import record_changes
from categories.models import Category
from core.sql import insert_select
from entries.models import CategoryChange, DeletedEntry, Entry
from entries.models.counts import add_to_counts, tally
from entries.models.undo import update_present_and_deleted
from history.models import Kind, Operation
from history.removal import merges_since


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
    add_to_counts(Category, before, sign=-1)
    add_to_counts(Category, {new_id: sum(before.values())})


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
    if "category_id" not in operation.data:
        return
    records = CategoryChange.objects.filter(operation=operation)
    new_id, old_ids = operation.data["category_id"], tally(records, "old_category_id")
    survivors = merges_since(operation, Kind.CATEGORY_MERGE)
    categories = Category.objects.filter(family_id=operation.family_id)
    present = set(categories.values_list("pk", flat=True))

    def as_it_is_now(category_id: int | None) -> int | None:
        category_id = category_id and survivors.get(category_id, category_id)
        return category_id if category_id in present else None

    for old_id in old_ids:
        if as_it_is_now(old_id) != old_id:
            records.filter(old_category_id=old_id).update(old_category_id=as_it_is_now(old_id))
    unchanged = {"pk__in": records.values("entry_id"), "category_id": as_it_is_now(new_id)}
    old = Subquery(records.filter(entry_id=OuterRef("pk")).values("old_category_id"))
    returning = tally(Entry.objects.filter(**unchanged).annotate(old_id=old), "old_id")
    record_changes(Entry, operation.family_id, Entry.objects.filter(**unchanged))
    update_present_and_deleted(unchanged, category_id=old)
    add_to_counts(Category, returning)
    add_to_counts(Category, {as_it_is_now(new_id): sum(returning.values())}, sign=-1)
    records.delete()
