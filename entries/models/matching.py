"""A rule's conditions in their two forms: SQL for stored entries, and Python for new ones."""

import random
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from datetime import date
from functools import partial
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple, Self

from django.db.models import Q, QuerySet

from categories.models import Category
from core import limits
from core.amounts import SCALE, to_scaled
from core.names import name_key, text_key
from core.prepared import prepared
from core.words import fold_apostrophes, has_phrase, has_words, word_units
from entries.models.rule import Rule
from entries.models.rule_version import RuleVersion
from entries.phrases import PhraseIndex

if TYPE_CHECKING:
    from entries.models.entry import Entry

NO_BOUND = limits.AMOUNT * SCALE
# For each worker. A family with 100,000 phrases takes about 15 MiB.
CACHE_BYTES = 48 * limits.MIB
RULE_BYTES = 1_000


def mentions(key: str) -> Q:
    """The description or the notes have this phrase as whole words."""
    return has_words("description_key", key) | has_words("notes_key", key)


def any_phrase(phrases: list[str], test: Callable[[str], Q]) -> Q:
    return Q(*(test(text_key(phrase)) for phrase in phrases), _connector=Q.OR)


def rule_condition(rule: Rule) -> Q:
    """The stored entries that meet all of the rule's conditions."""
    condition = any_phrase(rule.description_contains, partial(has_phrase, "description_key"))
    condition &= any_phrase(rule.words, mentions)
    if rule.unless_words:
        condition &= ~any_phrase(rule.unless_words, mentions)
    lookups = {
        "account_key": rule.account and name_key(rule.account),
        "merchant_key": rule.merchant and name_key(rule.merchant),
        "currency": rule.currency,
        "date__gte": rule.from_date,
        "date__lte": rule.to_date,
        "amount__gte": rule.min_amount,
        "amount__lte": rule.max_amount,
        "category_id__among": rule.if_category_id and Category.branch(rule.if_category_id),
    }
    return condition & Q(*(lookup for lookup in lookups.items() if lookup[1] not in (None, "")))


class EntryValues(NamedTuple):
    """What rules see of an entry. The date is ISO text and the amount is scaled, as in a table."""

    description_key: str
    notes_key: str
    account_key: str | None
    merchant_key: str | None
    date: str
    currency: str
    amount: int | None
    category_id: int | None
    tag_ids: Collection[int] = ()

    @classmethod
    def of(cls, entry: "Entry") -> Self:
        return cls(
            entry.description_key,
            entry.notes_key,
            entry.account_key,
            entry.merchant_key,
            entry.date.isoformat(),
            entry.currency,
            None if entry.amount is None else to_scaled(entry.amount),
            entry.category_id,
            entry.tag_ids or (),
        )


class RuleResult(NamedTuple):
    """An entry's category and tags after the rules, and the rules that matched it."""

    category_id: int | None
    tag_ids: Collection[int]
    rule_ids: list[int]


class ReadyRule:
    """A rule without its phrases, with its values in the form of `EntryValues`."""

    def __init__(self, rule: Rule) -> None:
        self.id = rule.pk
        self.needs_phrase, self.needs_words = bool(rule.description_contains), bool(rule.words)
        self.account_key = rule.account and name_key(rule.account)
        self.merchant_key = rule.merchant and name_key(rule.merchant)
        self.currency = rule.currency
        self.days = None
        if rule.from_date or rule.to_date:
            self.days = str(rule.from_date or date.min), str(rule.to_date or date.max)
        self.amounts = amount_range(rule)
        self.if_category_id = rule.if_category_id
        self.add_tag_ids: list[int] = rule.add_tag_ids
        self.set_category_id = rule.set_category_id
        self.overwrite_category = rule.overwrite_category

    def accepts(self, entry: EntryValues) -> bool:
        """Whether the entry meets the conditions other than those on its text and category."""
        return (
            (not self.days or self.days[0] <= entry.date <= self.days[1])
            and self.account_key in (None, entry.account_key)
            and self.merchant_key in (None, entry.merchant_key)
            and self.currency in (None, entry.currency)
            and (not self.amounts or (entry.amount is not None and entry.amount in self.amounts))
        )


def amount_range(rule: Rule) -> range | None:
    if rule.min_amount is None and rule.max_amount is None:
        return None
    least = -NO_BOUND if rule.min_amount is None else to_scaled(rule.min_amount)
    most = NO_BOUND if rule.max_amount is None else to_scaled(rule.max_amount)
    return range(least, most + 1)


def spaced(key: str) -> str:
    """The words with a space on either side, so that to contain them is to have them whole."""
    return f" {' '.join(word_units(key))} "


