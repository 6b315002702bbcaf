"""A pending row comes again once it is booked, often with another date or amount."""

from core.text import excerpt
from imports.parsing.rows import LeftOut
from imports.parsing.text_cells import TextReader
from imports.recognition.formats import GENERIC
from imports.recognition.layouts import Layout
from imports.values.directions import PENDING_TEXT, is_pending_title, is_unsettled, is_yes

REASON = "it is still pending"


class PendingRows:
    """Each check raises `LeftOut`."""

    def __init__(self, layout: Layout, texts: TextReader) -> None:
        self.layout = layout
        self.texts = texts
        self.statuses, self.flags = layout.of("status"), layout.of("pending")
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
        for column in self.flags:
            if is_yes(cells[column]):
                raise LeftOut(REASON)
        for field, start in self.layout.format.skip.items():
            if self.texts.first(cells, self.layout.of(field))[1].startswith(start):
                raise LeftOut(f'its status is "{start}"')

    def check_description(self, description: str) -> None:
        if self.is_under_title or (self.is_bank and PENDING_TEXT.match(description)):
            raise LeftOut(REASON)
