"""What deleting and merging mean for anything with a name and aliases, and how to take it back."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import orjson
from django.db.models import Field, QuerySet

from accounts.abstract_models import AliasedModel, FamilyModel, NamedModel
from core.errors import Conflict, refusal
from core.json import Json
from core.names import name_key
from core.text import counted, excerpt
from history.models import Kind, Operation
from history.services import operations_since
from history.signals import describing_removal

Row = TypeVar("Row", bound=AliasedModel)
Owned = TypeVar("Owned", bound=FamilyModel)
Named = TypeVar("Named", bound=NamedModel)
# What would change, in sentences: for each row that could survive a merge, or for None in a delete.
Effects = dict[Row | None, list[str]]

NAMES_IN_SUMMARY = 3
NAMES_IN_SENTENCE = 10


class Merge(NamedTuple):
    operation_id: int
    source_ids: list[int]
    into: int


def reread(rows: Sequence[Owned]) -> list[Owned]:
    """The rows as they are now that it is the family's turn, without repeats."""
    model, ids = type(rows[0]), dict.fromkeys(row.pk for row in rows)
    found = QuerySet[Owned](model).filter(family_id=rows[0].family_id, pk__among=list(ids))
    by_id = {row.pk: row for row in found}
    if len(by_id) < len(ids):
        raise model.not_found()
    return [by_id[pk] for pk in ids]


def check_merge(sources: Sequence[Row], into: Row) -> None:
    if not sources:
        raise refusal("source_ids", "can't be blank", "blank")
    if into in sources:
        raise refusal("source_ids", f"can't include the {into._meta.verbose_name} itself")


def describe(rows: Sequence[Row], into: Row | None) -> str:
    meta = rows[0]._meta
    if len(rows) > NAMES_IN_SUMMARY:
        what = counted(len(rows), str(meta.verbose_name), str(meta.verbose_name_plural))
    else:
        noun = meta.verbose_name if len(rows) == 1 else meta.verbose_name_plural
        what = f"{noun} " + ", ".join(f'"{excerpt(row.name)}"' for row in rows)
    return f'Merged {what} into "{excerpt(into.name)}"' if into else f"Deleted {what}"


def quoted_names(names: Sequence[str]) -> str:
    """Such as `"Bus", "Taxi" and "Tram"`. Of a long list, the rest are counted."""
    parts = [f'"{excerpt(name)}"' for name in names[:NAMES_IN_SENTENCE]]
    if len(names) > NAMES_IN_SENTENCE:
        parts.append(f"{len(names) - NAMES_IN_SENTENCE:,} more")
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def effects_of(rows: Sequence[Row], survivors: Sequence[Row | None]) -> Effects[Row]:
    """Asks every app what would change if the rows were merged into each survivor, or deleted."""
    effects: Effects[Row] = {survivor: [] for survivor in survivors}
    describing_removal.send(type(rows[0]), rows=rows, effects=effects)
    return effects


def retire(operation: Operation, rows: Sequence[Row], into: Row | None) -> None:
    """Deletes the rows, keeps them in the operation, and gives their names to the survivor."""
    model, ids = type(rows[0]), [row.pk for row in rows]
    operation.summary = describe(rows, into)
    operation.data |= {"rows": [snapshot(row) for row in rows], "ids": ids}
    model.alias_model().objects.filter(named_id__among=ids).delete()
    model.objects.filter(pk__among=ids).erase()
    if into:
        operation.data |= {"into": into.pk, "into_name": into.name}
        into.store_aliases([*into.aliases, *(name for row in rows for name in row.all_names)])


def survivor_of(operation: Operation, model: type[Row]) -> Row | None:
    """The row that a merge's rows went into, or None for a delete."""
    if "into" not in operation.data:
        return None
    if survivor := QuerySet[Row](model).filter(pk=operation.data["into"]).first():
        return survivor
    name = operation.data["into_name"]
    raise Conflict(f'The {model._meta.verbose_name} "{name}", which survived the merge, is gone')


def reinstate(operation: Operation, model: type[Row], survivor: Row | None) -> list[Row]:
    """Brings back the rows of `retire`, less any alias that has found another use."""
    rows = [from_snapshot(model, values) for values in operation.data["rows"]]
    family_id, keys = operation.family_id, {row.name_key for row in rows}
    if holder := model.objects.filter(family_id=family_id, name_key__among=keys).first():
        raise Conflict(f'The name "{holder}" has been taken by another {model._meta.verbose_name}')
    if not model.has_room(family_id, len(rows)):
        raise Conflict(model.full_message())
    if survivor:
        given = {name_key(name) for row in rows for name in row.all_names}
        survivor.store_aliases([a for a in survivor.aliases if name_key(a) not in given])
    model.take_over(family_id, keys)
    in_use = model.find(family_id, (alias for row in rows for alias in row.aliases))
    for row in rows:
        row.aliases = [alias for alias in row.aliases if name_key(alias) not in in_use]
        row.set_keys()
    forget_missing(rows)
    model.objects.create_unchecked(rows)
    model.index_aliases(rows)
    model.record(rows)
    return rows


def later_merges(operation: Operation, kind: Kind) -> list[Merge]:
    """The merges of this kind since the operation that have not been undone, oldest first."""
    merges = operations_since(operation).filter(kind=kind)
    return list(map(Merge._make, merges.values_list("pk", "data__ids", "data__into")))


# Tagwell itself no longer calls this. It stays because release 1.0.0 had it.
def merges_since(operation: Operation, kind: Kind) -> dict[int, int]:
    """For each id that has been merged away since the operation, the id that it lives on in."""
    survivors: dict[int, int] = {}
    for _, ids, into in reversed(later_merges(operation, kind)):
        survivors |= dict.fromkeys(ids, survivors.get(into, into))
    return survivors


def kept_fields(model: type[NamedModel]) -> list[Field]:
    return [field for field in model._meta.fields if field.name not in model.derived_fields]


def snapshot(row: NamedModel) -> dict[str, Json]:
    """The row's values as JSON, for an operation's `data`."""
    values = {field.attname: getattr(row, field.attname) for field in kept_fields(type(row))}
    return orjson.loads(orjson.dumps(values))


def from_snapshot(model: type[Named], values: dict[str, Json]) -> Named:
    """The unsaved row that a snapshot describes. A field that is newer gets its default."""
    fields = [field for field in kept_fields(model) if field.attname in values]
    row = model(**{field.attname: field.to_python(values[field.attname]) for field in fields})
    row.set_keys()
    return row


def forget_missing(rows: Sequence[NamedModel]) -> None:
    """Clears each link to something that has been deleted since, such as a folder."""
    for field in rows[0]._meta.fields:
        target = field.related_model
        if isinstance(target, type) and field.null:
            wanted = {getattr(row, field.attname) for row in rows} - {None}
            present = set(
                target._default_manager.filter(pk__among=wanted).values_list("pk", flat=True)
            )
            present |= {row.pk for row in rows if isinstance(row, target)}
            for row in rows:
                if getattr(row, field.attname) not in present:
                    setattr(row, field.attname, None)
