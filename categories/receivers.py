from typing import Any

from django.db.models import QuerySet
from django.dispatch import receiver

from accounts.signals import deleting
from categories.models import Category
from categories.services import delete_categories, restore_categories, take_kinds_back
from history.models import Kind, Operation
from history.signals import undoing


@receiver(deleting, sender=Category)
def delete_undoably(rows: QuerySet, **signal: Any) -> None:
    delete_categories(list(rows))


@receiver(undoing, sender=Kind.CATEGORY_DELETE)
@receiver(undoing, sender=Kind.CATEGORY_MERGE)
def undo_removal(operation: Operation, **signal: Any) -> None:
    restore_categories(operation)


@receiver(undoing, sender=Kind.BULK_UPDATE)
def undo_kinds(operation: Operation, **signal: Any) -> None:
    take_kinds_back(operation)
