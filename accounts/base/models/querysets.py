from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager
from typing import Any, TypeVar

from django.core.exceptions import ValidationError

from accounts.changes import record_changes
from accounts.writes import families_write, family_write
from core.checked import CheckedQuerySet

Row = TypeVar("Row", bound=Any)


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
