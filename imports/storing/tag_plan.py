"""Matches a file's names to a family's tags. Nothing is written before `create`."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError

from accounts.base.models import AliasedModel
from core import limits
from core.names import name_key
from history.models import Operation
from imports.marks import note_mark
from imports.parsing.records import Listed
from imports.problems import Warnings
from tags.models import Tag


def check_room(model: type[AliasedModel], family_id: int, more: int) -> None:
    if more and not model.has_room(family_id, more):
        raise ValidationError(model.full_message(), "limit")


class TagPlan:
    def __init__(self, family_id: int, names: Iterable[str]) -> None:
        self.family_id = family_id
        spellings: dict[str, str] = {}
        for name in names:
            spellings.setdefault(name_key(name), name)
        self.ids = Tag.find(family_id, spellings.values())
        self.new = {key: name for key, name in spellings.items() if key not in self.ids}
        self.details: dict[str, dict[str, Any]] = {}
        self.changed: list[Tag] = []
        check_room(Tag, family_id, len(self.new))

    @property
    def new_names(self) -> list[str]:
        return list(self.new.values())

    def describe(self, rows: Iterable[Listed]) -> int:
        """Gives new tags a list's details, and counts the rows that make one."""
        self.details = {name_key(row.name): row.details for row in rows}
        return len(self.new)

    def create(self, operation: Operation) -> None:
        for tag in self.changed:
            tag.save()
            note_mark(operation, "billable", tag)
        keys = list(self.new)
        # A few at a time: a hundred thousand model instances would not fit the memory of an import.
        for start in range(0, len(keys), limits.BULK_ITEMS):
            tags = [
                Tag(
                    family_id=self.family_id,
                    name=self.new[key],
                    imported_by=operation,
                    **self.details.get(key, {}),
                )
                for key in keys[start : start + limits.BULK_ITEMS]
            ]
            self.ids |= {tag.name_key: tag.pk for tag in Tag.objects.create_many(tags)}

    def make_unbillable(self, name: str, warnings: Warnings) -> None:
        """A tag that has the name only as an alias is for other things too, and stays as it is."""
        key = name_key(name)
        if key in self.new:
            self.details[key] = {"billable": False}
        elif tag := Tag.objects.filter(pk=self.ids.get(key, 0), billable=True).first():
            if tag.name_key == key and tag.is_writable():
                tag.billable = False
                self.changed.append(tag)
                warnings.add(f'The tag "{tag.name}" becomes unbillable, on all of its entries.')
            else:
                warnings.add(f'Unbillable time gets the tag "{tag.name}", which is billable.')
