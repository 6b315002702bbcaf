"""The base of every model that belongs to a family.

One row or a thousand, a write takes the same steps inside the family's turn: `clean_fields`
checks each row alone, `clashes` checks the rows against the database in a fixed number of
queries, and `before_store` and `after_store` keep whatever depends on them true.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import deepcopy
from typing import Any, ClassVar, NamedTuple, Self

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.db.models import ExpressionWrapper
from django.utils import timezone
from django.utils.text import capfirst

from accounts.base.models.lookups import count_in_family, look_up, rows_among
from accounts.base.models.querysets import FamilyQuerySet
from accounts.changes import record_changes
from accounts.signals import deleting
from accounts.writes import family_write
from core.checked import CheckedModel
from core.errors import NotFound, refusal
from core.parsing import missing


class Clash(NamedTuple):
    row: "FamilyModel"
    field: str
    error: ValidationError


class FamilyModel(CheckedModel):
    family = models.ForeignKey("accounts.Family", models.CASCADE, db_index=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    updated_at = models.DateTimeField(editable=False)

    objects: ClassVar[Any] = FamilyQuerySet.as_manager()

    # The field that the APIs show as `id`.
    public_id = "id"
    most_in_family: ClassVar[int | None] = None

    # The row as the database has it, from the start of a check until it is stored. None if new.
    stored: Self | None = None
    _loaded: dict[str, Any] = {}
    _unusable: Collection[str] = ()

    class Meta:
        abstract = True
        # Django's related managers write through it, as in `folder.tags.add(tag)`.
        base_manager_name = "objects"

    def save(self, *, update_fields: Iterable[str] | None = None, **options: Any) -> None:
        """Checks the row and stores it. A row that has not changed is left alone."""
        if update_fields is not None:
            self.save_fields([field.attname for field in self.fields_to_store(update_fields)])
            return
        with family_write(self.family_id):
            self.full_clean()
            if self.has_changes():
                self.before_store([self])
                if self.stored is None:
                    super().save(force_insert=True)
                else:
                    super().save(update_fields=self.changed_fields())
                self.after_store([self])
                self.record([self])
        self.remember_values()

    def save_fields(self, names: list[str]) -> None:
        """Saves a copy that has these changes alone. The others stay here, for a later save."""
        if self.pk is None:
            raise ValueError("A new row is saved whole: leave out update_fields")
        with family_write(self.family_id):
            copy = self.read_again()
            for name in names:
                setattr(copy, name, getattr(self, name))
            copy.save()
        for name in (*names, *self.derived_fields, "updated_at"):
            setattr(self, name, getattr(copy, name))
            self._loaded = self._loaded | {name: deepcopy(getattr(copy, name))}

    @classmethod
    def record(cls, rows: Sequence[Self]) -> None:
        """Tells the change feed of rows that have just been written whole."""
        ids = [getattr(row, cls.public_id) for row in rows]
        record_changes(cls, rows[0].family_id, ids, touch=False)

    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        return type(self).objects.filter(pk=self.pk).delete()

    @classmethod
    def remove(cls, family_id: int, rows: FamilyQuerySet) -> None:
        if not deleting.send(cls, family_id=family_id, rows=rows):
            rows.erase()

    @classmethod
    def not_found(cls) -> NotFound:
        return NotFound(f"{capfirst(cls._meta.verbose_name)} not found")

    @classmethod
    def from_db(cls, *args: Any, **options: Any) -> Self:
        row = super().from_db(*args, **options)
        row.remember_values()
        return row

    def refresh_from_db(self, using: Any = None, fields: Any = None, **options: Any) -> None:  # type: ignore[override]
        loaded = self._loaded
        super().refresh_from_db(using, fields, **options)
        self.remember_values()
        if fields is not None:
            self._loaded |= {name: loaded[name] for name in loaded.keys() - set(fields)}

    def remember_values(self) -> None:
        self._loaded = {
            name: (deepcopy(value) if value else []) if type(value) is list else value
            for name, value in self.__dict__.items()
            if name[0] != "_" and name != "stored"
        }

    def read_again(self) -> Self:
        family_id = self._loaded.get("family_id", self.family_id)
        for row in rows_among(type(self), family_id, "pk", [self.pk]):
            return row
        raise self.not_found()

    def catch_up(self: Self) -> None:
        """Takes up what others changed since the row was read, so that saving undoes none of it."""
        if self._state.adding:
            return
        stored = self.stored = self.read_again()
        for field in self._meta.concrete_fields:
            name = field.attname
            untouched = name in self._loaded and self._loaded[name] == getattr(self, name)
            if untouched or name not in self.__dict__ or name in self.derived_fields:
                setattr(self, name, getattr(stored, name))
                self._loaded[name] = stored._loaded[name]
            elif hasattr(value := getattr(self, name), "resolve_expression"):
                row, result = type(self).objects.filter(pk=self.pk), ExpressionWrapper(value, field)
                setattr(self, name, row.values_list(result, flat=True).get())

    def changed(self, name: str) -> bool:
        return self.stored is None or getattr(self, name) != getattr(self.stored, name)

    def changed_fields(self) -> list[str]:
        return [f.name for f in self._meta.concrete_fields if self.changed(f.attname)]

    def has_changes(self) -> bool:
        return self.stored is None or bool(self.changed_fields())

    def is_sound(self, name: str) -> bool:
        """False for a field that `clean_fields` refused, or was told to leave out."""
        return self._meta.get_field(name).name not in self._unusable

    def proposes(self, name: str) -> bool:
        """Whether the field has a new value that is sound enough to look up."""
        return self.is_sound(name) and self.changed(name)

    def full_clean(self, exclude: Any = None, *args: Any, **options: Any) -> None:
        """`clean` covers each constraint, and in better words than Django's own pass would."""
        self.catch_up()
        super().full_clean(exclude, validate_unique=False, validate_constraints=False)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        """Checks only what changed, so that a row stays editable under a rule it came in past."""
        self._unusable = {*(exclude or ())}
        same = {field.name for field in self._meta.fields} - {*self.changed_fields()}
        try:
            super().clean_fields(self._unusable | same)
        except ValidationError as error:
            self._unusable = {*self._unusable, *error.error_dict}
            raise

    def clean(self) -> None:
        if self.family_id is None:
            return
        if self.stored and self.changed("family_id"):
            raise refusal("family", "can't be changed")
        errors: dict[str, list[ValidationError]] = {}
        for _, name, error in self.clashes([self]):
            errors.setdefault(name, []).append(error)
        if errors:
            raise ValidationError(errors)

    @classmethod
    def clashes(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        """The rules that need the database, for rows of one family."""
        family_id = rows[0].family_id
        for field in cls._meta.fields:
            target = field.related_model
            if field.editable and isinstance(target, type) and issubclass(target, FamilyModel):
                yield from cls.unknown_ids(rows, field.name, target, "id")
        new = [row for row in rows if row.stored is None]
        if new and not cls.has_room(family_id, len(new)):
            yield Clash(new[-1], NON_FIELD_ERRORS, ValidationError(cls.full_message(), "limit"))

    @classmethod
    def unknown_ids(
        cls, rows: Sequence[Self], name: str, table: type["FamilyModel"], column: str
    ) -> Iterator[Clash]:
        """The rows whose new value for a foreign key is in none of the family's rows of `table`."""
        attname = f"{name}_id"
        asking = [r for r in rows if r.proposes(attname) and getattr(r, attname) is not None]
        if asking:
            ids = {getattr(row, attname) for row in asking}
            found = look_up(table, rows[0].family_id, column, ids, "family_id")
            yield from (
                Clash(r, name, missing()) for r in asking if getattr(r, attname) not in found
            )

    @classmethod
    def has_room(cls, family_id: int, more: int) -> bool:
        if cls.most_in_family is None:
            return True
        return count_in_family(cls, family_id) + more <= cls.most_in_family

    @classmethod
    def full_message(cls) -> str:
        return f"A family can have at most {cls.most_in_family:,} {cls._meta.verbose_name_plural}"

    @classmethod
    def before_store(cls, rows: Sequence[Self]) -> None:
        now = timezone.now()
        for row in rows:
            if row.stored is None:
                row.updated_at = row.updated_at or row.created_at
            elif not row.changed("updated_at"):
                row.updated_at = now
            row.derive()

    @classmethod
    def after_store(cls, rows: Sequence[Self]) -> None:
        pass

    def derive(self) -> None:
        """Works out the columns that follow from the others."""
