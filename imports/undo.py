"""Takes an import back. That is a deletion of entries, which `imports.redo` can undo in turn.

An entry belongs to the earliest standing import whose file had its row.
"""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from django.db.models import BigIntegerField, Exists, F, Min, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from accounts.abstract_models.querysets import FamilyQuerySet, Row
from accounts.actors import require
from accounts.changes import record_changes
from accounts.permissions import permissions_to
from categories.models import Category, CategoryKind
from core.sql import insert_select
from core.text import counted, excerpt
from entries.models import CategoryChange, DeletedEntry, Entry, Import, Link, RemovedLink, Rule
from entries.models.counts import tally
from entries.models.metadata import Json
from entries.services.removal import delete_entries
from history.models import Kind, Operation
from history.removal import snapshot
from history.services import undo
from imports.models import LostCategory, RepeatedEntry
from tags.models import Folder, Tag

Snapshot = dict[str, Json]


def import_undos(family_id: int) -> QuerySet[Operation]:
    """The operations that took an import back, and can still be undone themselves."""
    standing = Operation.objects.filter(family_id=family_id, undone_at=None)
    return standing.filter(kind=Kind.ENTRY_DELETE, data__has_key="import_id")


class UndoPlan:
    """What the undo of an import would do. It changes nothing."""

    def __init__(self, operation: Operation) -> None:
        self.operation = operation
        self.family_id = operation.family_id
        whole_id = Coalesce(OuterRef("split_id"), OuterRef("pk"), output_field=BigIntegerField())
        others = RepeatedEntry.objects.filter(entry_id=whole_id, operation__undone_at=None)
        self.heirs = others.exclude(operation=operation).order_by("operation_id")
        own = Entry.objects.filter(imported_by=operation)
        self.kept = own.filter(Exists(self.heirs))
        self.removed = own.filter(~Exists(self.heirs))
        # The rules that the import made go with it.
        rules = Rule.objects.filter(family_id=self.family_id)
        self.rules = list(rules.exclude(pk__among=operation.data.get("rule_ids", [])))
        undos = import_undos(self.family_id).values("pk")
        standing = Operation.objects.filter(family_id=self.family_id, undone_at=None)
        self.standing = list(standing.exclude(pk__in=undos).values_list("pk", flat=True))

    def tag_ids(self) -> list[int]:
        used = {tag_id for rule in self.rules for tag_id in rule.add_tag_ids}
        used.update(self.awaited(RemovedLink, "tag_id"))
        links = Link.objects.filter(entry_id__in=self.removed.values("pk"))
        return self.unused(Tag, tally(links, "tag_id"), used)

    def category_ids(self) -> list[int]:
        used = {pk for rule in self.rules for pk in (rule.if_category_id, rule.set_category_id)}
        used.update(self.awaited(CategoryChange, "old_category_id"))
        used.update(tally(self.staying(DeletedEntry), "category_id"))
        unused = self.unused(Category, tally(self.removed, "category_id"), used)
        children = Category.objects.filter(parent_id__among=unused).exclude(pk__among=unused)
        parents = set(children.values_list("parent_id", flat=True))
        return [pk for pk in unused if pk not in parents]

    def unused(
        self, model: type[Tag | Category], leaving: dict[int, int], used: Container[int | None]
    ) -> list[int]:
        """Those that an undone import made, that nobody has edited, and that nothing will use."""
        made = model.objects.filter(
            Q(imported_by=self.operation) | Q(imported_by__undone_at__isnull=False),
            family_id=self.family_id,
            updated_at=F("created_at"),
        )
        counts = made.values_list("pk", "entries_count")
        return [pk for pk, count in counts if count == leaving.get(pk, 0) and pk not in used]

    def staying(self, model: type[Entry | DeletedEntry]) -> QuerySet:
        """The entries, present or deleted, that some import's undo does not take."""
        taken = Q(imported_by=self.operation) | Q(imported_by__undone_at__isnull=False)
        entries = model._default_manager.filter(family_id=self.family_id)
        return entries.filter(Q(imported_by=None) | ~taken | Exists(self.heirs))

    def awaited(self, model: type[RemovedLink | CategoryChange], field: str) -> Iterable[int]:
        """What the undo of another operation would put back on an entry that stays."""
        present, deleted = (
            Exists(self.staying(each).filter(pk=OuterRef("entry_id")))
            for each in (Entry, DeletedEntry)
        )
        records = model.objects.filter(present | deleted, operation_id__among=self.standing)
        return records.values_list(field, flat=True).distinct()


def delete_corrected(operation: Operation, entry_ids: list[int]) -> None:
    """Deletes the entries that an import's file corrects, in an operation that its undo undoes."""
    if (entries := Entry.objects.filter(pk__among=entry_ids)).exists():
        deletion = delete_entries(operation.family_id, entries)
        operation.data["corrected"] = {"entry_ids": entry_ids, "deletion_id": deletion.pk}


