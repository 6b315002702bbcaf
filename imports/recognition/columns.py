"""Chooses each field's columns: the person's word first, then the format's, checked by values."""

from collections import Counter

from core.text import excerpt
from imports.options import Options
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.currency_column import choose_currency
from imports.recognition.formats import GENERIC, TAG_LIST
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.recognition.numeric_columns import choose_numeric_columns, name_of
from imports.recognition.questions import ask_for_columns, offer_columns, report_guess
from imports.recognition.text_columns import choose_texts
from imports.values.dates import date_readings
from imports.values.directions import Direction, read_direction
from imports.values.numbers import read_number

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
            warnings.add(report_guess(layout.header, column, "date", options))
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
        choose_date(layout, options)
        choose_numeric_columns(layout, options, warnings)
        if "currency" not in given:
            choose_currency(layout, options)
        if "direction" not in given and not layout.format.directed:
            choose_direction(layout, options)
        choose_texts(layout, options, warnings)
    layout.columns = {field: columns for field, columns in layout.columns.items() if columns}
    if not headed and not given:
        fields = (field for field in layout.columns if field != "notes")
        found = ", ".join(f"{field} in column {layout.of(field)[0] + 1}" for field in fields)
        warnings.add(
            f"The file has no header, and was read with the {found}. "
            f"If that is wrong, set {options.typed('columns')}."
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


def choose_date(layout: Layout, options: Options) -> None:
    columns = layout.of("date")
    if not columns:
        raise ask_for_columns("The file has no date column", layout.header, options, "date")
    dated = [column for column in columns if any(map(date_readings, layout.values(column)))]
    layout.columns["date"] = (dated or columns)[:1]


def choose_direction(layout: Layout, options: Options) -> None:
    """`Type` is a common header, so its values must show that it is a direction."""

    def is_direction(column: int) -> bool:
        # Among words, a dash stands for nothing.
        found = {read_direction(cell) for cell in layout.values(column) if cell != "-"}
        return Direction.OUT in found or found == {Direction.IN}

    columns = list(filter(is_direction, layout.of("direction"))) or [
        column
        for column, values in layout.spare_columns().items()
        if layout.format is GENERIC
        and set(map(read_direction, values)) == {Direction.OUT, Direction.IN}
    ]
    layout.columns["direction"] = columns[:1] if layout.of("amount") else []
    for column in layout.of("direction"):
        if contradicts_signs(layout, column):
            name = name_of(layout, column)
            raise offer_columns(
                f'The signs disagree with the column "{layout.header.label(column)}"',
                layout.header,
                options,
                [{"direction": name}, {"direction": None}],
            )


def contradicts_signs(layout: Layout, direction: int) -> bool:
    """Some amounts have a minus, yet most that are said to go out have none."""
    [amount] = layout.of("amount")
    seen = Counter(
        (read_direction(row[direction]), number.negative)
        for row in layout.dated_sample()
        if (number := read_number(row[amount]))
    )
    return (
        all(way for way, _ in seen)
        and any(negative for _, negative in seen)
        and seen[Direction.OUT, False] > seen[Direction.OUT, True]
    )
