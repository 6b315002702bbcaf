from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from django.core.exceptions import ValidationError

from core.text import excerpt
from imports.detection import columns, row_rules, spellings
from imports.detection.changed_headers import fit_layouts, misfit
from imports.detection.date_columns import choose_repairs
from imports.detection.header_rows import choose_table, find_layouts, widest_rows
from imports.detection.layouts import Layout
from imports.detection.signs import choose_sign, compare_with_earlier_files
from imports.parsing.records import Record, Source
from imports.problems import OptionNeeded, Warnings
from imports.profiles.profile import OPEN, Profile, joined
from imports.readers import ImportFile
from imports.reading.tables import SAMPLE_ROWS, Table


class Detection(NamedTuple):
    # As far as it could be settled.
    profile: Profile
    # A table's first rows.
    rows: list[list[str]] = []
    # What must be answered before the file can be read.
    question: OptionNeeded | None = None


def detect(file: ImportFile, saved: Profile, warnings: Warnings) -> Detection:
    """Settles what the file's options and the saved profile leave open. Doubts go to `warnings`."""
    options, opening = file.options, Warnings()
    found = Detection(saved)
    try:
        content = file.open(saved, opening)
        # Reading gives the other warnings of opening the file.
        guesses = [notice for notice in opening.listed if notice.option == "encoding"]
        warnings.extend(guesses)
        encoding = guesses[0].choices[0] if guesses else options.encoding or saved.encoding
        if isinstance(content, Source):
            return Detection(settle_statement(file, content, replace(saved, encoding=encoding)))
        found = found._replace(rows=widest_rows(content))
        for layout in settle_table(file, content, saved, warnings):
            found = Detection(replace(layout.profile, encoding=encoding), layout.body.sample)
    except OptionNeeded as question:
        return found._replace(question=question)
    return found


def settle_table(
    file: ImportFile, tables: list[Table], saved: Profile, warnings: Warnings
) -> Iterator[Layout]:
    """The layout after each step, any of which may stop with a question."""
    options = file.options
    steps: list[Callable[[Layout], Layout]]
    if not saved.format or not any(table.start.rows for table in tables):
        layout = choose_table(find_layouts(tables, options, warnings))
        steps = [columns.choose_columns, check_key]
    elif not saved.header:
        raise misfit(f"it is for {saved.format} files, and this is a table", options)
    else:
        layout = choose_table(fit_layouts(tables, saved, options, warnings), saved.sheet)
        steps = [columns.apply_options, check_key]
        steps += [] if saved.is_list else [choose_repairs, columns.add_columns]
    if not layout.profile.is_list:
        steps += [spellings.choose_date_order, spellings.choose_decimal, row_rules.choose_row_rules]
        steps += [choose_sign, compare_with_earlier_files]
    layout = replace(layout, is_first=not saved.format)
    yield layout
    for step in [*steps, columns.note_unseen]:
        layout = step(layout)
        yield layout


def check_key(layout: Layout) -> Layout:
    """Asks for the one column that no row can do without."""
    if layout.of(field := layout.profile.key_field):
        return layout
    if layout.profile.is_list:
        raise layout.ask("The list has no column of names", field)
    raise layout.ask("The file has no date column", field)


def settle_statement(file: ImportFile, source: Source, saved: Profile) -> Profile:
    options = file.options
    if source.is_copy:
        return replace(OPEN.with_options(options), format=source.format)
    if saved.format not in ("", source.format):
        raise misfit(f"it is for {saved.format} files, and this is {source.format}", options)
    profile = replace(saved.with_options(options), format=source.format, sheet="")
    if source.format == "qif":
        profile = spellings.settle_qif(file, profile)
    records = first_records(file, profile) if options.profile else []
    accounts = [excerpt(row.account) for row in records if row.account]
    return replace(profile, file_accounts=joined((), accounts))


def first_records(file: ImportFile, profile: Profile, most: int = SAMPLE_ROWS) -> list[Record]:
    """The first records as a profile reads them, as far as it can."""
    records: list[Record] = []
    with suppress(ValidationError):
        for row in islice(file.read(profile, Warnings()).records, most):
            records += [row] if isinstance(row, Record) else []
    return records
