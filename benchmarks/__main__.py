"""Measures Tagwell on SQLite and on a PostgreSQL that it starts, and prints Markdown tables."""

import argparse
import os
from contextlib import ExitStack
from itertools import product

from benchmarks import imports, scale, shortcuts, speed, suggestions
from tests.cluster.postgres import Postgres

PARTS = {
    "speed": speed,
    "shortcuts": shortcuts,
    "scale": scale,
    "imports": imports,
    "suggestions": suggestions,
}
DATABASES = {"sqlite": "SQLite", "postgresql": "PostgreSQL"}


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("make bench ARGS=", description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--databases", nargs="+", choices=DATABASES, default=DATABASES)
    parser.add_argument("--entries", nargs="+", type=int, default=[1_000_000])
    parser.add_argument("--rows", nargs="+", type=int, default=[200_000], help="of a file")
    options = parser.parse_args()
    for name, database in product(options.parts, options.databases):
        part = PARTS[name]
        with ExitStack() as stack:
            on_postgresql = database == "postgresql"
            os.environ["DATABASE_URL"] = (
                stack.enter_context(Postgres()).url if on_postgresql else ""
            )
            print(f"\n{name.title()} on {DATABASES[database]}\n")
            print_row(part.HEADINGS)
            print_row(["---"] * len(part.HEADINGS))
            sizes = options.rows if part is imports else options.entries
            for row in part.measure() if part in (speed, shortcuts) else part.measure(sizes):
                print_row(row)


if __name__ == "__main__":
    main()
