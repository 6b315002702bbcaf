"""Finds a table's rows as its profile describes them, and gives each in the header's order."""

import re
from collections import defaultdict
from collections.abc import Callable, Generator
from contextlib import closing
from functools import cached_property

from core.spreadsheets import unescape_formula
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS, TAGWELL, TIME_FIELDS
from imports.headers.headings import Header, header_cells
from imports.options import Options
from imports.parsing.cells import TableRow, tidy
from imports.parsing.partial_dates import date_completer
from imports.profiles.profile import Profile
from imports.reading.tables import MOST_COLUMNS, Row, Table
from imports.values.dates import date_readings
from imports.values.labels import label_of
from imports.values.numbers import scaled_or_none

DIGIT = re.compile(r"\d")
SPLIT_FIGURE = re.compile(r"[-+]?([0-9]+|[0-9]{1,3}(\.[0-9]{3})+),[0-9]{2}")
FIGURE_HEADERS = ", ".join(
    [words.AMOUNT, words.DEBIT, words.CREDIT, words.MINUTES, words.HOURS, words.DURATION]
)
MOST_LINES = 12


def first_row_index(table: Table, profile: Profile) -> int | None:
    """Where the rows start among the table's first ones. None if it lacks the profile's header."""
    rows = [cells for _, cells in table.start.rows]
    if any(profile.header):
        wanted = header_cells(profile.header)
        return next((at + 1 for at, row in enumerate(rows) if header_cells(row) == wanted), None)
    if (date := profile.first("date")) is None:
        return 0
    dates = ["".join(row[date : date + 1]).strip() for row in rows]
    start = next((at for at, cell in enumerate(dates) if date_readings(cell)), None)
    # A row above that is as full as the others is one with a bad date, and no title.
    while start and len(rows[start - 1]) == len(profile.header) and dates[start - 1][:1].isdigit():
        start -= 1
    return start


class Body:
    """The rows of a table that has the profile's header, and the titles above them."""

    def __init__(self, table: Table, profile: Profile, options: Options) -> None:
        self.table = table
        self.profile = profile
        self.product = profile.product
        self.options = options
        # From any field to its columns, the best first.
        self.at = defaultdict(tuple, profile.columns)
        # Our own export comes back to the letter.
        self.clean: Callable[[str], str] = unescape_formula if self.product is TAGWELL else tidy
        self.width = len(profile.header)
        self.key = profile.of(profile.key_field)[:1]
        self.texts = set(profile.of("description", "notes", "payer", "payee"))
        self.balances = profile.of("balance")[:1]
        self.in_cents = profile.headings.find(words.IN_CENTS)
        start, rows = first_row_index(table, profile) or 0, table.start.rows
        self.top = rows[start - 1][0] if start else 0
        self.titles = rows[: start - any(profile.header)]
        # The first rows, each with as many cells as it was written with.
        self.sample = [self.repaired(cells) for _, cells in rows[start:]]
        self.with_date = None
        if profile.date_form:
            self.with_date = date_completer(profile, self.titles, self.sample, options)
            self.sample = list(map(self.with_date, self.sample))
        # The first line and the length of a second table with other columns, once it has been met.
        self.other_table = (0, 0)

    def repaired(self, cells: list[str]) -> list[str]:
        repairs = self.profile.repairs
        if "shift_right" in repairs and self.profile.header[self.key[0]] not in cells:
            cells = ["", *cells]
        if "shift_left" in repairs and len(cells) > self.width:
            cells = cells[1:]
        return self.with_cents_joined(cells) if "decimal_commas" in repairs else cells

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

    def rows(self) -> Generator[TableRow]:
        """Each is held back until the balance below it is known, or is too far off."""
        held: list[TableRow] = []
        above = None
        for line, cells in self.lines():
            if held and self.profile.wrapped and self.join(held[-1], cells):
                continue
            row = TableRow(line, cells, self)
            for at in self.balances:
                balance = scaled_or_none(cells[at], self.profile.decimal)
                row.balance = balance // 100 if balance and at in self.in_cents else balance
                row.balance_above, above = above, above if balance is None else row.balance
            if held and (above is None or row.balance is not None or len(held) >= MOST_LINES):
                held[0].balance_below = row.balance
                yield from held
                held = []
            held.append(row)
        if held:
            held[-1].is_last = self.other_table[0] < held[-1].line
        yield from held

    def join(self, row: TableRow, cells: list[str]) -> bool:
        """Joins a line to the row above, if it only continues its text, and says so."""
        if row.lines == MOST_LINES or not self.continues(cells) or not self.is_dated(row.cells):
            return False
        row.cells, row.lines = list(row.cells), row.lines + 1
        for at in self.texts:
            row.cells[at] = f"{row.cells[at].strip()} {cells[at].strip()}".strip()
        return True

    def lines(self) -> Generator[Row]:
        """Each has at least as many cells as the header."""
        [key], first_other, others = self.key, 0, 0
        # Where a later header has the first one's columns. None if it lacks them.
        order: list[int | None] | None = []
        with closing(self.table.all_rows()) as rows:
            for line, cells in rows:
                if line <= self.top:
                    continue
                cells = self.repaired(cells) if self.profile.repairs else cells
                cells = self.with_date(cells) if self.with_date else cells
                if len(cells) < self.width:
                    cells = cells + [""] * (self.width - len(cells))
                is_undated = not DIGIT.search(cells[key]) and not self.profile.is_list
                if is_header := is_undated and self.is_header(cells):
                    order = self.order_under(Header(cells[:MOST_COLUMNS]))
                if order is None:
                    self.other_table = first_other, others = first_other or line, others + 1
                elif order and not is_header:
                    yield line, ["" if at is None else "".join(cells[at : at + 1]) for at in order]
                elif not is_header:
                    yield line, cells

    def is_header(self, cells: list[str]) -> bool:
        """Whether a row repeats the date's header, or names a date and a figure in other words."""
        title = self.profile.header[self.key[0]]
        if title and title in map(str.strip, cells) and not any(map(date_readings, cells)):
            return True
        if DIGIT.search("".join(cells)):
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
        filled = {column for column, cell in enumerate(cells) if cell.strip()}
        is_own = filled.intersection(self.profile.of("date", *FIGURE_FIELDS))
        return bool(filled & self.texts) and not is_own and not label_of(cells)
