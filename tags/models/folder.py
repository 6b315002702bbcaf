from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Self

from django.db import models

from accounts.abstract_models import Clash, FamilyQuerySet, NamedModel
from accounts.changes import record_changes
from core import limits
from core.parsing import invalid


class FolderTree:
    """The shape of one family's folders, read in one query."""

    def __init__(self, family_id: int) -> None:
        folders = Folder.objects.filter(family_id=family_id)
        self.parents: dict[int, int | None] = dict(folders.values_list("pk", "parent_id"))
        self.children: dict[int | None, list[int]] = defaultdict(list)
        for folder_id, parent_id in self.parents.items():
            self.children[parent_id].append(folder_id)

    def upwards(self, folder_id: int | None) -> list[int]:
        """The folder and those above it."""
        if folder_id is None or folder_id not in self.parents:
            return []
        return [folder_id, *self.upwards(self.parents[folder_id])]

    def downwards(self, folder_id: int) -> list[int]:
        """The folder and all below it."""
        return [
            folder_id,
            *(i for child in self.children[folder_id] for i in self.downwards(child)),
        ]

    def height(self, folder_id: int) -> int:
        return 1 + max(map(self.height, self.children[folder_id]), default=0)


class Folder(NamedModel):
    name = models.CharField(max_length=limits.FOLDER_NAME_LENGTH)
    parent = models.ForeignKey("self", models.DO_NOTHING, "children", null=True, blank=True)

    most_in_family = limits.FOLDERS_IN_FAMILY

    class Meta(NamedModel.Meta):
        constraints = [
            *NamedModel.Meta.constraints,
            models.CheckConstraint(
                condition=~models.Q(parent=models.F("id")), name="folder_not_in_itself"
            ),
        ]

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clean_many(rows)
        if moved := [row for row in rows if row.has_changed("parent_id") and row.parent_id]:
            tree = FolderTree(rows[0].family_id)
            for row in moved:
                above = tree.upwards(row.parent_id)
                if row.pk in above:
                    yield Clash(row, "parent", invalid("can't be the folder itself, or inside it"))
                elif len(above) + (tree.height(row.pk) if row.pk else 1) > limits.FOLDER_DEPTH:
                    message = f"would nest folders more than {limits.FOLDER_DEPTH} deep"
                    yield Clash(row, "parent", invalid(message))

    @classmethod
    def delete_many(cls, family_id: int, rows: FamilyQuerySet) -> None:
        """Deletes the folders, and moves what each held up to the nearest folder that stays."""
        tree, folders = FolderTree(family_id), list(rows)
        leaving = {folder.pk for folder in folders}
        for folder in folders:
            heir = next((i for i in tree.upwards(folder.pk) if i not in leaving), None)
            held: dict[str, FamilyQuerySet] = {
                "folder_id": folder.tags.all(),
                "parent_id": folder.children.all(),
            }
            for column, contents in held.items():
                record_changes(contents.model, family_id, contents)
                contents.update_unchecked(**{column: heir})
        cls.objects.filter(pk__among=leaving).erase()
