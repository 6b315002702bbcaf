"""Matches a file's names to a family's tags and categories. Nothing is written before `create`."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError

from accounts.base.models import AliasedModel
from categories.models import Category
from core import limits
from core.names import name_key
from history.models import Operation
from imports.parsing.records import Listed
from tags.models import Tag


def check_room(model: type[AliasedModel], family_id: int, more: int) -> None:
    if more and not model.has_room(family_id, more):
        raise ValidationError(model.full_message(), "limit")


class TagPlan:
    def __init__(self, family_id: int, names: Iterable[str]) -> None:
        self.family_id = family_id
        spellings: dict[str, str] = {}
        for name in names:
            spellings.setdefault(name_key(name), name)
        self.ids = Tag.find(family_id, spellings.values())
        self.new = {key: name for key, name in spellings.items() if key not in self.ids}
        self.details: dict[str, dict[str, str]] = {}
        check_room(Tag, family_id, len(self.new))

    @property
    def new_names(self) -> list[str]:
        return list(self.new.values())

    def describe(self, rows: Iterable[Listed]) -> int:
        """Gives new tags a list's details, and counts the rows that make one."""
        self.details = {name_key(row.name): row.details for row in rows}
        return len(self.new)

    def create(self, operation: Operation) -> None:
        keys = list(self.new)
        # A few at a time: a hundred thousand model instances would not fit the memory of an import.
        for start in range(0, len(keys), limits.BULK_ITEMS):
            tags = [
                Tag(
                    family_id=self.family_id,
                    name=self.new[key],
                    imported_by=operation,
                    **self.details.get(key, {}),
                )
                for key in keys[start : start + limits.BULK_ITEMS]
            ]
            self.ids |= {tag.name_key: tag.pk for tag in Tag.objects.create_many(tags)}


class CategoryPlan:
    """Takes pairs of a parent's name, which may be empty, and a category's."""

    def __init__(self, family_id: int, pairs: Iterable[tuple[str, str]]) -> None:
        self.family_id = family_id
        self.new: list[Category] = []
        existing = Category.objects.filter(family_id=family_id).in_bulk()
        self.parents = {id(row): existing.get(row.parent_id) for row in existing.values()}
        self.named = {row.name_key: row for row in existing.values()}
        self.aliased = {name_key(alias): row for row in existing.values() for alias in row.aliases}

        pairs = list(pairs)
        # Groups come first, so that which of two equal names is the group does not hang on order.
        groups = {parent: self.group(parent) for parent, _ in pairs if parent}
        self.chosen = {
            (parent, name): self.child(name, groups[parent]) if parent else self.anywhere(name)
            for parent, name in pairs
        }
        parents = {id(self.parents[id(row)]) for row in self.new}
        wanted = parents | set(map(id, self.chosen.values()))
        self.new = [row for row in self.new if id(row) in wanted]
        check_room(Category, family_id, len(self.new))

    @property
    def new_names(self) -> list[str]:
        return [category.name for category in self.new]

    def find(self, name: str) -> Category | None:
        return self.named.get(name_key(name)) or self.aliased.get(name_key(name))

    def add(self, name: str, parent: Category | None = None) -> Category:
        category = Category(family_id=self.family_id, name=name)
        category.keeps_name = True
        self.new.append(category)
        self.named[name_key(name)] = category
        self.parents[id(category)] = parent
        return category

    def anywhere(self, name: str) -> Category:
        return self.find(name) or self.add(name)

    def group(self, name: str) -> Category:
        """There are two levels, so a subcategory of this name cannot be the group."""
        category = self.anywhere(name)
        if self.parents[id(category)]:
            category = self.anywhere(qualified(name, "group"))
        return self.parents[id(category)] or category

    def child(self, name: str, parent: Category) -> Category:
        namesake = self.find(name)
        if namesake is None:
            return self.add(name, parent)
        # An alias is what a merge left behind: someone chose where these entries belong.
        if self.parents[id(namesake)] is parent or name_key(name) in self.aliased:
            return namesake
        name = qualified(name, parent.name)
        return self.find(name) or self.add(name, parent)

    def describe(self, rows: Iterable[Listed]) -> int:
        """Gives new categories a list's details, and counts the rows that make one."""
        described: set[int] = set()
        for row in rows:
            category = self.chosen[row.parent, row.name]
            if category.pk is None:
                described.add(id(category))
                for field, value in row.details.items():
                    setattr(category, field, value)
        return len(described)

    def create(self, operation: Operation) -> None:
        for is_child in (False, True):
            rows = [row for row in self.new if bool(self.parents[id(row)]) == is_child]
            for row in rows:
                row.parent, row.imported_by = self.parents[id(row)], operation
            Category.objects.create_many(rows)


def qualified(name: str, group: str) -> str:
    room = limits.IMPORTED_CATEGORY_NAME_LENGTH - len(" ()")
    group = group[: max(room // 2, room - len(name))].rstrip()
    return f"{name[: room - len(group)].rstrip()} ({group})"
