"""The base of every model that belongs to a family.

One row or a thousand, a write takes the same steps inside the family's turn: `clean_fields`
checks each row alone, `clashes` checks the rows against the database in a fixed number of
queries, and `before_store` and `after_store` keep whatever depends on them true.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from copy import deepcopy
from typing import Any, ClassVar, NamedTuple, Self, TypeVar, cast

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.utils import timezone
from django.utils.text import capfirst

from accounts.changes import record_changes
from accounts.signals import deleting
from accounts.writes import families_write, family_write
from core.checked import CheckedModel, CheckedQuerySet
from core.errors import NotFound, refusal
from core.parsing import missing
from core.sql import count_in_family

Row = TypeVar("Row", bound="FamilyModel")


class Clash(NamedTuple):
    row: "FamilyModel"
    field: str
    error: ValidationError


class FamilyQuerySet(CheckedQuerySet[Row]):
    """Its bulk writes take their families' turns too."""

    def writing(self, rows: Collection[Row] | None = None) -> AbstractContextManager[Any]:
        return families_write(self.family_ids() if rows is None else (r.family_id for r in rows))

    def family_ids(self) -> list[int]:
        return list(self.order_by().values_list("family_id", flat=True).distinct())

    def create_all(self, rows: list[Row]) -> None:
        for family_id in {row.family_id for row in rows}:
            self.create_many([row for row in rows if row.family_id == family_id])

    def delete(self) -> tuple[int, dict[str, int]]:
        """Deletes as the model says to, which may be an operation that can be undone."""
        family_ids = self.family_ids()
        with families_write(family_ids):
            count = self.count()
            for family_id in family_ids:
                self.model.remove(family_id, self.filter(family_id=family_id))
        return count, {self.model._meta.label: count}

    def erase(self) -> None:
        """Deletes the rows and no more, for a service that has dealt with what points at them."""
        ids = defaultdict(list)
        for family_id, public_id in (
            self.order_by().values_list("family_id", self.model.public_id).iterator()
        ):
            ids[family_id].append(public_id)
        super().delete()
        for family_id, own in ids.items():
            record_changes(self.model, family_id, own, touch=False)

    def create_many(
        self, rows: Sequence[Row], *, label: str = "", places: Sequence[int] = ()
    ) -> list[Row]:
        """Stores all of one family's new rows, or none.

        With a label, errors name `<label>[<place>].<field>`. A row's place is by default its index.
        """
        if not rows:
            return []
        errors: dict[str, list[ValidationError]] = {}
        paths = {
            id(row): f"{label}[{place}]." if label else ""
            for place, row in zip(places or range(len(rows)), rows, strict=True)
        }
        with family_write(rows[0].family_id):
            for row in rows:
                try:
                    row.clean_fields()
                except ValidationError as error:
                    errors |= {paths[id(row)] + name: e for name, e in error.error_dict.items()}
            for clashing, name, reason in self.model.clashes(rows):
                errors.setdefault(paths[id(clashing)] + name, []).append(reason)
            if errors:
                raise ValidationError(errors)
            self.model.before_store(rows)
            self.create_unchecked(rows)
            self.model.after_store(rows)
            self.model.record(rows)
        for row in rows:
            row.remember_values()
        return list(rows)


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
                super().save(force_insert=self.stored is None)
                self.after_store([self])
                self.record([self])
        self.remember_values()

    def save_fields(self, names: list[str]) -> None:
        """Saves a copy that has these changes alone. The others stay here, for a later save."""
        if self.pk is None:
            raise ValueError("A new row is saved whole: leave out update_fields")
        with family_write(self.family_id):
            if (copy := type(self).objects.filter(pk=self.pk).first()) is None:
                raise self.not_found()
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
            name: deepcopy(value) if type(value) is list else value
            for name, value in self.__dict__.items()
            if name[0] != "_" and name != "stored"
        }

    def catch_up(self) -> None:
        """Takes up what others changed since the row was read, so that saving undoes none of it."""
        if self._state.adding:
            return
        self.stored = cast(Self | None, type(self).objects.filter(pk=self.pk).first())
        if self.stored is None:
            raise self.not_found()
        for field in self._meta.concrete_fields:
            name = field.attname
            untouched = name in self._loaded and self._loaded[name] == getattr(self, name)
            if untouched or name not in self.__dict__ or name in self.derived_fields:
                setattr(self, name, getattr(self.stored, name))
                self._loaded[name] = deepcopy(getattr(self.stored, name))
            elif hasattr(value := getattr(self, name), "resolve_expression"):
                rows = type(self).objects.filter(pk=self.pk)
                setattr(
                    self,
                    name,
                    rows.values_list(models.ExpressionWrapper(value, field), flat=True).get(),
                )

    def changed(self, name: str) -> bool:
        return self.stored is None or getattr(self, name) != getattr(self.stored, name)

    def has_changes(self) -> bool:
        return any(self.changed(field.attname) for field in self._meta.concrete_fields)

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
        same = {field.name for field in self._meta.fields if not self.changed(field.attname)}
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
                yield from cls.unknown_ids(rows, field.name, target, "pk")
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
            known = table.objects.filter(family_id=rows[0].family_id, **{f"{column}__among": ids})
            found = set(known.values_list(column, flat=True))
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
