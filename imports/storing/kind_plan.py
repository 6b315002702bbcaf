"""Gives the categories of an import their kinds. Nothing is written before `save`."""

from collections import defaultdict
from decimal import Decimal

from accounts.actors import require
from categories.kinds import KindTally
from categories.models import Category, CategoryKind
from core.names import name_key
from core.text import excerpt
from entries.kinds import NO_KIND
from history.models import Operation
from imports.marks import note_mark
from imports.options import Options
from imports.problems import Warnings
from imports.staging import Staging
from imports.storing.category_plan import CategoryPlan, Path

SUMS = """
    SELECT category, kind, currency, total(amount), count(amount) FROM records
    WHERE category IS NOT NULL GROUP BY category, kind, currency
"""


class KindPlan:
    """A file states a category's kind if all of its rows in that category state the same one."""

    def __init__(self, categories: CategoryPlan) -> None:
        self.categories = categories
        # Both are by the `id()` of a category, as a new one has no key yet.
        self.stated: defaultdict[int, set[str]] = defaultdict(set)
        self.tallies: defaultdict[int, KindTally] = defaultdict(KindTally)
        # The family's own categories that get a kind.
        self.changed: list[Category] = []

    def note_stated(self, path: Path, kind: str) -> None:
        self.stated[id(self.categories.chosen[path])].add(kind)

    def note_rows(self, staging: Staging) -> None:
        if not (paths := {number: path for path, number in staging.categories.items()}):
            return
        source = staging.source
        # Where an export gives a category no kind, it has none, and each entry goes by its sign.
        is_complete = source.is_copy or (source.is_export and "kind" in source.columns)
        for number, kind, currency, total, count in staging.database.execute(SUMS):
            self.note_stated(paths[number], kind)
            if count and not is_complete:
                tally = self.tallies[id(self.categories.chosen[paths[number]])]
                tally.add(Decimal(total), currency, count)

    def stated_kind(self, category: Category) -> str | None:
        kinds = self.stated.get(id(category), set())
        return (min(kinds) if len(kinds) == 1 else "") or None

    def inherited_kind(self, category: Category) -> str | None:
        parent = self.categories.parents[id(category)]
        return parent.kind if parent else None

    def decide(self, options: Options, warnings: Warnings) -> None:
        plan = self.categories
        for path, category in sorted(plan.chosen.items(), key=lambda item: len(item[0])):
            if category.pk:
                self.decide_for_stored(category, path[-1], warnings)
        picked = {name_key(name): kind for name, kind in options.kinds.items()}
        # The kinds that entries show come last, so that no child inherits a guess.
        open_ones = []
        for category in sorted(plan.new, key=lambda each: bool(plan.parents[id(each)])):
            kind = picked.pop(name_key(category.name), None) or self.stated_kind(category)
            if kind not in (NO_KIND, self.inherited_kind(category)):
                category.kind = kind
            if not kind and not self.inherited_kind(category):
                open_ones.append(category)
        for category in open_ones:
            category.kind = self.tallies[id(category)].kind
        for category in {id(each): each for each in plan.chosen.values()}.values():
            has_transfers = CategoryKind.TRANSFER in self.stated[id(category)]
            kind = category.kind or self.inherited_kind(category)
            if has_transfers and kind != CategoryKind.TRANSFER:
                warnings.add(f'Transfers go into "{category.name}", whose kind is not transfer.')
        for name in options.kinds:
            if name_key(name) in picked:
                warnings.add(f'"{excerpt(name)}" is no new category, so its kind stays as it is.')

    def decide_for_stored(self, category: Category, name: str, warnings: Warnings) -> None:
        """A kind that someone chose stays, and so does a category that now has another name."""
        kind = self.stated_kind(category)
        has_kind = category.kind or self.inherited_kind(category)
        if kind and not has_kind and category.name_key == name_key(name):
            category.kind = kind
            self.changed.append(category)
            warnings.add(f'The category "{category.name}" gets the kind {kind}.')

    def save(self, operation: Operation, *, for_entries: bool) -> None:
        """A kind that was set `for_entries` stays while later imports' entries rely on it."""
        if self.changed:
            require("categories:change")
            Category.objects.save_many(self.changed)
        for category in self.changed:
            note_mark(operation, "kind", category, passes_on=for_entries)
