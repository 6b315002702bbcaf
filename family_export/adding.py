"""Gives a family what it lacks of a file's folders, tags, categories, names, rules and profiles."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice

from django.core.exceptions import ValidationError

from accounts.abstract_models import AliasedModel, NamedModel
from accounts.abstract_models.lookups import look_up
from accounts.actors import current_actor, require
from accounts.models import Membership
from categories.models import Category
from categories.tree import CategoryTree
from core import limits
from core.errors import blaming, model_faults
from core.names import name_key
from core.text import counted, excerpt
from entries.models import Rule
from entries.models.labels import Label, LabelAlias
from entries.services.labels import add_aliases
from family_export import sections
from family_export.lines import Line, bad_line, on_line
from family_export.sections import Section
from family_export.writing import line_of, rule_lines
from history.models import Operation
from history.removal import quoted_names
from imports.problems import Warnings
from tags.models import FormerShortId, Tag
from tags.models.folder import Folder, FolderTree
from tags.models.tag import new_short_id
from tags.page_access import SHORT_ID

# How much of tags' pages a batch may hold.
BATCH_BLOCKS = 1_000


class Adder:
    """Adds a file's lines to a family. What it has under the same name or alias stays as it is.

    With no operation it stores nothing, and only finds out what it would add.
    """

    def __init__(self, family_id: int, operation: Operation | None, warnings: Warnings) -> None:
        self.family_id, self.operation, self.warnings = family_id, operation, warnings
        # The names of what is new.
        self.added: dict[Section, list[str]] = defaultdict(list)
        # By the key of each name that has been met. A dry run's new rows have no id.
        self.ids: dict[Section, dict[str, int | None]] = defaultdict(dict)
        self.kinds_in_file: dict[str, str | None] = {}

    def add(self, lines: Iterable[Line]) -> None:
        labels = {section: label for label, section in sections.NAMES.items()}
        for section, same in groupby(lines, lambda line: line.section):
            if section in labels:
                self.add_aliases(labels[section], same)
            elif section is sections.RULES:
                self.add_rules(list(islice(same, limits.RULES_IN_FAMILY + 1)))
            else:
                for batch in in_batches(same):
                    self.add_named(section, batch)

    def summary(self) -> str:
        """Such as "12 tags, 1 rule"."""
        return ", ".join(
            counted(len(names), str(meta.verbose_name), str(meta.verbose_name_plural))
            for section, names in self.added.items()
            if names and (meta := section.model._meta)
        )

    def find(self, section: Section, names: Iterable[str]) -> None:
        """Looks up the family's rows for these names."""
        model, known = section.model, self.ids[section]
        keys = {name_key(name) for name in names} - known.keys()
        if issubclass(model, AliasedModel):
            known.update(model.find(self.family_id, keys))
        elif issubclass(model, NamedModel):
            known.update(look_up(model, self.family_id, "name_key", keys))

    def id_of(self, section: Section, line: Line, link: str, name: str = "") -> int | None:
        """The row that one of a line's links names, if it has that link."""
        if not (name := name or line.links.get(link, "")):
            return None
        self.find(section, [name])
        if name_key(name) not in self.ids[section]:
            message = f'names the {section.noun} "{excerpt(name)}", which no earlier line has'
            raise bad_line(line.number, link, message)
        return self.ids[section][name_key(name)]

    def add_named(self, section: Section, lines: list[Line]) -> None:
        self.find(section, (name for line in lines for name in all_names(line.row)))
        for line in lines:
            # Before the batch's own names are known, so that none is its own parent.
            self.id_of(section, line, "parent")
        known, new = self.ids[section], []
        for line in lines:
            if name_key(line.row.name) not in known:
                self.drop_taken_aliases(line)
                known |= dict.fromkeys(map(name_key, all_names(line.row)))
                new.append(line)
        if section is sections.FOLDERS:
            self.place_folders(new)
        elif section is sections.TAGS:
            self.link_tags(new)
        elif section is sections.CATEGORIES:
            self.place_categories(lines, new)
        self.store(section, new)
        known |= {name_key(name): line.row.pk for line in new for name in all_names(line.row)}

    def drop_taken_aliases(self, line: Line) -> None:
        row, known = line.row, self.ids[line.section]
        if taken := [alias for alias in all_names(row)[1:] if name_key(alias) in known]:
            row.aliases = [alias for alias in row.aliases if alias not in taken]
            self.warnings.add(
                f"The {line.section.noun} {quoted_names([row.name])} comes without the alias "
                f"{quoted_names(taken)}, which is another's."
            )

    def place_folders(self, lines: list[Line[Folder]]) -> None:
        tree = FolderTree(self.family_id)
        for line in lines:
            line.row.parent_id = self.id_of(sections.FOLDERS, line, "parent")
            if len(tree.upwards(line.row.parent_id)) >= limits.FOLDER_DEPTH:
                line.row.parent_id = None
                name = quoted_names([line.row.name])
                self.warnings.add(f"The folder {name} goes to the top, as it would lie too deep.")

    def link_tags(self, lines: list[Line[Tag]]) -> None:
        """Sets folders, short ids and owners. A tag whose owner is no member is the importer's."""
        members = Membership.objects.filter(family_id=self.family_id)
        user_ids = dict(members.values_list("user__email", "user_id"))
        wanted = {line.row.short_id for line in lines if SHORT_ID.fullmatch(line.row.short_id)}
        for model in (Tag, FormerShortId):
            wanted -= {
                *model.objects.filter(short_id__among=wanted).values_list("short_id", flat=True)
            }
        for line in lines:
            tag = line.row
            tag.folder_id = self.id_of(sections.FOLDERS, line, "folder")
            tag.owner_id = user_ids.get(line.links.get("owner", "").lower())
            # Anyone else could take over the printed labels of another family's deleted tag.
            if not (current_actor().unrestricted and tag.short_id in wanted):
                tag.short_id = new_short_id()
            wanted.discard(tag.short_id)

    def place_categories(self, lines: list[Line[Category]], new: list[Line[Category]]) -> None:
        """Sets new categories' parents and kinds, and warns of a kind that is not the file's."""
        tree, new_numbers = CategoryTree.of(self.family_id), {line.number for line in new}
        for line in lines:
            category, key = line.row, name_key(line.row.name)
            inherited = self.kinds_in_file.get(name_key(line.links.get("parent", "")))
            self.kinds_in_file[key] = kind = category.kind or inherited
            if line.number not in new_numbers:
                pk = self.ids[sections.CATEGORIES][key]
            elif pk := self.id_of(sections.CATEGORIES, line, "parent"):
                # There are two levels, so it goes beside a parent that is a subcategory here.
                category.parent_id = tree[pk].parent_id or pk
                if kind != tree.kind_of(category.parent_id):
                    category.kind = kind
                pk = None if kind else category.parent_id
            if pk and kind != tree.kind_of(pk):
                self.warnings.add(
                    f"The category {quoted_names([category.name])} has "
                    f"{describe_kind(tree.kind_of(pk))} here, "
                    f"and {describe_kind(kind)} in the file."
                )

    def add_aliases(self, label: Label, lines: Iterable[Line[LabelAlias]]) -> None:
        """Adds the aliases of accounts or merchants. Their names arrive with the entries."""
        wanted: dict[str, str] = {}
        for line in lines:
            with on_line(line.number), blaming("name"):
                if not (name := label.clean(line.row.name)):
                    raise ValidationError("can't be blank")
                aliases = [label.clean(alias) for alias in line.lists["aliases"]]
            wanted |= {alias: name for alias in aliases if alias}
        spellings = label.spellings(self.family_id, wanted.values())
        here = label.by_key(self.family_id, list(map(name_key, wanted)))
        for alias, name in wanted.items():
            if (found := here.get(name_key(alias))) is None:
                self.added[sections.NAMES[label]].append(alias)
            elif name_key(found) != name_key(spellings[name_key(name)]):
                self.warnings.add(
                    f"The {label.field} {quoted_names([alias])} is in use here, "
                    f"so it does not become an alias of {quoted_names([name])}."
                )
        if self.operation and self.added[sections.NAMES[label]]:
            require("entries:add")
            add_aliases(self.operation, label, wanted)

    def add_rules(self, lines: list[Line[Rule]]) -> None:
        """Adds the rules that the family lacks. Names may repeat, so it counts each name's."""
        ours = Rule.objects.filter(family_id=self.family_id)
        unmatched = [rule | {"position": None} for rule in rule_lines(ours)]
        is_first, differing = not unmatched, []
        for line in lines:
            rule = line_of(line.section, line.row, **line.links, **line.lists) | {"position": None}
            if rule in unmatched:
                unmatched.remove(rule)
            else:
                differing.append(line)
        namesakes, new = Counter(rule["name"] for rule in unmatched), []
        for line in differing:
            namesakes[line.row.name] -= 1
            if namesakes[line.row.name] < 0:
                new.append(line)
            else:
                name = quoted_names([line.row.name])
                self.warnings.add(f"The rule {name} is not as the file has it, and stays as it is.")
        for line in new:
            self.link_rule(line)
            if not is_first:
                # It goes after the family's own.
                line.row.position = None  # type: ignore[assignment]
        self.store(sections.RULES, new)

    def link_rule(self, line: Line[Rule]) -> None:
        rule, names = line.row, line.lists["add_tags"]
        rule.if_category_id = self.id_of(sections.CATEGORIES, line, "if_category")
        rule.set_category_id = self.id_of(sections.CATEGORIES, line, "set_category")
        rule.add_tag_ids = [self.id_of(sections.TAGS, line, "add_tags", name) for name in names]

    def store(self, section: Section, lines: Sequence[Line]) -> None:
        rows = [line.row for line in lines]
        self.added[section] += [row.name for row in rows]
        if not (self.operation and rows):
            return
        for row in rows:
            row.family_id = self.family_id
            if isinstance(row, Tag | Category):
                row.imported_by = self.operation
        try:
            places = [line.number for line in lines]
            type(rows[0]).objects.create_many(rows, label="line", places=places)
        except ValidationError as error:
            path, message, _ = next(model_faults(error))
            number, _, field = path.removeprefix("line[").partition("].")
            raise bad_line(number, field, message) from None
        # The importer's own undo finds tags and categories by their `imported_by`.
        if not isinstance(rows[0], Tag | Category):
            ids = self.operation.data.setdefault(f"{section.noun}_ids", [])
            ids += [row.pk for row in rows]


def in_batches(lines: Iterable[Line]) -> Iterator[list[Line]]:
    """Lines that can be stored at once: not too many, and none with its parent."""
    batch: list[Line] = []
    keys, blocks = set[str](), 0
    for line in lines:
        is_full = len(batch) == limits.BULK_ITEMS or blocks > BATCH_BLOCKS
        if is_full or name_key(line.links.get("parent", "")) in keys:
            yield batch
            batch, keys, blocks = [], set(), 0
        batch.append(line)
        keys.update(map(name_key, all_names(line.row)))
        blocks += len(line.row.content) if isinstance(line.row, Tag) else 0
    yield batch


def all_names(row: NamedModel) -> list[str]:
    return row.all_names if isinstance(row, AliasedModel) else [row.name]


def describe_kind(kind: str | None) -> str:
    return f"the kind {kind}" if kind else "no kind"
