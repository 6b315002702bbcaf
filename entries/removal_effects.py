"""What deleting or merging categories or tags would do to entries and rules, in sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Count, Q
from django.dispatch import receiver

from categories.models import Category, CategoryKind
from categories.tree import CategoryTree
from core.text import counted
from entries.kinds import BY_AMOUNT
from entries.models import Entry, Rule
from history.removal import Effects, quoted_names
from history.signals import describing_removal
from tags.models import Tag

SIGNS = (CategoryKind.EXPENSE.value, CategoryKind.INCOME.value)
COUNTS_AS = {"expense": "spending", "income": "income", "transfer": "a transfer"}


@receiver(describing_removal, sender=Category)
def describe_categories(
    rows: Sequence[Category], effects: Effects[Category], **signal: Any
) -> None:
    family_id, ids = rows[0].family_id, [row.pk for row in rows]
    tree, rules = CategoryTree.of(family_id), list(Rule.objects.filter(family_id=family_id))
    touched = [*ids, *(pk for pk, place in tree.items() if place.parent_id in ids)]
    entries = Entry.objects.filter(category_id__among=touched).order_by().values_list("category_id")
    counts = list(entries.annotate(**{kind: count_if(BY_AMOUNT[kind]) for kind in SIGNS}))
    for into, sentences in effects.items():
        sources = [row for row in rows if row != into]
        after, into_id = tree.without(sources, into), into.pk if into else None
        changes: Counter[tuple[str, str]] = Counter()
        for pk, *by_sign in counts:
            old, new = tree.kind_of(pk), after.kind_of(pk if pk in after else into_id)
            for sign, count in zip(SIGNS, by_sign, strict=True):
                changes[old or sign, new or sign] += count
        sentences += (
            f"{counted(count, 'entry', 'entries')} will count as {COUNTS_AS[new]}, "
            f"and no longer as {COUNTS_AS[old]}."
            for (old, new), count in changes.items()
            if count and old != new
        )
        sentences += describe_rules(rules, {row.pk for row in sources}, into)


def count_if(condition: Q) -> Count:
    return Count("pk", filter=condition)


def describe_rules(rules: list[Rule], ids: set[int], into: Category | None) -> Iterator[str]:
    asking = [rule for rule in rules if rule.if_category_id in ids]
    setting = [rule for rule in rules if rule.set_category_id in ids and rule not in asking]
    if into:
        yield from about(asking + setting, f"use {quoted_names([into.name])} instead")
    else:
        yield from about(asking, "be turned off")
        yield from about(setting, "no longer set a category")


@receiver(describing_removal, sender=Tag)
def describe_tags(rows: Sequence[Tag], effects: Effects[Tag], **signal: Any) -> None:
    rules = list(Rule.objects.filter(family_id=rows[0].family_id))
    for into, sentences in effects.items():
        ids = {tag.pk for tag in rows if tag != into}
        adding = [rule for rule in rules if ids.intersection(rule.add_tag_ids)]
        change = f"add {quoted_names([into.name])} instead" if into else "no longer add them"
        sentences += about(adding, change)


def about(rules: list[Rule], change: str) -> Iterator[str]:
    """A sentence that says what the rules will do, if there are any."""
    if rules:
        names = quoted_names([rule.name for rule in rules])
        yield f"The rule{'s' * (len(rules) > 1)} {names} will {change}."
