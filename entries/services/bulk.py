"""Changing the tags and fields of many entries at once."""

from collections.abc import Iterable
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import OuterRef, QuerySet
from django.db.models.lookups import GreaterThan

from accounts.changes import record_changes
from accounts.writes import family_write
from core import limits
from core.errors import refusal
from core.text import counted, excerpt
from entries.merchants.assignment import read_again
from entries.models import Entry, Link, MerchantChange, Rule
from entries.models.counts import count_of
from entries.models.matching import rule_condition
from entries.models.tagging import too_many_tags
from entries.query.compiler import all_at_once, with_ids
from entries.services.change import Change, describe_changes
from entries.services.links import add_links, erase_links, record_links, undo_links
from entries.services.rule_plans import plan_rules
from entries.services.values import RECORDS, set_value, undo_values
from history.models import Kind, Operation
from history.services import record_operation


class Outcome(NamedTuple):
    matched: int
    changed: int


def update_entries(
    family_id: int, entries: QuerySet, change: Change, *, dry_run: bool = False
) -> Outcome:
    if {*change.add_tag_ids} & {*change.remove_tag_ids}:
        raise refusal("remove_tag_ids", "can't include a tag that is being added")
    return run(family_id, entries, change, dry_run, Kind.BULK_UPDATE, "")


def apply_rule(rule: Rule, entries: QuerySet, *, dry_run: bool = False) -> Outcome:
    """Runs the rule, enabled or not, on those of the entries that meet its conditions."""
    change = Change(
        add_tag_ids=rule.add_tag_ids,
        sets_category=rule.set_category_id is not None,
        category_id=rule.set_category_id,
        only_uncategorized=not rule.overwrite_category,
    )
    what = describe_changes(rule.family_id, [change])
    summary = f'Changed {{}} by the rule "{excerpt(rule.name)}"{what}'
    matching = entries.filter(rule_condition(rule))
    return run(rule.family_id, matching, change, dry_run, Kind.RULE_RUN, summary)


def apply_rules(family_id: int, entries: QuerySet, *, dry_run: bool = False) -> Outcome:
    """Runs every enabled rule in order, exactly as on new entries."""
    entries = in_family(family_id, entries)
    if dry_run:
        plan = plan_rules(family_id, entries)
        return Outcome(plan.matched, plan.changed)
    with family_write(family_id):
        plan = plan_rules(family_id, entries)
        changes = [
            *((ids, Change(values={"category_id": c})) for c, ids in plan.moves.items()),
            *((ids, Change(add_tag_ids=[tag_id])) for tag_id, ids in plan.taggings.items()),
        ]
        steps = ((with_ids(ids), change) for ids, change in changes)
        what = describe_changes(family_id, [change for _, change in changes])
        update_in_steps(family_id, steps, Kind.RULE_RUN, "Changed {} by all rules" + what)
    return Outcome(plan.matched, plan.changed)


def run(
    family_id: int, entries: QuerySet, change: Change, dry_run: bool, kind: Kind, summary: str
) -> Outcome:
    if not dry_run:
        return update_in_steps(family_id, [(entries, change)], kind, summary)
    entries, change = in_family(family_id, entries), change.spelt(family_id)
    check_room(entries, change)
    return Outcome(entries.count(), entries.filter(change.is_needed()).count())


def update_in_steps(
    family_id: int,
    steps: Iterable[tuple[QuerySet, Change]],
    kind: Kind = Kind.BULK_UPDATE,
    summary: str = "",
) -> Outcome:
    """Makes each change to its entries, in order, as one operation.

    A step sees what the earlier ones did. An entry counts as matched in each step that chooses it,
    and as changed once. The `{}` of a summary stands for the changed entries. By default, the
    summary names what was set, added and removed.
    """
    matched, changed, changes = 0, set(), []
    with record_operation(family_id, kind) as operation:
        for entries, change in steps:
            entries, change = in_family(family_id, entries), change.spelt(family_id)
            changes.append(change)
            check_room(entries, change)
            matched += entries.count()
            # By id, as one part of the change may alter which entries are chosen for the next.
            if ids := list(entries.filter(change.is_needed()).values_list("pk", flat=True)):
                make_change(operation, with_ids(ids), change)
                changed.update(ids)
        record_changes(Entry, family_id, sorted(changed))
        operation.is_idle = not changed
        summary = summary or "Updated {}" + describe_changes(family_id, changes)
        operation.summary = summary.replace("{}", counted(len(changed), "entry", "entries"), 1)
    return Outcome(matched, len(changed))


def in_family(family_id: int, entries: QuerySet) -> QuerySet:
    return all_at_once(entries).filter(family_id=family_id).order_by()


def check_room(entries: QuerySet, change: Change) -> None:
    if not change.add_tag_ids:
        return
    others = Link.objects.filter(entry=OuterRef("pk")).exclude(
        tag_id__among=[*change.add_tag_ids, *change.remove_tag_ids]
    )
    room = limits.TAGS_ON_ENTRY - len(change.add_tag_ids)
    if entries.filter(GreaterThan(count_of(others), room)).exists():
        raise ValidationError({"add_tag_ids": too_many_tags()})


def make_change(operation: Operation, entries: QuerySet, change: Change) -> None:
    """Makes one change that `undo_change` can take back. The caller calls `record_changes`."""
    if change.remove_tag_ids:
        links = Link.objects.filter(
            tag_id__among=change.remove_tag_ids, entry_id__in=entries.values("pk")
        )
        record_links(operation, links)
        erase_links(links)
    if change.add_tag_ids:
        earlier = operation.data.get("added_tag_ids", [])
        add_links(operation, entries, change.add_tag_ids)
        operation.data["added_tag_ids"] = sorted({*earlier, *change.add_tag_ids})
    for field, value in change.new_values().items():
        set_value(operation, entries.filter(change.needs(field)), field, value)


def undo_change(operation: Operation) -> None:
    undo_links(operation)
    for model in RECORDS.values():
        restored = undo_values(operation, model)
        if restored and model is MerchantChange:
            # Their descriptions may have been edited meanwhile.
            read_again(operation.family_id, with_ids(restored))
