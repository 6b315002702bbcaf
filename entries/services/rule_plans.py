"""What all of a family's rules would do to stored entries.

It takes one pass over the entries, however many rules there are, with the matcher that new
entries go through.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from django.db.models import BigIntegerField, QuerySet, TextField
from django.db.models.functions import Cast

from core import limits
from core.packed_inserts import in_runs
from entries.models.matching import EntryValues, RuleMatcher
from entries.services.links import tag_ids_by_entry

BATCH = 2_000


@dataclass
class RulePlan:
    matched: int = 0
    changed: int = 0
    # From the id of a category, or of a tag, to the ids of the entries that are to get it.
    moves: dict[int | None, list[int]] = field(default_factory=lambda: defaultdict(list))
    taggings: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))


def plan_rules(family_id: int, entries: QuerySet) -> RulePlan:
    matcher, plan = RuleMatcher(family_id), RulePlan()
    if not matcher:
        return plan
    casts = {"date": Cast("date", TextField()), "amount": Cast("amount", BigIntegerField())}
    columns = [casts.get(name, name) for name in EntryValues._fields if name != "tag_ids"]
    rows = entries.values_list("pk", *columns).iterator(BATCH)
    matches = (
        (pk, entry.category_id, result.category_id, result.tag_ids)
        for pk, *values in rows
        if (result := matcher.run(entry := EntryValues(*values))).rule_ids
    )
    for batch in in_runs(matches, BATCH):
        linked = tag_ids_by_entry([pk for pk, _, _, tag_ids in batch if tag_ids])
        for pk, old_id, new_id, tag_ids in batch:
            present = linked.get(pk, ())
            added = [i for i in tag_ids if i not in present][: limits.TAGS_ON_ENTRY - len(present)]
            for tag_id in added:
                plan.taggings[tag_id].append(pk)
            if new_id != old_id:
                plan.moves[new_id].append(pk)
            plan.changed += bool(added) or new_id != old_id
        plan.matched += len(batch)
    return plan
