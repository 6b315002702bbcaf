"""What imports remember beside their entries. The report is `entries.models.Import`."""

from django.db import models

from accounts.models import Family
from entries.models.undo import EntryRecord


class RepeatedEntry(EntryRecord):
    """The import's file had this entry's row too, though the entry is another import's."""

    class Meta:
        indexes = [
            *EntryRecord.Meta.indexes,
            # The other imports that had an entry.
            models.Index(fields=["entry", "operation"], name="repeatedentry_of_entry"),
        ]


class LostCategory(EntryRecord):
    """A deleted entry's category, which the undo of an import removed."""

    category_id = models.BigIntegerField()


class CategoryPath(models.Model):
    """The category that a file's names led to, so that it is found again after a move."""

    family = models.ForeignKey(Family, models.CASCADE, "+", db_index=False)
    # A digest of the names.
    path = models.BigIntegerField()
    # It may have been deleted since, and an undo may bring it back.
    category_id = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["family", "path"], name="category_path_unique"),
        ]

    def __str__(self) -> str:
        return f"Path to category {self.category_id}"
