"""What a bulk change is to do, and how a summary words that."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from django.db.models import OuterRef, Q
from django.db.models.lookups import LessThan

from accounts.models import User
from categories.models import Category
from core.names import name_key
from core.text import counted, excerpt
from entries.models import Link
from entries.models.counts import count_of
from entries.models.labels import LABELS
from entries.query.compiler import has_any
from entries.services.values import RECORDS, Value, label_columns
from history.removal import NAMES_IN_SUMMARY
from tags.models import Tag

NOUNS = {
    "category_id": ("category", "categories"),
    "account": ("account", "accounts"),
    "merchant": ("merchant", "merchants"),
    "user_id": ("member", "members"),
}


@dataclass(frozen=True, kw_only=True)
class Change:
    """What to do to entries. The ids must be the family's own, and the labels clean names."""

    add_tag_ids: Collection[int] = ()
    remove_tag_ids: Collection[int] = ()
    # By any of category_id, account, merchant, user_id and invoiced_at. None clears the field.
    values: Mapping[str, Value] = field(default_factory=dict)
    only_uncategorized: bool = False
    # The longer way to give two of the `values`.
    sets_category: bool = False
    category_id: int | None = None
    sets_account: bool = False
    account: str | None = None

    def new_values(self) -> dict[str, Value]:
        values: dict[str, Value] = {}
        if self.sets_category:
            values["category_id"] = self.category_id
        if self.sets_account:
            values["account"] = self.account
        return values | dict(self.values)

    def spelt(self, family_id: int) -> Self:
        """The same change, with the family's own name for each label."""
        values = self.new_values()
        for label in LABELS:
            if name := str(values.get(label.field) or ""):
                values[label.field] = label.spellings(family_id, [name])[name_key(name)]
        return replace(self, values=values)

    def needs(self, name: str) -> Q:
        """The entries that are to get the new value of this field."""
        if name == "category_id" and self.only_uncategorized:
            return Q(category=None)
        model, value = RECORDS[name], self.new_values()[name]
        new = label_columns(model.label, value)[model.column] if model.label else value
        return ~Q((model.column, new))

    def is_needed(self) -> Q:
        """The entries that are not yet as the change would leave them."""
        needed = Q(pk__in=[])
        for name in self.new_values():
            needed |= self.needs(name)
        if self.add_tag_ids:
            present = Link.objects.filter(entry=OuterRef("pk"), tag_id__among=self.add_tag_ids)
            needed |= Q(LessThan(count_of(present), len(self.add_tag_ids)))
        if self.remove_tag_ids:
            needed |= has_any(self.remove_tag_ids)
        return needed


def describe_changes(family_id: int, changes: Sequence[Change]) -> str:
    """The end of a summary, such as `: set category "Food", added tag "trip"`, or else nothing."""
    phrases = []
    for name in RECORDS:
        wanted = (change.new_values() for change in changes)
        values = list(dict.fromkeys(each[name] for each in wanted if name in each))
        given = [value for value in values if value is not None]
        if name == "invoiced_at":
            phrases += ["marked as invoiced"] if given else []
            phrases += ["marked as not invoiced"] if None in values else []
        else:
            phrases += [f"set {listed(names_of(name, given), *NOUNS[name])}"] if given else []
            phrases += [f"cleared the {NOUNS[name][0]}"] if None in values else []
    for verb, lists in (
        ("added", [change.add_tag_ids for change in changes]),
        ("removed", [change.remove_tag_ids for change in changes]),
    ):
        if ids := {pk for each in lists for pk in each}:
            tags = Tag.objects.filter(family_id=family_id, pk__among=ids).order_by("sort_key")
            phrases.append(f"{verb} {listed(tags.values_list('name', flat=True), 'tag', 'tags')}")
    return f": {', '.join(phrases)}" if phrases else ""


def names_of(name: str, values: Sequence[Value]) -> Iterable[object]:
    if name == "category_id":
        return Category.objects.filter(pk__among=values).values_list("name", flat=True)
    return User.objects.filter(pk__among=values) if name == "user_id" else values


def listed(names: Iterable[object], noun: str, plural: str) -> str:
    """Such as `tag "a"`, `tags "a" and "b"`, or `12 tags`."""
    quoted = [f'"{excerpt(str(name))}"' for name in names]
    if len(quoted) > NAMES_IN_SUMMARY:
        return counted(len(quoted), noun, plural)
    return f"{noun if len(quoted) == 1 else plural} {' and '.join(quoted)}"
