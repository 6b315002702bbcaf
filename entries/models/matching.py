"""A rule's conditions in their two forms: for entries on their way in, and for stored ones."""

from collections.abc import Collection
from typing import NamedTuple

from django.db.models import Q

from categories.models import Category
from core import limits
from core.amounts import SCALE, to_scaled
from core.names import text_key
from core.words import has_words
from entries.models.rule import Rule

NO_BOUND = limits.AMOUNT * SCALE


def mentions(words: list[str]) -> Q:
    """The description or the notes have these whole words, one after the other."""
    return has_words("description_key", words) | has_words("notes_key", words)


def rule_condition(rule: Rule) -> Q:
    condition = Q()
    for phrase in rule.description_contains:
        condition |= Q(description_key__contains=text_key(phrase))
    if rule.min_amount is not None:
        condition &= Q(amount__gte=rule.min_amount)
    if rule.max_amount is not None:
        condition &= Q(amount__lte=rule.max_amount)
    if rule.if_category_id:
        condition &= Q(category_id__among=Category.branch(rule.if_category_id))
    return condition


class ReadyRule(NamedTuple):
    amounts: range | None
    if_category_id: int | None
    add_tag_ids: list[int]
    set_category_id: int | None


def amount_range(rule: Rule) -> range | None:
    if rule.min_amount is None and rule.max_amount is None:
        return None
    least = -NO_BOUND if rule.min_amount is None else to_scaled(rule.min_amount)
    most = NO_BOUND if rule.max_amount is None else to_scaled(rule.max_amount)
    return range(least, most + 1)


class RuleMatcher:
    """A family's enabled rules, ready to run on a million rows."""

    def __init__(self, family_id: int) -> None:
        rules = list(Rule.objects.filter(family_id=family_id, enabled=True))
        self.rules = [
            ReadyRule(amount_range(r), r.if_category_id, r.add_tag_ids, r.set_category_id)
            for r in rules
        ]
        # Every description contains the empty phrase.
        self.phrases = [
            (text_key(phrase), index)
            for index, rule in enumerate(rules)
            for phrase in rule.description_contains or [""]
        ]
        self.parent_ids: dict[int | None, int] = {}
        if asked := {rule.if_category_id for rule in rules} - {None}:
            children = Category.objects.filter(parent_id__among=asked)
            self.parent_ids = dict(children.values_list("pk", "parent_id"))

    def apply(
        self,
        description_key: str,
        scaled_amount: int | None,
        category_id: int | None,
        tag_ids: Collection[int],
    ) -> tuple[int | None, Collection[int]]:
        """The entry's category and tags after the rules. Each sees what the earlier ones did."""
        for index in dict.fromkeys([i for phrase, i in self.phrases if phrase in description_key]):
            amounts, if_category_id, add_tag_ids, set_category_id = self.rules[index]
            if amounts is not None and (scaled_amount is None or scaled_amount not in amounts):
                continue
            if if_category_id and if_category_id not in (
                category_id,
                self.parent_ids.get(category_id),
            ):
                continue
            tag_ids = list(dict.fromkeys([*tag_ids, *add_tag_ids]))[: limits.TAGS_ON_ENTRY]
            category_id = category_id or set_category_id
        return category_id, tag_ids
