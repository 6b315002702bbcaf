"""What each shortcut past Django gains, beside the plain way. One that gains little should go."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from multiprocessing import get_context
from statistics import median, quantiles

from benchmarks.servers import WORKERS, Tagwell, running
from tests.server import ROOT

HEADINGS = ["Microseconds", "With the shortcut", "Without", "Ratio"]
ROUNDS, CALLS, WRITE_SECONDS = 5, 200, 1


def row(name: str, ours: Callable[[], float], plain: Callable[[], float]) -> list[str]:
    pairs = [(ours(), plain()) for _ in range(ROUNDS)]
    medians = (f"{median(side) * 1e6:,.0f}" for side in zip(*pairs, strict=True))
    return [name, *medians, f"{median(b / a for a, b in pairs):.1f}×"]


def time_of(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    for _ in range(CALLS):
        call()
    return (time.perf_counter() - start) / CALLS


def write_times(family_id: int, *, short_waits: bool) -> list[float]:
    """How long each of a second's writes took, in a process of its own."""
    from django.db import connection

    from tags.models import Tag

    tag, times = Tag.objects.filter(family_id=family_id).latest("pk"), []
    usual, end = connection.execute_wrappers, time.perf_counter() + WRITE_SECONDS
    connection.execute_wrappers = usual if short_waits else []
    while (start := time.perf_counter()) < end:
        tag.description = str(start)
        tag.save()
        times.append(time.perf_counter() - start)
        # As a request would, between two writes.
        time.sleep(0.001)
    connection.execute_wrappers = usual
    return times


def compare() -> Iterator[list[str]]:
    dataset = import_module("benchmarks.dataset")
    from django.db import connection
    from django.db.transaction import atomic

    from accounts.abstract_models.lookups import look_up
    from core.rows import plain_rows
    from entries.models import Entry
    from tags.models import Tag
    from tags.serializers import SUMMARY_COLUMNS

    family, _ = dataset.new_family("Family", 200)
    tags, now = Tag.objects.filter(family=family), family.created_at
    yield row(
        "Find a tag's id by its name (`core/prepared.py`)",
        partial(time_of, lambda: look_up(Tag, family.pk, "name_key", ["tag7"])),
        partial(time_of, lambda: dict(tags.filter(name_key="tag7").values_list("name_key", "id"))),
    )
    yield row(
        "Read 200 tags (`core/rows.py`)",
        partial(time_of, lambda: plain_rows(tags, SUMMARY_COLUMNS)),
        partial(time_of, lambda: list(tags.values_list(*SUMMARY_COLUMNS, named=True))),
    )

    def entries() -> list[Entry]:
        return [Entry(family_id=family.pk, date=now.date(), created_at=now, updated_at=now)]

    with atomic():
        yield row(
            "Make and insert an entry (`FamilyQuerySet.insert`)",
            partial(time_of, lambda: Entry.objects.insert(entries())),
            partial(time_of, lambda: Entry.objects.create_unchecked(entries())),
        )
    if connection.vendor != "sqlite":
        return
    start = partial(import_module, dataset.__name__)
    with ProcessPoolExecutor(WORKERS, get_context("spawn"), start) as pool:

        def slowest(*, short_waits: bool) -> float:
            write = partial(write_times, short_waits=short_waits)
            times = [t for own in pool.map(write, [family.pk] * WORKERS) for t in own]
            return quantiles(times, n=100, method="inclusive")[-1]

        yield row(
            "A write beside another process's, 99th percentile (`core/lock_waits.py`)",
            partial(slowest, short_waits=True),
            partial(slowest, short_waits=False),
        )


def measure() -> Iterator[list[str]]:
    with running(Tagwell) as server:
        command = [sys.executable, "-m", "benchmarks.shortcuts"]
        yield from json.loads(subprocess.check_output(command, cwd=ROOT, env=server.env))


if __name__ == "__main__":
    print(json.dumps(list(compare())))
