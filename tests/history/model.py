"""A family as plain Python, for the state machine to check the real one against."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal


@dataclass
class PlainTag:
    name: str
    folder: str | None
    aliases: set = field(default_factory=set)


@dataclass
class PlainEntry:
    date: str
    words: list
    amount: Decimal | None
    currency: str
    tags: set
    category: str | None
    # These two are in lower case.
    account: str | None
    merchant: str | None = None
    merchant_by_hand: bool = False
    split_id: str | None = None

    def as_sent(self):
        return {
            "date": self.date,
            "description": " ".join(self.words),
            "amount": None if self.amount is None else str(self.amount),
            "currency": self.currency,
            "tag_ids": list(self.tags),
            "category_id": self.category,
            "account": self.account,
        }


@dataclass
class PlainRule:
    word: str | None
    account: str | None
    if_category: str | None
    tags: set
    category: str | None
    overwrites: bool
    enabled: bool = True

    def as_sent(self):
        return {
            "words": [self.word] if self.word else [],
            "account": self.account,
            "if_category_id": self.if_category,
            "add_tag_ids": list(self.tags),
            "set_category_id": self.category,
            "overwrite_category": self.overwrites,
        }


@dataclass
class PlainFamily:
    """Names are lower-case words, so that a hashtag is "#" and the name."""

    # Each folder's id, and each category's, with its parent's.
    folders: dict = field(default_factory=dict)
    categories: dict = field(default_factory=dict)
    # Each category's own kind.
    kinds: dict = field(default_factory=dict)
    tags: dict = field(default_factory=dict)
    entries: dict = field(default_factory=dict)
    rules: dict = field(default_factory=dict)
    # From "account" or "merchant" and an alias, to the name.
    aliases: dict = field(default_factory=dict)

    def label(self, sort, name):
        return name and self.aliases.get((sort, name.lower()), name.lower())

    def labels(self, sort):
        used = {getattr(entry, sort) for entry in self.entries.values()} - {None}
        return used | {name for (of, _), name in self.aliases.items() if of == sort}

    def rename_label(self, sort, name, new_name):
        if self.label(sort, new_name) != name:
            new_name = self.label(sort, new_name)
        for row in (*self.entries.values(), *self.rules.values()):
            if getattr(row, sort, None) == name:
                setattr(row, sort, new_name)
        moved = [key for key, to in self.aliases.items() if (key[0], to) == (sort, name)]
        self.aliases |= dict.fromkeys([*moved, (sort, name)], new_name)
        self.aliases.pop((sort, new_name), None)

    def read_merchant(self, entry):
        """A description starts with its shop."""
        if not entry.merchant_by_hand:
            has_one = entry.amount is not None
            entry.merchant = self.label("merchant", entry.words[0]) if has_one else None

    def parts(self, split_id):
        found = [pk for pk, entry in self.entries.items() if entry.split_id == split_id]
        return sorted(found, key=int)

    def has_name(self, name):
        return any(tag.name == name for tag in self.tags.values())

    def take_alias(self, name):
        for tag in self.tags.values():
            tag.aliases.discard(name)

    def rewrite(self, tag_id, names, new):
        for entry in self.entries.values():
            if tag_id in entry.tags:
                hashtags = {f"#{name}": new or name for name in names}
                entry.words = [hashtags.get(word, word) for word in entry.words]

    def rename(self, tag_id, name):
        self.rewrite(tag_id, [self.tags[tag_id].name], f"#{name}")
        self.take_alias(name)
        self.tags[tag_id].name = name

    def remove_tag(self, tag_id, into=None):
        tag = self.tags.pop(tag_id)
        self.rewrite(tag_id, {tag.name, *tag.aliases}, into and f"#{self.tags[into].name}")
        if into:
            self.tags[into].aliases |= {tag.name, *tag.aliases}
        for row in (*self.entries.values(), *self.rules.values()):
            if tag_id in row.tags:
                row.tags = (row.tags | {into}) - {tag_id, None}

    def remove_category(self, category_id, into=None):
        heir = into and (
            into if self.categories[into] in (None, category_id) else self.categories[into]
        )
        del self.categories[category_id], self.kinds[category_id]
        for child, parent in self.categories.items():
            if parent == category_id:
                self.categories[child] = None if child == heir else heir
        for row in (*self.entries.values(), *self.rules.values()):
            if row.category == category_id:
                row.category = into
        for rule in self.rules.values():
            if rule.if_category == category_id:
                rule.if_category, rule.enabled = into, rule.enabled and bool(into)

    def run_rules(self, entry):
        """Gives whether any matched."""
        matched = False
        for rule in self.rules.values():
            if (
                rule.enabled
                and rule.word in (None, *(word.lstrip("#") for word in entry.words))
                and rule.account in (None, entry.account)
                and rule.if_category in (None, *lineage(self.categories, entry.category))
            ):
                matched, entry.tags = True, entry.tags | rule.tags
                if rule.category and (rule.overwrites or not entry.category):
                    entry.category = rule.category
        return matched

    def kind_of(self, entry):
        by_sign = None if entry.amount is None else "income" if entry.amount > 0 else "expense"
        return self.kind_of_category(entry.category) or by_sign

    def kind_of_category(self, category):
        kinds = (self.kinds[pk] for pk in lineage(self.categories, category))
        return next(filter(None, kinds), None)

    def folders_of(self, entry):
        return {f for tag_id in entry.tags for f in lineage(self.folders, self.tags[tag_id].folder)}

    def matches(self, entry, query):
        operator, *parts = query
        if operator == "tag":
            return parts[0] in entry.tags
        if operator == "folder":
            return parts[0] in self.folders_of(entry)
        if operator == "NOT":
            return not self.matches(entry, parts[0])
        return (all if operator == "AND" else any)(self.matches(entry, part) for part in parts)

    def chosen(self, query, kind, account):
        return {
            pk: entry
            for pk, entry in self.entries.items()
            if (not query or self.matches(entry, query))
            and kind in (None, self.kind_of(entry) or "none")
            and self.label("account", account) in (None, entry.account)
        }

    def groups_of(self, entry, dimension):
        found = {
            "tag": entry.tags,
            "folder": self.folders_of(entry),
            "category": lineage(self.categories, entry.category),
            "month": [entry.date[:7]],
            "kind": [self.kind_of(entry)],
            "account": [entry.account],
            "merchant": [entry.merchant],
        }
        return found[dimension] or [None]

    def tag_counts(self):
        return Counter(tag_id for entry in self.entries.values() for tag_id in entry.tags)


def lineage(parents, item):
    return [item, *lineage(parents, parents[item])] if item else []


def add_up(entries):
    amounts = {}
    for entry in entries:
        if entry.amount is not None:
            amounts[entry.currency] = amounts.get(entry.currency, 0) + entry.amount
    return len(entries), amounts
