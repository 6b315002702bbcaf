"""What the balances among a file's first rows say about its amounts. Figures are scaled."""

from collections.abc import Sequence
from itertools import pairwise

from imports.balances import RunningBalance
from imports.detection.layouts import Layout
from imports.headers.formats import MONEY_FIELDS
from imports.parsing.summaries import StatedBalances
from imports.values.dates import date_readings
from imports.values.labels import label_of

Figures = Sequence[int | None]


def money_of(layout: Layout) -> dict[str, int]:
    return {field: layout.of(field)[0] for field in MONEY_FIELDS if layout.of(field)}


def moves_of(layout: Layout, columns: dict[str, int]) -> list[int]:
    """Each dated row's amount, if these were the columns of money."""
    moves = [0] * len(layout.dated)
    for field, column in columns.items():
        for index, figure in enumerate(layout.figures(column)):
            if figure:
                size = abs(figure)
                moves[index] += {"amount": figure, "credit": size}.get(field, -size)
    return moves


def signed_fit(moves: list[int], balances: Figures, sign: int) -> float:
    """The share of the balance's steps that the amounts explain, with their signs times `sign`."""
    running = RunningBalance()
    for line, (move, balance) in enumerate(zip(moves, balances, strict=True), 1):
        running.add(line, sign * move, balance)
    if len({*balances} - {None}) < 2 or not any(moves):
        return 0
    return 1 - min(running.misses) / running.steps if running.first_miss else 1


def unsigned_fits(moves: list[int], balances: Figures) -> tuple[float, float]:
    """The share of steps that have an amount's size, with the oldest row first and the newest."""
    steps = [
        (abs(after - before), abs(later), abs(earlier))
        for (earlier, before), (later, after) in pairwise(zip(moves, balances, strict=True))
        if before is not None and after is not None and before != after
    ]
    count = len(steps) or 1
    return (
        sum(step == later for step, later, _ in steps) / count,
        sum(step == earlier for step, _, earlier in steps) / count,
    )


def best_fit(moves: list[int], balances: Figures) -> float:
    fits = signed_fit(moves, balances, 1), signed_fit(moves, balances, -1)
    return max(*fits, *unsigned_fits(moves, balances))


def comes_before(layout: Layout, moves: list[int], column: int) -> bool:
    """Whether a column has the balance before each row: it then seems to run against the dates."""
    oldest_first, newest_first = unsigned_fits(moves, layout.figures(column))
    [date] = layout.of("date")
    first, last = (date_readings(layout.dated[at][date]) for at in (0, -1))
    rising = {first[at] < last[at] for at in first.keys() & last.keys() if first[at] != last[at]}
    return oldest_first != newest_first and rising == {newest_first > oldest_first}


def stated_change(layout: Layout) -> int | None:
    """The change from the opening balance to the closing one, if both are among the first rows."""
    stated = StatedBalances(layout.profile, layout.body.titles)
    for cells in layout.body.sample:
        stated.note(cells, label_of(cells))
    ends = stated.ends()
    return ends[1] - ends[0] if ends else None
