"""Splitting an entry into parts, joining them again, and undoing either.

The parts are ordinary entries that share a `split_id`, which is the id of the entry that was split.
A split is recorded as a bulk update and a join as a deletion, as released clients know those kinds.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.dispatch import receiver
from django.utils import timezone

from accounts.actors import require
from accounts.writes import family_write
from core.amounts import format_amount
from core.errors import Conflict, refusal, renaming
from core.text import counted
from entries.models import DeletedEntry, Entry
from entries.query.compiler import with_ids
from entries.services.bulk import make_change
from entries.services.change import Change
from entries.services.naming import Values
from entries.services.removal import delete_entries, erase_entries
from entries.services.values import share_history
from history.models import Kind, Operation
from history.removal import reread
from history.services import operations_since, record_operation
from history.signals import about_to_undo

FEWEST_PARTS, MOST_PARTS = 2, 50
# What the parts of a split add up to.
MEASURES = ("amount", "minutes")
# A new part starts without these. It has the entry's other columns.
NOT_COPIED = ("id", "external_id", "category_id", "created_at", "updated_at")


class Keep(Enum):
    """Stands for a value that a part leaves out, where None would clear it."""

    KEEP = "keep"


KEEP = Keep.KEEP


@dataclass(frozen=True, kw_only=True)
class Part:
    """One part of a split. What it leaves as `KEEP` comes from the entry."""

    amount: Decimal | None = None
    minutes: int | None = None
    category_id: int | Keep | None = KEEP
    tag_ids: Collection[int] | Keep = KEEP
    notes: str | Keep = KEEP


def parts_of(entry: Entry) -> list[Entry]:
    """All parts of the entry's split, the first one first. Just the entry if it is in none."""
    if entry.split_id is None:
        return [entry]
    parts = Entry.objects.filter(family_id=entry.family_id, split_id=entry.split_id)
    return list(parts.order_by("pk"))


def total(parts: Sequence[Entry | Part], measure: str) -> Decimal | int | None:
    """The sum of the parts' amounts or minutes. None if none of them has any."""
    values = [value for part in parts if (value := getattr(part, measure)) is not None]
    return sum(values) if values else None


def split_entry(entry: Entry, parts: Sequence[Part]) -> list[Entry]:
    """Gives the parts in order. The first keeps the entry's id. A part can be split in turn."""
    with record_operation(entry.family_id, Kind.BULK_UPDATE) as operation:
        (entry,) = reread([entry])
        check_parts(entry, parts)
        own, *others = (part_values(entry, part) for part in parts)
        # A measure that no part names stays whole on the first.
        own |= {name: getattr(entry, name) for name in MEASURES if total(parts, name) is None}
        rows = [entry, *add_parts(entry, others)]
        share_history(operation, entry.pk, [row.pk for row in rows[1:]])
        operation.summary = f'Split entry "{entry}" into {len(parts)} parts'
        operation.data["split"] = {
            "id": own["split_id"],
            "part_ids": [row.pk for row in rows],
            "old_split_id": entry.split_id,
            "old_notes": entry.notes,
            "new_notes": own["notes"],
        }
        with renaming({}, prefix="parts[0]."):
            change_first_part(operation, entry, own)
    by_id = with_ids([row.pk for row in rows]).in_bulk()
    return [by_id[row.pk] for row in rows]


def check_parts(entry: Entry, parts: Sequence[Part]) -> None:
    if not FEWEST_PARTS <= len(parts) <= MOST_PARTS:
        raise refusal("parts", f"must number from {FEWEST_PARTS} to {MOST_PARTS}")
    if len(parts_of(entry)) - 1 + len(parts) > MOST_PARTS:
        raise refusal("parts", f"would give this entry's split more than {MOST_PARTS} parts")
    for place, part in enumerate(parts):
        if part.amount is None and part.minutes is None:
            measure = "minutes" if entry.amount is None else "amount"
            raise refusal(f"parts[{place}].{measure}", "can't be blank", "blank")
    for measure in MEASURES:
        given, whole = total(parts, measure), getattr(entry, measure)
        if given is not None and whole is None:
            raise refusal("parts", f"can't divide the {measure} of an entry that has none")
        if given is not None and given != whole:
            sums = f"add up to {shown(given)}, and the entry has {shown(whole)}"
            raise refusal("parts", f"{sums}: the difference is {shown(whole - given)}")


def shown(value: Decimal | int) -> str:
    return format_amount(value) if isinstance(value, Decimal) else counted(value, "minute")


def part_values(entry: Entry, part: Part) -> Values:
    """The part's value for each attribute in which parts differ."""
    return {
        "split_id": entry.split_id or entry.pk,
        "amount": part.amount,
        "minutes": part.minutes,
        "category_id": entry.category_id if part.category_id is KEEP else part.category_id,
        "tag_ids": entry.linked_ids if part.tag_ids is KEEP else set(part.tag_ids),
        "notes": entry.notes if part.notes is KEEP else part.notes,
    }


