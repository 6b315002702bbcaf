from django.db import models

from accounts.abstract_models import FamilyModel
from history.models import Operation


class Import(FamilyModel):
    """The report of one import. It shares its id with its operation."""

    operation = models.OneToOneField(
        Operation, models.DO_NOTHING, primary_key=True, related_name="+", editable=False
    )
    filename = models.TextField(blank=True)
    format = models.CharField(max_length=50)
    rows = models.PositiveBigIntegerField(default=0)
    created = models.PositiveBigIntegerField(default=0)
    skipped = models.PositiveBigIntegerField(default=0)
    # Null for a file that has no balances.
    balances_agree = models.BooleanField(null=True, blank=True)
    tags_created = models.JSONField(default=list, blank=True)
    categories_created = models.JSONField(default=list, blank=True)
    warnings = models.JSONField(default=list, blank=True)
    profile = models.ForeignKey(
        "imports.ImportProfile", models.SET_NULL, "imports", null=True, blank=True
    )
    # How the file was read, as a profile's settings. Empty for an import before release 1.2.
    settings = models.JSONField(default=dict, blank=True)

    public_id = "pk"

    class Meta:
        indexes = [
            # The list.
            models.Index(fields=["family", "operation"], name="import_in_order"),
        ]

    def __str__(self) -> str:
        return self.filename or f"Import {self.pk}"
