"""What the importer calls in the family's turn, to store a file's entries or its list."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from django.core.exceptions import ValidationError

from accounts.models import Membership
from categories.models import Category
from core.names import name_key
from core.text import excerpt
from entries.models import Import
from history.models import Operation
from imports.fingerprints import tidy
from imports.options import Options
from imports.parsing.records import Listed
from imports.problems import Warnings
from imports.repeats.accounts import name_accounts
from imports.repeats.search import keep_new_rows, record_repeats
from imports.staging import NEXT_ITEM, NEXT_LEVEL, UNBILLABLE, Staging
from imports.storing.entries import NewEntries, tuned_for, write_entries
from imports.storing.plans import CategoryPlan, TagPlan
from imports.storing.preview import Preview
from imports.undo import delete_corrected
from tags.models import Tag

# Several spellings may be one name, so the plans check the exact limits.
MOST_SPELLINGS = 2
NAMED_PEOPLE = 20
PEOPLE = """
    SELECT iif(user = '', user_name, user) FROM records WHERE user != '' OR user_name != ''
    UNION SELECT approved_by FROM records WHERE approved_by != ''
"""
SUMS = """
    SELECT category, kind, currency, total(amount), count(amount) FROM new_rows
    WHERE category != '' GROUP BY category, kind, currency
"""


def distinct_names(rows: Iterable[Listed], model: type[Tag | Category]) -> list[Listed]:
    """The first row of each name in a list of tags or categories. It needs no turn."""
    distinct: dict[tuple[str, str], Listed] = {}
    for row in rows:
        group = name_key(row.parent) if model is Category else ""
        distinct.setdefault((group, name_key(row.name)), row)
        if len(distinct) > (model.most_in_family or 0):
            raise ValidationError(model.full_message(), "limit")
    return list(distinct.values())


@dataclass
class Store:
    """Stores what is new in a file, and fills in the report. A dry run fills in the preview too."""

    report: Import
    options: Options
    warnings: Warnings
    preview: Preview
    # None for a dry run.
    operation: Operation | None

    def add_entries(self, staging: Staging, progress: Callable[[str, int, int], None]) -> None:
        report, operation, warnings = self.report, self.operation, self.warnings
        if staging.source.prepare:
            staging.source.prepare(operation, report)
        name_accounts(staging, report.family_id)
        if not operation:
            self.preview.add_file(staging)
        self.preview.doubles, corrected = keep_new_rows(
            staging, report.family, self.options, warnings
        )
        report.rows += staging.more_parts
        report.created = staging.value("SELECT count(*) FROM new_rows")
        user_ids = find_members(staging, report.family_id, warnings)
        tags, categories = self.plan_names(staging)
        self.add_names(tags, categories, for_entries=True)
        if not operation:
            self.preview.add_entries(NewEntries(staging, tags, categories, store=False))
            return
        record_repeats(staging, operation)
        delete_corrected(operation, corrected)
        entries = NewEntries(staging, tags, categories, store=True)
        with tuned_for(report.created):
            for done in write_entries(operation, entries, user_ids):
                progress("Storing", done, report.created)

    def add_list(self, rows: list[Listed], model: type[Tag | Category]) -> None:
        tag_rows, category_rows = (rows, []) if model is Tag else ([], rows)
        tags = TagPlan(self.report.family_id, tag_rows)
        categories = CategoryPlan(self.report.family_id, [row.path for row in category_rows])
        self.report.created = len(tags.new) + categories.describe(category_rows)
        self.add_names(tags, categories, for_entries=False)

    def plan_names(self, staging: Staging) -> tuple[TagPlan, CategoryPlan]:
        family_id, source = self.report.family_id, staging.source
        tags = TagPlan(family_id, [Listed(name, "", {}) for name in names_in(staging, "tags", Tag)])
        if staging.has_unbillable:
            tags.make_unbillable(UNBILLABLE, self.warnings)
        paths = {n: tuple(n.split(NEXT_LEVEL)) for n in names_in(staging, "category", Category)}
        categories = CategoryPlan(family_id, paths.values())
        # Where an export gives a category no kind, it has none, and each entry goes by its sign.
        is_complete = source.is_copy or (source.is_export and "kind" in source.columns)
        for text, kind, currency, total, count in staging.execute(SUMS) if paths else ():
            name = categories.chosen[paths[text]].name
            categories.stated[name].add(kind)
            if count and not is_complete:
                categories.tallies[name].add(Decimal(total), currency, count)
        return tags, categories

    def add_names(self, tags: TagPlan, categories: CategoryPlan, *, for_entries: bool) -> None:
        categories.decide_kinds(self.options, self.warnings)
        self.preview.categories, report = categories.new, self.report
        report.tags_created = with_more(report.tags_created, tags.new.values())
        report.categories_created = with_more(report.categories_created, categories.new)
        if self.operation:
            tags.create(self.operation)
            categories.create(self.operation, for_entries=for_entries)


def with_more(names: list[str], more: Iterable[Listed | Category]) -> list[str]:
    return list(dict.fromkeys([*names, *(row.name for row in more)]))


def names_in(staging: Staging, column: str, model: type[Tag | Category]) -> list[str]:
    """The new rows' tags or categories. A repeat brings back none that has been deleted since."""
    names: dict[str, None] = {}
    for text in staging.values(f"SELECT {column} FROM new_rows WHERE {column} != ''"):
        names |= dict.fromkeys(text.split(NEXT_ITEM))
        if len(names) > MOST_SPELLINGS * (model.most_in_family or 0):
            raise ValidationError(model.full_message(), "limit")
    return list(names)


def find_members(staging: Staging, family_id: int, warnings: Warnings) -> dict[str, int | None]:
    """From each member's email and full name, tidied, to their id. It warns of other people."""
    members = Membership.objects.filter(family_id=family_id).select_related("user")
    names = [(tidy(f"{m.user.first_name} {m.user.last_name}"), m.user_id) for m in members]
    bearers = Counter(name for name, _ in names)
    ids: dict[str, int | None] = {name: pk for name, pk in names if name and bearers[name] == 1}
    ids |= {tidy(member.user.email): member.user_id for member in members}
    strangers = (person for person in staging.values(PEOPLE) if tidy(person) not in ids)
    if named := [f'"{excerpt(person)}"' for person in islice(strangers, NAMED_PEOPLE)]:
        more = sum(1 for _ in strangers)
        who = ", ".join(named) + (f" and {more:,} more" if more else "")
        are = "is no member" if len(named) == 1 else "are no members"
        warnings.add(f"{who} {are} of the family. Their rows count as those of whoever imports.")
    # In a copy, a row that names nobody is nobody's.
    return ids | {"": None} if staging.source.is_copy else ids
