"""Changing the tags, category and account of many entries at once."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import OuterRef, Q, QuerySet
from django.db.models.lookups import GreaterThan, LessThan

from accounts.changes import record_changes
from accounts.writes import family_write
from core import limits
from core.errors import refusal
from core.names import name_key
from core.text import counted, excerpt
from entries.models import Entry, Link, Rule
from entries.models.counts import count_of
from entries.models.matching import rule_condition
from entries.models.tagging import too_many_tags
from entries.query.compiler import all_at_once, has_any, with_ids
from entries.services.account_changes import set_account, undo_accounts
from entries.services.categorising import set_category, undo_categories
from entries.services.links import add_links, erase_links, record_links, undo_links
from entries.services.rule_plans import plan_rules
from history.models import Kind, Operation
from history.services import record_operation


@dataclass(frozen=True, kw_only=True)
class Change:
    """What to do to entries. The ids must be the family's own, and the account a clean name."""

    add_tag_ids: Collection[int] = ()
    remove_tag_ids: Collection[int] = ()
    sets_category: bool = False
    category_id: int | None = None
    only_uncategorized: bool = False
    sets_account: bool = False
    account: str | None = None

    def needs_category(self) -> Q:
        return Q(category=None) if self.only_uncategorized else ~Q(category_id=self.category_id)

    def needs_account(self) -> Q:
        return ~Q(account_key=self.account and name_key(self.account))

    def is_needed(self) -> Q:
        needed = Q(pk__in=[])
        if self.sets_category:
            needed |= self.needs_category()
        if self.sets_account:
            needed |= self.needs_account()
        if self.add_tag_ids:
            present = Link.objects.filter(entry=OuterRef("pk"), tag_id__among=self.add_tag_ids)
            needed |= Q(LessThan(count_of(present), len(self.add_tag_ids)))
        if self.remove_tag_ids:
            needed |= has_any(self.remove_tag_ids)
        return needed


class Outcome(NamedTuple):
    matched: int
    changed: int


def update_entries(
    family_id: int, entries: QuerySet, change: Change, *, dry_run: bool = False
) -> Outcome:
    if {*change.add_tag_ids} & {*change.remove_tag_ids}:
        raise refusal("remove_tag_ids", "can't include a tag that is being added")
    return run(family_id, entries, change, dry_run, Kind.BULK_UPDATE, "Updated {}")


def apply_rule(rule: Rule, entries: QuerySet, *, dry_run: bool = False) -> Outcome:
    """Runs the rule, enabled or not, on those of the entries that meet its conditions."""
    change = Change(
        add_tag_ids=rule.add_tag_ids,
        sets_category=rule.set_category_id is not None,
        category_id=rule.set_category_id,
        only_uncategorized=not rule.overwrite_category,
    )
    summary = f'Changed {{}} by the rule "{excerpt(rule.name)}"'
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
            *((ids, Change(sets_category=True, category_id=c)) for c, ids in plan.moves.items()),
            *((ids, Change(add_tag_ids=[tag_id])) for tag_id, ids in plan.taggings.items()),
        ]
        steps = ((with_ids(ids), change) for ids, change in changes)
        update_in_steps(family_id, steps, Kind.RULE_RUN, "Changed {} by all rules")
    return Outcome(plan.matched, plan.changed)


def run(
    family_id: int, entries: QuerySet, change: Change, dry_run: bool, kind: Kind, summary: str
) -> Outcome:
    if not dry_run:
        return update_in_steps(family_id, [(entries, change)], kind, summary)
    entries = in_family(family_id, entries)
    check_room(entries, change)
    return Outcome(entries.count(), entries.filter(change.is_needed()).count())


def update_in_steps(
    family_id: int,
    steps: Iterable[tuple[QuerySet, Change]],
    kind: Kind = Kind.BULK_UPDATE,
    summary: str = "Updated {}",
) -> Outcome:
    """Makes each change to its entries, in order, as one operation.

    A step sees what the earlier ones did. An entry counts as matched in each step that chooses it,
    and as changed once. The `{}` of the summary stands for the changed entries.
    """
    matched, changed = 0, set()
    with record_operation(family_id, kind) as operation:
        for entries, change in steps:
            entries = in_family(family_id, entries)
            check_room(entries, change)
            matched += entries.count()
            # By id, as one part of the change may alter which entries are chosen for the next.
            if ids := list(entries.filter(change.is_needed()).values_list("pk", flat=True)):
                make_change(operation, with_ids(ids), change)
                changed.update(ids)
        record_changes(Entry, family_id, sorted(changed))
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
    if change.sets_category:
        set_category(operation, entries.filter(change.needs_category()), change.category_id)
    if change.sets_account:
        set_account(operation, entries.filter(change.needs_account()), change.account)


def undo_change(operation: Operation) -> None:
    undo_links(operation)
    undo_categories(operation)
    undo_accounts(operation)
