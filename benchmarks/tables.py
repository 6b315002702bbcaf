from collections.abc import Iterable
from itertools import chain


def print_table(headings: list[str], rows: Iterable[list[str]]) -> None:
    """Prints Markdown, each row as it is measured. A short one ends in empty cells."""
    for cells in chain([headings, ["---"] * len(headings)], rows):
        print(f"| {' | '.join(cells + [''] * (len(headings) - len(cells)))} |", flush=True)
    print()
