"""Chooses each field's columns: the person's word first, then the format's, checked by values."""

from collections import Counter

from core.text import excerpt
from entries.imports.options import Options
from entries.imports.problems import Warnings
from entries.imports.recognition import vocabulary as words
from entries.imports.recognition.figures import choose_figures, name_of
from entries.imports.recognition.formats import TAG_LIST
from entries.imports.recognition.header_rows import is_date
from entries.imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from entries.imports.recognition.questions import ask_for_columns, offer_columns
from entries.imports.values.dates import date_readings
from entries.imports.values.directions import Direction, read_direction
from entries.imports.values.numbers import read_number

# Naming a column for one of these fields rules out the others as the format finds them.
REPLACES = {
    "amount": ("debit", "credit"),
    "debit": ("amount",),
    "credit": ("amount",),
    "description": ("payer", "payee"),
    **dict.fromkeys(TIME_FIELDS, TIME_FIELDS),
}


def map_columns(layout: Layout, options: Options, warnings: Warnings) -> None:
    given = given_columns(layout, options)
    headed = any(layout.header.cells)
    if headed:
        layout.columns = {
            field: layout.header.find(names, money=field in MONEY_FIELDS)
            for field, names in layout.format.columns.items()
        }
    taken = {column for columns in given.values() for column in columns}
    ruled_out = {other for field in given if given[field] for other in REPLACES.get(field, ())}
    layout.columns = {
        field: [column for column in columns if column not in taken]
        for field, columns in layout.columns.items()
        if field not in ruled_out
    } | given

    if layout.is_list:
        field = "tag" if layout.format is TAG_LIST else "category"
        if not layout.of(field):
            raise ask_for_columns("The list has no column of names", layout.header, options, field)
    else:
        choose_date(layout, options)
        choose_figures(layout, options)
        choose_currency(layout)
        choose_parties(layout)
        if "direction" not in given and not layout.format.directed:
            choose_direction(layout, options)
        if "description" not in given and not layout.of("description", "payee"):
            choose_description(layout, options, warnings)
    layout.columns = {field: columns for field, columns in layout.columns.items() if columns}
    if not headed and not given:
        found = ", ".join(f"{field} in column {at + 1}" for field, (at,) in layout.columns.items())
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


def choose_currency(layout: Layout) -> None:
    """Of several, the amount's own follows it. The others are a balance's."""
    # `Valuta` is a currency in some languages, and a date in others.
    columns = [at for at in layout.of("currency") if not any(map(is_date, layout.values(at)))]
    amounts = layout.of(*MONEY_FIELDS)
    following = [column for column in columns if column - 1 in amounts]
    layout.columns["currency"] = (following or columns)[:1] if amounts else []


def choose_parties(layout: Layout) -> None:
    """With both a payer and a payee, the amount's sign says which is the other party."""
    parties = layout.of("payer")[:1] + layout.of("payee")[:1]
    if len(parties) == 2:
        layout.columns["description"] = [at for at in layout.of("description") if at not in parties]
    else:
        layout.columns["payer"] = layout.columns["payee"] = []


def choose_direction(layout: Layout, options: Options) -> None:
    """`Type` is a common header, so its values must show that it is a direction."""

    def is_direction(column: int) -> bool:
        found = set(map(read_direction, layout.values(column)))
        return Direction.OUT in found or found == {Direction.IN}

    columns = layout.of("direction") if layout.of("amount") else []
    layout.columns["direction"] = list(filter(is_direction, columns))[:1]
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
    [date, amount] = layout.of("date", "amount")
    seen = Counter(
        (read_direction(row[direction]), number.negative)
        for row in layout.sample
        if len(row) > max(date, amount, direction)
        and date_readings(row[date])
        and (number := read_number(row[amount]))
    )
    return (
        all(way for way, _ in seen)
        and any(negative for _, negative in seen)
        and seen[Direction.OUT, False] > seen[Direction.OUT, True]
    )


def choose_description(layout: Layout, options: Options, warnings: Warnings) -> None:
    """The column with the most text, of those that have no other use."""
    used = {*layout.of(*layout.columns), *layout.header.find(words.PERSON)}
    lengths = {
        column: sum(
            sum(map(str.isalpha, cell))
            for cell in layout.values(column)
            if not is_date(cell) and not read_number(cell)
        )
        for column in range(len(layout.header.cells))
        if column not in used
    }
    if not layout.format.signature and any(lengths.values()):
        column = max(lengths, key=lengths.__getitem__)
        layout.columns["description"] = [column]
        if layout.header.cells[column]:
            warnings.add(
                f'The column "{layout.header.label(column)}" was read as the description. '
                f"If that is wrong, set {options.typed('columns')}."
            )
