"""Tells a table's entries from its pending rows, balances, totals and remarks."""

import re

from core.text import excerpt
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, GENERIC, MONEY_FIELDS, TAGWELL
from imports.parsing.body import DIGIT, Body
from imports.parsing.rows import LeftOut
from imports.parsing.summaries import Tally
from imports.problems import BadCell
from imports.values import directions
from imports.values.dates import is_date
from imports.values.labels import (
    SURE_LABELS,
    Label,
    label_of,
    mentions_end_balance,
    mentions_label,
    read_label,
    without_digits,
)
from imports.values.numbers import is_figure, read_number, scaled_or_none

PENDING = "it is still pending"
DATE_LIKE = re.compile(r"\d++\s*+[-./]|\d+$")
DATE_SHAPE = re.compile(r"\d[-/]\w|\d\.\d+\.")
WITHOUT_YEAR = re.compile(r"'?\d\d?[-/]\d\d?|\d\d?\.\d\d?\.")


class NonEntries:
    """Each check raises `LeftOut` for a row that is no entry. Amounts are scaled."""

    def __init__(self, body: Body, tally: Tally) -> None:
        self.profile = profile = body.profile
        self.tally = tally
        self.is_bank = profile.product is GENERIC
        self.date = profile.of("date")[0]
        self.dates = profile.headings.find(words.DATE)
        self.figures = profile.of(*FIGURE_FIELDS)
        self.statuses, self.labels = profile.of("status"), profile.of("label")
        self.flags = [(column, directions.is_yes) for column in profile.of("pending")]
        self.flags += [(column, directions.is_no) for column in profile.of("booked")]
        # How many entries there were at the last undated line, which may head more figures.
        self.count_at_heading = 0
        self.is_under_pending_title = False
        for _, cells in body.titles:
            self.note_title(cells)

    def note_title(self, cells: list[str]) -> None:
        """`Pending transactions` on a line of its own holds until the next such line."""
        filled = [cell for cell in cells if cell.strip()]
        if self.is_bank and len(filled) == 1:
            self.is_under_pending_title = directions.is_pending_title(filled[0])

    def check_status(self, cells: list[str]) -> None:
        for column in self.statuses:
            status = cells[column]
            is_held = directions.is_pending(status) and not self.profile.keeps_pending
            if is_held or directions.is_void(status) or status in self.profile.product.void:
                raise LeftOut(f'its status is "{excerpt(status.strip())}"')
        for column, says_pending in self.flags:
            if says_pending(cells[column]):
                raise LeftOut(PENDING)

    def check_dated(self, cells: list[str], text: str, amount: int | None, is_last: bool) -> None:
        """Checks a bank's row that has a date, by its description and its amount."""
        if self.is_under_pending_title or directions.PENDING_TEXT.match(text):
            raise LeftOut(PENDING)
        # A hold may have its figure in another column, and no booking date yet.
        lacks_date = amount is None and not all(cells[column].strip() for column in self.dates)
        if lacks_date and any(map(is_figure, cells)) and not label_of(cells):
            raise LeftOut(PENDING)
        if not self.figures:
            return
        label = self.label(cells, text, amount)
        if amount is None and text and not label and self.tally.balance(cells) is not None:
            raise LeftOut("it has a balance but no amount")
        if amount is None:
            is_summary = bool(label) or self.tally.balance(cells) is not None
        else:
            is_summary = label is not None and self.is_summary(cells, label, amount)
        if is_summary:
            self.tally.stated.note(cells, label)
            raise LeftOut(f"it is {label.value}" if label and amount else "")
        if is_last and without_digits(text) in self.profile.total_texts:
            self.check_last(text, amount)

    def check_last(self, text: str, amount: int | None) -> None:
        if not text or amount == self.tally.last_balance:
            raise LeftOut("it is the last row, and looks like a balance")
        if amount == self.tally.net and self.tally.first:
            raise LeftOut(
                "it is the last row, and adds up the others. If it is a closing balance, delete "
                f"the entry of line {self.tally.first[0].line}, which is then the opening one"
            )

    def label(self, cells: list[str], text: str, amount: int | None) -> Label | None:
        profile = self.profile
        if profile.kept_texts and without_digits(text) in profile.kept_texts:
            return None
        label = read_label(text) if text and amount else label_of(cells)
        if not label and profile.balance_texts and without_digits(text) in profile.balance_texts:
            return Label.BALANCE
        if not label and self.labels:
            others = (read_label(cells[column]) for column in self.labels)
            return next((each for each in others if each in SURE_LABELS), None)
        return label

    def is_summary(self, cells: list[str], label: Label, amount: int) -> bool:
        balance, last = self.tally.balance(cells), self.tally.last_balance
        step = 0 if balance is None or last is None else balance - last
        # What moves the balance is an entry, whatever it is called.
        if step and abs(step) == abs(amount) and label is not Label.OPENING:
            return False
        return label is not Label.DOUBTFUL or abs(amount) in self.tally.sums()

    def explain_undated(self, cells: list[str], is_last: bool) -> Exception:
        """`LeftOut` for a row that rightly has no date, and `BadCell` for one with a bad date."""
        cell, label = cells[self.date].strip(), label_of(cells)
        filled = [text for each in cells if (text := each.strip())]
        has_figure = any(DIGIT.search(cells[at]) for at in self.figures)
        is_headed = self.tally.count == self.count_at_heading > 0
        self.note_title(cells)
        self.tally.stated.note(cells, label)
        if label:
            self.count_at_heading = self.tally.count

        # Where rows need no figure, only a lone cell can be told from an entry.
        is_remark = bool(self.figures) and self.profile.product is not TAGWELL and not has_figure
        if WITHOUT_YEAR.fullmatch(cell):
            return BadCell(self.date, "has no year")
        if not DATE_LIKE.match(cell) or (is_remark and read_number(cell)):
            if (has_figure or not self.figures) and self.awaits_booking(cells):
                return LeftOut(PENDING, can_be_kept=any(map(is_date, cells)))
            # Outside the date's column the label must stand alone: `Total Wine` is a shop.
            if mentions_label(cell) or label:
                return LeftOut()
            if not cell and any(map(mentions_end_balance, filled)):
                return undated("it has no date, and names a balance")
            if is_remark or filled == [cells[0].strip()]:
                self.count_at_heading = self.tally.count
                remark = excerpt(" ".join(" ".join(filled).split()))
                return undated(f'"{remark}" has no date and no amount')
            if is_last and not cell and not any(map(str.isalpha, "".join(filled))):
                return undated("it holds only figures, as a total does")
        if self.is_bank and not DATE_SHAPE.search(cell):
            if self.adds_up(cells):
                return undated("it has no date, and adds up the rows above")
            if is_headed:
                return undated("it has no date, and follows a total or a heading")
        return BadCell(self.date, "is not a date")

    def awaits_booking(self, cells: list[str]) -> bool:
        cell = cells[self.date]
        if cell.strip("- "):
            return directions.is_pending_date(cell)
        is_booking_date = self.date in self.profile.headings.find(words.AWAITED_DATE)
        return is_booking_date and any(map(is_date, cells))

    def adds_up(self, cells: list[str]) -> bool:
        tally, columns = self.tally, self.profile.of(*MONEY_FIELDS)
        figures = {abs(scaled_or_none(cells[at], self.profile.decimal) or 0) for at in columns}
        # A single row's amount again is more likely a second purchase, unless a word says so.
        named = {tally.money_in, tally.money_out} if any(map(mentions_label, cells)) else set()
        return any(figures) and figures - {0} <= tally.sums() | named


def undated(reason: str) -> LeftOut:
    return LeftOut(reason, can_be_kept=False)
