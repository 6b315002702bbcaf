"""Storing the entries that a program sends: new ones, and changes to those that it sent before."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from copy import copy
from datetime import datetime
from typing import NamedTuple

from accounts.abstract_models.lookups import rows_among
from accounts.actors import require
from accounts.writes import family_write
from core.errors import refusal
from entries.models import Entry
from entries.services.naming import TAG_LISTS, Item, Values, resolve_names
from entries.services.splits import MEASURES, shown, total

# What a create does when an entry has its `external_id` already.
SKIP, UPDATE = ON_EXISTING = ("skip", "update")
# The fields in which the parts of a split differ. A push that set them would undo the split.
OWN_TO_PARTS = (*MEASURES, "category_id", "category_name", "tag_ids", "tag_names", "notes")
# What these stand for, or make, must stay as it is until the entry is stored.
LOOKED_UP = {"external_id", "category_name", *TAG_LISTS}


class Pushed(NamedTuple):
    """What became of one item: its entry, and whether that was created or changed."""

    entry: Entry
    created: bool = False
    updated: bool = False


def turn_for(family_id: int, items: Sequence[Values]) -> AbstractContextManager[None]:
    """The family's turn if an item looks something up. If none does, the save alone takes it."""
    needs_turn = any(values.keys() & LOOKED_UP for values in items)
    return family_write(family_id) if needs_turn else nullcontext()


def push_entries(blank: Entry, items: Sequence[Values], label: str = "") -> list[Pushed]:
    """Stores all of the items or none. A new entry starts as a copy of `blank`.

    An item that repeats an earlier one's `external_id` meets that one's entry as an existing one.
    With a label, errors name `<label>[<place>].<field>`.
    """
    first: dict[int, Values] = {}
    repeats: dict[int, Values] = {}
    seen = set()
    for place, values in enumerate(items):
        external_id = values.get("external_id")
        (repeats if external_id and external_id in seen else first)[place] = values
        seen.add(external_id)
    with turn_for(blank.family_id, items):
        pushed = push_batch(blank, first, label)
        if repeats:
            pushed |= push_batch(blank, repeats, label)
            latest = {pushed[place].entry.pk: pushed[place].entry for place in repeats}
            pushed = {
                place: item._replace(entry=latest.get(item.entry.pk, item.entry))
                for place, item in pushed.items()
            }
    return [pushed[place] for place in range(len(items))]


def push_batch(blank: Entry, items: Mapping[int, Values], label: str) -> dict[int, Pushed]:
    family_id = blank.family_id
    paths = {place: f"{label}[{place}]." if label else "" for place in items}
    external_ids = {values.get("external_id") for values in items.values()} - {None, ""}
    known = {e.external_id: e for e in rows_among(Entry, family_id, "external_id", external_ids)}
    parts = parts_by_split(family_id, list(known.values()))
    entries: dict[int, Entry] = {}
    # The entries to which each item's values go. There are none for an item that is skipped.
    targets: dict[int, list[Entry]] = {}
    for place, values in items.items():
        on_existing, entry = values.pop("on_existing", SKIP), known.get(values.get("external_id"))
        if entry is None:
            entry = copy(blank)
            targets[place] = [entry]
        elif on_existing == UPDATE:
            require("entries:change")
            del values["external_id"]
            # To a create, no merchant means the one in the description, so it must not clear that.
            if not values.get("merchant", True):
                del values["merchant"]
            targets[place] = parts[entry.split_id] if entry.split_id else [entry]
            if entry.split_id:
                protect_split(targets[place], (paths[place], values))
        entries[place] = entry
    new = {place for place in targets if entries[place].pk is None}
    assign(family_id, [(rows, (paths[place], items[place])) for place, rows in targets.items()])
    places = {id(row): (row, place) for place, rows in targets.items() for row in rows}
    changed = Entry.objects.save_many(
        [row for row, _ in places.values()], label=label, places=[p for _, p in places.values()]
    )
    updated = {places[id(row)][1] for row in changed} - new
    return {place: Pushed(e, place in new, place in updated) for place, e in entries.items()}


def parts_by_split(family_id: int, entries: list[Entry]) -> dict[int | None, list[Entry]]:
    """The parts of these entries' splits. The entries themselves stand among them."""
    given = {entry.pk: entry for entry in entries if entry.split_id}
    parts = defaultdict(list)
    for part in rows_among(Entry, family_id, "split_id", {e.split_id for e in given.values()}):
        parts[part.split_id].append(given.get(part.pk, part))
    return parts


def protect_split(parts: list[Entry], item: Item) -> None:
    """Leaves the item with the fields that all parts share. Its sums must be theirs."""
    path, values = item
    for measure in MEASURES:
        if values.get(measure, whole := total(parts, measure)) != whole:
            has = f"no {measure}" if whole is None else shown(whole)
            message = f"can't be changed while the entry is split into parts with {has} in all"
            raise refusal(path + measure, f"{message}. Join them first, or leave it out")
    for name in OWN_TO_PARTS:
        values.pop(name, None)


def edit_entry(entry: Entry, values: Values) -> None:
    """Gives the entry these fields and saves it. It must have been read in this turn."""
    assign(entry.family_id, [([entry], ("", values))])
    Entry.objects.save_many([entry])


def assign(family_id: int, changes: list[tuple[list[Entry], Item]]) -> None:
    """Puts each item's values on its entries."""
    for (entry, *other_parts), (_, values) in changes:
        # A new category takes its kind from its entries' amounts, whether they were sent or not.
        if not other_parts:
            entry.amount = values.setdefault("amount", entry.amount)
    resolve_names(family_id, [item for _, item in changes])
    relative = {"add_tag_ids", "remove_tag_ids"}
    retagged = [e for entries, (_, v) in changes if v.keys() & relative for e in entries if e.pk]
    if retagged:
        Entry.load_tags(retagged)
    for entries, (path, values) in changes:
        added, removed = values.pop("add_tag_ids", ()), set(values.pop("remove_tag_ids", ()))
        if removed.intersection(added):
            raise refusal(f"{path}remove_tag_ids", "can't include a tag that is being added")
        for entry in entries:
            for name, value in values.items():
                if not (isinstance(value, datetime) and value == as_shown(getattr(entry, name))):
                    setattr(entry, name, value)
            if added or removed:
                present = entry.linked_ids if entry.tag_ids is None else entry.tag_ids
                entry.tag_ids = {*present, *added} - removed


def as_shown(time: datetime | None) -> datetime | None:
    """The time as an answer has it. Sent back, it is no change."""
    return time and time.replace(microsecond=0)
