"""Which of an entry's fields a file carries. The rest is derived from the model and `Record`."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from core.parsing import parse_time
from core.text import validate_length, validate_text
from entries.models import Entry
from imports.parsing.records import Record

# Scripts read these by position, so a new one goes last.
EXPORT_COLUMNS = (
    *("date", "description", "amount", "currency", "minutes", "category", "parent_category"),
    *("tags", "notes", "external_id", "source_url"),
    *("user", "invoiced_at", "approved_at", "approved_by", "account"),
)

MODEL_FIELDS = {field.name: field for field in Entry._meta.fields}
# These have readers of their own, which know the ways of banks and trackers.
CORE_FIELDS = (
    *("date", "description", "notes", "amount", "currency", "minutes", "category", "account"),
)
# These are read from one cell by `parse_field`, and stored as they are.
PLAIN_FIELDS = tuple(
    name for name in Record._fields if name in MODEL_FIELDS and name not in CORE_FIELDS
)
EMAIL_LENGTH = 255


def parse_field(name: str, text: str) -> Any:
    """The value of one of `PLAIN_FIELDS` for a `Record`, checked by the model's own field."""
    field = MODEL_FIELDS[name]
    if not text:
        return Record._field_defaults[name]
    if isinstance(field, models.DateTimeField):
        return parse_time(text)
    validate_text(text)
    if limit := EMAIL_LENGTH if field.is_relation else field.max_length:
        validate_length(text, limit)
    try:
        return text if field.is_relation else field.clean(text, None)
    except ValidationError:
        raise ValidationError(f"is not a valid {field.verbose_name}") from None
