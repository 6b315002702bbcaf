"""Times import, repeated import, export and undo, each as a process of its own.

    python -m benchmarks.imports [ROWS...]

It works in a new database: on the PostgreSQL of DATABASE_URL, or else SQLite in a temporary folder.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

from tests.server import ROOT, empty_database

TAGS, TAGS_ON_ROW, CATEGORIES, SHOPS, RULES = 2_000, 3, 50, 5_000, 50
LAST_DAY, DAYS = date(2024, 12, 31), 3_653

ADD_RULES = f"""
from accounts.models import Family
from entries.models import Rule
from tags.models import Tag
family = Family.objects.get()
for n in range({RULES}):
    tag = Tag.objects.create(family=family, name=f"rule{{n}}")
    Rule.objects.create(
        family=family, name=tag.name, description_contains=[f"shop {{n}}0"], add_tag_ids=[tag.pk]
    )
"""
UNDO = """
from history.models import Operation
from history.services import undo
undo(Operation.objects.earliest("pk"))
"""


def write_statement(path: Path, rows: int) -> None:
    """Ten years, newest first and month first, as a bank writes them."""
    chance = random.Random(1)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Date", "Description", "Amount", "Category", "Tags", "Account", "Notes"])
        for row in range(rows):
            writer.writerow(
                [
                    f"{LAST_DAY - timedelta(row * DAYS // rows):%m/%d/%Y}",
                    f"Card payment at shop {chance.randrange(SHOPS)}",
                    f"{-chance.randrange(1, 200_000) / 100:.2f}",
                    f"category{chance.randrange(CATEGORIES)}",
                    "|".join(f"tag{n}" for n in chance.sample(range(TAGS), TAGS_ON_ROW)),
                    "Checking",
                    "" if row % 5 else f"Receipt {row}",
                ]
            )


def manage(env: dict[str, str], *words: object) -> tuple[float, float]:
    """The seconds that a command takes, start-up included, and its peak memory in MB."""
    started = time.perf_counter()
    command = [sys.executable, "manage.py", *map(str, words)]
    process = subprocess.Popen(command, cwd=ROOT, env=env, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{words[0]} failed")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - started, peak_bytes / 1e6


def measure(rows: int) -> None:
    with tempfile.TemporaryDirectory() as folder, empty_database() as url:
        env = os.environ | {"TAGWELL_DATA_DIR": folder, "DATABASE_URL": url}
        statement = Path(folder, "statement.csv")
        write_statement(statement, rows)
        manage(env, "migrate")
        manage(env, "create_family", "Bench", "--owner", "bench@example.com")
        manage(env, "shell", "-c", ADD_RULES)
        steps = {
            "import": ["import_entries", statement, "--family", "Bench"],
            "import again": ["import_entries", statement, "--family", "Bench"],
            "export": ["export_entries", "--family", "Bench"],
            "undo": ["shell", "-c", UNDO],
        }
        for step, words in steps.items():
            seconds, peak = manage(env, *words)
            print(
                f"| {'PostgreSQL' if url else 'SQLite'} | {rows:,} | {step} | {seconds:.1f} "
                f"| {rows / seconds:,.0f} | {peak:.0f} |",
                flush=True,
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=int, nargs="*", default=[100_000, 1_000_000])
    sizes = parser.parse_args().rows
    print("| Database | Rows | Step | Seconds | Rows a second | Peak MB |\n" + "|---" * 6 + "|")
    for rows in sizes:
        measure(rows)


if __name__ == "__main__":
    main()
