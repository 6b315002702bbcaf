"""Requests a second, and their 99th percentile, beside the baseline in alternating rounds."""

import json
import secrets
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

import httpx

from benchmarks.servers import Bare, Baseline, Tagwell, running
from core.limits import BULK_ITEMS
from tests.server import Server

HEADINGS = ["Requests a second", "Tagwell", "Baseline", "Ratio", "99% in ms", "Baseline's"]
ROUNDS, SECONDS, CONNECTIONS = 5, 2, 16
SHOPS = ("PINE GROCER", "RIVET CYCLES", "COBALT BOOKS", "HARBOUR FUEL", "LARK BAKERY")


class Load(NamedTuple):
    name: str
    # One of the requests in load.lua.
    request: str
    families: int = 1
    tags: int = 200
    entries: int = 0
    # So that every round starts with as many rows, and none reaches a family's limit.
    is_fresh_each_round: bool = False


class Round(NamedTuple):
    rate: float
    slow_ms: float


LOADS = [
    Load("List 200 tags, cached", "list_tags"),
    Load("The same, missing the cache", "list_tags_uncached"),
    Load("A page of 50 entries, missing the cache", "list_entries_uncached", entries=1_000),
    Load("Create a tag", "create_tag", is_fresh_each_round=True),
    Load("Create an entry with three tags", "create_entry", entries=1_000),
    Load("Edit an entry", "edit_entry", entries=1_000),
    Load("Create entries in 200 families", "create_entry", families=200, tags=50, entries=1),
    Load("95% lists, 5% creates, in 200 families", "mix", families=200, tags=50),
]


def run_round(server: Server, request: str, families: list[list[str | int]]) -> Round:
    listing = server.folder / "families"
    listing.write_text("".join("{} {} {}\n".format(*family) for family in families))
    output = subprocess.check_output(
        [
            *("wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}s", "--timeout=30s"),
            *("-s", Path(__file__).with_name("load.lua"), server.url, "--"),
            *(listing, request, secrets.token_hex(4)),
        ],
        text=True,
    )
    rate, slow_ms, failed = output.split()[-3:]
    if int(failed):
        raise SystemExit(f"{failed} requests failed in {request}:\n{output}")
    return Round(float(rate), float(slow_ms))


def rounds_of(server: Tagwell, load: Load) -> Iterator[Round]:
    sets = 1 + ROUNDS if load.is_fresh_each_round else 1
    families = server.add_families(load.families * sets, load.tags, load.entries)
    for number in range(1 + ROUNDS):
        yield run_round(server, load.request, families[number % sets :: sets])


def compare(ours: Tagwell, theirs: Tagwell, load: Load) -> list[str]:
    # The first round warms both up, and does not count.
    _, *pairs = zip(rounds_of(ours, load), rounds_of(theirs, load), strict=True)
    sides = list(zip(*pairs, strict=True))
    return [
        load.name,
        *(f"{median(r.rate for r in side):,.0f}" for side in sides),
        f"{median(a.rate / b.rate for a, b in pairs):.1f}×",
        *(f"{median(r.slow_ms for r in side):,.0f}" for side in sides),
    ]


def push(client: httpx.Client, number: int, cents: str, first_tag_id: int) -> float:
    """Sends a full batch of orders, and gives the entries a second."""
    entries = [
        {
            "external_id": f"order-{number}-{n}",
            "date": f"2025-01-{1 + n % 28:02}",
            "description": f"{SHOPS[n % len(SHOPS)]} {n}",
            "amount": f"-{n}.{cents}",
            "tag_ids": [str(first_tag_id + n % 40)],
        }
        for n in range(BULK_ITEMS)
    ]
    body = json.dumps({"entries": entries, "on_existing": "update"})
    start = time.perf_counter()
    answer = client.post("/entries/bulk", content=body).raise_for_status()
    seconds = time.perf_counter() - start
    if answer.json()["skipped"]:
        raise SystemExit("A push changed nothing")
    return BULK_ITEMS / seconds


def pushes(server: Tagwell) -> Iterator[list[str]]:
    """The rows for bulk creates and updates, from one client. The baseline has no such route."""
    ((key, first_tag_id, _),) = server.add_families(1, 200, 1_000)
    with server.client("/api/v1", headers={"X-Api-Key": key}) as client:
        for verb, cents in (("created", "25"), ("updated", "50")):
            _, *rates = (push(client, n, cents, int(first_tag_id)) for n in range(1 + ROUNDS))
            yield [f"Entries {verb} in bulk, 1,000 a request", f"{median(rates):,.0f}"]


def measure() -> Iterator[list[str]]:
    with running(Tagwell) as ours, running(Baseline) as theirs:
        yield from (compare(ours, theirs, load) for load in LOADS)
        yield from pushes(ours)
        peaks = [f"{server.peak_memory():.0f}" for server in (ours, theirs)]
    with running(Bare) as bare:
        limit = median(run_round(bare, "list_tags", [["none", 0, 0]]).rate for _ in range(ROUNDS))
    yield ["The limit: a bare Django view", f"{limit:,.0f}"]
    yield ["A worker's peak memory, in MiB", *peaks]
