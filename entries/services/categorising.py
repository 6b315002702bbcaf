"""Moving entries out of categories that are merged or deleted, and undoing that."""

from collections.abc import Collection

from django.db.models import Q, QuerySet

from categories.models import Category
from entries.models import CategoryChange, Entry
from entries.models.undo import update_present_and_deleted
from entries.services.values import count_categories, record_values, replace_values, undo_values
from history.models import Operation


def move_entries(
    operation: Operation, category_ids: Collection[int], into: Category | None
) -> None:
    new = {"category_id": into.pk if into else None}
    replace_values(operation, CategoryChange, category_ids, new)


def undo_categories(operation: Operation) -> None:
    undo_values(operation, CategoryChange)


# Tagwell itself calls `values.set_value`. These two do the same in two steps, as released.


def record_categories(operation: Operation, entries: QuerySet, new_id: int | None) -> None:
    """Chooses the entries that `apply_categories` will change."""
    operation.data["category_id"] = new_id
    record_values(operation, CategoryChange, entries, {"category_id": new_id})


def apply_categories(operation: Operation) -> None:
    new = {"category_id": operation.data["category_id"]}
    chosen = Q(pk__in=CategoryChange.objects.filter(operation=operation).values("entry_id"))
    count_categories(Entry.objects.filter(chosen), new)
    update_present_and_deleted(chosen, **new)
