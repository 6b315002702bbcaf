from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.apps import apps
from django.conf import settings
from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet
from django.dispatch import receiver
from django.utils import timezone

from accounts.actors import current_actor, require
from accounts.signals import rows_changed
from accounts.writes import family_write
from core.errors import Conflict
from core.text import counted
from history.models import Kind, Operation, UndoRecord, undo_horizon
from history.signals import about_to_undo, undoing

_being_undone: ContextVar[Operation | None] = ContextVar("being_undone", default=None)
# What an undo always brings about. A row that it deletes asks for its own permission.
UNDO_NEEDS = {
    Kind.TAG_DELETE: ("tags:add",),
    Kind.TAG_MERGE: ("tags:add", "tags:change"),
    Kind.CATEGORY_DELETE: ("categories:add",),
    Kind.CATEGORY_MERGE: ("categories:add", "categories:change"),
    Kind.ENTRY_DELETE: ("entries:add",),
    Kind.BULK_UPDATE: ("entries:change",),
    Kind.RULE_RUN: ("entries:change",),
    Kind.IMPORT: ("entries:delete",),
}


@contextmanager
def record_operation(family_id: int, kind: Kind, summary: str = "") -> Iterator[Operation]:
    """Stores an operation in the family's turn. The block may fill in its `data` and `summary`."""
    actor = current_actor()
    with family_write(family_id):
        operation = Operation(
            family_id=family_id, kind=kind, summary=summary, user_id=actor.user_id
        )
        operation.save()
        yield operation
        stored = Operation.objects.filter(pk=operation.pk)
        if operation.is_idle and actor.drops_idle_operations:
            stored.erase()
            return
        stored.update_unchecked(data=operation.data, summary=operation.summary)
        forget_expired(family_id)
    actor.operation_id = operation.pk


def undo(operation: Operation) -> Operation:
    with family_write(operation.family_id):
        operation = Operation.objects.get(pk=operation.pk)
        require(*UNDO_NEEDS[Kind(operation.kind)])
        if operation.undone_at:
            raise Conflict("This operation has already been undone")
        if operation.expired:
            days = counted(settings.UNDO_DAYS, "day")
            raise Conflict(f"This operation is final: changes can be undone for {days}")
        operation.undone_at = timezone.now()
        Operation.objects.filter(pk=operation.pk).update_unchecked(undone_at=operation.undone_at)
        operation.undo_changed = False
        token = _being_undone.set(operation)
        try:
            about_to_undo.send(Kind(operation.kind), operation=operation)
            undoing.send(Kind(operation.kind), operation=operation)
        finally:
            _being_undone.reset(token)
        Operation.objects.filter(pk=operation.pk).update_unchecked(
            undo_changed=operation.undo_changed
        )
    return operation


@receiver(rows_changed)
def note_change(sender: type, **signal: Any) -> None:
    # The undo of an import stores an operation of its own, even if it finds nothing to delete.
    if sender is not Operation and (operation := _being_undone.get()):
        operation.undo_changed = True


def listed_operations() -> QuerySet[Operation]:
    has_data = ExpressionWrapper(Q(data__isnull=False), BooleanField())
    return Operation.objects.defer("data").annotate(has_data=has_data).order_by("-pk")


def operations_since(operation: Operation) -> QuerySet[Operation]:
    """The family's later operations that still stand, oldest first."""
    later = Operation.objects.filter(family_id=operation.family_id, pk__gt=operation.pk)
    return later.filter(undone_at=None).order_by("pk")


def expired_operations() -> QuerySet[Operation]:
    return Operation.objects.filter(data__isnull=False, created_at__lte=undo_horizon())


def forget_expired(family_id: int) -> None:
    """Deletes expired undo data. It runs with each new operation, and when the server starts."""
    expired = expired_operations().filter(family_id=family_id)
    if not expired.exists():
        return
    with family_write(family_id):
        ids = list(expired.values_list("pk", flat=True))
        for model in apps.get_models():
            if issubclass(model, UndoRecord):
                model._default_manager.filter(operation_id__among=ids).delete()
        Operation.objects.filter(pk__among=ids).update_unchecked(data=None)
