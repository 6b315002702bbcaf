"""Takes an import back. That is a deletion of entries, which `imports.redo` can undo in turn.

An entry belongs to the earliest standing import whose file had its row.
"""

from collections.abc import Container, Iterable, Mapping

from django.db.models import BigIntegerField, Exists, F, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from accounts.changes import record_changes
from categories.models import Category
from core.sql import insert_select
from core.text import counted, excerpt
from entries.models import CategoryChange, DeletedEntry, Entry, Import, Link, RemovedLink, Rule
from entries.models.counts import tally
from entries.models.metadata import Json
from entries.services.links import record_links
from entries.services.removal import COLUMNS, delete_entries, erase_entries
from history.models import Kind, Operation
from history.removal import snapshot
from history.services import record_operation, undo
from imports.marks import take_marks_off
from imports.models import LostCategory, RepeatedEntry
from tags.models import Folder, Tag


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
    plan = UndoPlan(operation)
    tags = Tag.objects.filter(pk__among=plan.tag_ids())
    categories = Category.objects.filter(pk__among=plan.category_ids())
    with record_operation(operation.family_id, Kind.ENTRY_DELETE) as undoing:
        kept = record_changes(Entry, operation.family_id, plan.kept, touch=False)
        heir = Subquery(plan.heirs.values("operation_id")[:1])
        hand_over(Q(Exists(plan.heirs), imported_by=operation), heir)

        entries = Entry.objects.filter(imported_by=operation)
        count = insert_select(DeletedEntry, entries, operation=undoing.pk, **COLUMNS)
        record_links(undoing, Link.objects.filter(entry_id__in=entries.values("pk")))
        erase_entries(entries)
        take_marks_off(operation)

        undoing.summary = summary(operation, count, kept)
        undoing.data = {
            "import_id": operation.pk,
            "tags": [snapshot(tag) for tag in tags.iterator()],
            "categories": [snapshot(category) for category in categories],
        }
        for rows in (tags, categories):
            rows.model.alias_model().objects.filter(named__in=rows).delete()
        tags.erase()
        undoing.data["folders"] = remove_empty_folders(operation.data.get("folder_ids", []))
        orphans = DeletedEntry.objects.filter(category__in=categories)
        lost = {"family": "family_id", "entry": "id", "category_id": "category_id"}
        insert_select(LostCategory, orphans, operation=undoing.pk, **lost)
        orphans.update(category=None)
        categories.exclude(parent=None).erase()
        categories.erase()


def remove_empty_folders(ids: list[int]) -> list[Mapping[str, Json]]:
    """Children first. Gives their snapshots."""
    folders = Folder.objects.filter(pk__among=ids, children=None)
    empty = folders.filter(~Exists(Tag.objects.filter(folder=OuterRef("pk"))))
    removed: list[Mapping[str, Json]] = []
    while found := list(empty.all()):
        removed += map(snapshot, found)
        Folder.objects.filter(pk__among=[folder.pk for folder in found]).erase()
    return removed


def hand_over(chosen: Q, heir: int | Subquery) -> None:
    """Gives entries, deleted ones too, to another import. Notes that the old one had them.

    It moves their `updated_at` in the same statement, so that each row is rewritten once.
    """
    noted = RepeatedEntry.objects.filter(entry_id=OuterRef("pk"), operation=OuterRef("imported_by"))
    had = {"family": "family_id", "operation": "imported_by_id", "entry": "id"}
    for model in (Entry, DeletedEntry):
        insert_select(RepeatedEntry, model._default_manager.filter(chosen, ~Exists(noted)), **had)
    Entry.objects.filter(chosen).update_unchecked(imported_by=heir, updated_at=timezone.now())
    DeletedEntry.objects.filter(chosen).update(imported_by=heir)


def summary(operation: Operation, deleted: int, kept: int) -> str:
    filename = Import.objects.values_list("filename", flat=True).get(pk=operation.pk)
    what = f'the import of "{excerpt(filename)}"' if filename else "an import"
    text = f"Undid {what}"
    if deleted or kept:
        text += f": deleted {counted(deleted, 'entry', 'entries')}"
    return text + (f", and kept {kept:,} that another import also had" if kept else "")
