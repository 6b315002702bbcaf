"""Deleting entries, and bringing them back.

While any part of a split is left, one has its `external_id`, so that a push cannot double it.
"""

from django.db.models import QuerySet

from accounts.changes import record_changes
from categories.models import Category
from core.errors import Conflict
from core.sql import insert_select
from core.text import counted, excerpt
from entries.merchants.assignment import read_again
from entries.models import DeletedEntry, Entry, Link
from entries.models.counts import add_to_counts, tally
from entries.models.labels import LABELS
from entries.query.compiler import all_at_once
from entries.services.links import erase_links, record_links, undo_links
from entries.services.values import respell
from history.models import Kind, Operation
from history.services import record_operation

COLUMNS = {field.attname: field.attname for field in Entry._meta.fields}


def delete_entries(family_id: int, entries: QuerySet) -> Operation:
    with record_operation(family_id, Kind.ENTRY_DELETE) as operation:
        count = insert_select(DeletedEntry, all_at_once(entries), operation=operation.pk, **COLUMNS)
        ids = DeletedEntry.objects.filter(operation=operation).values("pk")
        doomed = Entry.objects.filter(pk__in=ids)
        what = f'entry "{doomed.get()}"' if count == 1 else counted(count, "entry", "entries")
        operation.summary = f"Deleted {what}"
        record_links(operation, Link.objects.filter(entry_id__in=ids))
        erase_entries(doomed)
        pass_on_external_ids(DeletedEntry.objects.filter(operation=operation))
    return operation


def erase_entries(entries: QuerySet) -> None:
    """Deletes them for good. They must not be chosen by their links, which go first."""
    erase_links(Link.objects.filter(entry_id__in=entries.values("pk")))
    add_to_counts(Category, tally(entries, "category_id"), sign=-1)
    entries.erase()  # type: ignore[attr-defined]


def restore_entries(operation: Operation) -> None:
    deleted = DeletedEntry.objects.filter(operation=operation)
    take_back_external_ids(deleted)
    external_ids = deleted.exclude(external_id=None).values("external_id")
    rivals = Entry.objects.filter(family_id=operation.family_id, external_id__in=external_ids)
    if taken := rivals.values_list("external_id", flat=True)[:1]:
        raise Conflict(
            f'The external id "{excerpt(str(taken[0]))}" has been taken by another entry'
        )
    for label in LABELS:
        respell(operation.family_id, label, deleted, label.key_field)
    read_again(operation.family_id, deleted)
    insert_select(Entry, deleted, **COLUMNS)
    add_to_counts(Category, tally(deleted, "category_id"))
    record_changes(Entry, operation.family_id, Entry.objects.filter(pk__in=deleted.values("pk")))
    deleted.delete()
    undo_links(operation)


def named_parts(deleted: QuerySet[DeletedEntry]) -> QuerySet[DeletedEntry]:
    return deleted.filter(split_id__isnull=False, external_id__isnull=False)


def pass_on_external_ids(deleted: QuerySet[DeletedEntry]) -> None:
    """Gives the `external_id` of each part that was just deleted to the first one that is left."""
    external_ids = dict(named_parts(deleted).values_list("split_id", "external_id"))
    heirs = []
    for part in Entry.objects.filter(split_id__among=external_ids, external_id=None).order_by("pk"):
        if external_id := external_ids.pop(part.split_id, None):
            part.external_id = external_id
            heirs.append(part)
    Entry.objects.save_many(heirs)


def take_back_external_ids(deleted: QuerySet[DeletedEntry]) -> None:
    """Before deleted parts return: of those that would share an id, only the first keeps it."""
    returning = list(named_parts(deleted).values_list("pk", "split_id", "external_id"))
    present = Entry.objects.filter(split_id__among={split_id for _, split_id, _ in returning})
    holders = present.exclude(external_id=None).values_list("pk", "split_id", "external_id")
    first_ids: dict[tuple[int | None, str | None], int] = {}
    later_ids = [
        pk
        for pk, split_id, external_id in sorted([*returning, *holders])
        if first_ids.setdefault((split_id, external_id), pk) != pk
    ]
    if later_ids:
        deleted.filter(pk__among=later_ids).update(external_id=None)
        present.filter(pk__among=later_ids).update(external_id=None)
