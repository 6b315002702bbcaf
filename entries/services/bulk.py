"""Changing the tags and category of many entries at once."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import OuterRef, Q, QuerySet
from django.db.models.lookups import GreaterThan, LessThan

from accounts.changes import record_changes
from core import limits
from core.errors import refusal
from core.text import counted, excerpt
from entries.models import Entry, Link, RemovedLink, Rule
from entries.models.counts import count_of
from entries.models.matching import rule_condition
from entries.models.tagging import too_many_tags
from entries.query.compiler import all_at_once, has_any
from entries.services.categorising import apply_categories, record_categories, undo_categories
from entries.services.links import add_links, erase_links, record_links, undo_links
from history.models import Kind, Operation
from history.services import record_operation


@dataclass(frozen=True, kw_only=True)
class Change:
    """Its ids must be the family's own."""

    add_tag_ids: Collection[int] = ()
    remove_tag_ids: Collection[int] = ()
    sets_category: bool = False
    category_id: int | None = None
    only_uncategorized: bool = False

    def needs_category(self) -> Q:
        return Q(category=None) if self.only_uncategorized else ~Q(category_id=self.category_id)

    def is_needed(self) -> Q:
        needed = Q(pk__in=[])
        if self.add_tag_ids:
            present = Link.objects.filter(entry=OuterRef("pk"), tag_id__among=self.add_tag_ids)
            needed |= Q(LessThan(count_of(present), len(self.add_tag_ids)))
        if self.remove_tag_ids:
            needed |= has_any(self.remove_tag_ids)
        return needed | self.needs_category() if self.sets_category else needed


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
        only_uncategorized=True,
    )
    summary = f'Changed {{}} by the rule "{excerpt(rule.name)}"'
    matching = entries.filter(rule_condition(rule))
    return run(rule.family_id, matching, change, dry_run, Kind.RULE_RUN, summary)


def run(
    family_id: int, entries: QuerySet, change: Change, dry_run: bool, kind: Kind, summary: str
) -> Outcome:
    entries = all_at_once(entries).filter(family_id=family_id).order_by()
    needing = Entry.objects.filter(change.is_needed(), pk__in=entries.values("pk"))
    if dry_run:
        check_room(entries, change)
        return Outcome(entries.count(), needing.count())
    with record_operation(family_id, kind) as operation:
        check_room(entries, change)
        outcome = Outcome(entries.count(), record_changes(Entry, family_id, needing))
        if outcome.changed:
            make_change(operation, entries, change)
        operation.summary = summary.replace("{}", counted(outcome.changed, "entry", "entries"), 1)
    return outcome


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
    """Any step may alter which entries are chosen, so the later ones work from the undo records."""
    removable = Link.objects.filter(tag_id__among=change.remove_tag_ids)
    if change.remove_tag_ids:
        record_links(operation, removable.filter(entry_id__in=entries.values("pk")))
    if change.sets_category:
        record_categories(operation, entries.filter(change.needs_category()), change.category_id)
    if change.add_tag_ids:
        add_links(operation, entries, change.add_tag_ids)
    if change.remove_tag_ids:
        recorded = RemovedLink.objects.filter(operation=operation)
        erase_links(removable.filter(entry_id__in=recorded.values("entry_id")))
    if change.sets_category:
        apply_categories(operation)


def undo_change(operation: Operation) -> None:
    undo_links(operation)
    undo_categories(operation)
