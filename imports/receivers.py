from django.dispatch import receiver

from entries.models.labels import ACCOUNT
from entries.signals import label_renamed, label_restored
from history.models import Kind, Operation
from history.signals import about_to_undo, undoing
from imports.profiles import learning
from imports.redo import hold_back, redo_import
from imports.undo import undo_import


@receiver(undoing, sender=Kind.IMPORT)
def take_import_back(operation: Operation, **signal: object) -> None:
    undo_import(operation)
    learning.unlearn(operation)


@receiver(about_to_undo, sender=Kind.ENTRY_DELETE)
def prepare_return(operation: Operation, **signal: object) -> None:
    if "import_id" in operation.data:
        redo_import(operation)
        learning.relearn(operation)
    else:
        hold_back(operation)


@receiver(label_renamed, sender=ACCOUNT)
def follow_rename(
    operation: Operation, old_keys: list[str], new_name: str, **signal: object
) -> None:
    learning.move_account(operation, old_keys, new_name)


@receiver(label_restored, sender=ACCOUNT)
def follow_undone_rename(operation: Operation, **signal: object) -> None:
    learning.move_account_back(operation)
