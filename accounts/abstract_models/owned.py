"""The base of every model that belongs to a family.

One row or a thousand, a write calls the same hooks: `clean_<field>`, `clean_many`, `pre_save` and
`post_save`. docs/architecture.md has them in a table.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import deepcopy
from functools import cache, partial
from json import dumps
from typing import Any, ClassVar, Self

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.db.models import ExpressionWrapper
from django.utils import timezone

from accounts.abstract_models.lookups import attnames, count_in_family, look_up, rows_among
from accounts.abstract_models.querysets import Clash, FamilyQuerySet, as_error, saving
from accounts.actors import require
from accounts.changes import record_changes
from accounts.permissions import permissions_to
from accounts.signals import deleting
from accounts.writes import family_write
from core.checked import CheckedModel, check_database
from core.errors import refusal
from core.json import Json
from core.parsing import missing

# A request's numbers are decimals until they are cleaned.
as_text = partial(dumps, sort_keys=True, default=float)


@cache
def json_columns(model: type[models.Model]) -> list[str]:
    """The model's JSON columns, whose values can be changed in place."""
    return [field.attname for field in model._meta.fields if isinstance(field, models.JSONField)]


def differ(one: Json, other: Json) -> bool:
    """`!=`, which also tells `true` from `1` inside a JSON object."""
    if one != other:
        return True
    return type(one) is dict and as_text(one) != as_text(other)


