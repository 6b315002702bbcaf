"""Scores suggestions on CSV files with the columns date, description, amount and category.

An export of a family's entries will do. The older half of a file is learnt. The rest comes in ten
parts, each of which is asked about and then learnt.
"""

import argparse
import csv
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import chain, pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from suggestions.calibration import TrackRecord
from suggestions.index import Example, Index, Size
from suggestions.merchants import Reading, read_description
from suggestions.voting import SURE, best, vote

PARTS = 10
BANDS = [0, 0.3, 0.5, 0.7, SURE, 1]


class Answer(NamedTuple):
    confidence: float
    is_right: bool
    is_among_three: bool


def read_history(path: Path) -> Iterator[tuple[Reading, Example]]:
    """Its rows that have a category, oldest first."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [{key.lower(): cell for key, cell in row.items()} for row in csv.DictReader(file)]
    rows = sorted((row for row in rows if row["category"]), key=lambda row: row["date"])
    ids: dict[str, int] = {}
    for number, row in enumerate(rows):
        amount = Decimal(row["amount"]) if row["amount"] else None
        size = Size.of(amount, int(row.get("minutes") or 0))
        day = date.fromisoformat(row["date"]).toordinal()
        category_id = ids.setdefault(row["category"], len(ids) + 1)
        yield read_description(row["description"]), Example(day, number, *size, category_id, ())


def answers_for(path: Path) -> Iterator[Answer]:
    history, index = list(read_history(path)), Index()
    half, record = len(history) // 2, TrackRecord(index)
    edges = [0, *(half + (len(history) - half) * part // PARTS for part in range(PARTS + 1))]
    for start, end in pairwise(edges):
        neighbours_of = cache(index.neighbours)
        for reading, example in history[start:end] if start else ():
            size = Size(example.direction, example.logarithm)
            neighbours = neighbours_of(reading)
            categories = vote(neighbours, index.habits(), size).categories
            ranked = best(record.bars().applied(categories, neighbours))
            ids, wanted = list(ranked), example.category_id
            yield Answer(max(ranked.values(), default=0), wanted in ids[:1], wanted in ids[:3])
        for reading, example in history[start:end]:
            index.add(reading, example)


def share(truths: list[bool]) -> str:
    return f"{mean(truths):.1%}" if truths else ""


def scores(answers: list[Answer]) -> list[str]:
    return [
        share([answer.is_right for answer in answers]),
        share([answer.is_among_three for answer in answers]),
        share([answer.confidence >= SURE for answer in answers]),
        share([answer.is_right for answer in answers if answer.confidence >= SURE]),
    ]


def calibration(answers: list[Answer]) -> Iterator[list[str]]:
    for low, high in pairwise(BANDS):
        if band := [answer for answer in answers if low <= answer.confidence < high]:
            said = mean(answer.confidence for answer in band)
            yield [f"{low} to {high}", f"{len(band):,}", f"{said:.1%}", scores(band)[0]]


def print_table(headings: list[str], rows: Iterable[list[str]]) -> None:
    for cells in [headings, ["---"] * len(headings), *rows]:
        print(f"| {' | '.join(cells)} |")
    print()


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    answers = {path: list(answers_for(path)) for path in parser.parse_args().files}
    print_table(
        ["History", "First is right", "Among the three", "Sure", "Right when sure"],
        ([path.stem, *scores(answers[path])] for path in answers),
    )
    print_table(
        ["Confidence", "Answers", "Their mean confidence", "Right"],
        calibration(list(chain(*answers.values()))),
    )


if __name__ == "__main__":
    main()
