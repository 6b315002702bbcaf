"""Giving one column of many entries another value, and undoing that in any order.

An entry's records for a column form a chain, in which each starts from the value that the one
before it left. An undo takes its own record out and closes the gap, so the entry changes only if
no later operation has set it. An edit by hand breaks the chain, and no undo reaches back past it.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from datetime import datetime
from typing import NamedTuple, TypedDict

from django.db import connection, models
from django.db.models import BooleanField, Count, Exists, Func, OuterRef, Q, QuerySet, Subquery

from accounts.changes import record_changes
from categories.models import Category
from core.names import name_key
from core.sql import fetch_integers, insert_select
from entries.models import (
    AccountChange,
    CategoryChange,
    DeletedEntry,
    Entry,
    InvoiceChange,
    Link,
    MerchantChange,
    RemovedLink,
    TextChange,
    UserChange,
)
from entries.models.counts import add_to_counts, tally
from entries.models.labels import Label
from entries.models.undo import EntryRecord, ValueChange, update_present_and_deleted
from history.models import Kind, Operation
from history.removal import later_merges
from history.services import operations_since

Value = int | str | datetime | None
# Values by the entry's column. A label has two: its name and its key.
Columns = Mapping[str, Value]

# The fields that an operation can set, each with the model of its undo records.
RECORDS: dict[str, type[ValueChange]] = {
    "category_id": CategoryChange,
    "account": AccountChange,
    "merchant": MerchantChange,
    "user_id": UserChange,
    "invoiced_at": InvoiceChange,
}


class Replacement(NamedTuple):
    """A merge, delete or rename: every entry that had one of the old values got the new one."""

    old: Collection[Value]
    new: Columns


class Rename(TypedDict):
    """What the operation that renamed or merged labels has as `rename` in its data."""

    field: str
    # The keys that became aliases, and the name that they lead to.
    keys: list[str]
    name: str
    # The former name, if the label only changed its name and was merged with no other.
    old_name: str | None


def same(field: str, other: str | OuterRef) -> Q:
    """Whether two columns are equal, or both null."""
    joiner = " IS " if connection.vendor == "sqlite" else " IS NOT DISTINCT FROM "
    test = Func(
        field, other, template="(%(expressions)s)", arg_joiner=joiner, output_field=BooleanField()
    )
    return Q(test)


def label_columns(label: Label, name: Value) -> dict[str, Value]:
    return {label.field: name, label.key_field: name and name_key(str(name))}


def set_value(operation: Operation, entries: QuerySet, field: str, value: Value) -> None:
    """Sets one of `RECORDS` on the entries. An operation may do so again, to the same ones too."""
    model = RECORDS[field]
    new = (
        label_columns(model.label, str(value) if value else None) if model.label else {field: value}
    )
    if model is MerchantChange:
        new["merchant_by_hand"] = True
    unrecorded, earlier = entries, model._default_manager.filter(operation=operation)
    if earlier.exists():
        again = earlier.filter(entry_id__in=entries.values("pk"))
        again.update(**{model.new_field: new[model.column]})
        unrecorded = entries.exclude(Exists(earlier.filter(entry_id=OuterRef("pk"))))
    record_values(operation, model, unrecorded, new)
    count_categories(entries, new)
    entries.update_unchecked(**new)  # type: ignore[attr-defined]


def replace_values(
    operation: Operation, model: type[ValueChange], old: Collection[Value], new: Columns
) -> int:
    """Carries out a `Replacement`, on deleted entries too. Gives the number of the others."""
    chosen = Q((f"{model.column}__among", old), family_id=operation.family_id)
    count = record_changes(Entry, operation.family_id, Entry.objects.filter(chosen))
    for entries in (Entry.objects, DeletedEntry._default_manager):
        record_values(operation, model, entries.filter(chosen), new)
    count_categories(Entry.objects.filter(chosen), new)
    update_present_and_deleted(chosen, **new)
    return count


def record_values(
    operation: Operation, model: type[ValueChange], entries: QuerySet, new: Columns
) -> None:
    old = {field: column for column, field in model.old_fields.items()}
    ids = {"family": operation.family_id, "operation": operation.pk, "entry": "id"}
    insert_select(model, entries, **ids, **old, **new_value(model, new))


def new_value(model: type[ValueChange], new: Columns) -> dict[str, models.Value]:
    """The record's field for the new value, as `insert_select` takes it. A null is left out."""
    value = new[model.column]
    return {} if value is None else {model.new_field: models.Value(value)}


