"""What an operation did to entries, a row for each change, so that SQL can take it back in sets."""

from typing import Any

from django.db import models

from entries.models.entry import Entry
from entries.models.fields import EntryFields
from history.models import UndoRecord


class EntryRecord(UndoRecord):
    # The entry may have been deleted since. A join then leaves the record out.
    entry = models.ForeignKey(Entry, models.DO_NOTHING, "+", db_index=False, db_constraint=False)

    class Meta:
        abstract = True
        indexes = [models.Index(fields=["operation", "entry"], name="%(class)s_of_operation")]


class RemovedLink(EntryRecord):
    """If its entry or tag is gone when its operation is undone, it waits for their return."""

    tag_id = models.BigIntegerField()
    added_by = models.BigIntegerField(null=True)


class CategoryChange(EntryRecord):
    """The new category is the same for all of an operation's entries, and is in its `data`."""

    old_category_id = models.BigIntegerField(null=True)


class TextChange(EntryRecord):
    old = models.TextField()
    old_key = models.TextField()
    new = models.TextField()


class DeletedEntry(UndoRecord, EntryFields):
    """It follows what happens to its category, so that it can always come back as it is."""

    id = models.BigIntegerField(primary_key=True)
    created_at = models.DateTimeField()
    updated_at = models.DateTimeField()

    class Meta:
        indexes = [
            models.Index(fields=["operation"], name="deletedentry_of_operation"),
            models.Index(fields=["category"], name="deletedentry_by_category"),
        ]


def update_present_and_deleted(chosen: dict[str, Any], **values: Any) -> None:
    """An unchecked update of the entries that match the lookups, deleted ones included."""
    Entry.objects.filter(**chosen).update_unchecked(**values)
    DeletedEntry.objects.filter(**chosen).update(**values)
