"""The order of a file's dates and its decimal mark, from bare values."""

from collections.abc import Iterable
from itertools import islice
from types import SimpleNamespace
from typing import Any

from imports.options import Options
from imports.parsing.conventions import FileConventions


def conventions(rows: Iterable[list[str]], options: Options) -> FileConventions:
    sample = list(enumerate(islice(rows, 10_000)))
    layout: Any = SimpleNamespace(
        of=lambda *fields: [0] if fields == ("date",) else [1],
        rows=lambda: (row for row in sample),
        header=SimpleNamespace(find=lambda words: []),
        format=SimpleNamespace(date_order="", decimal=""),
    )
    return FileConventions(layout, options)


def choose_date_order(cells: Iterable[str], options: Options) -> str:
    return conventions(([cell, ""] for cell in cells), options).date_order


def choose_decimal(cells: Iterable[str], options: Options) -> str:
    return conventions((["2000-01-01", cell] for cell in cells), options).decimal
