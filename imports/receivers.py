from typing import Any

from django.dispatch import receiver

from history.models import Kind, Operation
from history.signals import about_to_undo, undoing
from imports.redo import hold_back, redo_import
from imports.undo import undo_import


@receiver(undoing, sender=Kind.IMPORT)
def take_import_back(operation: Operation, **signal: Any) -> None:
    undo_import(operation)


@receiver(about_to_undo, sender=Kind.ENTRY_DELETE)
def prepare_return(operation: Operation, **signal: Any) -> None:
    if "import_id" in operation.data:
        redo_import(operation)
    else:
        hold_back(operation)
