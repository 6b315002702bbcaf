"""Renaming and merging accounts and merchants."""

from collections.abc import Collection, Mapping

from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from accounts.actors import require
from accounts.changes import record_changes
from accounts.writes import family_write
from core.errors import Conflict, blaming, refusal
from core.names import name_key, tidy_name
from core.text import excerpt, likely_meant
from entries.merchants.assignment import read_again
from entries.models import DeletedEntry, Entry, LabelAlias, Rule
from entries.models.labels import LABELS, MERCHANT, Label
from entries.models.undo import update_present_and_deleted
from entries.services.change import listed
from entries.services.values import (
    RECORDS,
    Rename,
    label_columns,
    later_renames,
    replace_values,
    undo_values,
)
from entries.signals import label_renamed, label_restored
from history.models import Kind, Operation
from history.services import operations_since, record_operation


def rename_label(family_id: int, label: Label, name: str, new_name: str) -> Operation:
    """Renames an account or a merchant. If the family has the new name, the two become one."""
    return merge_labels(family_id, label, [name], new_name)


def merge_labels(family_id: int, label: Label, names: Collection[str], new_name: str) -> Operation:
    """Gives the new name to all that has one of the names, which become its aliases."""
    with blaming("new_name"):
        if not (name := label.clean(new_name)):
            raise ValidationError("can't be blank", code="blank")
    with record_operation(family_id, Kind.BULK_UPDATE) as operation:
        sources = find_labels(family_id, label, names)
        key = name_key(name)
        # An alias stands for its label, unless it is a source's own, which then takes it back.
        if (known := label.by_key(family_id, [key]).get(key)) and name_key(known) not in sources:
            name, key = known, name_key(known)
        leaving = [each for each in sources if each != key]
        is_merge = len(sources) > 1 or (bool(leaving) and is_in_use(family_id, label, key))
        old_name = None if is_merge else next(iter(sources.values()))
        rename = Rename(field=label.field, keys=leaving, name=name, old_name=old_name)
        operation.data["rename"] = rename
        what = listed([sources[k] for k in leaving] or [old_name], label.field, f"{label.field}s")
        verb, preposition = ("Merged", "into") if is_merge else ("Renamed", "to")
        operation.summary = f'{verb} {what} {preposition} "{excerpt(name)}"'

        operation.is_idle = sources == {key: name}
        if key in sources and sources[key] != name:
            relabel(family_id, label, key, name)
        replace_values(operation, RECORDS[label.field], leaving, label_columns(label, name))
        move_aliases(operation, label, sources, name)
        operation.data["relabelled_rules"] = move_rules(family_id, label, sources, name)
        label_renamed.send(label, operation=operation, old_keys=list(sources), new_name=name)
    return operation


def find_labels(family_id: int, label: Label, names: Collection[str]) -> dict[str, str]:
    """The family's labels that have these names or aliases, by their keys."""
    wanted = {name_key(tidy_name(name)): name for name in names}
    if not any(wanted):
        raise refusal("name", "can't be blank", "blank")
    names_of_aliases = label.aliases(family_id).values_list("name", flat=True)
    found = {name_key(name): name for name in names_of_aliases if name_key(name) in wanted}
    found |= label.by_key(family_id, wanted)
    if unknown := [name for key, name in wanted.items() if key not in found]:
        known = {name_key(name): name for name in label.names(family_id)}
        hint = f'. Did you mean "{known[n]}"?' if (n := likely_meant(unknown[0], known)) else ""
        message = f'"{excerpt(unknown[0])}" is none of the family\'s {label.field}s{hint}'
        raise refusal("name", message, "missing")
    return {name_key(name): name for name in found.values()}


def is_in_use(family_id: int, label: Label, key: str) -> bool:
    """Whether an entry or an alias has the label, or an undo could give it to an entry."""
    records = RECORDS[label.field]._default_manager
    standing = Operation.objects.filter(family_id=family_id, data__isnull=False).values("pk")
    has_it = Q((label.key_field, key), family_id=family_id)
    return (
        key in map(name_key, label.aliases(family_id).values_list("name", flat=True))
        or Entry.objects.filter(has_it).exists()
        or DeletedEntry.objects.filter(has_it).exists()
        or records.filter(Q(old_key=key) | Q(new_key=key), operation__in=standing).exists()
    )


def relabel(family_id: int, label: Label, key: str, name: str) -> None:
    """Gives the name to the entries that have the key, and keeps no record for an undo."""
    chosen = Q((label.key_field, key), ~Q((label.field, name)), family_id=family_id)
    record_changes(Entry, family_id, Entry.objects.filter(chosen))
    update_present_and_deleted(chosen, **label_columns(label, name))


def move_aliases(operation: Operation, label: Label, sources: dict[str, str], name: str) -> None:
    """Leads the sources' names and aliases to `name`, and keeps the aliases as they were."""
    family_id, aliases = operation.family_id, label.aliases(operation.family_id)
    rows = aliases.values_list("alias", "name")
    before = {alias: old for alias, old in rows if name_key(old) in sources}
    operation.data["former_aliases"] = before
    aliases.filter(alias_key__among=list(map(name_key, before))).delete()
    store_aliases(family_id, label, dict.fromkeys([*before, *sources.values()], name))


