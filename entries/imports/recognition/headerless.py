"""Files with no header, in which the values must say what each column is."""

from collections import Counter
from itertools import pairwise

from entries.imports.options import Options
from entries.imports.reading.tables import MOST_COLUMNS, Row, Table
from entries.imports.recognition.formats import CATEGORY_LIST, GENERIC, TAG_LIST
from entries.imports.recognition.header_rows import is_date
from entries.imports.recognition.headings import Header, is_position
from entries.imports.recognition.layouts import Layout
from entries.imports.values.dates import date_readings
from entries.imports.values.numbers import MARKS, read_number


def find_headerless(table: Table, rows: list[Row], options: Options) -> Layout | None:
    width = max((len(cells) for _, cells in rows), default=0)
    if not 0 < width <= MOST_COLUMNS or not all(map(is_position, named(options))):
        return None
    header = Header([""] * width)
    if "date" not in options.columns and options.columns.keys() & {"tag", "category"}:
        format = TAG_LIST if "tag" in options.columns else CATEGORY_LIST
        return Layout(table, format, header, 0, [cells for _, cells in rows])

    chosen = options.columns.get("date")
    date = header.locate(chosen) if chosen else first_date_column(rows)
    if date is None or width < 2:
        return None
    dated = [at for at, (_, row) in enumerate(rows) if date < len(row) and date_readings(row[date])]
    if not dated:
        return None
    start = dated[0]
    if start and not chosen and could_be_header(rows[start - 1][1], width):
        return None
    # A row above that is as full as the others is one with a bad date, and no title.
    while start and is_full_row(rows[start - 1][1], date, width):
        start -= 1
    layout = Layout(table, GENERIC, header, rows[start][0] - 1, [row for _, row in rows[start:]])
    layout.columns["date"] = [date]
    if (amount := amount_column(layout, date)) is not None:
        layout.columns["amount"] = [amount]
    return layout


def named(options: Options) -> list[str | int]:
    return [name for name in options.columns.values() if name]


def first_date_column(rows: list[Row]) -> int | None:
    counts = Counter(at for _, cells in rows for at, cell in enumerate(cells) if is_date(cell))
    return min((at for at, count in counts.items() if count * 2 >= len(rows)), default=None)


def could_be_header(cells: list[str], width: int) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    return len(filled) * 2 > width and not any(map(read_number, filled))


def is_full_row(cells: list[str], date: int, width: int) -> bool:
    return len(cells) == width and cells[date].strip()[:1].isdigit()


def amount_column(layout: Layout, date: int) -> int | None:
    """The only column of figures, or the one of two whose running total is the other."""
    figures = [
        column
        for column in range(len(layout.header.cells))
        if column != date and holds_amounts(layout.values(column))
    ]
    if len(figures) == 2:
        figures = [one for one, other in (figures, figures[::-1]) if adds_up(layout, one, other)]
    return figures[0] if len(figures) == 1 else None


def holds_amounts(cells: list[str]) -> bool:
    """Cheque and account numbers have neither a sign nor cents."""
    numbers = [number for cell in cells if (number := read_number(cell))]
    return len(numbers) * 2 > len(cells) and any(
        number.negative or not number.digits.isdigit() for number in numbers
    )


def adds_up(layout: Layout, amount: int, balance: int) -> bool:
    for mark in MARKS:
        amounts, balances = (
            [number.value(mark) or 0 for cell in layout.values(at) if (number := read_number(cell))]
            for at in (amount, balance)
        )
        steps = [after - before for before, after in pairwise(balances)]
        if any(steps) and (steps == amounts[1:] or [-step for step in steps] == amounts[:-1]):
            return True
    return False
