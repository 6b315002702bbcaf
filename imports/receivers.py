from typing import Any

from django.dispatch import receiver

from history.models import Kind, Operation
from history.signals import undoing
from imports.undo import undo_import


@receiver(undoing, sender=Kind.IMPORT)
def take_import_back(operation: Operation, **signal: Any) -> None:
    undo_import(operation)