def store_aliases(family_id: int, label: Label, names: Mapping[str, str]) -> None:
    LabelAlias.objects.bulk_create(
        LabelAlias(
            family_id=family_id, field=label.field, alias=alias, alias_key=name_key(alias), name=to
        )
        for alias, to in names.items()
        if name_key(alias) != name_key(to)
    )


def move_rules(
    family_id: int, label: Label, keys: Collection[str], name: str
) -> list[tuple[int, str]]:
    """Gives the name to the rules that ask for one of the keys. Gives their ids and old names."""
    moved = []
    for pk, old in rules_with(family_id, label).items():
        if name_key(old) in keys and old != name:
            moved.append((pk, old))
            set_on_rule(family_id, label, pk, name)
    return moved


def rules_with(family_id: int, label: Label) -> dict[int, str]:
    rules = Rule.objects.filter(~Q((label.field, None)), family_id=family_id)
    return dict(rules.values_list("pk", label.field))


def set_on_rule(family_id: int, label: Label, pk: int, name: str) -> None:
    require("rules:change")
    Rule.objects.filter(pk=pk).update_unchecked(**{label.field: name})
    record_changes(Rule, family_id, [pk])


def undo_rename(operation: Operation) -> None:
    family_id, rename = operation.family_id, operation.data["rename"]
    label = next(each for each in LABELS if each.field == rename["field"])
    key, old_name = name_key(rename["name"]), rename["old_name"]
    refuse_if_built_on(operation, label, rename)

    before = operation.data["former_aliases"]
    added = [*rename["keys"], *map(name_key, before)]
    label.aliases(family_id).filter(alias_key__among=added).delete()
    store_aliases(family_id, label, before)
    undo_values(operation, RECORDS[label.field])
    rules = rules_with(family_id, label)
    for pk, name in operation.data["relabelled_rules"]:
        if name_key(rules.get(pk, "")) == key:
            set_on_rule(family_id, label, pk, name)
    if old_name:
        take_name_back(operation, label, key, old_name)
    follow_aliases(family_id, label, [key])
    label_restored.send(label, operation=operation)


def refuse_if_built_on(operation: Operation, label: Label, rename: Rename) -> None:
    """Refuses if the new name has been renamed or merged since. Merges into it may stand."""
    key = name_key(rename["name"])
    for later in later_renames(operation, label).values():
        is_same_name = name_key(later["name"]) == key
        if key in later["keys"] or (is_same_name and (rename["old_name"] or later["old_name"])):
            raise Conflict(
                f'The {label.field} "{excerpt(rename["name"])}" has been renamed or merged since. '
                "Undo that first"
            )


def take_name_back(operation: Operation, label: Label, key: str, name: str) -> None:
    """Gives the old name to all that has got the new one since a plain rename."""
    family_id, old_key = operation.family_id, name_key(name)
    relabel(family_id, label, key, name)
    move_rules(family_id, label, [key], name)
    aliases = label.aliases(family_id)
    ids = [pk for pk, to in aliases.values_list("pk", "name") if name_key(to) == key]
    aliases.filter(pk__among=ids).update(name=name)
    later = operations_since(operation).values("pk")
    records: QuerySet = RECORDS[label.field]._default_manager.filter(operation__in=later)
    records.filter(old_key=key).update(old_key=old_key, **{label.field: name})
    records.filter(new_key=key).update(new_key=old_key)


def forget_alias(family_id: int, label: Label, alias: str) -> bool:
    """Frees the name, and says if it was an alias. Entries that are read as it get it back."""
    with family_write(family_id):
        aliases = label.aliases(family_id).filter(alias_key=name_key(alias))
        keys = label.keys(family_id, aliases.values_list("name", flat=True))
        count, _ = aliases.delete()
        follow_aliases(family_id, label, keys)
    return count > 0


def follow_aliases(family_id: int, label: Label, keys: Collection[str]) -> None:
    """Reads these merchants' entries again, as some may have come by an alias that is gone."""
    if label is MERCHANT:
        entries = Entry.objects.filter(family_id=family_id, merchant_key__among=keys)
        record_changes(Entry, family_id, read_again(family_id, entries))


def add_aliases(operation: Operation, label: Label, names: Mapping[str, str]) -> None:
    """Makes each key of `names` an alias of its value, unless the family uses that name already.

    The names must be clean. `undo_aliases` takes the new aliases back.
    """
    family_id = operation.family_id
    spellings = label.spellings(family_id, names.values())
    targets = {name_key(to) for to in label.aliases(family_id).values_list("name", flat=True)}
    taken = {*label.by_key(family_id, list(map(name_key, names))), *spellings, *targets}
    free = {name_key(alias): alias for alias in names if name_key(alias) not in taken}
    store_aliases(family_id, label, {a: spellings[name_key(names[a])] for a in free.values()})
    operation.data.setdefault("added_aliases", {})[label.field] = list(free)


def undo_aliases(operation: Operation) -> None:
    for label in LABELS:
        keys = operation.data.get("added_aliases", {}).get(label.field, [])
        label.aliases(operation.family_id).filter(alias_key__among=keys).delete()