def count_categories(entries: QuerySet, new: Columns) -> None:
    """Moves the entries' counts to the new category, if there is one among the columns."""
    if "category_id" in new:
        before = tally(entries, "category_id")
        add_to_counts(Category, before, sign=-1)
        add_to_counts(Category, {new["category_id"]: sum(before.values())})


def undo_values(operation: Operation, model: type[ValueChange]) -> list[int]:
    """Undoes what the operation did to one column. Gives the ids of the entries that changed."""
    everyone = model._default_manager
    records = everyone.filter(operation=operation)
    if not records.exists():
        return []
    replacements = later_replacements(operation, model)
    overlapping = everyone.filter(
        operation__in=operations_since(operation).values("pk"),
        entry_id__in=records.values("entry_id"),
    )
    for later_id in sorted({*tally(overlapping, "operation_id"), *replacements}):
        if later_id in replacements:
            pass_through(operation, model, later_id, replacements[later_id])
        else:
            hand_over(operation, model, later_id)
    ids = restore(operation, model)
    records.delete()
    return ids


def later_replacements(operation: Operation, model: type[ValueChange]) -> dict[int, Replacement]:
    """Those for the model's column that still stand, by their operation's id."""
    if label := model.label:
        return {
            pk: Replacement(rename["keys"], label_columns(label, rename["name"]))
            for pk, rename in later_renames(operation, label).items()
        }
    if model is not CategoryChange:
        return {}
    return {
        pk: Replacement(ids, {"category_id": into})
        for kind in (Kind.CATEGORY_MERGE, Kind.CATEGORY_DELETE)
        for pk, ids, into in later_merges(operation, kind)
    }


def later_renames(operation: Operation, label: Label) -> dict[int, Rename]:
    """Those that still stand, by their operation's id."""
    renames = operations_since(operation).filter(data__rename__field=label.field)
    return dict(renames.values_list("pk", "data__rename"))


def hand_over(operation: Operation, model: type[ValueChange], later_id: int) -> None:
    """Gives the old values to a later operation that set the same entries, for its own undo."""
    records = model._default_manager.filter(operation=operation)
    theirs = model._default_manager.filter(operation_id=later_id)
    ours = records.filter(entry_id=OuterRef("entry_id"))
    edited = ours.filter(~same(model.new_field, OuterRef(model.old_field())))
    forget(operation, model, fetch_integers(theirs.filter(Exists(edited)), "entry_id"), later_id)
    old = {field: Subquery(ours.values(field)[:1]) for field in model.old_fields.values()}
    theirs.filter(Exists(ours)).update(**old)
    records.filter(entry_id__in=theirs.values("entry_id")).delete()


def pass_through(
    operation: Operation, model: type[ValueChange], later_id: int, replacement: Replacement
) -> None:
    """Leaves both operations' records as if the replacement had met the old values."""
    records = model._default_manager.filter(operation=operation)
    theirs = model._default_manager.filter(operation_id=later_id)
    met = theirs.filter(entry_id=OuterRef("entry_id"))
    new_replaced = Q((f"{model.new_field}__among", replacement.old))
    intact = Exists(met.filter(same(model.old_field(), OuterRef(model.new_field))))
    edited = records.filter(new_replaced | Exists(met), ~intact)
    forget(operation, model, fetch_integers(edited, "entry_id"), later_id)

    theirs.filter(entry_id__in=records.values("entry_id")).delete()
    records.filter(new_replaced).update(**{model.new_field: replacement.new[model.column]})
    old_replaced = records.filter((f"{model.old_field()}__among", replacement.old))
    insert_select(
        model,
        old_replaced,
        family=operation.family_id,
        operation=later_id,
        entry="entry_id",
        **{field: field for field in model.old_fields.values()},
        **new_value(model, replacement.new),
    )
    old_replaced.update(**{model.old_fields[name]: v for name, v in replacement.new.items()})