class RuleSet:
    """A family's enabled rules in order, indexed so that an entry meets few of them."""

    def __init__(self, rules: list[Rule]) -> None:
        self.rules = list(map(ReadyRule, rules))
        self.phrases = PhraseIndex(
            map(fold_apostrophes, map(text_key, rule.description_contains)) for rule in rules
        )
        self.words = PhraseIndex(map(spaced, map(text_key, rule.words)) for rule in rules)
        self.unless = PhraseIndex(map(spaced, map(text_key, rule.unless_words)) for rule in rules)
        # The places of the rules that ask for no text, by the merchant that they ask for or None.
        self.textless: dict[str | None, list[int]] = defaultdict(list)
        for place, rule in enumerate(self.rules):
            if not (rule.needs_phrase or rule.needs_words):
                self.textless[rule.merchant_key].append(place)
        self.asked_category_ids = {rule.if_category_id for rule in rules} - {None}
        indexes = (self.phrases, self.words, self.unless)
        self.size = RULE_BYTES * (len(rules) + 1) + sum(index.size() for index in indexes)

    def matching(self, entry: EntryValues) -> Iterator[ReadyRule]:
        """In order, the rules whose conditions hold, apart from that on the category."""
        description = fold_apostrophes(entry.description_key)
        places = with_phrase = self.phrases.groups_in(description)
        excluded: Collection[int] = ()
        if self.words or self.unless:
            # No phrase has two spaces in a row, so none runs from the description into the notes.
            words = spaced(description) + spaced(entry.notes_key)
            with_words, excluded = self.words.groups_in(words), self.unless.groups_in(words)
            places = {
                place
                for place in with_phrase | with_words
                if (place in with_phrase or not self.rules[place].needs_phrase)
                and (place in with_words or not self.rules[place].needs_words)
            }
        places.update(self.textless.get(None, ()), self.textless.get(entry.merchant_key, ()))
        for place in sorted(places):
            if place not in excluded and self.rules[place].accepts(entry):
                yield self.rules[place]


@prepared
def version_of_rules(family_id: int) -> QuerySet:
    return RuleVersion.objects.filter(family_id=family_id).values_list("number")


class RuleCache:
    """Each family's `RuleSet`, until its rules change."""

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.items: dict[int, tuple[int, RuleSet]] = {}
        self.lock = Lock()

    def get(self, family_id: int) -> RuleSet:
        if not (found := version_of_rules(family_id)):
            return NO_RULES
        ((version,),) = found
        if (item := self.items.get(family_id)) and item[0] == version:
            return item[1]
        rules = RuleSet(list(Rule.objects.filter(family_id=family_id, enabled=True)))
        # Outside the family's turn, a rule may have changed between the two queries.
        if version_of_rules(family_id) == found:
            self.put(family_id, version, rules)
        return rules

    def put(self, family_id: int, version: int, rules: RuleSet) -> None:
        """Stores the rules whatever their size, and drops other families' until they fit.

        Those are picked at random, the larger more often. If families that write in turn dropped
        the least recently used, each would lose its rules just before it needs them.
        """
        with self.lock:
            self.items.pop(family_id, None)
            sizes = {other: kept.size for other, (_, kept) in self.items.items()}
            while sizes and sum(sizes.values()) + rules.size > self.max_bytes:
                (other,) = random.choices(list(sizes), list(sizes.values()))
                del sizes[other], self.items[other]
            self.items[family_id] = (version, rules)


NO_RULES = RuleSet([])
cache = RuleCache(CACHE_BYTES)


class RuleMatcher:
    """A family's enabled rules as they are now, to be run on any number of entries."""

    def __init__(self, family_id: int) -> None:
        self.rule_set = cache.get(family_id)
        # Not cached, as a category can move while the rules stay as they are.
        self.parent_ids: dict[int | None, int] = {}
        if asked := self.rule_set.asked_category_ids:
            children = Category.objects.filter(parent_id__among=asked)
            self.parent_ids = dict(children.values_list("pk", "parent_id"))

    def __bool__(self) -> bool:
        return bool(self.rule_set.rules)

    def run(self, entry: EntryValues) -> RuleResult:
        """Runs the rules in order. Each sees the category that the earlier ones left."""
        category_id, added, rule_ids = entry.category_id, [], []
        for rule in self.rule_set.matching(entry) if self else ():
            if rule.if_category_id in (None, category_id, self.parent_ids.get(category_id)):
                rule_ids.append(rule.id)
                added += rule.add_tag_ids
                if rule.set_category_id and (rule.overwrite_category or not category_id):
                    category_id = rule.set_category_id
        if not added:
            return RuleResult(category_id, entry.tag_ids, rule_ids)
        tag_ids = list(dict.fromkeys([*entry.tag_ids, *added]))[: limits.TAGS_ON_ENTRY]
        return RuleResult(category_id, tag_ids, rule_ids)

    def apply(
        self,
        description_key: str,
        scaled_amount: int | None,
        category_id: int | None,
        tag_ids: Collection[int],
        notes_key: str = "",
        account_key: str | None = None,
    ) -> tuple[int | None, Collection[int]]:
        """`run` as it was released. No rule on a merchant, a date or a currency matches."""
        texts = (description_key, notes_key, account_key, None, "", "")
        return self.run(EntryValues(*texts, scaled_amount, category_id, tag_ids))[:2]
