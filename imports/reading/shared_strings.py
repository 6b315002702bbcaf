from array import array
from collections.abc import Iterator
from itertools import islice
from typing import IO

from imports.reading.budgets import Budget

# Reading a little ahead spares a seek for each new string.
AHEAD = 1_000


class SharedStrings:
    """The texts that cells refer to by number: read as far as needed, and kept in a file."""

    def __init__(self, texts: Iterator[str], file: IO[bytes]) -> None:
        self.texts = texts
        self.file = file
        self.ends = array("Q", [0])

    def get(self, number: int, budget: Budget) -> str:
        if number < 0:
            raise IndexError(number)
        if (missing := number + 2 - len(self.ends)) > 0:
            self.file.seek(self.ends[-1])
            for text in islice(self.texts, missing + AHEAD):
                self.ends.append(self.ends[-1] + self.file.write(text.encode()))
        start, end = self.ends[number], self.ends[number + 1]
        budget.spend((end - start) // 1_000)
        self.file.seek(start)
        return self.file.read(end - start).decode()
