"""Requests a second, beside the baseline, in alternating rounds."""

import secrets
import subprocess
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.servers import Bare, Baseline, Tagwell, running
from tests.server import Server

HEADINGS = ["Requests a second", "Tagwell", "Baseline", "Ratio"]
ROUNDS, SECONDS, CONNECTIONS = 5, 4, 16
TAGS = "/api/v1/tags"


class Load(NamedTuple):
    name: str
    path: str = TAGS
    # The host is part of the cache's key, so a new one misses it and changes nothing else.
    host: str = "localhost"
    families: int = 1
    tags: int = 200
    writes: float = 0


LOADS = [
    Load("List 200 tags"),
    Load("The same, missing the cache", host="{n}.localhost"),
    Load("Get one tag", TAGS + "/{id}"),
    Load("Create a tag", writes=1),
    Load("95% lists, 5% creates, 1,000 families", families=1_000, tags=50, writes=0.05),
]


def rate(server: Server, load: Load, keys: list[str]) -> float:
    path, key_file = load.path, server.folder / "keys"
    key_file.write_text("\n".join(keys))
    if "{id}" in path:
        with server.api(keys[0]) as api:
            path = path.format(id=api.get("/tags").json()[0]["id"])
    output = subprocess.check_output(
        [
            *("wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}s", "--timeout=30s"),
            *("-s", Path(__file__).with_name("load.lua"), server.url, "--"),
            *(key_file, path, load.host, str(load.writes), secrets.token_hex(4)),
        ],
        text=True,
    )
    requests, failed = output.split()[-2:]
    if int(failed):
        raise SystemExit(f"{failed} requests failed in {load.name!r}:\n{output}")
    return float(requests)


def measure() -> Iterator[list[str]]:
    with running(Tagwell) as ours, running(Baseline) as theirs:
        for load in LOADS:
            keys = {s: s.add_families(load.families, tags=load.tags) for s in (ours, theirs)}
            # The first round warms both up, and does not count.
            _, *rounds = ([rate(s, load, keys[s]) for s in keys] for _ in range(1 + ROUNDS))
            medians = [f"{median(rates):,.0f}" for rates in zip(*rounds, strict=True)]
            yield [load.name, *medians, f"{median(a / b for a, b in rounds):.1f}×"]
        peaks = [f"{server.peak_memory():.0f}" for server in (ours, theirs)]
    with running(Bare) as bare:
        limit = median(rate(bare, LOADS[0], ["none"]) for _ in range(ROUNDS))
    yield ["The limit: a bare Django view", f"{limit:,.0f}", "", ""]
    yield ["A worker's peak memory, in MiB", *peaks, ""]
