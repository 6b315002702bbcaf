"""Reads a family's file for the importer: its entries as records, and the rest to add first."""

from collections.abc import Iterator
from functools import partial
from itertools import takewhile
from pathlib import Path

from django.core.exceptions import ValidationError

from categories.models import Category
from core import limits
from core.amounts import to_scaled
from core.errors import Problem, blaming
from core.json import Json, loads
from core.text import excerpt
from entries.models import Entry, Import
from entries.models.tagging import too_many_tags
from family_export.adding import Adder
from family_export.lines import Line, on_line, parse_line
from family_export.sections import (
    CATEGORIES,
    END,
    ENTRIES,
    FORMAT,
    SECTIONS,
    TAGS,
    VERSION,
    Section,
)
from history.models import Operation
from imports.options import Options
from imports.parsing.records import Record, Source
from imports.problems import BadRow, UnreadableFile, Warnings
from imports.reading.files import Reading

# What the start of such a file matches.
PATTERN = rf'\{{[^\n]*"{FORMAT}"'
# A tag's longest page fits.
LINE_BYTES = 8 * limits.MIB
NAMED_UNKNOWNS = 20
IDLE_OPTIONS = ("date_order", "decimal", "encoding", "columns", "sheet", "negate", "keep_lines")
ORDER = {name: place for place, name in enumerate(SECTIONS)}

Sent = dict[str, Json]


def open_family_file(reading: Reading) -> Source:
    path, options, warnings = reading.path, reading.options, reading.warnings
    if idle := [options.typed(name) for name in IDLE_OPTIONS if getattr(options, name)]:
        warnings.add(f"A family's file is read as it is written. It ignores {', '.join(idle)}.")
    source = Source(format=FORMAT, records=(), is_copy=True)
    source.records = records_of(path, source, options, warnings)
    source.prepare = partial(add_the_rest, path, warnings)
    return source


def records_of(
    path: Path, source: Source, options: Options, warnings: Warnings
) -> Iterator[Record]:
    """The entries. It also checks every other line, as this comes before the family's turn."""
    for number, section, sent in read_lines(path, warnings):
        try:
            line = parse_line(number, section, sent)
            if section is ENTRIES and number in options.skip_lines:
                source.left_out += 1
            elif section is ENTRIES:
                yield record_of(line)
        except BadRow as error:
            if not (options.skip_invalid and section is ENTRIES):
                raise
            warnings.add(f"{error.messages[0]}. The entry was left out.")
            source.left_out += 1


def add_the_rest(
    path: Path, warnings: Warnings, operation: Operation | None, report: Import
) -> None:
    """Reads the lines before the entries again, so that they are never all in memory."""
    lines = takewhile(lambda line: line[1] is not ENTRIES, read_lines(path, Warnings()))
    adder = Adder(report.family_id, operation, warnings)
    adder.add(parse_line(*line) for line in lines)
    report.tags_created, report.categories_created = adder.added[TAGS], adder.added[CATEGORIES]
    if operation:
        operation.summary = adder.summary()


def read_lines(path: Path, warnings: Warnings) -> Iterator[tuple[int, Section, Sent]]:
    """Each line between the first and the last, with its number and its section."""
    objects, place, unknown = read_objects(path), 0, dict[str, None]()
    check_header(next(objects)[1])
    for number, sent in objects:
        kind = sent.pop("type", None)
        if kind == END:
            break
        if not isinstance(kind, str):
            raise BadRow(f"Line {number} has no type")
        if section := SECTIONS.get(kind):
            if ORDER[kind] < place:
                raise BadRow(f"Line {number} is out of order, which is: {', '.join(SECTIONS)}")
            place = ORDER[kind]
            strange = sent.keys() - {*section.fields, *section.links, *section.lists}
            yield number, section, sent
        for name in sorted(f"{kind}.{name}" for name in strange) if section else [kind]:
            if len(unknown) < NAMED_UNKNOWNS:
                unknown[excerpt(name)] = None
    else:
        raise UnreadableFile("is cut off: it lacks its last line. Export it again")
    if after_the_end := next(objects, None):
        raise BadRow(f"Line {after_the_end[0]} comes after the file's end")
    if unknown:
        warnings.add(f"This release of Tagwell passed over: {', '.join(unknown)}.")


def read_objects(path: Path) -> Iterator[tuple[int, Sent]]:
    with path.open("rb") as file:
        for number, text in enumerate(iter(partial(file.readline, LINE_BYTES + 1), b""), 1):
            if len(text) > LINE_BYTES:
                raise BadRow(f"Line {number} is longer than {LINE_BYTES // limits.MIB} MiB")
            if text.isspace():
                continue
            try:
                sent = loads(text)
            except Problem:
                sent = None
            if isinstance(sent, dict):
                yield number, sent
            elif text.endswith(b"\n") or number == 1:
                raise BadRow(f"Line {number} is not a JSON object in UTF-8")


def check_header(header: Sent) -> None:
    if header.get("format") != FORMAT:
        raise UnreadableFile("is JSON, but no export of a family")
    if header.get("version") != VERSION:
        version = excerpt(str(header.get("version")))
        raise UnreadableFile(f"is of version {version}, and this Tagwell reads version {VERSION}")


def record_of(line: Line[Entry]) -> Record:
    entry, category = line.row, line.links.get("category")
    with on_line(line.number):
        if len(line.lists["tags"]) > limits.TAGS_ON_ENTRY:
            raise ValidationError({"tags": too_many_tags()})
        with blaming("category"):
            path = (Category.check_name(category),) if category else None
    values = {name: getattr(entry, name) for name in ENTRIES.fields}
    values["amount"] = None if entry.amount is None else to_scaled(entry.amount)
    people = {name: line.links.get(name, "") for name in ("user", "approved_by")}
    values |= {"account": entry.account or "", **people}
    return Record(**values, category=path, tags=line.lists["tags"], line=line.number)
