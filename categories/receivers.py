from typing import Any

from django.dispatch import receiver

from categories.services import restore_categories
from history.models import Kind, Operation
from history.signals import undoing


@receiver(undoing, sender=Kind.CATEGORY_DELETE)
@receiver(undoing, sender=Kind.CATEGORY_MERGE)
def undo_removal(operation: Operation, **signal: Any) -> None:
    restore_categories(operation)
