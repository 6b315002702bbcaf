"""What an operation did to entries, a row for each change, so that SQL can take it back in sets."""

from typing import Any

from django.db import models
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce

from core.sql import insert_select
from entries.models.entry import Entry
from entries.models.fields import EntryFields
from history.models import Operation, UndoRecord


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


class ValueChange(EntryRecord):
    """An entry's value before an operation, and the last one that the operation gave it."""

    class Meta(EntryRecord.Meta):
        abstract = True

    @classmethod
    def record(
        cls, operation: Operation, entries: QuerySet, new: dict[str, Any], **old: str
    ) -> None:
        """`new` has values, and `old` names the entry's fields to copy."""
        earlier = cls._default_manager.filter(operation=operation)
        if earlier.exists():
            earlier.filter(entry_id__in=entries.values("pk")).update(**new)
            entries = entries.exclude(Exists(earlier.filter(entry_id=OuterRef("pk"))))
        values = {name: Value(value) for name, value in new.items() if value is not None}
        ids = {"family": operation.family_id, "operation": operation.pk, "entry": "id"}
        insert_select(cls, entries, **ids, **old, **values)


class CategoryChange(ValueChange):
    old_category_id = models.BigIntegerField(null=True)
    # Unused where the operation's `data` has one `category_id` for all of its entries.
    new_category_id = models.BigIntegerField(null=True)


class AccountChange(ValueChange):
    # As the old account was spelt.
    account = models.TextField(null=True)  # noqa: DJ001 (as on the entry)
    old_key = models.TextField(null=True)  # noqa: DJ001
    new_key = models.TextField(null=True)  # noqa: DJ001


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


def recorded(records: QuerySet, field: str) -> Subquery:
    """For a query of entries: this field of each one's record."""
    return Subquery(records.filter(entry_id=OuterRef("pk")).values(field))


def still_as_left(records: QuerySet, column: str, new_field: str, *, null: Any) -> Q:
    """The entries whose column still has their record's new value. `null` stands in for NULL."""
    output = records.model._meta.get_field(new_field)
    own = records.filter(entry_id=OuterRef("pk"))
    left = own.alias(left=Coalesce(new_field, Value(null), output_field=output))
    now = Coalesce(OuterRef(column), Value(null), output_field=output)
    return Q(Exists(left.filter(left=now)), pk__in=records.values("entry_id"))


def update_present_and_deleted(chosen: Q | dict[str, Any], **values: Any) -> None:
    """An unchecked update of the entries that match, deleted ones included."""
    condition = chosen if isinstance(chosen, Q) else Q(**chosen)
    Entry.objects.filter(condition).update_unchecked(**values)
    DeletedEntry.objects.filter(condition).update(**values)
