"""Milliseconds over HTTP for one large family, with the cache missed, beside plain SQL."""

import random
import re
import secrets
import sqlite3
import time
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import partial
from statistics import median

import httpx
import psycopg

from benchmarks import plain_sql
from benchmarks.servers import LargeFamily, Tagwell, running

HEADINGS = ["Entries", "Milliseconds", "Tagwell", "Plain SQL", "Ratio"]
WARMING_ROUNDS, QUICK_ROUNDS, SLOW_ROUNDS = 5, 9, 3
SLOW_MILLISECONDS = 300
# Ranks of a, b and c in `a AND b AND NOT c`. "tag1" is on a third of the entries.
QUERIES = {"common": (1, 2, 3), "rare": (200, 300, 400)}
# "tag3" is on a little over a tenth of the entries.
SOURCE, SURVIVOR = "tag3", "tag4"
PAGES = [
    ("A page by amount", {"sort": "amount"}, plain_sql.BY_AMOUNT),
    ("A page of one account", {"account": "cash"}, plain_sql.OF_ACCOUNT),
    ("A page of one merchant", {"merchant": "shop 7"}, plain_sql.OF_MERCHANT),
    ("A page with no category", {"uncategorized": "true"}, plain_sql.UNCATEGORIZED),
]
YEAR = {"from": "2024-01-01", "to": "2024-12-31"}
TOTALS = [
    ("A year by month and kind", YEAR | {"group_by": "month,kind"}, plain_sql.BY_MONTH_AND_KIND),
    ("A year by tag and month", YEAR | {"group_by": "tag,month"}, plain_sql.BY_TAG_AND_MONTH),
    ("A year by merchant", YEAR | {"group_by": "merchant"}, plain_sql.BY_MERCHANT),
    ("A year by folder", YEAR | {"group_by": "folder"}, plain_sql.BY_FOLDER),
    ("All ten years by tag", {"group_by": "tag"}, plain_sql.ALL_BY_TAG),
    ("All ten years by folder", {"group_by": "folder"}, plain_sql.ALL_BY_FOLDER),
]
ADMIN_PAGES = {
    "The admin's merchants": "/admin/entries/entry/merchants/",
    "The admin's home": "/admin/",
    "The admin's totals": "/admin/entries/entry/totals/",
}

Step = Callable[[], object]


def milliseconds(steps: list[Step], rounds: int) -> list[float]:
    """Each step's median. The steps alternate."""

    def timed(step: Step) -> float:
        started = time.perf_counter()
        step()
        return (time.perf_counter() - started) * 1000

    times = [[timed(step) for step in steps] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]


def read_milliseconds(steps: list[Step]) -> list[float]:
    """The first rounds fill each thread's page cache, and do not count. Slow reads outgrow it."""
    if sum(milliseconds(steps, 1)) > SLOW_MILLISECONDS:
        return milliseconds(steps, SLOW_ROUNDS)
    milliseconds(steps, WARMING_ROUNDS - 1)
    return milliseconds(steps, QUICK_ROUNDS)


def uncached(api: httpx.Client, path: str, **params: str) -> httpx.Response:
    return api.get(path, params=params | {"n": secrets.token_hex(4)}).raise_for_status()


