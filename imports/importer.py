"""The stages in order. All that can be wrong with a file is found before the family's turn."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from accounts.models import Family
from categories.models import Category
from core.temporary import temporary_folder
from core.text import counted, excerpt
from entries.models import Import
from history.models import Kind, Operation
from history.services import record_operation
from imports.options import Options
from imports.parsing.records import Listed, Record, Source
from imports.parsing.tables import table_source
from imports.problems import Notice, Warnings
from imports.readers import open_file
from imports.reading.files import copy_file
from imports.recognition.formats import CATEGORY_LIST, TAG_LIST
from imports.storing.preview import Preview
from imports.storing.store import distinct_names, stage_entries, store_entries, store_list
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
    preview: Preview | None = None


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
    with temporary_folder() as folder:
        copy_file(file, Path(folder, "file"))
        with open_file(Path(folder, "file"), options, warnings) as found:
            if not isinstance(found, Source):
                found = table_source(found, options, warnings, family.currency)
            run = Run(family, found, options, warnings, progress)
            run.report.filename = excerpt(filename, FILENAME_LENGTH)
            if found.format in (TAG_LIST.name, CATEGORY_LIST.name):
                run.import_list()
            else:
                run.import_entries()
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

    def import_entries(self) -> None:
        with (
            stage_entries(self.source, self.rows(), self.options) as staged,
            self.operation("entry", "entries") as operation,
        ):
            self.result.preview = store_entries(
                staged, self.report, self.options, self.warnings, operation, self.progress
            )

    def import_list(self) -> None:
        model = Tag if self.source.format == TAG_LIST.name else Category
        rows = distinct_names(self.rows(), model)
        nouns = str(model._meta.verbose_name), str(model._meta.verbose_name_plural)
        with self.operation(*nouns) as operation:
            self.result.preview = store_list(
                rows, model, self.report, self.options, self.warnings, operation
            )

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
            what = filter(None, (counted(self.report.created, noun, plural), operation.summary))
            operation.summary = f"Imported {', '.join(what)}{origin}"

    def finish_report(self) -> None:
        self.report.skipped = self.report.rows - self.report.created
        self.report.warnings = self.warnings.sentences(self.options)
        self.report.balances_agree = self.source.balances_agree
        self.result.notices = self.warnings.notices()
