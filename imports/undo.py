"""Takes an import back: its entries, and the tags and categories that nothing else has needed."""

from django.db.models import Exists, F, OuterRef, QuerySet

from accounts.base.models import FamilyQuerySet
from categories.models import Category
from entries.models import CategoryChange, DeletedEntry, Entry, RemovedLink, Rule
from entries.services.removal import erase_entries
from history.models import Operation
from history.services import operations_since
from tags.models import Tag


def undo_import(operation: Operation) -> None:
    later = list(operations_since(operation).values_list("pk", flat=True))
    erase_entries(Entry.objects.filter(imported_by=operation))
    # Otherwise the undo of a later delete would bring part of the import back.
    DeletedEntry.objects.filter(operation_id__among=later, imported_by=operation).delete()
    rules = list(Rule.objects.filter(family_id=operation.family_id))

    used = {tag_id for rule in rules for tag_id in rule.add_tag_ids}
    used.update(awaited(RemovedLink, later, "tag_id"))
    untouched(Tag, operation).exclude(pk__among=used).erase()

    used = {pk for rule in rules for pk in (rule.if_category_id, rule.set_category_id) if pk}
    used.update(filter(None, awaited(CategoryChange, later, "old_category_id")))
    unused = untouched(Category, operation).exclude(pk__among=used)
    unused = unused.exclude(Exists(DeletedEntry.objects.filter(category=OuterRef("pk"))))
    unused.exclude(parent=None).erase()
    unused.exclude(Exists(Category.objects.filter(parent=OuterRef("pk")))).erase()


def untouched(model: type[Tag | Category], operation: Operation) -> FamilyQuerySet:
    return model.objects.filter(
        family_id=operation.family_id,
        imported_by=operation,
        entries_count=0,
        updated_at=F("created_at"),
    )


def awaited(model: type[RemovedLink | CategoryChange], later: list[int], field: str) -> QuerySet:
    """What the undo of a later operation would put back on an entry that is not the import's."""
    entry = {"pk": OuterRef("entry_id")}
    survives = Exists(Entry.objects.filter(**entry)) | Exists(DeletedEntry.objects.filter(**entry))
    records = model.objects.filter(survives, operation_id__among=later)
    return records.values_list(field, flat=True).distinct()
