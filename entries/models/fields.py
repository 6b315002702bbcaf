from django.core.validators import MaxLengthValidator, MaxValueValidator
from django.db import models

from accounts.models import User
from categories.models import Category
from core import limits
from core.amounts import AmountField
from core.currencies import validate_currency
from history.models import Operation

# Users are deactivated and operations are kept, so a constraint would only slow an import down.
LASTING = {"related_name": "+", "null": True, "db_index": False, "db_constraint": False}


class EntryFields(models.Model):
    """What an entry holds, and so what is kept of a deleted one."""

    date = models.DateField()
    description = models.CharField(max_length=limits.DESCRIPTION_LENGTH, blank=True)
    notes = models.TextField(blank=True, validators=[MaxLengthValidator(limits.NOTES_LENGTH)])
    amount = AmountField(null=True, blank=True, help_text="Negative for money going out.")
    currency = models.CharField(
        max_length=3,
        blank=True,
        validators=[validate_currency],
        help_text="If empty, the family's.",
    )
    minutes = models.PositiveIntegerField(
        null=True, blank=True, validators=[MaxValueValidator(limits.MINUTES)]
    )
    category = models.ForeignKey(
        Category, models.DO_NOTHING, "+", null=True, blank=True, db_index=False
    )
    account = models.CharField(  # noqa: DJ001 (SQLite adds a column without a copy only if it is null)
        max_length=limits.ACCOUNT_NAME_LENGTH,
        null=True,
        blank=True,
        help_text="Such as a bank account or a card.",
    )
    merchant = models.CharField(  # noqa: DJ001
        max_length=limits.ACCOUNT_NAME_LENGTH,
        null=True,
        blank=True,
        help_text="Who was paid, or who paid. By default, it is read from the description.",
    )
    # True if someone gave or cleared the merchant. Null if it follows the description.
    merchant_by_hand = models.BooleanField(null=True, editable=False)
    # The parts of one split entry share it.
    split_id = models.BigIntegerField(null=True, editable=False)
    metadata = models.JSONField(
        null=True,
        blank=True,
        help_text="A JSON object of up to 4 KiB, which is stored and given back.",
    )
    external_id = models.CharField(  # noqa: DJ001 (unique, unless there is none)
        max_length=limits.EXTERNAL_ID_LENGTH, null=True, blank=True
    )
    source_url = models.CharField("source URL", max_length=limits.SOURCE_URL_LENGTH, blank=True)
    user = models.ForeignKey(User, models.PROTECT, blank=True, **LASTING)  # type: ignore[arg-type]
    invoiced_at = models.DateTimeField(null=True, blank=True)
    approved_at = models.DateTimeField(null=True, blank=True)
    approved_by = models.ForeignKey(User, models.PROTECT, blank=True, **LASTING)  # type: ignore[arg-type]
    imported_by = models.ForeignKey(Operation, models.DO_NOTHING, editable=False, **LASTING)  # type: ignore[arg-type]
    # How an import recognises a row that it has seen before.
    fingerprint = models.BigIntegerField(null=True, editable=False)
    # What tells that row from others like it: see `imports.fingerprints.Traits`.
    row_traits = models.TextField(null=True, editable=False)  # noqa: DJ001
    # The texts without case or accents, for searches and rules.
    description_key = models.TextField(editable=False)
    notes_key = models.TextField(editable=False)
    account_key = models.TextField(null=True, editable=False)  # noqa: DJ001
    merchant_key = models.TextField(null=True, editable=False)  # noqa: DJ001

    class Meta:
        abstract = True
