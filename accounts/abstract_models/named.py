from collections.abc import Iterator, Sequence
from typing import ClassVar, Self

from django.core.exceptions import ValidationError
from django.db import models

from accounts.abstract_models.lookups import look_up
from accounts.abstract_models.owned import FamilyModel
from accounts.abstract_models.querysets import Clash
from core import names
from core.text import validate_length


def taken() -> ValidationError:
    return ValidationError("has already been taken", code="taken")


class NamedModel(FamilyModel):
    """Has a name that is unique in its family, and a place in the alphabet."""

    name: "models.CharField[str, str]"
    # SQLite folds ASCII only, so uniqueness rests on a key folded in Python.
    name_key = models.TextField(editable=False)
    sort_key = models.BinaryField()

    derived_fields: ClassVar[tuple[str, ...]] = ("name_key", "sort_key")
    interdependent_fields = ("name", "aliases", "parent")

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(fields=["family", "name_key"], name="%(class)s_name_unique"),
            models.CheckConstraint(condition=~models.Q(name_key=""), name="%(class)s_has_name"),
        ]
        indexes = [
            # The alphabetical list.
            models.Index(fields=["family", "sort_key", "id"], name="%(class)s_alphabetical"),
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def check_name(cls, text: str) -> str:
        """The name as it would be stored."""
        name = names.clean_name(text)
        validate_length(name, cls._meta.get_field("name").max_length)  # type: ignore[union-attr,arg-type]
        names.validate_key_size(name)
        return name

    def clean_name(self, text: str) -> str:
        return self.check_name(text)

    def set_keys(self) -> None:
        """Works out the columns by which its name is found and sorted."""
        self.name_key = names.name_key(self.name)
        self.sort_key = names.sort_key(self.name)

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        if renamed := [(names.name_key(row.name), row) for row in rows if row.has_changed("name")]:
            holder_ids = look_up(cls, rows[0].family_id, "name_key", [key for key, _ in renamed])
            seen = set()
            for key, row in renamed:
                if key in seen or holder_ids.get(key, row.pk) != row.pk:
                    yield Clash(row, "name", taken())
                seen.add(key)
        yield from super().clean_many(rows)

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        super().pre_save(rows)
        for row in rows:
            row.set_keys()
