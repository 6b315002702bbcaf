from typing import Any

from django.dispatch import receiver

from history.models import Kind, Operation
from history.signals import undoing
from tags.services.removal import restore_tags


@receiver(undoing, sender=Kind.TAG_DELETE)
@receiver(undoing, sender=Kind.TAG_MERGE)
def undo_removal(operation: Operation, **signal: Any) -> None:
    restore_tags(operation)
