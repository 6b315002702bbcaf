"""Chooses each field's columns: the person's word first, then the format's, checked by values."""

from itertools import islice

from core.text import excerpt
from imports.options import Options
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.currency_column import choose_currency
from imports.recognition.detail_columns import choose_details
from imports.recognition.formats import TAG_LIST
from imports.recognition.header_rows import is_date
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.recognition.misaligned import realign
from imports.recognition.numeric_columns import choose_numeric_columns
from imports.recognition.partial_dates import complete_dates
from imports.recognition.questions import ask_for_columns, report_guess
from imports.recognition.text_columns import choose_texts
from imports.values.dates import date_readings

# Naming a column for one of these fields rules out the others as the format finds them.
REPLACES = {
    "amount": ("debit", "credit"),
    "debit": ("amount",),
    "credit": ("amount",),
    **dict.fromkeys(TIME_FIELDS, TIME_FIELDS),
}


def map_columns(layout: Layout, options: Options, warnings: Warnings) -> None:
    given = given_columns(layout, options)
    headed = any(layout.header.cells)
    if headed:
        for column in set(layout.of("date")) - set(layout.header.find(words.DATE)):
            report_guess(layout.header, column, "date", warnings)
        given = layout.columns | given
        layout.columns = {
            field: layout.header.find(names, money=field in MONEY_FIELDS)
            for field, names in layout.format.columns.items()
        }
    taken = {column for columns in given.values() for column in columns}
    ruled_out = {other for field in given if given[field] for other in REPLACES.get(field, ())}
    # One column can give both the date and the start.
    layout.columns = {
        field: [column for column in columns if column not in taken or field == "start"]
        for field, columns in layout.columns.items()
        if field not in ruled_out
    } | given

    if layout.is_list:
        field = "tag" if layout.format is TAG_LIST else "category"
        if not layout.of(field):
            raise ask_for_columns("The list has no column of names", layout.header, options, field)
    else:
        if headed and "date" not in given:
            realign(layout, warnings)
        choose_date(layout, options, warnings)
        choose_numeric_columns(layout, options, warnings)
        if "currency" not in given:
            choose_currency(layout, options, warnings)
        choose_details(layout, options)
        choose_texts(layout, options, warnings)
    layout.columns = {field: columns for field, columns in layout.columns.items() if columns}
    guessed = [field for field in layout.columns if field != "notes" and field not in given]
    if not headed and guessed:
        found = ", ".join(f"{field} in column {layout.of(field)[0] + 1}" for field in guessed)
        warnings.add(
            f"The file has no header, and was read with the {found}.",
            option="columns",
            fields=guessed,
        )


def given_columns(layout: Layout, options: Options) -> dict[str, list[int]]:
    given = {}
    for field, name in options.columns.items():
        column = layout.header.locate(name) if name else None
        if name and column is None:
            raise ask_for_columns(
                f'The file has no column "{excerpt(str(name))}"', layout.header, options, field
            )
        given[field] = [] if column is None else [column]
    return given


def choose_date(layout: Layout, options: Options, warnings: Warnings) -> None:
    columns = layout.of("date")
    if not columns:
        raise ask_for_columns("The file has no date column", layout.header, options, "date")
    dated = [column for column in columns if any(map(date_readings, layout.values(column)))]
    if not dated:
        completed = (at for at in columns if complete_dates(layout, at, options, warnings))
        dated = list(islice(completed, 1))
    # A file may rightly have only pending rows, whose other dates have headers.
    unnamed = [column for column, name in enumerate(layout.header.cells) if not name]
    if not dated and any(is_date(cell) for at in unnamed for cell in layout.values(at)):
        problem = f'The column "{layout.header.label(columns[0])}" has no dates'
        raise ask_for_columns(problem, layout.header, options, "date")
    layout.columns["date"] = (dated or columns)[:1]
    if dated and "date" not in options.columns and not layout.format.signature:
        pass_over_value_date(layout, dated[0], warnings)


def pass_over_value_date(layout: Layout, first: int, warnings: Warnings) -> None:
    """Any column that has the rows' own dates is better, whatever its header."""
    header = layout.header
    if first not in header.find(words.VALUE_DATE):
        return
    rows = [row for row in layout.sample if first < len(row) and date_readings(row[first])]
    known, worse = header.find(words.DATE), header.find(f"{words.VALUE_DATE}, {words.OTHER_DATE}")
    for column in dict.fromkeys([*known, *range(len(header.cells))]):
        cells = {row[column] if column < len(row) else "" for row in rows}
        is_constant = len(cells) == 1 and len({row[first] for row in rows}) > 2
        are_dates = all(map(date_readings if column in known else is_date, cells))
        if column not in worse and not is_constant and are_dates:
            layout.columns["date"] = [column]
            layout.columns["old_date"] = [first] if first in header.find(words.OLD_DATE) else []
            if column not in known:
                report_guess(header, column, "date", warnings)
            return