def add_parts(entry: Entry, parts: list[Values]) -> list[Entry]:
    """Copies the entry and then edits the copies, so that only what differs is checked again."""
    columns = (field.attname for field in Entry._meta.fields)
    copied = {name: getattr(entry, name) for name in columns if name not in NOT_COPIED}
    now = timezone.now()
    rows = [Entry(**copied | {"split_id": None}, created_at=now, updated_at=now) for _ in parts]
    Entry.objects.create_unchecked(rows)
    for row, values in zip(rows, parts, strict=True):
        assign(row, values)
    return Entry.objects.save_many(rows, label="parts", places=range(1, len(rows) + 1))


def assign(entry: Entry, values: Values) -> None:
    for name, value in values.items():
        setattr(entry, name, value)


def change_first_part(operation: Operation, entry: Entry, values: Values) -> None:
    """Saves the first part. Category and tags change as in a bulk update, for the undo's sake."""
    old_category_id, old_tag_ids = entry.category_id, entry.linked_ids
    assign(entry, values)
    entry.full_clean()
    change = Change(
        add_tag_ids=sorted(values["tag_ids"] - old_tag_ids),
        remove_tag_ids=sorted(old_tag_ids - values["tag_ids"]),
        values={"category_id": values["category_id"]},
    )
    entry.category_id, entry.tag_ids = old_category_id, None
    entry.updated_at = timezone.now()
    entry.save()
    make_change(operation, with_ids([entry.pk]), change)


def join_entry(entry: Entry) -> Entry:
    """Makes one entry of any part's split: the first part, with the sums of all."""
    with family_write(entry.family_id):
        first, *others = parts = parts_of(*reread([entry]))
        check_join(parts)
        split_id, before = first.split_id, measures_of(first)
        sums = {measure: total(parts, measure) for measure in MEASURES}
        operation = delete_entries(first.family_id, with_ids([part.pk for part in others]))
        assign(first, {**sums, "split_id": None})
        first.save()
        join = {"id": split_id, "entry_id": first.pk, "old": before, "new": measures_of(first)}
        Operation.objects.filter(pk=operation.pk).update_unchecked(
            summary=f'Joined {counted(len(parts), "part")} into entry "{first}"',
            data=operation.data | {"join": join},
        )
    return reread([first])[0]


def check_join(parts: list[Entry]) -> None:
    if parts[0].split_id is None:
        raise refusal(NON_FIELD_ERRORS, "This entry is not a part of a split")
    if has_mixed_currencies(parts):
        raise refusal(NON_FIELD_ERRORS, "The parts can't be joined, as their currencies differ")
    if sum(part.external_id is not None for part in parts) > 1:
        raise refusal(NON_FIELD_ERRORS, "The parts can't be joined, as their external ids differ")


def has_mixed_currencies(parts: Sequence[Entry]) -> bool:
    return len({part.currency for part in parts}) > 1


def measures_of(entry: Entry) -> dict[str, str | int | None]:
    """Its amount, currency and minutes, in a form for an operation's data."""
    amount = None if entry.amount is None else format_amount(entry.amount)
    return {"amount": amount, "currency": entry.currency, "minutes": entry.minutes}


@receiver(about_to_undo, sender=Kind.BULK_UPDATE)
def undo_split(operation: Operation, **signal: Any) -> None:
    """Folds the new parts back into the entry. It gets their sums as they are now."""
    if not (split := operation.data.get("split")):
        return
    refuse_later_changes(operation, split["id"])
    parts = list(with_ids(split["part_ids"]).order_by("pk"))
    if len(parts) < len(split["part_ids"]):
        raise Conflict("A part of this split has been deleted since. Undo that first")
    if has_mixed_currencies(parts):
        raise Conflict("A part of this split has been given another currency since")
    first, *others = parts
    assign(first, {measure: total(parts, measure) for measure in MEASURES})
    first.split_id = split["old_split_id"]
    if first.notes == split["new_notes"]:
        first.notes = split["old_notes"]
    erase_entries(with_ids([part.pk for part in others]))
    first.save()


@receiver(about_to_undo, sender=Kind.ENTRY_DELETE)
def undo_join(operation: Operation, **signal: Any) -> None:
    """Makes the entry a part again. The other parts come back as those of any deletion do."""
    if not (join := operation.data.get("join")):
        return
    require("entries:change")
    refuse_later_changes(operation, join["id"], join["entry_id"])
    if (entry := Entry.objects.filter(pk=join["entry_id"]).first()) is None:
        raise Conflict("The joined entry has been deleted since. Undo that first")
    if measures_of(entry) != join["new"]:
        raise Conflict("The joined entry's amount or minutes have been changed since")
    assign(entry, {**join["old"], "split_id": join["id"]})
    entry.save()
    # Meanwhile, the undo of its import may have handed the entry to another one.
    DeletedEntry.objects.filter(operation=operation).update(imported_by=entry.imported_by_id)


def refuse_later_changes(operation: Operation, *split_ids: int) -> None:
    later = operations_since(operation).filter(kind__in=[Kind.BULK_UPDATE, Kind.ENTRY_DELETE])
    for ids in later.values_list("data__split__id", "data__join__id"):
        if not set(split_ids).isdisjoint(ids):
            raise Conflict("This entry has been split or joined since. Undo that first")
