"""Rules follow a merge and forget what is deleted. An undo gives back what they lost."""

from collections.abc import Collection

from core import limits
from entries.models import Rule
from history.models import Operation

# Values of a rule's columns: a category's id, a list of tags' ids, or `enabled`.
Columns = dict[str, int | list[int] | None]


def follow_tags(operation: Operation, tag_ids: Collection[int], into_id: int | None) -> None:
    changes: dict[Rule, Columns] = {}
    for rule in Rule.objects.filter(family_id=operation.family_id):
        followed = (into_id if tag_id in tag_ids else tag_id for tag_id in rule.add_tag_ids)
        changes[rule] = {"add_tag_ids": list(dict.fromkeys(filter(None, followed)))}
    change_rules(operation, changes)


def follow_categories(operation: Operation, ids: Collection[int], into_id: int | None) -> None:
    changes: dict[Rule, Columns] = {}
    for rule in Rule.objects.filter(family_id=operation.family_id):
        columns = ("if_category_id", "set_category_id")
        changes[rule] = {name: into_id for name in columns if getattr(rule, name) in ids}
        if into_id is None and rule.if_category_id in ids:
            # Without its condition, it would match far more than it was meant to.
            changes[rule]["enabled"] = False
    change_rules(operation, changes)


def change_rules(operation: Operation, changes: dict[Rule, Columns]) -> None:
    operation.data["rules"] = []
    for rule, after in changes.items():
        before = {name: getattr(rule, name) for name in after}
        if before != after:
            operation.data["rules"].append((rule.pk, before, after))
            store(rule, after)


def store(rule: Rule, values: Columns) -> None:
    for name, value in values.items():
        setattr(rule, name, value)
    rule.may_be_idle = True
    rule.save()


def undo_rules(operation: Operation) -> None:
    rules = Rule.objects.filter(family_id=operation.family_id).in_bulk()
    for pk, before, after in operation.data["rules"]:
        if rule := rules.get(pk):
            if "add_tag_ids" in before:
                ids = tags_restored(operation, before["add_tag_ids"], rule.add_tag_ids)
                store(rule, {"add_tag_ids": ids[: limits.TAGS_ON_ENTRY]})
            else:
                store(rule, {n: before[n] for n in before if getattr(rule, n) == after[n]})


def tags_restored(operation: Operation, before: list[int], now: list[int]) -> list[int]:
    """A rule's tags after the undo. Those that were added to it or taken from it since stay so."""
    into_id = operation.data.get("into")
    if into_id and into_id not in now:
        return now
    back = [tag_id for tag_id in before if tag_id in now or tag_id in operation.data["ids"]]
    return back + [tag_id for tag_id in now if tag_id not in before and tag_id != into_id]
