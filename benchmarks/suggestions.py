"""Suggestions over HTTP: a worker's first answer, its later ones, and its memory."""

import random
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import partial
from itertools import accumulate
from typing import Any

import httpx

from benchmarks.scale import milliseconds, uncached
from benchmarks.servers import LargeFamily, Tagwell, running

HEADINGS = ["Entries", "Measure", "Suggestions", "Beside", "Its figure", "Ratio"]
MERCHANTS, TOWNS, CATEGORIES = 3_000, 30, 20
# As many as a worker learns from. They are newer than the rest of the large family's.
LEARNT = 20_000
ROUNDS, BATCH = 200, 1_000
FAMILIES, FAMILY_ENTRIES = 24, 5_000
NEWEST_ROWS = f"""
    SELECT date, id, description, amount, category_id FROM entries_entry
    WHERE family_id = (SELECT MAX(family_id) FROM tags_tag)
    ORDER BY date DESC, id DESC LIMIT {LEARNT}
"""


class Bank:
    """Invented card payments. The Nth merchant is paid 1/N as often as the first."""

    def __init__(self) -> None:
        self.chance = random.Random(1)
        towns = [self.word() for _ in range(TOWNS)]
        self.merchants = [
            f"{self.word()} {self.word()} {{}} {self.chance.choice(towns)}"
            for _ in range(MERCHANTS)
        ]
        self.weights = list(accumulate(1 / rank for rank in range(1, MERCHANTS + 1)))

    def word(self) -> str:
        choice, syllables = self.chance.choice, self.chance.randint(2, 4)
        return "".join(choice("BCDFGHKLMNPRSTVZ") + choice("AEIOU") for _ in range(syllables))

    def payment(self) -> tuple[int, dict[str, str]]:
        """With its merchant's number."""
        (number,) = self.chance.choices(range(MERCHANTS), cum_weights=self.weights)
        return number, {
            "description": self.merchants[number].format(self.chance.randrange(10_000)),
            "amount": f"-{self.chance.randrange(100, 20_000) / 100:.2f}",
        }

    def teach(self, api: httpx.Client, count: int) -> None:
        def post(path: str, **body: Any) -> Any:
            return api.post(path, json=body).raise_for_status().json()

        ids = [post("/categories", name=f"taught{n}")["id"] for n in range(CATEGORIES)]
        entries = [
            payment
            | {"date": str(date(2025, 1, 1) + timedelta(n * 365 // count))}
            | {"category_id": ids[number % CATEGORIES], "tag_names": ["tag1"] * (number % 2)}
            for n, (number, payment) in enumerate(self.payment() for _ in range(count))
        ]
        for start in range(0, count, BATCH):
            post("/entries/bulk", entries=entries[start : start + BATCH])

    def ask(self, api: httpx.Client) -> None:
        assert uncached(api, "/suggestions", **self.payment()[1]).json()["categories"]


def row(entries: int, measure: str, ours: float, beside: str, theirs: float) -> list[str]:
    figures = [f"{ours:,.1f}", beside, f"{theirs:,.1f}", f"{ours / theirs:.1f}×"]
    return [f"{entries:,}", measure, *figures]


def answers(server: Tagwell, key: str, size: int) -> Iterator[list[str]]:
    """One connection keeps to one worker, which starts anew so that it has learnt nothing."""
    bank = Bank()
    server.stop()
    server.start()
    with server.api(key) as api, server.database() as database:
        bank.teach(api, min(LEARNT, size))
        ask, page = partial(bank.ask, api), partial(uncached, api, "/entries")
        first, sql = milliseconds([ask, lambda: database.execute(NEWEST_ROWS).fetchall()], 1)
        yield row(size, "The first answer, ms", first, "Fetching its rows in SQL", sql)
        later, listing = milliseconds([ask, page], ROUNDS)
        yield row(size, "A later answer, ms", later, "A page of entries", listing)

        def edit() -> None:
            entry = bank.payment()[1] | {"date": "2025-12-31", "tag_names": ["tag1"]}
            api.post("/entries", json=entry).raise_for_status()

        _, following, listing = milliseconds([edit, ask, page], ROUNDS // 4)
        yield row(size, "An answer after a write, ms", following, "A page of entries", listing)


def memory() -> list[str]:
    """Half of the families are already more than a worker keeps."""
    bank, peaks = Bank(), []
    with running(Tagwell) as server:
        keys = [key for key, *_ in server.add_families(FAMILIES, 1, 0)]
        for key in keys:
            with server.api(key) as api:
                bank.teach(api, FAMILY_ENTRIES)
        server.stop()
        server.start()
        with server.api() as api:
            for key in keys:
                api.headers["X-Api-Key"] = key
                bank.ask(api)
                peaks.append(server.peak_memory())
    half = FAMILIES // 2
    measure = f"Peak MiB after {FAMILIES} such families"
    return row(FAMILY_ENTRIES, measure, peaks[-1], f"After {half}", peaks[half - 1])


def measure(families: Iterable[LargeFamily]) -> Iterator[list[str]]:
    for family in families:
        yield from answers(*family)
    yield memory()