class Family:
    def __init__(
        self,
        api: httpx.Client,
        database: sqlite3.Connection | psycopg.Connection,
        *,
        on_postgresql: bool,
    ) -> None:
        self.api, self.database, self.get = api, database, partial(uncached, api)
        if on_postgresql:
            database.execute("SET jit = off")
        self.tags = {tag["name"]: tag for tag in self.get("/tags").json()}
        ((family,),) = database.execute("SELECT DISTINCT family_id FROM tags_tag")
        month = plain_sql.MONTH_ON_POSTGRESQL if on_postgresql else plain_sql.MONTH_ON_SQLITE
        self.constants = {"family": family, "month": month}

    def select(self, sql: str, **values: object) -> list[tuple]:
        return self.database.execute(sql.format(**self.constants, **values)).fetchall()

    def write(self, sql: str, **values: object) -> None:
        for statement in ["BEGIN", *sql.format(**values).split(";"), "COMMIT"]:
            self.database.execute(statement)

    def reads(self) -> Iterator[tuple[str, Step, Step]]:
        get, select = partial(partial, self.get), partial(partial, self.select)
        yield "All 2,000 tags with their counts", get("/tags"), select(plain_sql.TAGS)
        for kind, ranks in QUERIES.items():
            query = "tag{} AND tag{} AND NOT tag{}".format(*ranks)
            ids = {x: self.tags[f"tag{n}"]["id"] for x, n in zip("abc", ranks, strict=True)}
            first = select(plain_sql.PAGE, **ids, date=date.max, id=0)
            yield f"First page, {kind} tags", get("/entries", tags=query), first
            if kind == "common":
                yield self.late_page(query, ids)
            totals = select(plain_sql.TOTALS, **ids)
            yield f"Totals, {kind} tags", get("/totals", tags=query), totals
        for name, params, values in PAGES:
            yield name, get("/entries", **params), select(plain_sql.PAGE_WHERE, **values)
        for name, params, sql in TOTALS:
            yield name, get("/totals", **params), select(sql)

    def late_page(self, query: str, ids: dict[str, str]) -> tuple[str, Step, Step]:
        """The thousandth page of 50, or as near to it as there are entries."""
        matches = self.get("/totals", tags=query).json()["total"]["entries"]
        pages_before, cursor = min(999, matches // 50 - 1), {}
        for skipped in range(0, pages_before, 20):
            size = str(50 * min(20, pages_before - skipped))
            page = self.get("/entries", tags=query, per_page=size, **cursor).json()
            cursor = {"cursor": page["pagination"]["next_cursor"]}
        last = page["entries"][-1]
        return (
            f"Page {pages_before + 1:,}, common tags",
            partial(self.get, "/entries", tags=query, **cursor),
            partial(self.select, plain_sql.PAGE, **ids, date=last["date"], id=last["id"]),
        )

    def merge_and_undo(self) -> list[Step]:
        ids = {"source": self.tags[SOURCE]["id"], "into": self.tags[SURVIVOR]["id"]}
        operations = []

        def merge() -> None:
            done = self.api.post(f"/tags/{ids['into']}/merge", json={"source_ids": [ids["source"]]})
            operations.append(done.raise_for_status().headers["X-Operation-Id"])

        def undo() -> None:
            self.api.post(f"/operations/{operations.pop()}/undo").raise_for_status()

        plain = (partial(self.write, sql, **ids) for sql in (plain_sql.MERGE, plain_sql.UNDO))
        return [merge, undo, *plain]

    def compare(self) -> Iterator[tuple[str, float, float]]:
        for name, *steps in self.reads():
            yield name, *read_milliseconds(steps)
        merge, undo, plain_merge, plain_undo = milliseconds(self.merge_and_undo(), SLOW_ROUNDS)
        yield f"Merge {self.tags[SOURCE]['entries_count']:,} links", merge, plain_merge
        yield "Undo it", undo, plain_undo


def admin_pages(server: Tagwell) -> Iterator[tuple[str, float]]:
    """They open on the family that has had the most writes."""
    with server.client(follow_redirects=True) as browser:
        server.log_in(browser)

        def load(path: str) -> str:
            return browser.get(path).raise_for_status().text

        paths = set(re.findall(r'href="(/admin/\w+/\w+/)[?"]', load("/admin/")))
        lists = milliseconds([partial(load, path) for path in paths], SLOW_ROUNDS)
        yield "The admin's slowest list", max(lists)
        for name, path in ADMIN_PAGES.items():
            yield name, *milliseconds([partial(load, path)], SLOW_ROUNDS)


def finding_duplicates(server: Tagwell) -> float:
    """Among 10,000 names of one or two made-up words."""
    chance, names = random.Random(1), set()
    syllables = [a + b for a in "bcdfghklmnprstvz" for b in "aeiou"]
    while len(names) < 10_000:
        lengths = chance.choices([2, 3, 4], k=chance.choice([1, 2]))
        names.add(" ".join("".join(chance.choices(syllables, k=k)) for k in lengths))
    tags = [{"name": name} for name in sorted(names)]
    with server.api() as api:
        for start in range(0, len(tags), 1_000):
            api.post("/tags/bulk", json={"tags": tags[start : start + 1_000]}).raise_for_status()
        return milliseconds([partial(uncached, api, "/tags/duplicates")], SLOW_ROUNDS)[0]


def measure(families: Iterable[LargeFamily]) -> Iterator[list[str]]:
    # First, while no database has a merge to tidy up after.
    with running(Tagwell) as server:
        yield ["", "Duplicates among 10,000 tags", f"{finding_duplicates(server):,.1f}"]
    for server, key, size in families:
        with server.api(key) as api, server.database() as database:
            family = Family(api, database, on_postgresql=bool(server.database_url))
            for name, ours, sql in family.compare():
                yield [f"{size:,}", name, f"{ours:,.1f}", f"{sql:,.1f}", f"{ours / sql:.1f}×"]
            feed = read_milliseconds([partial(family.get, "/changes")])
        for name, value in [
            ("The change feed's first page", *feed),
            *admin_pages(server),
            ("A worker's peak memory, in MiB", server.peak_memory()),
        ]:
            yield [f"{size:,}", name, f"{value:,.1f}"]
