"""Makes rows out of the cells of a sheet, or of a web page's table."""

import re
from collections.abc import Iterable

from imports.reading.limits import ROW_LENGTH, Budget
from imports.reading.tables import MOST_COLUMNS
from imports.values.numbers import read_number

DURATION = re.compile(r"[0-9]{1,4}(:[0-9]{2}){1,2}")

# The number of its column, and its text.
Cell = tuple[int, str]


class Grid:
    """A cell that is merged over several rows, such as a day's date, belongs to each of them."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        # By their first lines, from each merged column to its last line.
        self.waiting: dict[int, dict[int, int]] = {}
        # From a column to the last line and the text of the cell that reaches down into it.
        self.above: dict[int, tuple[int, str]] = {}
        # The texts of the row in which the latest merge began.
        self.top: dict[int, str] = {}

    def merge(self, column: int, first_line: int, last_line: int) -> None:
        """Must come before the end of its first row."""
        if last_line > first_line and column < MOST_COLUMNS:
            self.budget.spend(10)
            self.waiting.setdefault(first_line, {})[column] = last_line

    def row(self, line: int, cells: Iterable[Cell]) -> list[str]:
        texts, length = {}, 0
        for column, text in cells:
            if text and column < MOST_COLUMNS:
                texts[column], length = text, length + len(text)
                ROW_LENGTH.check(length)
        self.budget.spend(len(self.above) // 4)
        self.above = {at: each for at, each in self.above.items() if each[0] >= line}
        if self.above and self.is_entry(texts):
            texts |= {at: text for at, (_, text) in self.above.items() if text}
            ROW_LENGTH.check(sum(map(len, texts.values())))
        for column, last_line in self.waiting.pop(line, {}).items():
            self.above[column], self.top = (last_line, texts.get(column, "")), texts
        return [texts.get(column, "") for column in range(max(texts, default=-1) + 1)]

    def is_entry(self, texts: dict[int, str]) -> bool:
        """Whether a row has an amount or a duration of its own, as no entry's second line has."""
        return any(
            is_measure(text) and (column not in self.top or is_measure(self.top[column]))
            for column, text in texts.items()
            if column not in self.above
        )


def is_measure(text: str) -> bool:
    return bool(read_number(text) or DURATION.fullmatch(text))
