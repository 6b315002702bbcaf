"""A cell that is merged over several rows, such as a day's date, belongs to each of them."""

import re
from collections import defaultdict

from imports.reading.budgets import Budget
from imports.reading.sheets import make_row
from imports.values.numbers import read_number

DURATION = re.compile(r"[0-9]{1,4}(:[0-9]{2}){1,2}")


class MergedCells:
    """The merges of one table. Each must be added before its top row is filled."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        # By their top rows, from each merged column to its last row.
        self.waiting: defaultdict[int, dict[int, int]] = defaultdict(dict)
        # From a column to the last row of the merge that is in it now, and to its text.
        self.current: dict[int, tuple[int, str]] = {}
        # The row in which the latest merge began.
        self.top: list[str] = []

    def add(self, first_row: int, last_row: int, column: int) -> None:
        self.budget.spend(10)
        if last_row > first_row:
            self.waiting[first_row][column] = last_row

    def fill(self, row: int, cells: list[str]) -> list[str]:
        """The row's cells, with the texts of the merges that reach down into it."""
        if self.current:
            self.budget.spend(len(self.current) // 4)
            self.current = {at: each for at, each in self.current.items() if each[0] >= row}
        if self.current and self.is_entry(cells):
            merged = ((column, text) for column, (_, text) in self.current.items())
            cells = make_row([*enumerate(cells), *merged])
        for column, last_row in self.waiting.pop(row, {}).items():
            if column < len(cells):
                self.current[column], self.top = (last_row, cells[column]), cells
        return cells

    def is_entry(self, cells: list[str]) -> bool:
        """Whether the row has an amount or a duration of its own.

        One that has none is the second line of an entry or a header, and would double it.
        """
        above = dict(enumerate(self.top))
        return any(
            is_measure(cell) and (not above.get(column) or is_measure(above[column]))
            for column, cell in enumerate(cells)
            if cell and column not in self.current
        )


def is_measure(cell: str) -> bool:
    return bool(read_number(cell) or DURATION.fullmatch(cell))
