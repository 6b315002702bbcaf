"""The stages in order. All that can be wrong with a file is found before the family's turn."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

from django.core.exceptions import ValidationError

from accounts.actors import current_actor
from accounts.models import Family, User
from categories.models import Category
from core.names import name_key
from core.text import counted, excerpt
from entries.models import Import
from history.models import Kind, Operation
from history.services import record_operation
from imports.fingerprints import Identifier
from imports.options import Options
from imports.parsing.records import Listed, Record, Source
from imports.parsing.tables import table_source
from imports.problems import Notice, Warnings
from imports.readers import open_file
from imports.reading.files import copy_file
from imports.recognition.formats import CATEGORY_LIST, TAG_LIST, TAGWELL
from imports.repeats.search import drop_repeats, record_repeats
from imports.spool import TRANSFERS, UNBILLABLE, Spool
from imports.storing.category_plan import CategoryPlan
from imports.storing.entries import EntryWriter
from imports.storing.people import find_members
from imports.storing.tag_plan import TagPlan
from tags.models import Tag

FIRST_ROWS = 10
FILENAME_LENGTH = 255

# Called with the stage ("Reading" or "Storing"), the rows done, and about how many there are.
Progress = Callable[[str, int, int | None], None]


@dataclass
class Result:
    # A dry run's is not saved, and has no id.
    report: Import
    # From each of our fields to the headers that it was read from.
    columns: dict[str, list[str]]
    # As they were read, before any rule: each is from a field's name to its value as text.
    first_rows: list[dict[str, str]] = field(default_factory=list)
    # The report's warnings, with the options that mend them kept apart from the text.
    notices: list[Notice] = field(default_factory=list)
    # The name of each column, if the file is a table.
    headers: list[str] = field(default_factory=list)


def import_file(
    family: Family,
    file: IO[bytes],
    options: Options,
    *,
    filename: str = "",
    progress: Progress = lambda stage, done, total: None,
) -> Result:
    """Stores all that is new in the file as one operation of the current actor, or nothing.

    Call it outside the family's write: it takes that turn itself, once the file has been checked.
    """
    warnings = Warnings()
    with TemporaryDirectory(prefix="tagwell-import-") as folder:
        copy_file(file, Path(folder, "file"))
        with open_file(Path(folder, "file"), options, warnings) as found:
            if not isinstance(found, Source):
                found = table_source(found, options, warnings, family.currency)
            run = Run(family, found, options, warnings, progress)
            run.report.filename = excerpt(filename, FILENAME_LENGTH)
            if found.format in (TAG_LIST.name, CATEGORY_LIST.name):
                run.import_list()
            else:
                with closing(Spool(Path(folder, "records"), run.identifier())) as spool:
                    run.import_entries(spool)
    return run.result


@dataclass
class Run:
    family: Family
    source: Source
    options: Options
    warnings: Warnings
    progress: Progress

    def __post_init__(self) -> None:
        self.report = Import(family=self.family, format=self.source.format)
        self.result = Result(self.report, self.source.columns, headers=self.source.headers)

    def identifier(self) -> Identifier:
        uploader = User.objects.filter(pk=current_actor().user_id or 0).first()
        return Identifier(
            source=self.options.source,
            uploader=uploader.email if uploader else "",
            is_export=self.source.format == TAGWELL.name,
        )

    def import_entries(self, spool: Spool) -> None:
        spool.fill(self.rows())
        with self.operation("entry", "entries") as operation:
            drop_repeats(spool, self.family, self.warnings, skip_similar=self.options.skip_similar)
            user_ids = find_members(spool, self.family.pk, self.warnings)
            tags = TagPlan(self.family.pk, spool.tags)
            categories = CategoryPlan(self.family.pk, spool.categories)
            self.report.created = spool.count
            self.report.tags_created = tags.new_names
            self.report.categories_created = categories.new_names
            if spool.has_unbillable:
                tags.make_unbillable(UNBILLABLE, self.warnings)
            if spool.has_transfers:
                categories.make_transfer(TRANSFERS, self.warnings)
            if not operation:
                return
            tags.create(operation)
            categories.create(operation)
            record_repeats(spool, operation)
            writer = EntryWriter(operation, spool, tags, categories, user_ids)
            writer.write(lambda done: self.progress("Storing", done, spool.count))

    def import_list(self) -> None:
        model = Tag if self.source.format == TAG_LIST.name else Category
        rows: dict[tuple[str, str], Listed] = {}
        for row in self.rows():
            rows.setdefault((name_key(row.parent), name_key(row.name)), row)
            if len(rows) > (model.most_in_family or 0):
                raise ValidationError(model.full_message(), "limit")
        nouns = str(model._meta.verbose_name), str(model._meta.verbose_name_plural)
        with self.operation(*nouns) as operation:
            plan: TagPlan | CategoryPlan
            if model is Tag:
                plan = TagPlan(self.family.pk, (row.name for row in rows.values()))
                self.report.tags_created = plan.new_names
            else:
                plan = CategoryPlan(self.family.pk, (row.path for row in rows.values()))
                self.report.categories_created = plan.new_names
            self.report.created = plan.describe(rows.values())
            if operation:
                plan.create(operation)

    def rows(self) -> Iterator[Any]:
        """The source's records, each with a currency. It counts them, and keeps the first few."""
        source, count = self.source, 0
        currency = self.options.currency or self.family.currency
        records: Iterable[Record | Listed] = source.records
        for count, row in enumerate(records, 1):
            if isinstance(row, Record) and not row.currency:
                row = row._replace(currency=currency)
            if count <= FIRST_ROWS:
                self.result.first_rows.append(row.as_text())
            if not count % 1_000:
                self.progress("Reading", getattr(row, "line", 0) or count, source.lines)
            yield row
        self.progress("Reading", source.lines or count, source.lines)
        self.report.rows = count + source.left_out

    @contextmanager
    def operation(self, noun: str, plural: str) -> Iterator[Operation | None]:
        """The family's turn, which ends with the report. A dry run takes none."""
        if self.options.dry_run:
            yield None
            self.finish_report()
            return
        with record_operation(self.family.pk, Kind.IMPORT) as operation:
            yield operation
            self.finish_report()
            self.report.operation = operation
            self.report.save()
            origin = f' from "{excerpt(self.report.filename)}"' if self.report.filename else ""
            operation.summary = f"Imported {counted(self.report.created, noun, plural)}{origin}"

    def finish_report(self) -> None:
        self.report.skipped = self.report.rows - self.report.created
        self.report.warnings = self.warnings.sentences(self.options)
        self.report.balances_agree = self.source.balances_agree
        self.result.notices = self.warnings.notices()
