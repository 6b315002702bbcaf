"""Applying what someone has accepted or chosen. Nothing else here writes to an entry."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import QuerySet

from accounts.writes import family_write
from categories.models import Category
from core.errors import refusal
from entries.models import Entry
from entries.services.bulk import Change, Outcome, update_in_steps
from suggestions.groups import Row, rows_of
from suggestions.suggester import TAGS, Suggester
from suggestions.voting import SURE

# Each takes up to a millisecond.
MOST_JUDGED = 50_000


class Labels(NamedTuple):
    category_id: int | None
    tag_ids: tuple[int, ...]


# Labels, and the ids of the entries that are to get them.
Plan = list[tuple[Labels, list[int]]]


def sure_plan(suggester: Suggester, rows: Iterable[Row], min_confidence: float = SURE) -> Plan:
    """Each entry goes by its own suggestion, and not by its group's."""
    entry_ids = defaultdict(list)
    for row in () if suggester.knows_nothing else rows:
        guess = row.guess(suggester)
        if category_id := guess.sure_category_id(min_confidence):
            entry_ids[Labels(category_id, tuple(guess.tags))].append(row.pk)
    return list(entry_ids.items())


def count_entries(plan: Plan) -> int:
    return sum(len(entry_ids) for _, entry_ids in plan)


def accept_sure(
    suggester: Suggester, entries: QuerySet, min_confidence: float = SURE, *, dry_run: bool = False
) -> Outcome:
    """The suggestions are worked out before the family's turn, which others may be waiting for."""
    entries = entries.filter(category=None)
    if entries[MOST_JUDGED:].exists():
        message = f"must leave at most {MOST_JUDGED:,} entries with no category: narrow the dates"
        raise refusal("filter", message)
    plan = sure_plan(suggester, rows_of(entries), min_confidence)
    if dry_run:
        return Outcome(count_entries(plan), count_entries(plan))
    with family_write(suggester.family_id):
        plan = still_usable(suggester, plan)
        return apply_plan(suggester.family_id, plan, "Accepted the suggestions for {}")


def still_usable(suggester: Suggester, plan: Plan) -> Plan:
    """Without the archived tags, and whatever was deleted while the plan was made."""
    categories = suggester.rows(Category, {labels.category_id or 0 for labels, _ in plan})
    tags = suggester.live_tags({pk for labels, _ in plan for pk in labels.tag_ids})
    entry_ids: defaultdict[Labels, list[int]] = defaultdict(list)
    for (category_id, tag_ids), ids in plan:
        if category_id in categories:
            live = [pk for pk in tag_ids if pk in tags][:TAGS]
            entry_ids[Labels(category_id, tuple(sorted(live)))] += ids
    return list(entry_ids.items())


def apply_plan(family_id: int, plan: Plan, summary: str) -> Outcome:
    """One operation. An entry that someone has categorised meanwhile is left as it is."""
    steps = [
        (
            Entry.objects.filter(pk__among=entry_ids, category=None),
            Change(add_tag_ids=tag_ids, sets_category=bool(category_id), category_id=category_id),
        )
        for (category_id, tag_ids), entry_ids in plan
    ]
    return update_in_steps(family_id, steps, summary=summary)
