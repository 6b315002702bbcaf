from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from accounts.abstract_models import FamilyModel
from accounts.models import Family, User


class Kind(models.TextChoices):
    TAG_DELETE = "tag_delete"
    TAG_MERGE = "tag_merge"
    CATEGORY_DELETE = "category_delete"
    CATEGORY_MERGE = "category_merge"
    ENTRY_DELETE = "entry_delete"
    BULK_UPDATE = "bulk_update"
    RULE_RUN = "rule_run"
    IMPORT = "import"


def undo_horizon() -> datetime:
    """An operation from this moment or before is final."""
    return timezone.now() - timedelta(days=settings.UNDO_DAYS)


class Operation(FamilyModel):
    """One change that can be taken back. The row stays for good, its undo data for a while."""

    kind = models.CharField(max_length=20, choices=Kind, editable=False)
    summary = models.TextField(editable=False)
    user = models.ForeignKey(User, models.PROTECT, "+", null=True, editable=False)
    undone_at = models.DateTimeField(null=True, editable=False)
    # Whether its undo changed any row. Null until then, and for an undo before release 1.2.
    undo_changed = models.BooleanField(null=True, editable=False)
    # What an undo needs beside the `UndoRecord`s. Null once it has expired.
    data = models.JSONField(null=True, default=dict, editable=False)

    # Set inside `record_operation` by a service that found nothing to change.
    is_idle = False

    class Meta:
        indexes = [
            # The list, and the operations since a given one.
            models.Index(fields=["family", "id"], name="operation_in_order"),
            # The undo data that has expired.
            models.Index(
                fields=["family", "created_at"],
                condition=models.Q(data__isnull=False),
                name="operation_with_data",
            ),
        ]

    def __str__(self) -> str:
        return self.summary

    @property
    def expired(self) -> bool:
        # Lists annotate `has_data`, so as not to load the data itself.
        has_data = self.has_data if hasattr(self, "has_data") else self.data is not None
        return not has_data or self.created_at <= undo_horizon()

    @property
    def undoable(self) -> bool:
        return self.undone_at is None and not self.expired


class UndoRecord(models.Model):
    """A row of undo data, for changes too many to keep in `Operation.data`.

    These are written by the hundred thousand, so their keys have no constraints to check.
    """

    family = models.ForeignKey(Family, models.CASCADE, "+", db_index=False, db_constraint=False)
    operation = models.ForeignKey(
        Operation, models.DO_NOTHING, "+", db_index=False, db_constraint=False
    )

    class Meta:
        abstract = True
