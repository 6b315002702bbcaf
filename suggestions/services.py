"""Applying what someone has accepted or chosen. Nothing else here writes to an entry."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import QuerySet

from accounts.writes import family_write
from categories.models import Category
from core.errors import refusal
from entries.models import Entry, Link
from entries.query.compiler import with_ids
from entries.services.bulk import Change, Outcome, update_in_steps
from history.models import Operation
from suggestions.groups import Row, rows_of
from suggestions.suggester import TAGS, Suggester
from suggestions.voting import SURE

# Each takes up to a millisecond.
MOST_JUDGED = 50_000


class Labels(NamedTuple):
    category_id: int | None
    tag_ids: tuple[int, ...]


# Labels, and the entries that are to get them.
Plan = list[tuple[Labels, list[Row]]]


def sure_plan(suggester: Suggester, rows: Iterable[Row], min_confidence: float = SURE) -> Plan:
    """The rows whose own suggestion is sure, by the labels that it gives. It takes no lock.

    A part of a split is never sure: it was split off because it differs from the rest.
    """
    planned = defaultdict(list)
    for row in (row for row in rows if row.split_id is None):
        guess = suggester.guess(row.question)
        if category_id := guess.sure_category_id(min_confidence):
            planned[Labels(category_id, guess.likely_tag_ids())].append(row)
    return list(planned.items())


def count_entries(plan: Plan) -> int:
    return sum(len(rows) for _, rows in plan)


def rows_to_judge(entries: QuerySet[Entry]) -> list[Row]:
    rows = list(rows_of(entries.filter(category=None), MOST_JUDGED + 1))
    if len(rows) > MOST_JUDGED:
        message = f"must leave at most {MOST_JUDGED:,} entries with no category: narrow the dates"
        raise refusal("filter", message)
    return rows


def accept_sure(
    suggester: Suggester,
    entries: QuerySet[Entry],
    min_confidence: float = SURE,
    *,
    dry_run: bool = False,
) -> Outcome:
    """Applies the sure suggestions. It works them out before it takes the family's turn."""
    plan = sure_plan(suggester, rows_to_judge(entries), min_confidence)
    count = count_entries(plan if dry_run else accept_plan(suggester, entries, plan))
    return Outcome(count, count)


def accept_plan(suggester: Suggester, entries: QuerySet[Entry], plan: Plan) -> Plan:
    """Stores what is still valid of the plan for these entries, and gives that."""
    with family_write(suggester.family_id):
        plan = still_valid(suggester, entries, plan)
        apply_plan(suggester.family_id, plan, "Accepted the suggestions for {}")
    return plan


def still_valid(suggester: Suggester, entries: QuerySet[Entry], plan: Plan) -> Plan:
    """What holds of a plan that was made outside the family's turn.

    An entry is left out if it has been edited, categorised or deleted since, or if its category is
    gone. So is a tag that is archived or gone.
    """
    planned_ids = [row.pk for _, rows in plan for row in rows]
    present = set(rows_of(entries.filter(pk__among=planned_ids, category=None)))
    categories = suggester.rows(Category, {labels.category_id or 0 for labels, _ in plan})
    tags = suggester.live_tags({pk for labels, _ in plan for pk in labels.tag_ids})
    valid: defaultdict[Labels, list[Row]] = defaultdict(list)
    for (category_id, tag_ids), rows in plan:
        if category_id in categories and (unchanged := [row for row in rows if row in present]):
            live = [pk for pk in tag_ids if pk in tags][:TAGS]
            valid[Labels(category_id, tuple(sorted(live)))] += unchanged
    return list(valid.items())


def apply_plan(family_id: int, plan: Plan, summary: str) -> Outcome:
    """Gives each entry its labels, in one operation."""
    steps = [
        (
            with_ids([row.pk for row in rows]),
            Change(add_tag_ids=tag_ids, values={"category_id": category_id} if category_id else {}),
        )
        for (category_id, tag_ids), rows in plan
    ]
    return update_in_steps(family_id, steps, summary=summary)


def take_back(
    operation: Operation, entries: QuerySet[Entry], category_id: int, summary: str
) -> Outcome:
    """Takes a category, and the tags that the operation added, off some of its entries.

    An undo is of a whole operation, so this is a new one.
    """
    added = Link.objects.filter(entry__in=entries.values("pk"), added_by=operation.pk)
    tagged = defaultdict(list)
    for entry_id, tag_id in added.values_list("entry_id", "tag_id"):
        tagged[tag_id].append(entry_id)
    steps = [(with_ids(ids), Change(remove_tag_ids=[tag_id])) for tag_id, ids in tagged.items()]
    steps.append((entries.filter(category_id=category_id), Change(values={"category_id": None})))
    return update_in_steps(operation.family_id, steps, summary=summary)