class FamilyModel(CheckedModel):
    family = models.ForeignKey("accounts.Family", models.CASCADE, db_index=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    updated_at = models.DateTimeField(editable=False)

    objects: ClassVar[Any] = FamilyQuerySet.as_manager()

    most_in_family: ClassVar[int | None] = None
    # Fields whose rules compare rows with each other. `update()` saves such rows one by one.
    interdependent_fields: ClassVar[tuple[str, ...]] = ()
    # Attributes that are no columns, and that a save or a refresh puts out of date.
    transient_attributes: ClassVar[tuple[str, ...]] = ()

    # The row as the database had it when this one was last cleaned. None if it is new.
    stored: Self | None = None
    # The columns whose values `clean_fields` refused, or was told to leave out.
    unclean_columns: Collection[str] = ()
    # The values that this instance was read with, which tell its own changes from other people's.
    _loaded: dict[str, Any] = {}

    class Meta:
        abstract = True
        # Django's related managers write through it, as in `folder.tags.add(tag)`.
        base_manager_name = "objects"

    def save(self, *, update_fields: Iterable[str] | None = None, **options: Any) -> None:
        """Checks the row and stores it. A row that has not changed is left alone."""
        self.check_save_options(**options)
        if update_fields is not None:
            if self.pk is None:
                raise ValueError("A new row is saved whole: leave out update_fields")
            with family_write(self.family_id):
                type(self).objects.all().update_all([self], self.fields_to_store(update_fields))
            return
        with saving([self]) as changed:
            if changed and self.stored:
                super().save(update_fields=self.changed_columns())
            elif changed:
                super().save(force_insert=True)

    def delete(self, using: str | None = None, keep_parents: bool = False) -> tuple[int, dict]:
        check_database(using)
        return type(self).objects.filter(pk=self.pk).delete()

    @classmethod
    def from_db(cls, *args: Any, **options: Any) -> Self:
        row = super().from_db(*args, **options)
        row._remember_values()
        return row

    def refresh_from_db(
        self,
        using: str | None = None,
        fields: Iterable[str] | None = None,
        from_queryset: models.QuerySet | None = None,
    ) -> None:
        loaded = self._loaded
        super().refresh_from_db(using, fields, from_queryset)
        self._remember_values()
        if fields is not None:
            self._loaded |= {name: loaded[name] for name in loaded.keys() - set(fields)}

    def full_clean(
        self,
        exclude: Iterable[str] | None = None,
        validate_unique: bool = True,
        validate_constraints: bool = True,
    ) -> None:
        """Django's own, less its check of constraints, which `clean` covers in better words."""
        self._read_stored([self])
        super().full_clean(exclude, validate_unique=False, validate_constraints=False)

    def clean_fields(self, exclude: Collection[str] | None = None) -> None:
        """Checks the fields that changed. A value stored under an older rule may stay."""
        fields, unclean = self._meta.fields, {*(exclude or ())}
        self.unclean_columns = ()
        changed = self.changed_columns() if self.stored else ()
        same = [f.name for f in fields if f.attname not in changed] if self.stored else ()
        try:
            super().clean_fields(unclean.union(same))
        except ValidationError as error:
            unclean.update(error.error_dict)
            raise
        finally:
            if unclean:
                self.unclean_columns = {f.attname for f in fields if f.name in unclean}

    def clean(self) -> None:
        if self.family_id is not None and (clashes := list(self.clean_many([self]))):
            raise as_error(clashes, {})

    def has_changed(self, column: str = "") -> bool:
        """Whether the column has a new, valid value. With no column, whether anything is new."""
        if not column:
            return self.stored is None or bool(self.changed_columns())
        if column in self.unclean_columns:
            return False
        return self.stored is None or differ(getattr(self, column), getattr(self.stored, column))

    def changed_columns(self) -> list[str]:
        new, old = self.__dict__, self.stored and self.stored.__dict__
        names = (name for name in attnames(type(self)) if name not in self.unclean_columns)
        return [name for name in names if not old or differ(new[name], old[name])]

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        """Hook: checks rows of one family against the database, in a fixed number of queries."""
        family_id = rows[0].family_id
        for field in cls._meta.fields:
            target = field.related_model
            if field.editable and isinstance(target, type) and issubclass(target, FamilyModel):
                yield from cls.unknown_ids(rows, field.name, target, "id")
        new = [row for row in rows if row.stored is None]
        if new and not cls.has_room(family_id, len(new)):
            yield Clash(new[-1], NON_FIELD_ERRORS, ValidationError(cls.full_message(), "limit"))

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        """Hook: fills in defaults and derived columns of rows that have passed every check."""
        now = timezone.now()
        if any(row.stored is None for row in rows):
            require(*permissions_to("add", cls))
        for row in rows:
            if row.stored is None:
                row.updated_at = row.updated_at or row.created_at
            elif not row.has_changed("updated_at"):
                row.updated_at = now

    @classmethod
    def post_save(cls, rows: Sequence[Self]) -> None:
        """Hook: brings other tables up to date with rows that have just been written."""

    @classmethod
    def delete_many(cls, family_id: int, rows: FamilyQuerySet) -> None:
        """Hook: deletes rows of one family. A receiver of `deleting` may do it instead."""
        if not deleting.send(cls, family_id=family_id, rows=rows):
            rows.erase()

    @classmethod
    def record(cls, rows: Sequence[Self]) -> None:
        """Tells the change feed of rows that have just been written whole."""
        ids = [getattr(row, cls.public_id) for row in rows]
        record_changes(cls, rows[0].family_id, ids, touch=False)

    @classmethod
    def unknown_ids(
        cls, rows: Sequence[Self], name: str, table: type["FamilyModel"], column: str
    ) -> Iterator[Clash]:
        """The rows whose new value for a foreign key is in none of the family's rows of `table`."""
        attname = f"{name}_id"
        asking = [r for r in rows if getattr(r, attname) is not None and r.has_changed(attname)]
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

    def _remember_values(self) -> None:
        for name in self.transient_attributes:
            self.__dict__.pop(name, None)
        loaded = self.__dict__ | {"_loaded": None, "stored": None}
        for name in json_columns(type(self)):
            if type(value := loaded.get(name)) in (list, dict):
                loaded[name] = deepcopy(value) if value else type(value)()
        self._loaded = loaded

    @classmethod
    def _read_again(cls, rows: Sequence[Self]) -> list[Self]:
        """A new instance for each of one family's rows, as the database has it now."""
        family_id = rows[0]._loaded.get("family_id", rows[0].family_id)
        found = {r.pk: r for r in rows_among(cls, family_id, "pk", [row.pk for row in rows])}
        if any(row.pk not in found for row in rows):
            raise cls.not_found()
        return [found[row.pk] for row in rows]

    @classmethod
    def _read_stored(cls, rows: Sequence[Self]) -> None:
        """Sets `stored`, and takes over what others have changed, so that a save keeps it."""
        if not (rows := [row for row in rows if not row._state.adding]):
            return
        for row, stored in zip(rows, cls._read_again(rows), strict=True):
            if row.family_id != stored.family_id:
                raise refusal("family", "can't be changed")
            row.stored = stored
            for field in cls._meta.concrete_fields:
                name = field.attname
                untouched = name in row._loaded and not differ(
                    row._loaded[name], getattr(row, name)
                )
                if untouched or name not in row.__dict__ or name in cls.derived_fields:
                    setattr(row, name, getattr(stored, name))
                    row._loaded[name] = stored._loaded[name]
                elif hasattr(value := getattr(row, name), "resolve_expression"):
                    result = ExpressionWrapper(value, field)
                    own = cls.objects.filter(pk=row.pk)
                    setattr(row, name, own.values_list(result, flat=True).get())
