"""Matches a file's names to a family's categories. Nothing is written before `create`."""

from collections.abc import Iterable

from categories.models import Category
from core import limits
from core.names import name_key
from core.sql import insert_rows
from history.models import Operation
from imports.fingerprints import digest
from imports.models import CategoryPath
from imports.parsing.records import Listed
from imports.storing.tag_plan import check_room

# Names from the top group down.
Path = tuple[str, ...]


class CategoryPlan:
    """The category for each path. There are two levels, so all above a name make one group."""

    def __init__(self, family_id: int, paths: Iterable[Path]) -> None:
        self.family_id = family_id
        self.new: list[Category] = []
        existing = Category.objects.filter(family_id=family_id).in_bulk()
        self.parents = {id(row): existing.get(row.parent_id) for row in existing.values()}
        self.named = {row.name_key: row for row in existing.values()}
        self.aliased = {name_key(alias): row for row in existing.values() for alias in row.aliases}
        known = CategoryPath.objects.filter(family_id=family_id).values_list("path", "category_id")
        self.remembered = {path: existing[pk] for path, pk in known if pk in existing}
        self.claimed = set(map(id, self.remembered.values()))

        paths = list(paths)
        # Groups come first, so that which of two equal names is the group does not hang on order.
        groups = {path[:-1]: self.group(path[:-1]) for path in paths if len(path) > 1}
        self.chosen: dict[Path, Category] = {}
        for path in paths:
            group = groups.get(path[:-1])
            row = self.child(path, group) if group else self.anywhere(path[0], path)
            self.chosen[path] = row
            self.claimed.add(id(row))
        parents = {id(self.parents[id(row)]) for row in self.new}
        wanted = parents | set(map(id, self.chosen.values()))
        self.new = [row for row in self.new if id(row) in wanted]
        self.groups = {path: row for path, row in groups.items() if id(row) in wanted}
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

    def anywhere(self, name: str, path: Path = ()) -> Category:
        """The category of this name, or the one that `path` once led to, or else a new one."""
        return self.find(name) or self.remembered.get(path_key(path)) or self.add(name)

    def group(self, path: Path) -> Category:
        """The parent for these names. A subcategory of the same name cannot be it."""
        name = ": ".join(path)[: limits.IMPORTED_CATEGORY_NAME_LENGTH].rstrip()
        category = self.anywhere(name, path)
        if self.parents[id(category)]:
            category = self.anywhere(qualified(name, "group"))
        return self.parents[id(category)] or category

    def child(self, path: Path, parent: Category) -> Category:
        name = path[-1]
        namesake = self.find(name)
        # An alias is what a merge left behind: someone chose where these entries belong.
        if namesake and (self.parents[id(namesake)] is parent or name_key(name) in self.aliased):
            return namesake
        if remembered := self.remembered.get(path_key(path)):
            return remembered
        if namesake is None:
            return self.add(name, parent)
        for group in (parent.name, path[-2]):
            if (found := self.find(qualified(name, group))) and (
                group == parent.name or id(found) not in self.claimed
            ):
                return found
        if id(namesake) not in self.claimed and self.may_be(namesake, path, parent):
            return namesake
        return self.add(qualified(name, parent.name), parent)

    def may_be(self, namesake: Category, path: Path, group: Category) -> bool:
        """Whether `path` means this category of its name. Release 1.0.0 remembered no paths."""
        parent = self.parents[id(namesake)]
        if parent and parent.name_key == name_key(path[-2]):
            return True
        if not namesake.imported_by_id:
            return False
        if parent is None:
            # That release did not put projects under their clients.
            return not any(each is namesake for each in self.parents.values())
        was_moved = namesake.updated_at > namesake.created_at
        return (
            was_moved and group.imported_by_id == namesake.imported_by_id != parent.imported_by_id
        )

    def describe(self, rows: Iterable[Listed]) -> int:
        """Gives new categories a list's other details, and counts the rows that make one."""
        described: set[int] = set()
        for row in rows:
            category = self.chosen[row.path]
            if category.pk is None:
                described.add(id(category))
                for field in row.details.keys() - {"kind"}:
                    setattr(category, field, row.details[field])
        return len(described)

    def create(self, operation: Operation) -> None:
        for is_child in (False, True):
            rows = [row for row in self.new if bool(self.parents[id(row)]) == is_child]
            for row in rows:
                row.parent, row.imported_by = self.parents[id(row)], operation
            Category.objects.create_many(rows)
        paths = {path_key(path): row for path, row in (self.groups | self.chosen).items()}
        if fresh := {key: row for key, row in paths.items() if self.remembered.get(key) is not row}:
            CategoryPath.objects.filter(family_id=self.family_id, path__among=fresh).delete()
            values = ((self.family_id, key, row.pk) for key, row in fresh.items())
            insert_rows(CategoryPath, ["family", "path", "category_id"], values)


def path_key(path: Path) -> int:
    return digest("\0".join(path))


def qualified(name: str, group: str) -> str:
    room = limits.IMPORTED_CATEGORY_NAME_LENGTH - len(" ()")
    group = group[: max(room // 2, room - len(name))].rstrip()
    return f"{name[: room - len(group)].rstrip()} ({group})"
