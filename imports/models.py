"""What imports remember beside their entries. The report is `entries.models.Import`."""

from django.core.exceptions import ValidationError
from django.db import models

from accounts.abstract_models import NamedModel
from accounts.models import Family
from core.names import name_key
from entries.models.undo import EntryRecord
from imports.profiles.profile import Profile

# The value of the option `profile` that is no profile's name.
AUTO = "auto"
NAME_LENGTH = 100


class ImportProfile(NamedModel):
    """How the family's files of one layout and account are read."""

    name = models.CharField(max_length=NAME_LENGTH)
    # A `Profile` as JSON.
    settings = models.JSONField(default=dict)

    most_in_family = 200

    @property
    def value(self) -> Profile:
        return Profile.from_json(self.settings)

    @property
    def account(self) -> str:
        return self.value.account

    @classmethod
    def check_name(cls, text: str) -> str:
        if name_key(name := super().check_name(text)) == AUTO:
            raise ValidationError(f'can\'t be "{AUTO}"', "invalid")
        return name

    def clean_settings(self, settings: object) -> dict[str, object]:
        return Profile.from_json(settings).as_json()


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
