"""Which of an entry's fields a file carries, and how those with no reader of their own are read."""

from datetime import datetime

import orjson
from django.core.exceptions import ValidationError
from django.db import models

from categories.models import CategoryKind
from core.parsing import parse_time
from core.text import validate_length, validate_text
from entries.models import Entry
from entries.models.metadata import Json, clean_metadata
from imports.parsing.records import Record

# Scripts read these by position, so a new one goes last.
EXPORT_COLUMNS = (
    *("date", "description", "amount", "currency", "minutes", "category", "parent_category"),
    *("tags", "notes", "external_id", "source_url"),
    *("user", "invoiced_at", "approved_at", "approved_by", "account"),
    *("kind", "merchant", "metadata", "split_id"),
)

MODEL_FIELDS = {field.name: field for field in Entry._meta.fields}
# These have readers of their own, which know the ways of banks and trackers.
CORE_FIELDS = (
    *("date", "description", "notes", "amount", "currency", "minutes", "account"),
    *("category", "parent_category", "tags"),
)
# These are read from one cell by `parse_field`.
PLAIN_FIELDS = tuple(name for name in EXPORT_COLUMNS if name not in CORE_FIELDS)
EMAIL_LENGTH = 255


def parse_field(name: str, text: str) -> datetime | Json:
    """The value of one of `PLAIN_FIELDS` for a `Record`, checked by the model's own field."""
    if not text:
        return Record._field_defaults[name]
    if name == "kind":
        if text.lower() not in CategoryKind.values:
            raise ValidationError("must be expense, income or transfer")
        return text.lower()
    field = MODEL_FIELDS[name]
    if isinstance(field, models.DateTimeField):
        return parse_time(text)
    if isinstance(field, models.JSONField):
        try:
            return clean_metadata(orjson.loads(text))
        except (ValueError, RecursionError):
            raise ValidationError("is not valid JSON") from None
    validate_text(text)
    if limit := EMAIL_LENGTH if field.is_relation else field.max_length:
        validate_length(text, limit)
    try:
        return text if field.is_relation else field.clean(text, None)
    except ValidationError:
        raise ValidationError(f"is not a valid {field.verbose_name}") from None
