"""Tells a table's entries from its pending rows, balances, totals and remarks."""

import re

from core.text import excerpt
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, GENERIC, MONEY_FIELDS, TAGWELL
from imports.parsing.body import DIGIT, Body
from imports.parsing.cells import TableRow, one_line
from imports.parsing.summaries import Tally
from imports.problems import BadCell
from imports.values import directions, labels
from imports.values.dates import is_date
from imports.values.directions import is_no, is_pending, is_yes, says
from imports.values.labels import Label, label_of, mentions_label, read_label, without_digits
from imports.values.numbers import is_figure, is_unlikely, read_number, scaled_or_none

PENDING = "it is still pending"
BAD_DATE = re.compile(r"\W*+\d++ ?([-/] ?\w|\. ?\d++\.)")


class LeftOut(Exception):
    """A row that is no entry. It gives the reason if the person should hear of it."""


class NonEntries:
    """Each check raises `LeftOut` for a row that is no entry. Amounts are scaled."""

    def __init__(self, body: Body, tally: Tally) -> None:
        self.profile = profile = body.profile
        self.tally = tally
        [self.date] = body.key
        self.figures = profile.of(*FIGURE_FIELDS)
        self.flags = [(column, is_yes) for column in profile.of("pending")]
        self.flags += [(column, is_no) for column in profile.of("booked")]
        self.total_texts = tuple(text for text in profile.total_texts if text != labels.ANY_TEXT)
        # How many entries there were at the last undated line, which may head more figures.
        self.count_at_heading = 0
        self.is_under_pending_title = False
        for _, cells in body.titles:
            self.note_title(cells)

    def note_title(self, cells: list[str]) -> None:
        """`Pending transactions` on a line of its own holds until the next such line."""
        if len(filled := [cell for cell in cells if cell.strip()]) == 1:
            self.is_under_pending_title = says(directions.PENDING_TITLE, filled[0])

    def check_status(self, row: TableRow) -> None:
        for column in row.at["status"]:
            status = row.cells[column]
            is_held = is_pending(status) and not self.profile.keeps_pending
            if is_held or says(directions.VOID, status) or status in row.product.void:
                raise LeftOut(f'its status is "{excerpt(status.strip())}"')
        for column, says_pending in self.flags:
            if says_pending(row.cells[column]):
                raise LeftOut(PENDING)

    def check_dated(self, row: TableRow, text: str, amount: int | None) -> None:
        """Checks a bank's row that has a date, by its description and its amount."""
        if self.is_under_pending_title or directions.PENDING_TEXT.match(text):
            raise LeftOut(PENDING)
        label = self.label(row, text, amount) if self.figures else None
        if label and (amount is None or self.is_summary(row, label, amount)):
            self.tally.stated.note(row.cells, label)
            raise LeftOut(f"it is {label.value}" if amount else "")
        if amount is None:
            # A hold may have its figure in another column, and no booking date yet.
            dates = [row.cells[column].strip() for column in self.profile.headings.find(words.DATE)]
            if not all(dates) and any(map(is_figure, row.cells)):
                raise LeftOut(PENDING)
            if self.figures and row.balance is not None:
                raise LeftOut("it has a balance but no amount" if text else "")
        if row.is_last and (reason := self.explain_last(row, text, amount)):
            self.total_texts = self.total_texts or (without_digits(text),)
            raise LeftOut(f"it is the last row, and {reason}")

    def explain_last(self, row: TableRow, text: str, amount: int | None) -> str:
        """Why a last row with no label is no entry, if it is none. An unknown text needs proof."""
        tally, is_known = self.tally, without_digits(text) in self.total_texts
        is_open = labels.ANY_TEXT in self.profile.total_texts and self.profile.of(*MONEY_FIELDS)
        # With no header, a bank marks its balance only by leaving the text out.
        is_marked = is_open and row.at["description"] and not any(self.profile.header)
        if not text and (is_known or is_marked):
            return "looks like a balance"
        if not amount or not (is_known or (is_open and row.balance in (None, tally.last.balance))):
            return ""
        if amount == tally.last.balance:
            return "looks like a balance"
        is_sure = tally.count > 2 and is_unlikely(amount) and tally.is_only_one(row.line, amount)
        if amount == tally.net and (is_known or is_sure):
            return (
                "adds up the others. If it is a closing balance, delete the entry of line "
                f"{tally.first[0].line}, which is then the opening one"
            )
        return ""

    def label(self, row: TableRow, text: str, amount: int | None) -> Label | None:
        profile = self.profile
        if profile.kept_texts and without_digits(text) in profile.kept_texts:
            return None
        if label := read_label(text) if text and amount else label_of(row.cells):
            return label
        if profile.balance_texts and without_digits(text) in profile.balance_texts:
            return Label.BALANCE
        for column in row.at["label"]:
            if (label := read_label(row.cells[column])) in labels.SURE_LABELS:
                return label
        return None

    def is_summary(self, row: TableRow, label: Label, amount: int) -> bool:
        balance, last = row.balance, self.tally.last.balance
        step = 0 if balance is None or last is None else balance - last
        # What moves the balance is an entry, whatever it is called.
        if step and abs(step) == abs(amount) and label is not Label.OPENING:
            return False
        return label is not Label.DOUBTFUL or abs(amount) in self.tally.sums()

    def explain_undated(self, row: TableRow) -> LeftOut | BadCell:
        """`LeftOut` for a row that rightly has no date, and `BadCell` for one with a bad date."""
        cells, cell = row.cells, row.cells[self.date].strip()
        if BAD_DATE.match(cell) and not read_number(cell):
            return BadCell(self.date, "is not a date")
        self.note_title(cells)
        has_figure = any(DIGIT.search(cells[at]) for at in self.figures)
        if (has_figure or not self.figures) and self.awaits_booking(cells):
            return LeftOut(PENDING)
        # Outside the date's column the label must stand alone: `Total Wine` is a shop.
        if (label := label_of(cells)) or mentions_label(cell):
            self.tally.stated.note(cells, label)
            self.count_at_heading = self.tally.count
            return LeftOut()
        if not cell and {Label.OPENING, Label.CLOSING} & set(map(mentions_label, cells)):
            return LeftOut("it has no date, and names a balance")
        # Where rows need no figure, only a lone cell can be told from an entry.
        is_remark = self.figures and row.product is not TAGWELL and not has_figure
        if is_remark or not "".join(cells[1:]).strip():
            self.count_at_heading = self.tally.count
            remark = excerpt(one_line(" ".join(cells)))
            return LeftOut(f'"{remark}" has no date and no amount')
        if row.is_last and not cell and not any(map(str.isalpha, "".join(cells))):
            return LeftOut("it holds only figures, as a total does")
        if row.product is GENERIC and self.adds_up(cells):
            return LeftOut("it has no date, and adds up the rows above")
        if row.product is GENERIC and self.tally.count == self.count_at_heading > 0:
            return LeftOut("it has no date, and follows a total or a heading")
        return BadCell(self.date, "is not a date")

    def awaits_booking(self, cells: list[str]) -> bool:
        if cells[self.date].strip("- "):
            return says(directions.PENDING_DATE, cells[self.date])
        is_booking_date = self.date in self.profile.headings.find(words.AWAITED_DATE)
        return is_booking_date and any(map(is_date, cells))

    def adds_up(self, cells: list[str]) -> bool:
        tally, columns = self.tally, self.profile.of(*MONEY_FIELDS)
        figures = {abs(scaled_or_none(cells[at], self.profile.decimal) or 0) for at in columns}
        # A single row's amount again is more likely a second purchase, unless a word says so.
        named = {tally.money_in, tally.money_out} if any(map(mentions_label, cells)) else set()
        return any(figures) and figures - {0} <= tally.sums() | named
