"""What the importer calls to store a file's records. With no operation, they only report."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.core.exceptions import ValidationError

from accounts.actors import current_actor
from accounts.models import User
from categories.models import Category
from core.names import name_key
from core.temporary import temporary_folder
from entries.models import Import
from history.models import Operation
from imports.fingerprints import Identifier
from imports.options import Options
from imports.parsing.records import Listed, Record, Source
from imports.problems import Warnings
from imports.repeats.accounts import name_accounts
from imports.repeats.search import keep_new_rows, record_repeats
from imports.staging import UNBILLABLE, Staging
from imports.storing.category_plan import CategoryPlan
from imports.storing.entries import EntryWriter
from imports.storing.kind_plan import KindPlan
from imports.storing.merchants import Merchants
from imports.storing.new_entries import NewEntries
from imports.storing.people import find_members
from imports.storing.preview import Preview
from imports.storing.tag_plan import TagPlan
from imports.undo import delete_corrected
from tags.models import Tag


@contextmanager
def stage_entries(source: Source, records: Iterable[Record], options: Options) -> Iterator[Staging]:
    """Reads all the source's records into a temporary table. It needs no turn."""
    uploader = User.objects.filter(pk=current_actor().user_id or 0).first()
    identifier = Identifier(
        source=options.source,
        uploader=uploader.email if uploader else "",
        is_export=source.is_export,
    )
    with (
        temporary_folder() as folder,
        closing(Staging(Path(folder, "records"), source, identifier)) as staging,
    ):
        staging.fill(records)
        yield staging


def store_entries(
    staging: Staging,
    report: Import,
    options: Options,
    warnings: Warnings,
    operation: Operation | None,
    progress: Callable[[str, int, int], None] = lambda stage, done, total: None,
) -> Preview | None:
    """Stores the rows that are new, and fills in the report. A dry run gives its preview."""
    family = report.family
    if staging.source.prepare:
        staging.source.prepare(operation, report)
    name_accounts(staging, family.pk)
    preview = None if operation else Preview.of_file(staging)
    findings = keep_new_rows(staging, family, options, warnings)
    user_ids = find_members(staging, family.pk, warnings)
    tags = TagPlan(family.pk, staging.tags)
    categories = CategoryPlan(family.pk, staging.categories)
    if staging.has_unbillable:
        tags.make_unbillable(UNBILLABLE, warnings)
    kinds = KindPlan(categories)
    kinds.note_rows(staging)
    kinds.decide(options, warnings)
    report.rows += staging.more_parts
    report.created = staging.count
    report.tags_created = with_more(report.tags_created, tags.new_names)
    report.categories_created = with_more(report.categories_created, categories.new_names)
    if operation:
        tags.create(operation)
        kinds.save(operation, for_entries=True)
        categories.create(operation)
        record_repeats(staging, operation)
        delete_corrected(operation, findings.corrected_ids)
    merchants = Merchants(staging, family.pk, store=bool(operation))
    entries = NewEntries(staging, merchants, tags, categories)
    if operation:
        writer = EntryWriter(operation, entries, user_ids)
        writer.write(lambda done: progress("Storing", done, staging.count))
    if preview:
        preview.categories, preview.doubles = categories.new, findings.doubles
        preview.add_entries(entries)
    return preview


def with_more(names: list[str], more: list[str]) -> list[str]:
    return list(dict.fromkeys([*names, *more]))


def distinct_names(rows: Iterable[Listed], model: type[Tag | Category]) -> list[Listed]:
    """The first row of each name in a list of tags or categories. It needs no turn."""
    distinct: dict[tuple[str, str], Listed] = {}
    for row in rows:
        group = name_key(row.parent) if model is Category else ""
        distinct.setdefault((group, name_key(row.name)), row)
        if len(distinct) > (model.most_in_family or 0):
            raise ValidationError(model.full_message(), "limit")
    return list(distinct.values())


def store_list(
    rows: list[Listed],
    model: type[Tag | Category],
    report: Import,
    options: Options,
    warnings: Warnings,
    operation: Operation | None,
) -> Preview:
    """As `store_entries`, for a list of tags or of categories."""
    if model is Tag:
        tags = TagPlan(report.family_id, (row.name for row in rows))
        report.tags_created, report.created = tags.new_names, tags.describe(rows)
        if operation:
            tags.create(operation)
        return Preview()
    categories = CategoryPlan(report.family_id, (row.path for row in rows))
    report.categories_created, report.created = categories.new_names, categories.describe(rows)
    kinds = KindPlan(categories)
    for row in rows:
        kinds.note_stated(row.path, row.details.get("kind", ""))
    kinds.decide(options, warnings)
    if operation:
        kinds.save(operation, for_entries=False)
        categories.create(operation)
    return Preview(categories=categories.new)
