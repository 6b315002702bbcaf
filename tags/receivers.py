from typing import Any

from django.db.models import QuerySet
from django.dispatch import receiver

from accounts.signals import deleting
from history.models import Kind, Operation
from history.signals import undoing
from tags.models import Tag
from tags.services.removal import delete_tags, restore_tags


@receiver(deleting, sender=Tag)
def delete_undoably(rows: QuerySet, **signal: Any) -> None:
    delete_tags(list(rows))


@receiver(undoing, sender=Kind.TAG_DELETE)
@receiver(undoing, sender=Kind.TAG_MERGE)
def undo_removal(operation: Operation, **signal: Any) -> None:
    restore_tags(operation)
