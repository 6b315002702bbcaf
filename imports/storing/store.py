"""What the importer calls to store a file's records. With no operation, they only report."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.core.exceptions import ValidationError

from accounts.actors import current_actor
from accounts.models import Family, User
from categories.models import Category
from core.names import name_key
from entries.models import Import
from history.models import Operation
from imports.fingerprints import Identifier
from imports.options import Options
from imports.parsing.records import Listed, Record, Source
from imports.problems import Warnings
from imports.repeats.search import drop_repeats, record_repeats
from imports.spool import TRANSFERS, UNBILLABLE, Spool
from imports.storing.category_plan import CategoryPlan
from imports.storing.entries import EntryWriter
from imports.storing.people import find_members
from imports.storing.preview import Preview
from imports.storing.tag_plan import TagPlan
from tags.models import Tag


@contextmanager
def stage_entries(source: Source, records: Iterable[Record], options: Options) -> Iterator[Spool]:
    """Reads all the source's records into a temporary table. It needs no turn."""
    uploader = User.objects.filter(pk=current_actor().user_id or 0).first()
    identifier = Identifier(
        source=options.source,
        uploader=uploader.email if uploader else "",
        is_export=source.is_export,
    )
    with (
        TemporaryDirectory(prefix="tagwell-import-") as folder,
        closing(Spool(Path(folder, "records"), identifier)) as spool,
    ):
        spool.fill(records)
        yield spool


def store_entries(
    spool: Spool,
    report: Import,
    options: Options,
    warnings: Warnings,
    operation: Operation | None,
    progress: Callable[[str, int, int], None] = lambda stage, done, total: None,
) -> Preview:
    """Stores the rows that are new, and fills in the report's `created` and its new names."""
    family = report.family
    drop_repeats(spool, family, warnings, skip_similar=options.skip_similar)
    user_ids = find_members(spool, family.pk, warnings)
    tags = TagPlan(family.pk, spool.tags)
    categories = CategoryPlan(family.pk, spool.categories)
    report.created = spool.count
    report.tags_created = tags.new_names
    report.categories_created = categories.new_names
    if spool.has_unbillable:
        tags.make_unbillable(UNBILLABLE, warnings)
    if spool.has_transfers:
        categories.make_transfer(TRANSFERS, warnings)
    if operation:
        tags.create(operation)
        categories.create(operation)
        record_repeats(spool, operation)
        writer = EntryWriter(operation, spool, tags, categories, user_ids)
        writer.write(lambda done: progress("Storing", done, spool.count))
    return Preview()


def count_repeats(family: Family, records: Iterable[Record], options: Options) -> int:
    """How many of these records, each with its currency, the family has imported before."""
    with stage_entries(Source(format="", records=()), records, options) as spool:
        drop_repeats(spool, family, Warnings(), skip_similar=False)
        return spool.dropped


def distinct_names(rows: Iterable[Listed], model: type[Tag | Category]) -> list[Listed]:
    """The first row of each name in a list of tags or categories. It needs no turn."""
    distinct: dict[tuple[str, str], Listed] = {}
    for row in rows:
        distinct.setdefault((name_key(row.parent), name_key(row.name)), row)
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
    plan: TagPlan | CategoryPlan
    if model is Tag:
        plan = TagPlan(report.family_id, (row.name for row in rows))
        report.tags_created = plan.new_names
    else:
        plan = CategoryPlan(report.family_id, (row.path for row in rows))
        report.categories_created = plan.new_names
    report.created = plan.describe(rows)
    if operation:
        plan.create(operation)
    return Preview()
