"""Finds a saved profile's columns in a later file, whose bank may have moved, added or cut some."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from imports.detection.header_rows import TITLE_ROWS, find_headerless, first_rows, headed
from imports.detection.layouts import Layout
from imports.headers.formats import MONEY_FIELDS
from imports.headers.headings import Header, header_cells
from imports.options import Options
from imports.problems import OptionNeeded, Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import MOST_COLUMNS, Table
from imports.values.numbers import is_blank, read_number

# An entry is no other for the lack of these, or of any column that is not its field's first.
OPTIONAL = ("notes", "balance", "label", "old_date")
LISTED_HEADERS = 10

# A header's key, and how many columns before it have the same.
Name = tuple[str, int]


def column_names(cells: Sequence[str]) -> dict[Name, int]:
    seen: Counter[str] = Counter()
    names = {}
    for column, heading in enumerate(Header(cells).headings):
        names[heading.key, seen[heading.key]] = column
        seen[heading.key] += 1
    return names


def has_same_columns(one: Profile, other: Profile) -> bool:
    """Whether two profiles have the same headers, in any order."""
    first, second = (column_names(header_cells(each.header)).keys() for each in (one, other))
    return first == second


def fit_layouts(
    tables: list[Table], saved: Profile, options: Options, warnings: Warnings
) -> list[Layout]:
    """The tables that have the saved header, or the nearest to it, each with its columns found."""
    if not any(saved.header):
        layouts = [Layout.of_table(table, saved, options, warnings) for table in tables]
        if layouts := list(filter(fits_by_values, layouts)):
            return layouts
        raise misfit(f"it reads {len(saved.header)} columns with no header", options)
    wanted = {name for name in column_names(saved.header) if name[0]}
    shared = {
        (table, index): len(wanted & column_names(cells).keys())
        for table in tables
        for index, cells in enumerate(first_rows(table)[:TITLE_ROWS])
        if len(cells) <= MOST_COLUMNS
    }
    if not (most := max(shared.values(), default=0)):
        raise misfit(f"the file has none of its columns ({listed(saved.header)})", options)
    indexes = {table: index for (table, index), count in reversed(shared.items()) if count == most}
    return [
        Layout.of_table(
            table,
            moved(saved, headed(table, indexes[table], saved.product), options),
            options,
            warnings,
        )
        for table in tables
        if table in indexes
    ]


def fits_by_values(layout: Layout) -> bool:
    """Whether a table with no header is as wide as the profile, with dates and money in place."""
    columns = {layout.profile.key_field: layout.body.key[0] + 1}
    found = find_headerless(layout.body.table, Options(columns=columns))
    if not found or found.header != layout.profile.header:
        return False
    cells = [row[at] for at in layout.of(*MONEY_FIELDS) for row in layout.dated]
    return sum(not (is_blank(cell) or read_number(cell)) for cell in cells) * 2 <= len(cells)


def moved(saved: Profile, found: Profile, options: Options) -> Profile:
    """The saved profile under the header that was found. It refuses one that lacks a column."""
    old, new = column_names(saved.header), column_names(found.header)
    if header_cells(saved.header) == header_cells(found.header):
        header = max(saved.header, found.header, key=len)
        return replace(saved, header=header, unseen=(*saved.unseen, *range(len(old), len(header))))
    places = {column: new[name] for name, column in old.items() if name in new}
    added = [column for name, column in new.items() if name not in old]
    # Naming any column of money stands in for them all.
    answered = {*options.columns, *(MONEY_FIELDS if options.columns.keys() & MONEY_FIELDS else ())}
    lacking = [
        saved.header[at] or str(at + 1)
        for field, columns in saved.columns.items()
        for at in [at for at in columns if at not in saved.unseen or field in MONEY_FIELDS][:1]
        if at not in places and field not in (*OPTIONAL, *answered)
    ]
    if lacking:
        instead = f", and has {listed([found.header[at] for at in added])}" if added else ""
        raise misfit(f"the file lacks {listed(lacking)}{instead}", options, found.headings.labels())
    columns = {
        field: kept
        for field, columns in saved.columns.items()
        if (kept := tuple(places[at] for at in columns if at in places)) or not columns
    }
    unseen = (*(places[at] for at in saved.unseen if at in places), *added)
    return replace(saved, header=found.header, columns=columns, unseen=unseen, repairs=())


def listed(headers: Sequence[str]) -> str:
    names = [f'"{header}"' for header in dict.fromkeys(headers) if header]
    return ", ".join(names[:LISTED_HEADERS]) + ", …" * (len(names) > LISTED_HEADERS)


def misfit(difference: str, options: Options, headers: Sequence[str] = ()) -> OptionNeeded:
    """With the file's `headers`, it can be answered by naming columns."""
    advice = f", or {options.typed('columns')} to the new headers" if headers else ""
    return OptionNeeded(
        f"The profile does not fit this file: {difference}. "
        f"Set {options.typed('profile')} to another name{advice}.",
        "columns" if headers else "profile",
        headers=headers,
    )
