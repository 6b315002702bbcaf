"""Finds a table's rows as its profile describes them, and gives each in the header's order."""

import re
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from functools import cached_property
from statistics import mode

from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS, TIME_FIELDS
from imports.headers.headings import Header, header_cells
from imports.options import Options
from imports.parsing.partial_dates import date_completer
from imports.profiles.profile import Profile
from imports.reading.tables import MOST_COLUMNS, Row, Table
from imports.values.dates import date_readings
from imports.values.labels import label_of

DIGIT = re.compile(r"\d")
SPLIT_FIGURE = re.compile(r"[-+]?([0-9]+|[0-9]{1,3}(\.[0-9]{3})+),[0-9]{2}")
FIGURE_HEADERS = ", ".join(
    [words.AMOUNT, words.DEBIT, words.CREDIT, words.MINUTES, words.HOURS, words.DURATION]
)
MOST_LINES = 12


class OtherTableRow(list[str]):
    """A line of a second table, which lacks the columns that the profile reads."""


class JoinedRow(list[str]):
    """A row with the lines below it that only go on with its text."""

    def __init__(self, first_line: list[str]) -> None:
        super().__init__(first_line)
        # Release 1.0.0 read this alone, so its entries are known again by it.
        self.first_line = first_line
        self.lines = 1


def first_row_index(table: Table, profile: Profile) -> int | None:
    """Where the rows start among the table's first ones. None if it lacks the profile's header."""
    rows = [cells for _, cells in table.start.rows]
    if any(profile.header):
        wanted = header_cells(profile.header)
        return next((at + 1 for at, row in enumerate(rows) if header_cells(row) == wanted), None)
    if (date := profile.first("date")) is None:
        return 0
    dates = ["".join(row[date : date + 1]) for row in rows]
    start = next((at for at, cell in enumerate(dates) if date_readings(cell)), None)
    # A row above that is as full as the others is one with a bad date, and no title.
    while start and len(rows[start - 1]) == len(profile.header):
        if not dates[start - 1].strip()[:1].isdigit():
            break
        start -= 1
    return start


class Body:
    """The rows of a table that has the profile's header, and the titles above them."""

    def __init__(self, table: Table, profile: Profile, options: Options) -> None:
        self.table = table
        self.profile = profile
        self.width = len(profile.header)
        start, rows = first_row_index(table, profile) or 0, table.start.rows
        self.top = rows[start - 1][0] if start else 0
        self.titles = rows[: start - any(profile.header)]
        self.mends = [mend for name, mend in self.repairs().items() if name in profile.repairs]
        # The first rows, each with as many cells as it was written with.
        self.sample = [self.mended(cells) for _, cells in rows[start:]]
        if profile.date_form:
            self.mends.append(date_completer(profile, self.titles, self.sample, options))
            self.sample = list(map(self.mends[-1], self.sample))
        self.key = profile.of(*(["tag", "category"] if profile.is_list else []), "date")[:1]
        self.texts = set(profile.of("description", "notes", "payer", "payee"))

    @cached_property
    def usual_width(self) -> int:
        widths = [self.width] if any(self.profile.header) else []
        return mode([*widths, *map(len, self.sample)] or [0])

    def repairs(self) -> dict[str, Callable[[list[str]], list[str]]]:
        names = [self.profile.header[at] for at in self.profile.of("date")[:1]]
        return {
            "shift_right": lambda row: row if set(names) & set(row) else ["", *row],
            "shift_left": lambda row: row[1:] if len(row) > self.width else row,
            "decimal_commas": self.with_cents_joined,
        }

    def mended(self, cells: list[str]) -> list[str]:
        for mend in self.mends:
            cells = mend(cells)
        return cells

    def with_cents_joined(self, row: list[str]) -> list[str]:
        """The row with each figure joined to its cents, if that gives it the header's width."""
        cells = list(row)
        for column in self.figure_columns:
            if column < len(cells) and cells[column].strip():
                figure = ",".join(cells[column : column + 2]).strip()
                if not SPLIT_FIGURE.fullmatch(figure):
                    return row
                cells[column : column + 2] = [figure]
        return cells if len(cells) == self.width else row

    @cached_property
    def figure_columns(self) -> list[int]:
        balances = self.profile.headings.find(words.BALANCE, money=True)
        return sorted({*self.profile.of(*MONEY_FIELDS), *balances})

    def rows(self) -> Generator[Row]:
        """Each has at least as many cells as the header."""
        return self.joined(self.lines()) if self.profile.wrapped else self.lines()

    def lines(self) -> Generator[Row]:
        width, [key] = self.width, self.key
        # Where a later header has the first one's columns. None if it lacks them.
        order: list[int | None] | None = []
        with closing(self.table.all_rows()) as rows:
            for line, cells in rows:
                if line <= self.top:
                    continue
                if self.mends:
                    cells = self.mended(cells)
                if not (key < len(cells) and cells[key][:1].isdigit()) and self.is_header(cells):
                    order = self.order_under(Header(cells[:MOST_COLUMNS]))
                    if order is not None:
                        continue
                if order:
                    cells = ["".join(cells[at : at + 1]) if at is not None else "" for at in order]
                elif order is None:
                    cells = OtherTableRow([""] * width)
                elif len(cells) < width:
                    cells = cells + [""] * (width - len(cells))
                yield line, cells

    def is_header(self, cells: list[str]) -> bool:
        """Whether a row repeats the date's header, or names a date and a figure in other words."""
        if self.profile.is_list:
            return False
        title, cell = self.profile.header[self.key[0]], "".join(cells[self.key[0] :][:1])
        if title and (
            cell.strip() == title or (title in cells and not any(map(date_readings, cells)))
        ):
            return True
        if DIGIT.search("".join(cells)) or sum(map(bool, cells)) < 2:
            return False
        header = Header(cells[:MOST_COLUMNS])
        dates, figures = header.find(words.DATE), header.find(FIGURE_HEADERS, money=True)
        return bool(dates and figures and len({*dates, *figures}) > 1)

    def order_under(self, header: Header) -> list[int | None] | None:
        """A file of several accounts repeats its header, not always with the same columns."""
        if header.headings == self.profile.headings.headings:
            return []
        order = [header.locate(cell) if cell else None for cell in self.profile.header]
        needed = self.profile.of("date", *MONEY_FIELDS, *TIME_FIELDS)
        return None if any(order[column] is None for column in needed) else order

    def is_dated(self, cells: list[str]) -> bool:
        return bool(date_readings(cells[self.key[0]]))

    def continues(self, cells: list[str]) -> bool:
        """Whether a line has only text, which may belong to the row above."""
        if cells[self.key[0]].strip():
            return False
        filled = {column for column, cell in enumerate(cells) if cell.strip()}
        has_figure = filled.intersection(self.profile.of(*FIGURE_FIELDS))
        return bool(filled & self.texts) and not has_figure and not label_of(cells)

    def joined(self, rows: Iterable[Row]) -> Generator[Row]:
        line = 0
        held: list[str] = []
        for number, cells in rows:
            if held and self.continues(cells) and self.is_dated(held):
                held = held if isinstance(held, JoinedRow) else JoinedRow(held)
                if held.lines < MOST_LINES:
                    held.lines += 1
                    for column in self.texts:
                        held[column] = f"{held[column].strip()} {cells[column].strip()}".strip()
                    continue
            if held:
                yield line, held
            line, held = number, cells
        if held:
            yield line, held
