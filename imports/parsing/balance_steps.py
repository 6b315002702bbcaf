"""For amounts that have no sign: which way each one moved the running balance."""

from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise

from imports.recognition.balance_evidence import signed_fit, unsigned_fits
from imports.recognition.layouts import Layout
from imports.values.directions import Direction
from imports.values.numbers import likely_mark, scaled_or_none


class BalanceSteps:
    """Reads the file in step with the parser, so lines must be asked for in order."""

    def __init__(self, layout: Layout, oldest_first: bool) -> None:
        self.layout = layout
        self.steps = self.read_steps(oldest_first)
        self.latest: tuple[float, Direction | None] = (0, None)

    def way(self, line: int) -> Direction | None:
        while self.latest[0] < line:
            self.latest = next(self.steps, (float("inf"), None))
        return self.latest[1] if self.latest[0] == line else None

    def read_steps(self, oldest_first: bool) -> Iterator[tuple[int, Direction]]:
        for pair in pairwise(self.read_figures()):
            (_, _, before), (line, amount, after) = pair if oldest_first else pair[::-1]
            if abs(after - before) == amount:
                yield line, Direction.IN if after > before else Direction.OUT

    def read_figures(self) -> Iterator[tuple[int, int | None, int]]:
        layout = self.layout
        marks = {at: likely_mark(layout.values(at)) for at in layout.of("amount", "balance")}
        with closing(layout.rows()) as rows:
            for line, cells in rows:
                amount, balance = (scaled_or_none(cells[at], mark) for at, mark in marks.items())
                if balance is not None:
                    yield line, amount, balance


def balance_steps(layout: Layout, moves: list[int]) -> BalanceSteps | None:
    """Only where the balance moves by the amounts, and both up and down."""
    for column in layout.of("balance"):
        balances = layout.figures(column)
        oldest_first, newest_first = unsigned_fits(moves, balances)
        is_one_way = any(signed_fit(moves, balances, sign) == 1 for sign in (1, -1))
        if max(oldest_first, newest_first) > 0.5 and not is_one_way:
            return BalanceSteps(layout, oldest_first >= newest_first)
    return None
