"""Measures Tagwell on SQLite and on a PostgreSQL that it starts, and prints Markdown tables."""

import argparse
import os
from contextlib import ExitStack
from functools import cache

from benchmarks import imports, scale, shortcuts, speed, suggestions
from benchmarks.servers import LargeFamily, large_family
from tests.cluster.postgres import Postgres

PARTS = {
    "speed": speed,
    "shortcuts": shortcuts,
    "imports": imports,
    "scale": scale,
    # Last, as it adds entries to the large family.
    "suggestions": suggestions,
}
DATABASES = {"sqlite": "SQLite", "postgresql": "PostgreSQL"}


def print_row(cells: list[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def measure(database: str, options: argparse.Namespace) -> None:
    with ExitStack() as stack:
        on_postgresql = database == "postgresql"
        os.environ["DATABASE_URL"] = stack.enter_context(Postgres()).url if on_postgresql else ""

        @cache
        def shared_family(size: int) -> LargeFamily:
            return stack.enter_context(large_family(size))

        rows = {
            speed: speed.measure(),
            shortcuts: shortcuts.measure(),
            imports: imports.measure(options.rows),
            scale: scale.measure(map(shared_family, options.entries)),
            suggestions: suggestions.measure(map(shared_family, options.entries)),
        }
        for name, part in PARTS.items():
            if name in options.parts:
                print(f"\n{name.title()} on {DATABASES[database]}\n")
                print_row(part.HEADINGS)
                print_row(["---"] * len(part.HEADINGS))
                for row in rows[part]:
                    print_row(row)


def main() -> None:
    parser = argparse.ArgumentParser("make bench ARGS=", description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--databases", nargs="+", choices=DATABASES, default=DATABASES)
    parser.add_argument("--entries", nargs="+", type=int, default=[1_000_000])
    parser.add_argument("--rows", nargs="+", type=int, default=[200_000], help="of a file")
    options = parser.parse_args()
    for database in options.databases:
        measure(database, options)


if __name__ == "__main__":
    main()
