"""The stages in order. All that can be wrong with a file is found before the family's turn."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

from accounts.actors import require
from accounts.models import Family
from categories.models import Category
from core.temporary import temporary_folder
from core.text import counted, excerpt
from entries.models import Entry, Import
from history.models import Kind, Operation
from history.services import record_operation
from imports.detection.detect import detect
from imports.fingerprints import digest
from imports.headers.formats import TAG_LIST
from imports.options import Options
from imports.parsing.records import Listed, Record, Source
from imports.problems import Notice, Unfinished, Warnings
from imports.profiles.choice import choose_profile, free_name
from imports.profiles.learning import save_profile, taught, topic
from imports.profiles.profile import OPEN, Profile
from imports.readers import ImportFile
from imports.reading.files import copy_file
from imports.staging import stage_entries
from imports.storing.preview import FIRST_ROWS, Preview
from imports.storing.store import Store, distinct_names
from tags.models import Tag

FILENAME_LENGTH = 255

# Called with the stage ("Reading" or "Storing"), the rows done, and about how many there are.
Progress = Callable[[str, int, int | None], None]


@dataclass
class Result:
    """What an import did, or in a dry run would do."""

    # A dry run's is not saved, and has no id.
    report: Import
    # From each of our fields to the headers that it was read from.
    columns: dict[str, list[str]] = field(default_factory=dict)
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
    run = Run(Import(family=family), options=options, progress=progress)
    run.import_file(file, filename)
    return run


@dataclass(kw_only=True)
class Run(Result):
    """One import, from the choice of its profile to its report. If it stops, its findings stay."""

    options: Options = field(default_factory=Options)
    progress: Progress = lambda stage, done, total: None
    # The `digest` of the file's preview. If it is now read in another way, nothing is stored.
    previewed: str = ""
    warnings: Warnings = field(default_factory=Warnings)
    # The family's profile as it was before this file, and as this file is read.
    saved: Profile = OPEN
    profile: Profile = OPEN
    # A table's first rows, as the file has them.
    sample: list[list[str]] = field(default_factory=list)
    preview: Preview = field(default_factory=Preview)

    @property
    def digest(self) -> str:
        """Changes with the account, and with the way in which the first rows are read."""
        return str(digest(json.dumps([self.profile.account, self.first_rows])))

    def import_file(self, file: IO[bytes], filename: str) -> None:
        self.report.filename = excerpt(filename, FILENAME_LENGTH)
        with temporary_folder() as folder:
            path = Path(folder, "file")
            copy_file(file, path)
            with ImportFile(path, self.options, self.report.family.currency) as opened:
                self.store(self.read(opened))

    def read(self, file: ImportFile) -> Source:
        report, options = self.report, self.options
        row = report.profile = choose_profile(report.family, file)
        saved = self.saved = row.value if row and row.pk else OPEN
        self.profile, self.sample, question = detect(file, saved, self.warnings)
        self.columns, self.headers = self.profile.labels(), self.profile.headings.labels()
        if question:
            # No columns have been found, so the header is still among the rows.
            if self.profile is saved:
                self.profile, self.headers, self.sample = OPEN, question.headers, self.sample[1:]
            raise question
        source = file.read(self.profile, self.warnings)
        if source.is_copy:
            report.profile = None
        elif saved is not OPEN and (options.columns or saved.with_options(options) != saved):
            require("import_profiles:change")
        report.format = source.format
        self.options = self.profile.as_options(options)
        return source

    def store(self, source: Source) -> None:
        rows = self.rows(source)
        if self.profile.is_list:
            model = Tag if source.format == TAG_LIST.name else Category
            names = distinct_names(rows, model)
            with self.turn(source, model) as store:
                store.add_list(names, model)
            return
        with stage_entries(source, rows, self.options) as staged, self.turn(source, Entry) as store:
            store.add_entries(staged, self.progress)

    def rows(self, source: Source) -> Iterator[Any]:
        """The source's records, each with a currency. It counts them, and keeps the first few."""
        count, currency = 0, self.options.currency or self.report.family.currency
        records: Iterable[Record | Listed] = source.records
        for count, row in enumerate(records, 1):
            if isinstance(row, Record) and not row.currency:
                row = row._replace(currency=currency)
            if count <= FIRST_ROWS:
                self.first_rows.append(row.as_text())
            if not count % 1_000:
                self.progress("Reading", getattr(row, "line", 0) or count, source.lines)
            yield row
        self.progress("Reading", source.lines or count, source.lines)
        self.report.rows = count + source.left_out

    @contextmanager
    def turn(self, source: Source, model: type[Entry | Tag | Category]) -> Iterator[Store]:
        """The family's turn, which ends with the profile and the report. A dry run takes none."""
        report, is_dry = self.report, self.options.dry_run
        if not is_dry and self.previewed not in ("", self.digest):
            raise Unfinished("The file is no longer read as it was in its preview.")
        turn = nullcontext() if is_dry else record_operation(report.family_id, Kind.IMPORT)
        with turn as operation:
            yield Store(report, self.options, self.warnings, self.preview, operation)
            self.finish_report(source)
            if operation:
                nouns = str(model._meta.verbose_name), str(model._meta.verbose_name_plural)
                self.save_report(operation, counted(report.created, *nouns))

    def finish_report(self, source: Source) -> None:
        report, notices = self.report, self.warnings.notices()
        self.profile = replace(self.profile, **source.learnt)  # type: ignore[arg-type]
        report.settings = self.profile.as_json()
        if report.profile and not report.profile.name:
            report.profile.name = free_name(report.family_id, self.profile, report.filename)
        self.notices = [n for n in notices if topic(n, self.profile) not in self.saved.accepted]
        report.warnings = [notice.with_advice(self.options) for notice in self.notices]
        report.skipped = report.rows - report.created
        report.balances_agree = source.balances_agree

    def save_report(self, operation: Operation, created: str) -> None:
        report = self.report
        if report.profile:
            profile = taught(self.saved, self.profile, self.notices)
            report.profile = save_profile(report.profile, profile, operation)
        report.operation = operation
        report.save()
        origin = f' from "{excerpt(report.filename)}"' if report.filename else ""
        what = ", ".join(filter(None, (created, operation.summary)))
        operation.summary = f"Imported {what}{origin}"
