"""Measures Tagwell on SQLite and on a PostgreSQL that it starts, and prints Markdown tables."""

import argparse
import os
from contextlib import ExitStack
from functools import cache

from benchmarks import imports, scale, shortcuts, speed, suggestions
from benchmarks.servers import large_family
from benchmarks.tables import print_table
from tests.cluster.postgres import Postgres

# Suggestions come last, as they add entries to the large family.
PARTS = ["speed", "shortcuts", "imports", "scale", "suggestions"]
DATABASES = {"sqlite": "SQLite", "postgresql": "PostgreSQL"}


def measure(database: str, options: argparse.Namespace) -> None:
    with ExitStack() as stack:
        on_postgresql = database == "postgresql"
        os.environ["DATABASE_URL"] = stack.enter_context(Postgres()).url if on_postgresql else ""
        family_of = cache(lambda size: stack.enter_context(large_family(size)))
        tables = [
            (speed.HEADINGS, speed.measure()),
            (shortcuts.HEADINGS, shortcuts.measure()),
            (imports.HEADINGS, imports.measure(options.rows)),
            (scale.HEADINGS, scale.measure(map(family_of, options.entries))),
            (suggestions.HEADINGS, suggestions.measure(map(family_of, options.entries))),
        ]
        for name, (headings, rows) in zip(PARTS, tables, strict=True):
            if name in options.parts:
                print(f"{name.title()} on {DATABASES[database]}\n")
                print_table(headings, rows)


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
