"""Scores suggestions on CSV files with the columns date, description, amount and category.

An export of a family's entries will do. The older half of a file is learnt. The rest comes in ten
parts, each of which is asked about and then learnt. An invented time log is always scored too.
"""

import argparse
import csv
import os
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import chain, pairwise
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import django

from benchmarks.tables import print_table
from benchmarks.time_log import Labelled, time_log

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
django.setup()

from entries.merchants.learning import learn  # noqa: E402
from entries.merchants.reading import NOTHING_KNOWN, Lexicon, read_merchant  # noqa: E402
from suggestions.calibration import TrackRecord  # noqa: E402
from suggestions.index import Example, Index, Size  # noqa: E402
from suggestions.texts import Reading, read_text  # noqa: E402
from suggestions.voting import SURE, best, vote  # noqa: E402

PARTS = 10
BANDS = [0, 0.3, 0.5, 0.7, SURE, 1]


class Answer(NamedTuple):
    confidence: float
    is_right: bool
    is_among_three: bool


def read_history(path: Path) -> Iterator[Labelled]:
    """Its rows that have a category, oldest first."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [{key.lower(): cell for key, cell in row.items()} for row in csv.DictReader(file)]
    for row in sorted((row for row in rows if row["category"]), key=lambda row: row["date"]):
        amount = Decimal(row["amount"]) if row["amount"] else None
        day, minutes = date.fromisoformat(row["date"]), int(row.get("minutes") or 0)
        yield Labelled(day, row["description"], amount, minutes, row["category"])


def answers_for(history: Sequence[Labelled]) -> Iterator[Answer]:
    category_ids = {row.category: number for number, row in enumerate(history, 1)}
    examples = [
        Example(day.toordinal(), number, *Size.of(amount, minutes), category_ids[category], ())
        for number, (day, _, amount, minutes, category) in enumerate(history)
    ]
    half, lexicon = len(history) // 2, NOTHING_KNOWN
    edges = (half + (len(history) - half) * part // PARTS for part in range(PARTS + 1))
    for start, end in pairwise(edges):
        paid = [row.description for row in history[:start] if row.amount is not None]
        lexicon, index = learn(paid, lexicon), Index()
        readings = [reading_of(row, lexicon) for row in history[:end]]
        for reading, example in zip(readings[:start], examples, strict=False):
            index.add(reading, example)
        bars, neighbours_of = TrackRecord(index).bars(), cache(index.neighbours)
        for reading, example in zip(readings[start:], examples[start:], strict=False):
            size, neighbours = Size(example.direction, example.logarithm), neighbours_of(reading)
            categories = vote(neighbours, index.habits(), size).categories
            ranked = best(bars.applied(categories, neighbours))
            ids, wanted = list(ranked), example.category_id
            yield Answer(max(ranked.values(), default=0), wanted in ids[:1], wanted in ids[:3])


def reading_of(row: Labelled, lexicon: Lexicon) -> Reading:
    merchant = None if row.amount is None else read_merchant(row.description, lexicon)
    return read_text(row.description, merchant)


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


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    histories = {path.stem: list(read_history(path)) for path in parser.parse_args().files}
    histories["Invented time log"] = time_log()
    answers = {name: list(answers_for(history)) for name, history in histories.items()}
    print_table(
        ["History", "First is right", "Among the three", "Sure", "Right when sure"],
        ([name, *scores(answers[name])] for name in answers),
    )
    print_table(
        ["Confidence", "Answers", "Their mean confidence", "Right"],
        calibration(list(chain(*answers.values()))),
    )


if __name__ == "__main__":
    main()
