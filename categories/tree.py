"""Where a family's categories stand, and where a delete or a merge would leave them."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple, Self

from categories.models import Category


class Place(NamedTuple):
    parent_id: int | None
    # The category's own kind, and not one that it inherits.
    kind: str | None


class CategoryTree(dict[int, Place]):
    """Each of a family's categories, by its id."""

    @classmethod
    def of(cls, family_id: int) -> Self:
        rows = Category.objects.filter(family_id=family_id).values_list("pk", "parent_id", "kind")
        return cls((pk, Place(parent_id, kind)) for pk, parent_id, kind in rows)

    def kind_of(self, pk: int | None) -> str | None:
        """The kind that the category's entries have: its own, or else its parent's."""
        return None if pk is None else self[pk].kind or self.kind_of(self[pk].parent_id)

    def main_kind(self, categories: Collection[Category]) -> str | None:
        """Of the kinds that these categories have, the one with the most entries."""
        counts: Counter[str] = Counter()
        for category in categories:
            if kind := self.kind_of(category.pk):
                counts[kind] += category.entries_count
        return max(counts, key=counts.__getitem__, default=None)

    def without(self, categories: Collection[Category], into: Category | None) -> "CategoryTree":
        """The tree once the categories are deleted, or merged into another.

        Their children become roots, or go under the survivor, or beside it if it is a child. They
        keep the kind that they had, and a survivor with none takes that of the categories.
        """
        ids = {category.pk for category in categories}
        after = CategoryTree((pk, place) for pk, place in self.items() if pk not in ids)
        orphans = [pk for pk, place in after.items() if place.parent_id in ids]
        heir = None
        if into:
            parent_id, kind = self[into.pk]
            if parent_id in ids:
                orphans.remove(into.pk)
                parent_id, kind = None, self.kind_of(into.pk)
            if not self.kind_of(into.pk):
                kind = self.main_kind(categories)
            after[into.pk], heir = Place(parent_id, kind), parent_id or into.pk
        for pk in orphans:
            is_inherited = self.kind_of(pk) == after.kind_of(heir)
            after[pk] = Place(heir, self[pk].kind if is_inherited else self.kind_of(pk))
        return after
