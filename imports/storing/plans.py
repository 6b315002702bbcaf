"""Matches a file's names to a family's tags and categories. Nothing is written before `create`."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from django.core.exceptions import ValidationError

from accounts.abstract_models import AliasedModel
from categories.kinds import KindTally
from categories.models import Category, CategoryKind
from core import limits
from core.names import name_key
from core.packed_inserts import in_runs
from core.sql import insert_rows
from core.text import excerpt
from entries.kinds import NO_KIND
from history.models import Operation
from imports.fingerprints import digest
from imports.models import CategoryPath
from imports.options import Options
from imports.parsing.records import Listed
from imports.problems import Warnings
from imports.undo import save_marks
from tags.models import Folder, Tag

# Names from the top group down.
Path = tuple[str, ...]


def check_room(model: type[AliasedModel], family_id: int, more: int) -> None:
    if more and not model.has_room(family_id, more):
        raise ValidationError(model.full_message(), "limit")


class TagPlan:
    def __init__(self, family_id: int, rows: Collection[Listed]) -> None:
        self.family_id = family_id
        # Both are by the keys of the names. Until it is stored, a new tag has a negative id.
        self.ids = Tag.find(family_id, (row.name for row in rows))
        self.new: dict[str, Listed] = {}
        for row in rows:
            if (key := name_key(row.name)) not in self.ids:
                self.new[key], self.ids[key] = row, -1 - len(self.new)
        self.unbillable_key = ""
        # The family's own tags that become unbillable.
        self.changed: list[Tag] = []
        check_room(Tag, family_id, len(self.new))

    def make_unbillable(self, name: str, warnings: Warnings) -> None:
        """Makes the tag unbillable, unless the name is only an alias of one for other things."""
        key = self.unbillable_key = name_key(name)
        if tag := Tag.objects.filter(pk=self.ids.get(key, 0), billable=True).first():
            if tag.name_key == key and tag.is_writable():
                tag.billable = False
                self.changed.append(tag)
                warnings.add(f'The tag "{tag.name}" becomes unbillable, on all of its entries.')
            else:
                warnings.add(f'Unbillable time gets the tag "{tag.name}", which is billable.')

    def create(self, operation: Operation) -> None:
        save_marks(operation, "billable", self.changed, passes_on=True)
        folder_ids = self.create_folders(operation)
        tags = (
            Tag(
                family_id=self.family_id,
                name=row.name,
                imported_by_id=operation.pk,
                folder_id=folder_ids.get(name_key(row.parent)),
                billable=key != self.unbillable_key,
                **row.details,
            )
            for key, row in self.new.items()
        )
        # A few at a time: a hundred thousand model instances would not fit the memory of an import.
        for batch in in_runs(tags, limits.BULK_ITEMS):
            self.ids |= {tag.name_key: tag.pk for tag in Tag.objects.create_many(batch)}

    def create_folders(self, operation: Operation) -> dict[str, int]:
        """Makes those that the family lacks, and gives the ids of all by their keys."""
        names = {name_key(r.parent): r.parent for r in reversed(self.new.values()) if r.parent}
        stored = Folder.objects.filter(family_id=self.family_id, name_key__among=names)
        found = dict(stored.values_list("name_key", "pk"))
        new = [Folder(family_id=self.family_id, name=names[k]) for k in names if k not in found]
        for folder in Folder.objects.create_many(new):
            found[folder.name_key] = folder.pk
            operation.data.setdefault("folder_ids", []).append(folder.pk)
        return found


class CategoryPlan:
    """The category for each path. There are two levels, so all above a name make one group.

    Names stand for categories here, as a new one has no id yet.
    """

    def __init__(self, family_id: int, paths: Collection[Path]) -> None:
        self.family_id = family_id
        self.new: list[Category] = []
        existing = Category.objects.filter(family_id=family_id).in_bulk()
        for row in existing.values():
            row.parent = existing.get(row.parent_id)
        self.named = {row.name_key: row for row in existing.values()}
        self.aliased = {name_key(alias): row for row in existing.values() for alias in row.aliases}
        known = CategoryPath.objects.filter(family_id=family_id).values_list("path", "category_id")
        self.remembered = {path: existing[pk] for path, pk in known if pk in existing}
        self.claimed = {row.name for row in self.remembered.values()}

        # Groups come first, so that which of two equal names is the group does not hang on order.
        groups = {path[:-1]: self.group(path[:-1]) for path in paths if len(path) > 1}
        self.chosen: dict[Path, Category] = {}
        for path in paths:
            group = groups.get(path[:-1])
            self.chosen[path] = self.child(path, group) if group else self.anywhere(path[0], path)
            self.claimed.add(self.chosen[path].name)
        wanted = {row.name for row in self.chosen.values()}
        wanted |= {row.parent.name for row in self.new if row.parent}
        self.new = [row for row in self.new if row.name in wanted]
        self.groups = {path: row for path, row in groups.items() if row.name in wanted}
        check_room(Category, family_id, len(self.new))

        # The kinds that each category's rows state, and what their amounts show.
        self.stated: defaultdict[str, set[str]] = defaultdict(set)
        self.tallies: defaultdict[str, KindTally] = defaultdict(KindTally)
        # The family's own categories that get a kind.
        self.changed: list[Category] = []

    def find(self, name: str) -> Category | None:
        return self.named.get(name_key(name)) or self.aliased.get(name_key(name))

    def add(self, name: str, parent: Category | None = None) -> Category:
        category = Category(family_id=self.family_id, name=name, parent=parent)
        category.keeps_name = True
        self.new.append(category)
        self.named[name_key(name)] = category
        return category

    def anywhere(self, name: str, path: Path = ()) -> Category:
        """The category of this name, or the one that `path` once led to, or else a new one."""
        return self.find(name) or self.remembered.get(path_key(path)) or self.add(name)

    def group(self, path: Path) -> Category:
        """The parent for these names. A subcategory of the same name cannot be it."""
        name = ": ".join(path)[: limits.IMPORTED_CATEGORY_NAME_LENGTH].rstrip()
        category = self.anywhere(name, path)
        if category.parent:
            category = self.anywhere(qualified(name, "group"))
        return category.parent or category

    def child(self, path: Path, parent: Category) -> Category:
        name = path[-1]
        namesake = self.find(name)
        # An alias is what a merge left behind: someone chose where these entries belong.
        if namesake and (namesake.parent is parent or name_key(name) in self.aliased):
            return namesake
        if remembered := self.remembered.get(path_key(path)):
            return remembered
        if namesake is None:
            return self.add(name, parent)
        for group in (parent.name, path[-2]):
            found = self.find(qualified(name, group))
            if found and (group == parent.name or found.name not in self.claimed):
                return found
        if namesake.name not in self.claimed and self.may_be(namesake, path, parent):
            return namesake
        return self.add(qualified(name, parent.name), parent)

    def may_be(self, namesake: Category, path: Path, group: Category) -> bool:
        """Whether `path` means this category of its name. Release 1.0.0 remembered no paths."""
        parent, import_id = namesake.parent, namesake.imported_by_id
        if parent and parent.name_key == name_key(path[-2]):
            return True
        if not import_id:
            return False
        if parent is None:
            # That release did not put projects under their clients.
            return not any(each.parent is namesake for each in self.named.values())
        was_moved = namesake.updated_at > namesake.created_at
        return was_moved and group.imported_by_id == import_id != parent.imported_by_id

    def describe(self, rows: Iterable[Listed]) -> int:
        """Gives new categories a list's other details, and counts the rows that make one."""
        for row in rows:
            category = self.chosen[row.path]
            self.stated[category.name].add(row.details.get("kind", ""))
            for field in () if category.pk else row.details.keys() - {"kind"}:
                setattr(category, field, row.details[field])
        return len({row.name for row in self.chosen.values() if not row.pk})

    def decide_kinds(self, options: Options, warnings: Warnings) -> None:
        """A file states a category's kind if all of its rows in that category state the same."""
        stated = {name: min(kinds) for name, kinds in self.stated.items() if len(kinds) == 1}
        # A kind that someone chose stays, and so does a category that now has another name.
        for path, row in sorted(self.chosen.items(), key=lambda item: len(item[0])):
            is_open = row.pk and not kind_of(row) and row.name_key == name_key(path[-1])
            if is_open and stated.get(row.name):
                row.kind = stated[row.name]
                self.changed.append(row)
                warnings.add(f'The category "{row.name}" gets the kind {row.kind}.')

        picked = {name_key(name): kind for name, kind in options.kinds.items()}
        open_ones = []
        for row in sorted(self.new, key=lambda each: bool(each.parent)):
            kind = picked.pop(name_key(row.name), None) or stated.get(row.name)
            if kind and kind not in (NO_KIND, kind_of(row)):
                row.kind = kind
            elif not kind and not kind_of(row):
                open_ones.append(row)
        # The kinds that amounts show come last, so that no child inherits a guess.
        for row in open_ones:
            row.kind = self.tallies[row.name].kind

        for name, row in {each.name: each for each in self.chosen.values()}.items():
            if CategoryKind.TRANSFER in self.stated[name] and kind_of(row) != CategoryKind.TRANSFER:
                warnings.add(f'Transfers go into "{name}", whose kind is not transfer.')
        for name in options.kinds:
            if name_key(name) in picked:
                warnings.add(f'"{excerpt(name)}" is no new category, so its kind stays as it is.')

    def create(self, operation: Operation, *, for_entries: bool) -> None:
        """A kind that was set `for_entries` stays while later imports' entries rely on it."""
        save_marks(operation, "kind", self.changed, passes_on=for_entries)
        for is_child in (False, True):
            rows = [row for row in self.new if bool(row.parent) == is_child]
            for row in rows:
                # A new parent has its id by now.
                row.parent, row.imported_by = row.parent, operation
            Category.objects.create_many(rows)
        paths = {path_key(path): row for path, row in (self.groups | self.chosen).items()}
        if fresh := {key: row for key, row in paths.items() if self.remembered.get(key) is not row}:
            CategoryPath.objects.filter(family_id=self.family_id, path__among=fresh).delete()
            values = ((self.family_id, key, row.pk) for key, row in fresh.items())
            insert_rows(CategoryPath, ["family", "path", "category_id"], values)


def kind_of(category: Category) -> str | None:
    """Its own kind, or else its parent's."""
    return category.kind or (category.parent.kind if category.parent else None)


def path_key(path: Path) -> int:
    return digest("\0".join(path))


def qualified(name: str, group: str) -> str:
    room = limits.IMPORTED_CATEGORY_NAME_LENGTH - len(" ()")
    group = group[: max(room // 2, room - len(name))].rstrip()
    return f"{name[: room - len(group)].rstrip()} ({group})"
