"""A pending row comes again once it is booked, often with another date or amount."""

from core.text import excerpt
from imports.parsing.rows import LeftOut
from imports.parsing.text_cells import TextReader
from imports.recognition import vocabulary as words
from imports.recognition.formats import GENERIC
from imports.recognition.header_rows import is_date, is_figure
from imports.recognition.layouts import Layout
from imports.values.directions import PENDING_TEXT, is_no, is_pending_title, is_unsettled, is_yes
from imports.values.labels import label_of

REASON = "it is still pending"


class PendingRows:
    """Each check raises `LeftOut`."""

    def __init__(self, layout: Layout, texts: TextReader) -> None:
        self.layout = layout
        self.texts = texts
        self.statuses = layout.of("status")
        self.flags = [(column, is_yes) for column in layout.of("pending")]
        self.flags += [(column, is_no) for column in layout.of("booked")]
        self.dates = [
            column
            for column in layout.header.find(words.DATE)
            if sum(map(is_date, layout.values(column))) * 2 >= len(layout.dated_sample)
        ]
        self.is_bank = layout.format is GENERIC
        self.is_under_title = False
        for _, cells in layout.titles:
            self.note_title(cells)

    def note_title(self, cells: list[str]) -> None:
        """`Pending transactions` on a line of its own holds until the next such line."""
        filled = [cell for cell in cells if cell.strip()]
        if self.is_bank and len(filled) == 1:
            self.is_under_title = is_pending_title(filled[0])

    def check_status(self, cells: list[str]) -> None:
        for column in self.statuses:
            if is_unsettled(cells[column]):
                raise LeftOut(f'its status is "{excerpt(cells[column].strip())}"')
        for column, says_pending in self.flags:
            if says_pending(cells[column]):
                raise LeftOut(REASON)
        for field, start in self.layout.format.skip.items():
            if self.texts.first(cells, self.layout.of(field))[1].startswith(start):
                raise LeftOut(f'its status is "{start}"')

    def check_dates(self, cells: list[str]) -> None:
        """Of a row with no amount: a hold has its figure elsewhere, and no booking date yet."""
        lacks_date = self.is_bank and any(not cells[column].strip() for column in self.dates)
        if lacks_date and any(map(is_figure, cells)) and not label_of(cells):
            raise LeftOut(REASON)

    def check_description(self, description: str) -> None:
        if self.is_under_title or (self.is_bank and PENDING_TEXT.match(description)):
            raise LeftOut(REASON)
