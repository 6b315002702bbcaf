"""Import, repeated import, export and undo, each as a process of its own, beside plain CSV code."""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from benchmarks.plain_csv import CATEGORIES, TAGS
from tests.server import ROOT, empty_database

HEADINGS = [
    *("Rows", "Step", "Seconds", "CPU seconds", "Rows a CPU second", "Peak MB"),
    *("Plain seconds", "Ratio"),
]
HEADERS = ["Date", "Description", "Amount", "Category", "Tags", "Account", "Notes"]
TAGS_ON_ROW, SHOPS, RULES = 3, 5_000, 50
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
undo(Operation.objects.filter(kind="import", undone_at=None).latest("pk"))
"""


def write_statement(path: Path, rows: int, columns: int | None = None) -> None:
    """Ten years, newest first and month first, as a bank writes them."""
    chance = random.Random(1)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADERS[:columns])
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
                ][:columns]
            )


class Cost(NamedTuple):
    # Start-up included.
    seconds: float
    # Of this process alone, so without a PostgreSQL server's.
    cpu_seconds: float
    peak_mb: float


def run(env: dict[str, str], *words: object) -> Cost:
    started = time.perf_counter()
    command = [sys.executable, *map(str, words)]
    process = subprocess.Popen(command, cwd=ROOT, env=env, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6)


@contextmanager
def new_family() -> Iterator[dict[str, str]]:
    """The environment of a new database, on the PostgreSQL of DATABASE_URL or else on SQLite."""
    with tempfile.TemporaryDirectory() as folder, empty_database() as url:
        env = os.environ | {"TAGWELL_DATA_DIR": folder, "DATABASE_URL": url}
        env["DJANGO_SETTINGS_MODULE"] = "config.settings"
        run(env, "manage.py", "migrate")
        run(env, "manage.py", "create_family", "Bench", "--owner", "bench@example.com")
        yield env


def compare(statement: Path, rows: int) -> Iterator[tuple[str, Cost, Cost | None]]:
    plain = ("-m", "benchmarks.plain_csv")
    importing = ("manage.py", "import_entries", statement, "--family", "Bench")
    write_statement(statement, rows, columns=3)
    with new_family() as env:
        yield "Import dates, descriptions and amounts", run(env, *importing), None
    write_statement(statement, rows)
    with new_family() as env:
        plain_import = run(env, *plain, statement)
    with new_family() as env:
        run(env, "manage.py", "shell", "-c", ADD_RULES)
        yield "Import with tags and rules", run(env, *importing), plain_import
        yield "Import it again", run(env, *importing), None
        export = run(env, "manage.py", "export_entries", "--family", "Bench")
        yield "Export", export, run(env, *plain)
        run(env, "manage.py", "shell", "-c", UNDO)  # The second import, which added nothing.
        yield "Undo the import", run(env, "manage.py", "shell", "-c", UNDO), None


def measure(sizes: list[int]) -> Iterator[list[str]]:
    for rows in sizes:
        with tempfile.TemporaryDirectory() as folder:
            statement = Path(folder, "statement.csv")
            for step, (seconds, cpu, peak_mb), plain in compare(statement, rows):
                ours = [f"{seconds:.1f}", f"{cpu:.1f}", f"{rows / cpu:,.0f}", f"{peak_mb:.0f}"]
                beside = (
                    [f"{plain.seconds:.1f}", f"{seconds / plain.seconds:.1f}×"] if plain else []
                )
                yield [f"{rows:,}", step, *ours, *beside]
