"""Makes ready for the undo of a deletion of entries, where imports have a part in it."""

from typing import Any

from django.db.models import OuterRef, Q, QuerySet, Subquery

from accounts.changes import record_changes
from categories.models import Category
from core.errors import Conflict
from core.names import name_key
from entries.models import DeletedEntry, Entry, RemovedLink
from entries.models.counts import tally
from history.models import Operation
from history.removal import forget_missing, from_snapshot, reinstate
from imports.marks import put_marks_back
from imports.models import LostCategory, RepeatedEntry
from imports.undo import delete_corrected, hand_over, import_undos
from tags.models import Folder, Tag

Snapshot = dict[str, Any]


def hold_back(deletion: Operation) -> None:
    """The entries of an undone import stay deleted, and now wait for that import to come back."""
    deleted = DeletedEntry.objects.filter(operation=deletion)
    if import_ids := tally(deleted.exclude(imported_by__undone_at=None), "imported_by_id"):
        for pk, import_id in import_undos(deletion.family_id).values_list("pk", "data__import_id"):
            if import_id in import_ids:
                deleted.filter(imported_by_id=import_id).update(operation_id=pk)


def redo_import(undoing: Operation) -> None:
    """Everything but the entries themselves, which come back as those of any deletion do."""
    family_id, import_id = undoing.family_id, undoing.data["import_id"]
    others = import_undos(family_id)
    refuse_doubles(undoing)
    Operation.objects.filter(pk=import_id).update_unchecked(undone_at=None, undo_changed=None)
    operation = Operation.objects.get(pk=import_id)
    put_marks_back(operation)
    if corrected := (operation.data or {}).get("corrected"):
        delete_corrected(operation, corrected["entry_ids"])
        Operation.objects.filter(pk=import_id).update_unchecked(data=operation.data)

    ids = RepeatedEntry.objects.filter(operation_id=import_id).values("entry_id")
    had = Q(pk__in=ids) | Q(split_id__in=ids)
    away = DeletedEntry.objects.filter(had, operation__in=others)
    links = RemovedLink.objects.filter(entry_id__in=away.values("pk"), operation__in=others)
    links.update(operation=undoing)
    away.update(operation=undoing)
    # Those that have gone to a later import, or that went with an undone one.
    chosen = Q(Q(imported_by__gt=import_id) | Q(imported_by__in=undone(family_id)), had)
    record_changes(Entry, family_id, Entry.objects.filter(chosen), touch=False)
    hand_over(chosen, import_id)

    holders = [undoing, *others]
    bring_folders_back(undoing)
    bring_tags_back(undoing, holders)
    bring_categories_back(undoing, holders)


def undone(family_id: int) -> QuerySet:
    return Operation.objects.filter(family_id=family_id).exclude(undone_at=None).values("pk")


def refuse_doubles(undoing: Operation) -> None:
    fingerprints = DeletedEntry.objects.filter(operation=undoing).values("fingerprint")
    since = Entry.objects.filter(family_id=undoing.family_id, imported_by__gt=undoing.pk)
    if since.filter(fingerprint__in=fingerprints).exists():
        raise Conflict("Some of its rows have been imported again since. Undo that import first")


def bring_folders_back(undoing: Operation) -> None:
    """Parents first. The tags of one whose name has been taken since come back in no folder."""
    for values in reversed(undoing.data.get("folders", [])):
        folder = from_snapshot(Folder, values)
        if not Folder.objects.filter(family_id=undoing.family_id, name_key=folder.name_key):
            forget_missing([folder])
            Folder.objects.create_unchecked([folder])
            Folder.record([folder])


def bring_tags_back(undoing: Operation, holders: list[Operation]) -> None:
    needed = tally(RemovedLink.objects.filter(operation=undoing), "tag_id")
    rows = wanted(holders, "tags", set(needed))
    for old_id, new_id in bring_back(Tag, undoing.family_id, rows).items():
        links = RemovedLink.objects.filter(operation__in=undone(undoing.family_id), tag_id=old_id)
        links.update(tag_id=new_id)


def bring_categories_back(undoing: Operation, holders: list[Operation]) -> None:
    records = LostCategory.objects.filter(operation__in=holders)
    returning = DeletedEntry.objects.filter(operation=undoing).values("pk")
    needed = set(tally(records.filter(entry_id__in=returning), "category_id"))
    parents = {row["parent_id"] for row in wanted(holders, "categories", needed)}
    rows = wanted(holders, "categories", needed | parents)

    family = Category.objects.filter(family_id=undoing.family_id)
    successors = bring_back(Category, undoing.family_id, [r for r in rows if not r["parent_id"]])
    groups = set(family.filter(parent=None).values_list("pk", flat=True))
    children = []
    for row in rows:
        if row["parent_id"]:
            parent_id = successors.get(row["parent_id"], row["parent_id"])
            children.append(row | {"parent_id": parent_id if parent_id in groups else None})
    successors |= bring_back(Category, undoing.family_id, children)

    for old_id, new_id in successors.items():
        records.filter(category_id=old_id).update(category_id=new_id)
    found = records.filter(category_id__in=family.values("pk"))
    own = found.filter(entry_id=OuterRef("pk"))
    orphans = DeletedEntry.objects.filter(pk__in=found.values("entry_id"), category=None)
    orphans.update(category_id=Subquery(own.values("category_id")[:1]))
    found.delete()


def wanted(holders: list[Operation], key: str, needed: set[int]) -> list[Snapshot]:
    """The snapshots of the first operation, and those of the others that are needed."""
    own, *others = holders
    rows = [row for other in others for row in other.data[key] if row["id"] in needed]
    return list({row["id"]: row for row in [*rows, *own.data[key]]}.values())


def bring_back(model: type[Tag | Category], family_id: int, rows: list[Snapshot]) -> dict[int, int]:
    """Where a name has been taken since, its holder stands in. Gives those ids, by the old ones."""
    ids = [row["id"] for row in rows]
    present = set(model.objects.filter(pk__among=ids).values_list("pk", flat=True))
    holders = model.find(family_id, (row["name"] for row in rows))
    absent, successors = [], {}
    for row in rows:
        if row["id"] not in present:
            if (holder := holders.setdefault(name_key(row["name"]), row["id"])) == row["id"]:
                absent.append(row | {"entries_count": 0})
            else:
                successors[row["id"]] = holder
    if absent:
        reinstate(Operation(family_id=family_id, data={"rows": absent}), model, None)
    return successors
