"""The stages in order. All that can be wrong with a file is found before the family's turn."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, TypeVar

from django.core.exceptions import ValidationError

from accounts.models import Family
from categories.models import Category
from core.names import name_key
from core.text import counted, excerpt
from entries.models import Import
from history.models import Kind, Operation
from history.services import record_operation
from imports.options import Options
from imports.parsing.entries import EntryParser
from imports.parsing.lists import ListParser
from imports.parsing.records import Listed, Record
from imports.parsing.rows import RowParser
from imports.problems import Warnings
from imports.reading.files import copy_file, open_tables
from imports.recognition.formats import TAG_LIST, TAGWELL
from imports.recognition.layouts import Layout
from imports.recognition.table_detection import recognise
from imports.spool import Spool
from imports.storing.entries import EntryWriter
from imports.storing.name_plans import CategoryPlan, TagPlan
from imports.storing.repeats import drop_repeats
from tags.models import Tag

FIRST_ROWS = 10
FILENAME_LENGTH = 255

Parsed = TypeVar("Parsed", Record, Listed)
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
        with open_tables(Path(folder, "file"), options, warnings) as tables:
            layout = recognise(tables, options, warnings)
            run = Run(family, layout, options, warnings, progress)
            run.report.filename = excerpt(filename, FILENAME_LENGTH)
            if layout.is_list:
                run.import_list()
            else:
                with closing(Spool(Path(folder, "records"))) as spool:
                    run.import_entries(spool)
    return run.result


@dataclass
class Run:
    family: Family
    layout: Layout
    options: Options
    warnings: Warnings
    progress: Progress

    def __post_init__(self) -> None:
        self.report = Import(family=self.family, format=self.layout.format.name)
        self.result = Result(self.report, self.layout.mapping())

    def import_entries(self, spool: Spool) -> None:
        parser = EntryParser(self.layout, self.options, self.warnings, self.family.currency)
        spool.fill(self.parse(parser), newest_first=self.layout.format is TAGWELL)
        if twice := spool.drop_twice_named():
            self.warnings.add(
                f"Left out {counted(twice, 'row')} with an earlier row's external_id."
            )
        with self.operation("entry", "entries") as operation:
            drop_repeats(spool, self.family.pk, self.layout.format)
            tags = TagPlan(self.family.pk, spool.tags)
            categories = CategoryPlan(self.family.pk, spool.categories)
            self.report.created = spool.count
            self.report.tags_created = tags.new_names
            self.report.categories_created = categories.new_names
            if operation:
                tags.create(operation)
                categories.create(operation)
                writer = EntryWriter(operation, spool, tags, categories)
                writer.write(lambda done: self.progress("Storing", done, spool.count))

    def import_list(self) -> None:
        model = Tag if self.layout.format is TAG_LIST else Category
        rows: dict[tuple[str, str], Listed] = {}
        for row in self.parse(ListParser(self.layout, self.options, self.warnings)):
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
                plan = CategoryPlan(self.family.pk, ((r.parent, r.name) for r in rows.values()))
                self.report.categories_created = plan.new_names
            self.report.created = plan.describe(rows.values())
            if operation:
                plan.create(operation)

    def parse(self, parser: RowParser[Parsed]) -> Iterator[Parsed]:
        lines, first_rows = self.layout.table.lines, self.result.first_rows
        for row in parser.parse(lambda line: self.progress("Reading", line, lines)):
            if len(first_rows) < FIRST_ROWS:
                first_rows.append(row.as_text())
            yield row
        self.report.rows = parser.rows
        if not parser.rows:
            self.warnings.add("The file has no rows below its header.")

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
        self.report.warnings = self.warnings.sentences()