def forget(
    operation: Operation, model: type[ValueChange], entry_ids: list[int], before: int | None = None
) -> None:
    """Deletes the records that an edit by hand has cut off: all, or those before an operation."""
    if entry_ids:
        earlier = Operation.objects.filter(family_id=operation.family_id, data__isnull=False)
        earlier = earlier.filter(pk__lt=before) if before else earlier
        records = model._default_manager.filter(operation__in=earlier.values("pk"))
        records.filter(entry_id__among=entry_ids).delete()


def restore(operation: Operation, model: type[ValueChange]) -> list[int]:
    """Gives the old values back to the entries that still have the new ones."""
    family_id, records = operation.family_id, model._default_manager.filter(operation=operation)
    if model.label:
        respell(family_id, model.label, records, model.old_field())
    if model is CategoryChange:
        forget_missing_categories(family_id, records)
    recorded, own = Q(pk__in=records.values("entry_id")), records.filter(entry_id=OuterRef("pk"))
    edited = Exists(own.filter(~same(model.new_field, OuterRef(model.column))))
    for entries in (Entry.objects, DeletedEntry._default_manager):
        forget(operation, model, fetch_integers(entries.filter(recorded, edited), "id"))

    moving = records.filter(~same(model.old_field(), model.new_field))
    present = Entry.objects.filter(pk__in=moving.values("entry_id"))
    old = {column: Subquery(own.values(field)[:1]) for column, field in model.old_fields.items()}
    if model is CategoryChange:
        changes: Counter[int | None] = Counter()
        moves = present.values_list("category_id", old["category_id"]).annotate(count=Count("*"))
        for new_id, old_id, count in moves:
            changes.update({old_id: count})
            changes.subtract({new_id: count})
        add_to_counts(Category, changes)
    ids = sorted(fetch_integers(present, "id"))
    update_present_and_deleted(recorded, **old)
    record_changes(Entry, family_id, ids)
    return ids


def forget_missing_categories(family_id: int, records: QuerySet) -> None:
    """Clears the categories that are gone with no record of it, as those of an undone import."""
    present = Category.objects.filter(family_id=family_id).values("pk")
    for field in ("old_category_id", "new_category_id"):
        records.filter(~Q((f"{field}__in", present)), ~Q((field, None))).update(**{field: None})


def respell(family_id: int, label: Label, records: QuerySet, key_field: str) -> None:
    """Gives undo records the family's present name for each label that they hold.

    While no entry had a label, it may have come back in another spelling.
    """
    names = [name for name in tally(records, label.field) if name]
    spellings = label.spellings(family_id, names)
    for name in names:
        if (spelling := spellings[name_key(name)]) != name:
            records.filter((label.field, name)).update(
                **{label.field: spelling, key_field: name_key(spelling)}
            )


def share_history(operation: Operation, entry_id: int, part_ids: Collection[int]) -> None:
    """Lets the undo of each earlier change to an entry reach the new parts that it is split into.

    A value that a part did not inherit counts as an edit by hand.
    """
    standing = Operation.objects.filter(
        family_id=operation.family_id, pk__lt=operation.pk, data__isnull=False, undone_at=None
    )
    kinds: list[type[EntryRecord]] = [*RECORDS.values(), TextChange, RemovedLink]
    for model in kinds:
        own = model._default_manager.filter(operation__in=standing.values("pk"), entry_id=entry_id)
        model._default_manager.bulk_create(
            model(**values | {"id": None, "entry_id": part_id})
            for values in own.values()
            for part_id in part_ids
        )
    added_by = Link.objects.filter(entry_id=entry_id, tag_id=OuterRef("tag_id")).values("added_by")
    Link.objects.filter(entry_id__among=part_ids).update(added_by=Subquery(added_by[:1]))
