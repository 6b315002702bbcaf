"""Files with no header, or an unknown one, in which the values must say what each column is."""

from collections import Counter
from dataclasses import replace

from imports.options import Options
from imports.reading.tables import MOST_COLUMNS, Row, Table
from imports.recognition.formats import CATEGORY_LIST, GENERIC, TAG_LIST
from imports.recognition.header_rows import is_compact_date, is_date, of_figures
from imports.recognition.headings import Header, is_position
from imports.recognition.layouts import Layout
from imports.values.dates import date_readings
from imports.values.numbers import read_number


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
    layout.titles = rows[:start]
    return layout


def find_above_dates(table: Table, rows: list[Row], options: Options) -> Layout | None:
    """A header of which little or nothing is known."""
    date = first_date_column(rows)
    if date is None or "date" in options.columns:
        return None
    start = next(at for at, (_, row) in enumerate(rows) if any(map(date_readings, row[date:][:1])))
    line, cells = rows[start - 1]
    if not start or not max(1, date) < len(cells) <= MOST_COLUMNS:
        return None
    header = Header(cells)
    format = of_figures(header, replace(options, columns={"date": date + 1, **options.columns}))
    if not format and not could_be_header(cells, len(cells)):
        return None
    sample = [row for _, row in rows[start:]]
    return Layout(
        table, format or GENERIC, header, line, sample, {"date": [date]}, rows[: start - 1]
    )


def named(options: Options) -> list[str | int]:
    return [name for name in options.columns.values() if name]


def first_date_column(rows: list[Row]) -> int | None:
    for test in (is_date, is_compact_date):
        counts = Counter(at for _, cells in rows for at, cell in enumerate(cells) if test(cell))
        if columns := [at for at, count in counts.items() if count * 2 >= len(rows)]:
            return min(columns)
    return None


def could_be_header(cells: list[str], width: int) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    return len(filled) * 2 > width and not any(map(read_number, filled))


def is_full_row(cells: list[str], date: int, width: int) -> bool:
    return len(cells) == width and cells[date].strip()[:1].isdigit()
