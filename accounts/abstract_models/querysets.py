from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from copy import deepcopy
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from django.core.exceptions import ValidationError
from django.db import DEFAULT_DB_ALIAS
from django.db.models import Field

from accounts.actors import require
from accounts.changes import record_changes
from accounts.permissions import permissions_to
from accounts.writes import families_write, family_write
from core.checked import CheckedQuerySet
from core.sql import database_values, insert_rows, new_ids, update_rows

if TYPE_CHECKING:
    from accounts.abstract_models.owned import FamilyModel

Row = TypeVar("Row", bound="FamilyModel")

MANY_ROWS = 20


class Clash(NamedTuple):
    """An error in one field of one row."""

    row: "FamilyModel"
    field: str
    error: ValidationError


class FamilyQuerySet(CheckedQuerySet[Row]):
    """A checked queryset whose writes take their families' turns."""

    def writing(self, rows: Collection[Row] | None = None) -> AbstractContextManager[None]:
        return families_write(self.family_ids() if rows is None else (r.family_id for r in rows))

    def family_ids(self) -> list[int]:
        return list(self.order_by().values_list("family_id", flat=True).distinct())

    def create_all(self, rows: list[Row]) -> None:
        for own in by_family(rows):
            self.save_many(own)

    def update_all(self, rows: list[Row], fields: list[Field]) -> None:
        """Saves copies that have these changes alone. The rows keep their others for later."""
        names = [field.attname for field in fields]
        for own in by_family(rows):
            copies = self.model._read_again(own)
            for row, copy in zip(own, copies, strict=True):
                for name in names:
                    setattr(copy, name, getattr(row, name))
            if len(own) == 1 or {f.name for f in fields} & {*self.model.interdependent_fields}:
                for copy in copies:
                    copy.save()
            else:
                self.save_many(copies)
            for row, copy in zip(own, copies, strict=True):
                saved = {n: getattr(copy, n) for n in (*names, *row.derived_fields, "updated_at")}
                for name, value in saved.items():
                    setattr(row, name, value)
                row._loaded = row._loaded | deepcopy(saved)

    def delete(self) -> tuple[int, dict[str, int]]:
        """Deletes as the model says to, which may be an operation that can be undone."""
        family_ids = self.family_ids()
        with families_write(family_ids):
            count = self.count()
            for family_id in family_ids:
                self.model.delete_many(family_id, self.filter(family_id=family_id))
        return count, {self.model._meta.label: count}

    def erase(self) -> None:
        """Deletes the rows and no more, for a service that has dealt with what points at them."""
        ids = defaultdict(list)
        for family_id, public_id in (
            self.order_by().values_list("family_id", self.model.public_id).iterator()
        ):
            ids[family_id].append(public_id)
        if ids:
            require(*permissions_to("delete", self.model))
        super().delete()
        for family_id, own in ids.items():
            record_changes(self.model, family_id, own, touch=False)

    def save_many(
        self, rows: Sequence[Row], *, label: str = "", places: Sequence[int] = ()
    ) -> list[Row]:
        """Checks and stores one family's rows, new or read, or none. Gives those that changed.

        With a label, errors name `<label>[<place>].<field>`. A row's place is by default its index.
        """
        if not rows:
            return []
        paths = [f"{label}[{i}]." for i in places or range(len(rows))] if label else []
        with saving(rows, paths) as changed:
            self.insert([row for row in changed if row.stored is None])
            write_changes([row for row in changed if row.stored])
        return changed

    def create_many(
        self, rows: Sequence[Row], *, label: str = "", places: Sequence[int] = ()
    ) -> list[Row]:
        """`save_many` for rows that are all new."""
        return self.save_many(rows, label=label, places=places)

    def insert(self, rows: list[Row]) -> None:
        """Stores new rows sooner than `bulk_create()` would, and without their null columns.

        A few go through Django's `_insert`, as in `save()`. Many go in as an import's do.
        """
        if not rows or any(row.pk or row._state.fields_cache for row in rows):
            self.create_unchecked(rows)
            return
        filled = {name for row in rows for name, value in vars(row).items() if value is not None}
        fields = [field for field in self.model._meta.fields if field.attname in filled]
        if len(rows) < MANY_ROWS:
            ids = [pk for (pk,) in self._insert(rows, fields, [self.model._meta.pk])]  # type: ignore[attr-defined]
        else:
            ids = list(new_ids(self.model, len(rows)))
            values = zip(ids, database_values(rows, fields), strict=True)
            names = ["id", *(field.name for field in fields)]
            insert_rows(self.model, names, [(pk, *rest) for pk, rest in values])
        for row, pk in zip(rows, ids, strict=True):
            row.pk, row._state.adding, row._state.db = pk, False, DEFAULT_DB_ALIAS


@contextmanager
def saving(rows: Sequence[Row], paths: Sequence[str] = ()) -> Iterator[list[Row]]:
    """Runs the hooks around a write of one family's rows. Gives the rows that are to be written.

    `paths` has, for each row, what goes before its fields' names in an error.
    """
    model = type(rows[0])
    # Nothing that others write bears on a new row's fields, so they need not wait for this.
    clashes = list(field_clashes(row for row in rows if row._state.adding))
    with family_write(rows[0].family_id):
        model._read_stored(rows)
        clashes += field_clashes(row for row in rows if not row._state.adding)
        clashes += model.clean_many(rows)
        if clashes:
            raise as_error(clashes, dict(zip(map(id, rows), paths, strict=False)))
        if changed := [row for row in rows if row.has_changed()]:
            model.pre_save(changed)
        yield changed
        if changed:
            model.post_save(changed)
            model.record(changed)
    for row in rows:
        row._remember_values()


def by_family(rows: Iterable[Row]) -> Collection[list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row._loaded.get("family_id", row.family_id)].append(row)
    return groups.values()


def field_clashes(rows: Iterable[Row]) -> Iterator[Clash]:
    for row in rows:
        try:
            row.clean_fields()
        except ValidationError as error:
            for name, errors in error.error_dict.items():
                yield from (Clash(row, name, each) for each in errors)


def as_error(clashes: Iterable[Clash], paths: Mapping[int, str]) -> ValidationError:
    """One error of them all. `paths` has, by a row's `id()`, what goes before its fields' names."""
    errors = defaultdict(list)
    for row, field, error in clashes:
        errors[paths.get(id(row), "") + field].append(error)
    return ValidationError(errors)


def write_changes(rows: list[Row]) -> None:
    """One UPDATE for all of the rows that have changed in the same columns."""
    by_columns = defaultdict(list)
    for row in rows:
        by_columns[tuple(row.changed_columns())].append(row)
    for columns, same in by_columns.items():
        model = type(same[0])
        fields = [*model.fields_to_store(columns), model._meta.pk]
        update_rows(model, columns, database_values(same, fields))
