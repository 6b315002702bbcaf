"""What an operation did to entries, a row for each change, so that SQL can take it back in sets."""

from typing import ClassVar

from django.db import models
from django.db.models import Q

from entries.models.entry import Entry
from entries.models.fields import EntryFields
from entries.models.labels import ACCOUNT, MERCHANT, Label
from history.models import UndoRecord


class EntryRecord(UndoRecord):
    # The entry may have been deleted since. A join then leaves the record out.
    entry = models.ForeignKey(Entry, models.DO_NOTHING, "+", db_index=False, db_constraint=False)

    class Meta:
        abstract = True
        indexes = [models.Index(fields=["operation", "entry"], name="%(class)s_of_operation")]


class RemovedLink(EntryRecord):
    """A link that an operation took off. Once undone, it waits if its entry or tag is away."""

    tag_id = models.BigIntegerField()
    added_by = models.BigIntegerField(null=True)


class ValueChange(EntryRecord):
    """One column of an entry before an operation, and the last value that the operation gave it.

    `entries.services.values` writes and undoes all of these in one way.
    """

    # The entry's column that is compared, and the record's field for its new value.
    column: ClassVar[str]
    new_field: ClassVar[str]
    # From each of the entry's columns that an undo restores, to the record's field for it.
    old_fields: ClassVar[dict[str, str]]
    # The label whose key `column` is, if it is one.
    label: ClassVar[Label | None] = None

    class Meta(EntryRecord.Meta):
        abstract = True

    @classmethod
    def old_field(cls) -> str:
        return cls.old_fields[cls.column]


class CategoryChange(ValueChange):
    old_category_id = models.BigIntegerField(null=True)
    new_category_id = models.BigIntegerField(null=True)

    column, new_field = "category_id", "new_category_id"
    old_fields = {"category_id": "old_category_id"}


class AccountChange(ValueChange):
    account = models.TextField(null=True)  # noqa: DJ001 (as on the entry)
    old_key = models.TextField(null=True)  # noqa: DJ001
    new_key = models.TextField(null=True)  # noqa: DJ001

    column, new_field, label = "account_key", "new_key", ACCOUNT
    old_fields = {"account_key": "old_key", "account": "account"}


class MerchantChange(ValueChange):
    merchant = models.TextField(null=True)  # noqa: DJ001 (as on the entry)
    by_hand = models.BooleanField(null=True)
    old_key = models.TextField(null=True)  # noqa: DJ001
    new_key = models.TextField(null=True)  # noqa: DJ001

    column, new_field, label = "merchant_key", "new_key", MERCHANT
    old_fields = {"merchant_key": "old_key", "merchant": "merchant", "merchant_by_hand": "by_hand"}


class UserChange(ValueChange):
    old_user_id = models.BigIntegerField(null=True)
    new_user_id = models.BigIntegerField(null=True)

    column, new_field = "user_id", "new_user_id"
    old_fields = {"user_id": "old_user_id"}


class InvoiceChange(ValueChange):
    old_time = models.DateTimeField(null=True)
    new_time = models.DateTimeField(null=True)

    column, new_field = "invoiced_at", "new_time"
    old_fields = {"invoiced_at": "old_time"}


class TextChange(ValueChange):
    old = models.TextField()
    old_key = models.TextField()
    new = models.TextField()

    column, new_field = "description", "new"
    old_fields = {"description": "old", "description_key": "old_key"}


class DeletedEntry(UndoRecord, EntryFields):
    """A copy of a deleted entry. It follows merges and renames, so it can come back as it is."""

    id = models.BigIntegerField(primary_key=True)
    created_at = models.DateTimeField()
    updated_at = models.DateTimeField()

    class Meta:
        indexes = [
            models.Index(fields=["operation"], name="deletedentry_of_operation"),
            models.Index(fields=["category"], name="deletedentry_by_category"),
        ]


def update_present_and_deleted(chosen: Q, **values: object) -> None:
    """An unchecked update of the entries that match, deleted ones included."""
    Entry.objects.filter(chosen).update_unchecked(**values)
    DeletedEntry.objects.filter(chosen).update(**values)
