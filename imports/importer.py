"""The stages in order. All that can be wrong with a file is found before the family's turn."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from accounts.actors import require
from accounts.models import Family
from categories.models import Category
from core.temporary import temporary_folder
from core.text import counted, excerpt
from entries.models import Import
from history.models import Kind, Operation
from history.services import record_operation
from imports.detection.detect import Detection, detect
from imports.headers.formats import TAG_LIST
from imports.options import Options
from imports.parsing.records import Listed, Record, Source
from imports.problems import Unfinished, Warnings
from imports.profiles.choice import choose_profile, free_name, overrides
from imports.profiles.learning import save_profile, taught, topic
from imports.profiles.profile import OPEN
from imports.readers import ImportFile
from imports.reading.files import copy_file
from imports.results import Result
from imports.storing.store import distinct_names, stage_entries, store_entries, store_list
from tags.models import Tag

FIRST_ROWS = 10
SAMPLE_ROWS = 8
FILENAME_LENGTH = 255

# Called with the stage ("Reading" or "Storing"), the rows done, and about how many there are.
Progress = Callable[[str, int, int | None], None]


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
    run = Run(Import(family=family, filename=excerpt(filename, FILENAME_LENGTH)), options, progress)
    with temporary_folder() as folder:
        copy_file(file, Path(folder, "file"))
        with ImportFile(Path(folder, "file"), options, family.currency) as opened:
            try:
                run.store(run.read(opened))
            except Unfinished as error:
                error.result = run.result
                raise
    return run.result


class Run:
    """One import, from the choice of its profile to its report."""

    def __init__(self, report: Import, options: Options, progress: Progress) -> None:
        self.report = report
        self.options = options
        self.progress = progress
        self.result = Result(report)
        self.warnings = Warnings()
        # The profile as the family had it before this file.
        self.saved = OPEN

    def read(self, file: ImportFile) -> Source:
        report, result = self.report, self.result
        if self.options.profile:
            require("import_profiles:view")
        row = report.profile = choose_profile(report.family, file)
        result.is_new_profile = bool(row and not row.pk)
        self.saved = row.value if row and row.pk else OPEN
        detection = detect(file, self.saved, self.warnings)
        self.show(detection)
        if detection.question:
            raise detection.question
        profile = detection.profile
        source = file.read(profile, self.warnings)
        if source.is_copy:
            report.profile, result.is_new_profile = None, False
        elif row and row.pk and overrides(self.options, self.saved):
            require("import_profiles:change")
        report.format, report.settings = source.format, profile.as_json()
        self.options = profile.as_options(self.options)
        return source

    def show(self, detection: Detection) -> None:
        result, (profile, rows, question) = self.result, detection
        result.profile, result.columns = profile, profile.labels()
        result.headers = profile.headings.labels()
        if question and question.headers and not result.headers:
            result.headers, rows = question.headers, rows[1:]
        result.sample = [list(row[: len(result.headers)]) for row in rows[:SAMPLE_ROWS]]

    def store(self, source: Source) -> None:
        report, options, warnings = self.report, self.options, self.warnings
        if not self.result.profile.is_list:
            with (
                stage_entries(source, self.rows(source), options) as staged,
                self.operation(source, "entry", "entries") as operation,
            ):
                preview = store_entries(staged, report, options, warnings, operation, self.progress)
        else:
            model = Tag if source.format == TAG_LIST.name else Category
            rows = distinct_names(self.rows(source), model)
            nouns = str(model._meta.verbose_name), str(model._meta.verbose_name_plural)
            with self.operation(source, *nouns) as operation:
                preview = store_list(rows, model, report, options, warnings, operation)
        self.result.preview = preview

    def rows(self, source: Source) -> Iterator[Any]:
        """The source's records, each with a currency. It counts them, and keeps the first few."""
        count, currency = 0, self.options.currency or self.report.family.currency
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
    def operation(self, source: Source, noun: str, plural: str) -> Iterator[Operation | None]:
        """The family's turn, which ends with the profile and the report. A dry run takes none."""
        report = self.report
        if self.options.dry_run:
            yield None
            self.finish_report(source)
            return
        with record_operation(report.family_id, Kind.IMPORT) as operation:
            yield operation
            self.finish_report(source)
            if report.profile:
                profile = taught(self.saved, self.result.profile, self.result.notices)
                report.profile = save_profile(report.profile, profile, operation)
            report.operation = operation
            report.save()
            origin = f' from "{excerpt(report.filename)}"' if report.filename else ""
            what = filter(None, (counted(report.created, noun, plural), operation.summary))
            operation.summary = f"Imported {', '.join(what)}{origin}"

    def finish_report(self, source: Source) -> None:
        report, result = self.report, self.result
        if report.profile and not report.profile.name:
            report.profile.name = free_name(report.family_id, result.profile, report.filename)
        result.notices = [
            notice
            for notice in self.warnings.notices()
            if topic(notice, result.profile) not in self.saved.accepted
        ]
        report.warnings = [notice.with_advice(self.options) for notice in result.notices]
        report.skipped = report.rows - report.created
        report.balances_agree = source.balances_agree
