"""How a model checks its own fields, in the words that every entry point uses."""

from collections.abc import Collection, Iterable
from contextlib import AbstractContextManager
from functools import cache
from typing import Any, ClassVar, TypeVar

from django.core.exceptions import ValidationError
from django.db import DEFAULT_DB_ALIAS, NotSupportedError, models, transaction
from django.utils.text import capfirst

from core import sql  # noqa: F401 (registers `__among`)
from core.errors import NotFound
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
    """The error in our wording, which follows the field's name: "can't be blank"."""
    if error.code in WORDING and (error.params or error.code in ("blank", "null")):
        return ValidationError(WORDING[error.code], error.code, error.params)
    return error


def check_database(alias: str | None) -> None:
    if alias not in (None, DEFAULT_DB_ALIAS):
        raise NotSupportedError(f"Rows are checked and stored in one database, not in {alias!r}")


@cache
def checked_fields(model: type[models.Model]) -> list[models.Field]:
    return [field for field in model._meta.fields if field.editable and not field.is_relation]


class CheckedModel(models.Model):
    """A model whose `clean_<field>(value)` methods give the value to store, or refuse it."""

    # The field that the APIs show as `id`.
    public_id: ClassVar[str] = "id"
    # Columns that follow from other values. Only the model and its services write them.
    derived_fields: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True

    @classmethod
    def not_found(cls) -> NotFound:
        return NotFound(f"{capfirst(cls._meta.verbose_name)} not found")

    def check_save_options(
        self,
        *,
        using: str | None = None,
        force_insert: bool | tuple[type, ...] = False,
        force_update: bool = False,
    ) -> None:
        """Refuses the options of Django's `save()` that cannot be honoured."""
        check_database(using)
        if force_update if self._state.adding else force_insert:
            raise NotSupportedError("save() inserts a new row and updates one that was read")

    @classmethod
    def fields_to_store(cls, names: Iterable[str]) -> list[models.Field]:
        """The fields of an `update_fields`, `update()` or `bulk_update()`."""
        columns = [field for field in cls._meta.fields if not field.primary_key]
        known = {name: field for field in columns for name in (field.name, field.attname)}
        names = list(names)
        if unknown := [name for name in names if name not in known]:
            raise ValueError(f"{cls.__name__} has no column to store {', '.join(unknown)} in")
        return [known[name] for name in names]

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        errors = {}
        for field in checked_fields(type(self)):
            is_unset = field.blank and getattr(self, field.attname) is None
            if not is_unset and field.name not in (exclude or ()):
                try:
                    self.clean_field(field)
                except ValidationError as error:
                    errors[field.name] = [reworded(item) for item in error.error_list]
        if errors:
            raise ValidationError(errors)

    def clean_field(self, field: models.Field) -> None:
        value = getattr(self, field.attname)
        if isinstance(value, str):
            validate_text(value)
        if value is not None and (clean := getattr(self, f"clean_{field.name}", None)):
            value = clean(value)
        if not (field.blank and value in field.empty_values):
            value = field.clean(value, self)
        setattr(self, field.attname, value)


Row = TypeVar("Row", bound=CheckedModel)


class CheckedQuerySet(models.QuerySet[Row]):
    """A queryset whose bulk writes check each row as `save()` does, and store all or none."""

    def writing(self, rows: Collection[Row] | None = None) -> AbstractContextManager[None]:
        """The transaction for a write of these rows, or else of the queryset's."""
        return transaction.atomic()

    def update(self, **values: Any) -> int:
        if self.query.is_sliced:
            raise TypeError("Cannot update a query once a slice has been taken.")
        check_database(self.db)
        fields = self.settable_fields(values)
        # Worked out for all rows first, as SQL would.
        expressions = {
            f"new_{field.name}": models.ExpressionWrapper(value, field)
            for field, value in zip(fields, values.values(), strict=True)
            if hasattr(value, "resolve_expression")
        }
        with self.writing():
            rows = list(
                self.model._default_manager.filter(pk__in=self.values("pk")).annotate(**expressions)
            )
            for row in rows:
                for field, value in zip(fields, values.values(), strict=True):
                    value = getattr(row, f"new_{field.name}", value)
                    setattr(
                        row, field.name if isinstance(value, models.Model) else field.attname, value
                    )
            self.update_all(rows, fields)
        self._result_cache = None
        return len(rows)

    def bulk_update(
        self, objs: Iterable[Row], fields: Iterable[str], batch_size: int | None = None
    ) -> int:
        rows, columns = list(objs), self.settable_fields(fields)
        with self.writing(rows):
            present = set(self.filter(pk__among=[r.pk for r in rows]).values_list("pk", flat=True))
            self.update_all([row for row in rows if row.pk in present], columns)
        return len(present)

    def bulk_create(
        self, objs: Iterable[Row], batch_size: int | None = None, *args: Any, **options: Any
    ) -> list[Row]:
        if any(args) or any(options.values()):
            raise NotSupportedError(
                "bulk_create() can't pass over or update a conflict and still check the rows. "
                "Use get_or_create() or update_or_create()"
            )
        check_database(self.db)
        rows = list(objs)
        with self.writing(rows):
            self.create_all(rows)
        return rows

    def create_all(self, rows: list[Row]) -> None:
        for row in rows:
            row.save()

    def update_all(self, rows: list[Row], fields: list[models.Field]) -> None:
        for row in rows:
            row.save(update_fields=[field.name for field in fields])

    def settable_fields(self, names: Iterable[str]) -> list[models.Field]:
        fields = self.model.fields_to_store(names)
        if derived := [field.name for field in fields if field.name in self.model.derived_fields]:
            raise NotSupportedError(
                f"{self.model.__name__}.{derived[0]} is worked out from other values. "
                "Change those, with save() or update()"
            )
        return fields

    def update_unchecked(self, **values: Any) -> int:
        """Django's own `update()`, for a service that keeps the rules and records the change."""
        return super().update(**values)

    def create_unchecked(self, rows: Iterable[Row]) -> None:
        """Django's own `bulk_create()`, on the terms of `update_unchecked`."""
        super().bulk_create(rows)
