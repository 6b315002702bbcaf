"""How a model checks its own fields, in the words that every entry point uses."""

from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from core.text import validate_text

WORDING = {
    "blank": "can't be blank",
    "null": "can't be blank",
    "max_length": "is too long (maximum is %(limit_value)s characters)",
    "min_value": "must be at least %(limit_value)s",
    "max_value": "must be at most %(limit_value)s",
    "invalid_choice": "is not one of the choices",
}


def reworded(error: ValidationError) -> ValidationError:
    """Django's messages are whole sentences. Ours follow the field's name."""
    if error.code in WORDING and (error.params or error.code in ("blank", "null")):
        return ValidationError(WORDING[error.code], error.code, error.params)
    return error


class CheckedModel(models.Model):
    """A model may define `tidy_<field>(value)`, which gives the value to store or refuses it."""

    class Meta:
        abstract = True

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        errors = {}
        for field in self._meta.fields:
            if field.editable and not field.is_relation and field.name not in (exclude or ()):
                try:
                    self.clean_field(field)
                except ValidationError as error:
                    errors[field.name] = [reworded(item) for item in error.error_list]
        if errors:
            raise ValidationError(errors)

    def clean_field(self, field: models.Field) -> None:
        value: Any = getattr(self, field.attname)
        if isinstance(value, str):
            validate_text(value)
        if value is not None and (tidy := getattr(self, f"tidy_{field.name}", None)):
            value = tidy(value)
        if not (field.blank and value in field.empty_values):
            value = field.clean(value, self)
        setattr(self, field.attname, value)