def undo_import(operation: Operation) -> None:
    if corrected := operation.data.get("corrected"):
        for deletion in Operation.objects.filter(pk=corrected["deletion_id"], undone_at=None):
            undo(deletion)
    plan, family_id = UndoPlan(operation), operation.family_id
    tags = Tag.objects.filter(pk__among=plan.tag_ids())
    categories = Category.objects.filter(pk__among=plan.category_ids())
    heir = Subquery(plan.heirs.values("operation_id")[:1])
    kept = hand_over(family_id, Q(Exists(plan.heirs), imported_by=operation), heir)
    entries = Entry.objects.filter(imported_by=operation)
    text = summary(operation, entries.count(), kept)
    undoing = delete_entries(family_id, entries)
    switch_marks(operation, on=False)

    orphans = DeletedEntry.objects.filter(category__in=categories)
    lost = {"family": "family_id", "entry": "id", "category_id": "category_id"}
    insert_select(LostCategory, orphans, operation=undoing.pk, **lost)
    orphans.update(category=None)
    data = {"import_id": operation.pk, "tags": remove(tags)}
    data["folders"] = remove_empty_folders(operation.data.get("folder_ids", []))
    data["categories"] = remove(categories.exclude(parent=None)) + remove(categories)
    Operation.objects.filter(pk=undoing.pk).update_unchecked(summary=text, data=data)


def remove(rows: FamilyQuerySet) -> list[Snapshot]:
    """Erases tags or categories, and gives their snapshots."""
    snapshots = list(map(snapshot, rows.iterator()))
    rows.model.alias_model().objects.filter(named__in=rows).delete()
    rows.erase()
    return snapshots


def remove_empty_folders(ids: list[int]) -> list[Snapshot]:
    """Children first. Gives their snapshots."""
    folders = Folder.objects.filter(pk__among=ids, children=None)
    empty = folders.filter(~Exists(Tag.objects.filter(folder=OuterRef("pk"))))
    removed: list[Snapshot] = []
    while found := list(empty.all()):
        removed += map(snapshot, found)
        Folder.objects.filter(pk__among=[folder.pk for folder in found]).erase()
    return removed


def hand_over(family_id: int, chosen: Q, heir: int | Subquery) -> int:
    """Gives entries, deleted ones too, to another import. Counts those that are present."""
    count = record_changes(Entry, family_id, Entry.objects.filter(chosen), touch=False)
    # It stays on record that the old import had them.
    noted = RepeatedEntry.objects.filter(entry_id=OuterRef("pk"), operation=OuterRef("imported_by"))
    had = {"family": "family_id", "operation": "imported_by_id", "entry": "id"}
    for model in (Entry, DeletedEntry):
        insert_select(RepeatedEntry, model._default_manager.filter(chosen, ~Exists(noted)), **had)
    # `updated_at` moves in the same statement, so that each row is rewritten once.
    Entry.objects.filter(chosen).update_unchecked(imported_by=heir, updated_at=timezone.now())
    DeletedEntry.objects.filter(chosen).update(imported_by=heir)
    return count


def summary(operation: Operation, deleted: int, kept: int) -> str:
    filename = Import.objects.values_list("filename", flat=True).get(pk=operation.pk)
    what = f'the import of "{excerpt(filename)}"' if filename else "an import"
    text = f"Undid {what}"
    if deleted or kept:
        text += f": deleted {counted(deleted, 'entry', 'entries')}"
    return text + (f", and kept {kept:,} that another import also had" if kept else "")


class Mark(NamedTuple):
    """An import may give a stored category a kind, or make a tag unbillable: that is a mark.

    An import's `data` has each mark that it answers for: the row's id, its new value, and the id of
    the import that set it. An undo passes the mark on, if entries imported since still use the row.
    """

    model: type[Category | Tag]
    # The field of an entry that leads to such a row.
    relation: str
    before: bool | None
    # For the marks of release 1.1.0, which do not say it.
    after: str | bool


# By the name of the field that changes.
MARKS = {
    "kind": Mark(Category, "category", None, CategoryKind.TRANSFER),
    "billable": Mark(Tag, "tags", True, False),
}


def save_marks(operation: Operation, field: str, rows: Sequence[Row], *, passes_on: bool) -> None:
    """Stores the rows, whose field the import has changed, and notes that in its `data`."""
    if rows:
        require(*permissions_to("change", type(rows[0])))
        type(rows[0]).objects.save_many(rows)
    for row in rows:
        note = {"id": row.pk, "value": getattr(row, field), "since": passes_on and operation.pk}
        operation.data.setdefault("marks", {})[f"{field} {row.pk}"] = note


def switch_marks(operation: Operation, *, on: bool) -> None:
    """Puts the import's marks back, or takes them off once its entries have gone."""
    for key, note in (operation.data or {}).get("marks", {}).items():
        model, relation, before, after = MARKS[field := key.split()[0]]
        users = Entry.objects.filter(imported_by__gte=note["since"], **{relation: note["id"]})
        if heir_id := not on and note["since"] and users.aggregate(n=Min("imported_by"))["n"]:
            heir = Operation.objects.filter(pk=heir_id)
            if (data := heir.get().data) is not None:
                data.setdefault("marks", {})[key] = note
                heir.update_unchecked(data=data)
            continue
        after = note.get("value", after)
        # Another value, which someone has chosen since, stays.
        row = model.objects.filter(pk=note["id"], **{field: before if on else after})
        record_changes(model, operation.family_id, row)
        row.update_unchecked(**{field: after if on else before})
