"""Joins to a row the lines below it that only go on with its text."""

from collections.abc import Generator, Iterable
from itertools import dropwhile

from imports.reading.tables import Row
from imports.recognition.layouts import MONEY_FIELDS, TIME_FIELDS, Layout
from imports.values.dates import date_readings
from imports.values.labels import label_of

MOST_LINES = 12


class JoinedRow(list[str]):
    def __init__(self, first_line: list[str]) -> None:
        super().__init__(first_line)
        # Release 1.0.0 read this alone, so its entries are known again by it.
        self.first_line = first_line
        self.lines = 1


class Continuations:
    def __init__(self, layout: Layout) -> None:
        [self.date] = layout.of("date")
        self.texts = set(layout.of("description", "notes", "payer", "payee"))
        self.figures = layout.of(*MONEY_FIELDS, *TIME_FIELDS, "end")
        # Below the last row, such a line is a footer, unless earlier rows have them too.
        inner = dropwhile(lambda cells: not self.is_dated(cells), reversed(layout.sample))
        self.are_usual = bool(self.figures) and any(map(self.continues, inner))

    def is_dated(self, cells: list[str]) -> bool:
        return self.date < len(cells) and bool(date_readings(cells[self.date]))

    def continues(self, cells: list[str]) -> bool:
        if self.date < len(cells) and cells[self.date].strip():
            return False
        filled = {column for column, cell in enumerate(cells) if cell.strip()}
        return bool(filled & self.texts) and filled.isdisjoint(self.figures) and not label_of(cells)

    def join(self, rows: Iterable[Row]) -> Generator[Row]:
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
