"""Matches a file's names to a family's tags. Nothing is written before `create`."""

from collections.abc import Iterable, Mapping

from django.core.exceptions import ValidationError

from accounts.abstract_models import AliasedModel
from accounts.actors import require
from core import limits
from core.names import name_key
from history.models import Operation
from imports.marks import note_mark
from imports.parsing.records import Listed
from imports.problems import Warnings
from tags.models import Folder, Tag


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
        self.details: dict[str, Mapping[str, str | bool]] = {}
        # From a new tag's key to the name of its folder.
        self.folders: dict[str, str] = {}
        self.changed: list[Tag] = []
        check_room(Tag, family_id, len(self.new))

    @property
    def new_names(self) -> list[str]:
        return list(self.new.values())

    def describe(self, rows: Iterable[Listed]) -> int:
        """Gives new tags a list's details, and counts the rows that make one."""
        for row in rows:
            if (key := name_key(row.name)) in self.new:
                self.details[key] = row.details
                if row.parent:
                    self.folders[key] = row.parent
        return len(self.new)

    def create(self, operation: Operation) -> None:
        for tag in self.changed:
            require("tags:change")
            tag.save()
            note_mark(operation, "billable", tag)
        keys, folders = list(self.new), self.create_folders(operation)
        # A few at a time: a hundred thousand model instances would not fit the memory of an import.
        for start in range(0, len(keys), limits.BULK_ITEMS):
            tags = [
                Tag(
                    family_id=self.family_id,
                    name=self.new[key],
                    imported_by=operation,
                    folder=folders.get(key),
                    **self.details.get(key, {}),
                )
                for key in keys[start : start + limits.BULK_ITEMS]
            ]
            self.ids |= {tag.name_key: tag.pk for tag in Tag.objects.create_many(tags)}

    def create_folders(self, operation: Operation) -> dict[str, Folder]:
        """Makes those that the family lacks, and gives each new tag's by the tag's key."""
        names = {name_key(name): name for name in reversed(self.folders.values())}
        stored = Folder.objects.filter(family_id=self.family_id, name_key__among=names)
        found = {folder.name_key: folder for folder in stored}
        if new := [
            Folder(family_id=self.family_id, name=names[key]) for key in names if key not in found
        ]:
            found |= {folder.name_key: folder for folder in Folder.objects.create_many(new)}
            operation.data.setdefault("folder_ids", []).extend(folder.pk for folder in new)
        return {key: found[name_key(name)] for key, name in self.folders.items()}

    def make_unbillable(self, name: str, warnings: Warnings) -> None:
        """Makes the tag unbillable, unless the name is only an alias of one for other things."""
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
