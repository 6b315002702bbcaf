"""A rule's conditions in their two forms: for entries on their way in, and for stored ones."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, fields
from decimal import Decimal
from functools import partial
from itertools import starmap

from django.db.models import Q, QuerySet

from categories.models import Category
from core import limits
from core.amounts import SCALE, to_scaled
from core.names import name_key, text_key
from core.prepared import prepared
from core.words import fold_apostrophes, has_phrase, has_words, word_units
from entries.models.rule import Rule

NO_BOUND = limits.AMOUNT * SCALE


def mentions(key: str) -> Q:
    """The description or the notes have this phrase as whole words."""
    return has_words("description_key", key) | has_words("notes_key", key)


def any_phrase(phrases: list[str], test: Callable[[str], Q]) -> Q:
    return Q(*(test(text_key(phrase)) for phrase in phrases), _connector=Q.OR)


def rule_condition(rule: Rule) -> Q:
    condition = any_phrase(rule.description_contains, partial(has_phrase, "description_key"))
    condition &= any_phrase(rule.words, mentions)
    if rule.unless_words:
        condition &= ~any_phrase(rule.unless_words, mentions)
    if rule.account:
        condition &= Q(account_key=name_key(rule.account))
    if rule.min_amount is not None:
        condition &= Q(amount__gte=rule.min_amount)
    if rule.max_amount is not None:
        condition &= Q(amount__lte=rule.max_amount)
    if rule.if_category_id:
        condition &= Q(category_id__among=Category.branch(rule.if_category_id))
    return condition


@dataclass(slots=True)
class ReadyRule:
    """Every create reads the family's rules, and models would cost it more than all the rest."""

    description_contains: list[str]
    words: list[str]
    unless_words: list[str]
    account: str | None
    min_amount: Decimal | None
    max_amount: Decimal | None
    if_category_id: int | None
    add_tag_ids: list[int]
    set_category_id: int | None
    overwrite_category: bool
    account_key: str | None = field(init=False)
    amounts: range | None = field(init=False)

    def __post_init__(self) -> None:
        self.account_key = self.account and name_key(self.account)
        self.amounts = amount_range(self)


def amount_range(rule: ReadyRule) -> range | None:
    if rule.min_amount is None and rule.max_amount is None:
        return None
    least = -NO_BOUND if rule.min_amount is None else to_scaled(rule.min_amount)
    most = NO_BOUND if rule.max_amount is None else to_scaled(rule.max_amount)
    return range(least, most + 1)


class WordIndex:
    """Phrases by their first word, so that a text is read once however many there are."""

    def __init__(self, phrases_by_rule: Iterable[list[str]]) -> None:
        self.phrases: dict[str, list[tuple[list[str], int]]] = {}
        for index, phrases in enumerate(phrases_by_rule):
            for units in (word_units(text_key(phrase)) for phrase in phrases):
                self.phrases.setdefault(units[0], []).append((units, index))

    def rules_in(self, units: list[str]) -> Collection[int]:
        """The indexes of the rules that have a phrase among these `word_units`."""
        if self.phrases.keys().isdisjoint(units):
            return ()
        return {
            index
            for start, unit in enumerate(units)
            for phrase, index in self.phrases.get(unit, ())
            if units[start : start + len(phrase)] == phrase
        }


@prepared
def enabled_rules(family_id: int) -> QuerySet:
    columns = (each.name for each in fields(ReadyRule) if each.init)
    return Rule.objects.filter(family_id=family_id, enabled=True).values_list(*columns)


class RuleMatcher:
    """A family's enabled rules, ready to run on a million rows."""

    def __init__(self, family_id: int) -> None:
        self.rules = rules = list(starmap(ReadyRule, enabled_rules(family_id)))
        self.phrases = [
            (fold_apostrophes(text_key(phrase)), index)
            for index, rule in enumerate(rules)
            for phrase in rule.description_contains
        ]
        self.without_phrases = {i for i, rule in enumerate(rules) if not rule.description_contains}
        self.for_any_text = {i for i in self.without_phrases if not rules[i].words}
        self.words = WordIndex(rule.words for rule in rules)
        self.unless_words = WordIndex(rule.unless_words for rule in rules)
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
        notes_key: str = "",
        account_key: str | None = None,
    ) -> tuple[int | None, Collection[int]]:
        """The entry's category and tags after the rules."""
        return (
            self.rules
            and self.outcome(
                description_key, scaled_amount, category_id, tag_ids, notes_key, account_key
            )
        ) or (category_id, tag_ids)

    def outcome(
        self,
        description_key: str,
        scaled_amount: int | None,
        category_id: int | None,
        tag_ids: Collection[int],
        notes_key: str,
        account_key: str | None,
    ) -> tuple[int | None, Collection[int]] | None:
        """As `apply`, but None if no rule matches. Each rule sees what the earlier ones did."""
        matched = False
        for index in sorted(self.matching_text(description_key, notes_key)):
            rule = self.rules[index]
            if rule.account_key and rule.account_key != account_key:
                continue
            if rule.amounts and (scaled_amount is None or scaled_amount not in rule.amounts):
                continue
            branch = (category_id, self.parent_ids.get(category_id))
            if rule.if_category_id and rule.if_category_id not in branch:
                continue
            matched = True
            tag_ids = list(dict.fromkeys([*tag_ids, *rule.add_tag_ids]))[: limits.TAGS_ON_ENTRY]
            if rule.set_category_id and (rule.overwrite_category or not category_id):
                category_id = rule.set_category_id
        return (category_id, tag_ids) if matched else None

    def matching_text(self, description_key: str, notes_key: str) -> set[int]:
        """The indexes of the rules whose conditions on the text hold."""
        description = fold_apostrophes(description_key)
        found = {index for phrase, index in self.phrases if phrase in description}
        if not (self.words.phrases or self.unless_words.phrases):
            return found | self.for_any_text
        # No phrase has the empty unit, so none runs from the description into the notes.
        units = [*word_units(description), "", *word_units(notes_key)]
        worded = self.words.rules_in(units)
        found = {index for index in found if index in worded or not self.rules[index].words}
        found |= self.for_any_text | self.without_phrases.intersection(worded)
        return found.difference(self.unless_words.rules_in(units))
