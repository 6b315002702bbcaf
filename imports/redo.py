"""Makes ready for the undo of a deletion of entries, where imports have a part in it."""

from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from categories.models import Category
from core.errors import Conflict
from core.names import name_key
from entries.models import DeletedEntry, Entry, RemovedLink
from entries.models.counts import tally
from history.models import Operation
from history.removal import forget_missing, from_snapshot, reinstate
from imports.models import LostCategory, RepeatedEntry
from imports.undo import delete_corrected, hand_over, import_undos, switch_marks
from tags.models import Folder, Tag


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
    switch_marks(operation, on=True)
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
    strayed = Q(imported_by__gt=import_id) | Q(imported_by__in=undone(family_id))
    hand_over(family_id, strayed & had, import_id)

    bring_folders_back(undoing)
    bring_tags_back(undoing, others)
    bring_categories_back(undoing, others)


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


def bring_tags_back(undoing: Operation, others: QuerySet[Operation]) -> None:
    needed = tally(RemovedLink.objects.filter(operation=undoing), "tag_id")
    links = RemovedLink.objects.filter(operation__in=undone(undoing.family_id))
    for old_id, new_id in bring_back(Tag, undoing, others, needed).items():
        links.filter(tag_id=old_id).update(tag_id=new_id)


def bring_categories_back(undoing: Operation, others: QuerySet[Operation]) -> None:
    lost = LostCategory.objects.filter(operation__in=[undoing, *others])
    returning = DeletedEntry.objects.filter(operation=undoing).values("pk")
    needed = tally(lost.filter(entry_id__in=returning), "category_id")
    for old_id, new_id in bring_back(Category, undoing, others, needed).items():
        lost.filter(category_id=old_id).update(category_id=new_id)
    found = lost.filter(Exists(Category.objects.filter(pk=OuterRef("category_id"))))
    own = found.filter(entry_id=OuterRef("pk"))
    orphans = DeletedEntry.objects.filter(pk__in=found.values("entry_id"), category=None)
    orphans.update(category_id=Subquery(own.values("category_id")[:1]))
    found.delete()


def bring_back(
    model: type[Tag | Category], undoing: Operation, others: QuerySet, needed: Iterable[int]
) -> dict[int, int]:
    """Restores the rows that `undoing` removed, and those of the other undos that are needed.

    Where a name has been taken since, its holder stands in. Gives those ids, by the old ones.
    """
    key, family_id = str(model._meta.verbose_name_plural), undoing.family_id
    snapshots = {row["id"]: row for each in (*others, undoing) for row in each.data[key]}
    wanted = {row["id"] for row in undoing.data[key]} | snapshots.keys() & needed
    wanted |= snapshots.keys() & {snapshots[pk].get("parent_id") for pk in wanted}
    wanted -= set(model.objects.filter(pk__among=wanted).values_list("pk", flat=True))
    holders = model.find(family_id, (snapshots[pk]["name"] for pk in wanted))
    subcategories = tally(Category.objects.filter(family_id=family_id).exclude(parent=None), "pk")
    rows, successors = [], dict[int, int]()
    for pk in sorted(wanted, key=lambda pk: (bool(snapshots[pk].get("parent_id")), pk)):
        row = snapshots[pk]
        if (holder := holders.setdefault(name_key(row["name"]), pk)) != pk:
            successors[pk] = holder
        else:
            parent_id = successors.get(row.get("parent_id"), row.get("parent_id"))
            parent_id = None if parent_id in subcategories else parent_id
            rows.append(row | {"entries_count": 0, "parent_id": parent_id})
    if rows:
        reinstate(Operation(family_id=family_id, data={"rows": rows}), model, None)
    return successors
