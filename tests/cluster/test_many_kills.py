import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import pytest

from tests.faults.soundness import assert_sound
from tests.faults.traffic import Writers, csv_of, tags_of, upload
from tests.server import wait_for

KILLS, ROWS = 6, 2_000


def churn(server, kill, into, acknowledged):
    """Imports a file and merges its tag away, over and over, until the server is gone."""
    with suppress(httpx.TransportError), server.api() as api:
        for n in range(1_000):
            name = f"batch-{kill}-{n}"
            upload(api, csv_of(ROWS, tag=name)).raise_for_status()
            acknowledged.append(("import", name))
            sources = {"source_ids": [tags_of(api)[name]["id"]]}
            api.post(f"/tags/{into}/merge", json=sources).raise_for_status()
            acknowledged.append(("merge", name))


@pytest.mark.parametrize("database", ["on_sqlite", "on_postgres"])
def test_kill_after_kill_during_writes_imports_and_merges(request, database):
    server, chance, acknowledged = request.getfixturevalue(database), random.Random(1), []
    with server, server.api() as api, ThreadPoolExecutor() as pool:
        into = api.post("/tags", json={"name": "survivor"}).json()["id"]
        with Writers(server.api) as writers:
            for kill in range(KILLS):
                writers.wait_for_more()
                churning = pool.submit(churn, server, kill, into, acknowledged)
                wait_for(lambda: len(acknowledged) >= 2)  # One merge in all, however slow it is.
                time.sleep(chance.uniform(0.1, 1.5))
                server.kill()
                churning.result()
                server.start()
        tags = tags_of(api)

    merged = set(tags["survivor"]["aliases"])
    unmerged = {name for name in tags if name.startswith("batch-")}
    assert merged
    assert {name for step, name in acknowledged if step == "merge"} <= merged
    assert {name for _, name in acknowledged} <= merged | unmerged
    assert tags["survivor"]["entries_count"] == ROWS * len(merged)
    assert {tags[name]["entries_count"] for name in unmerged} <= {ROWS}
    imported = server.query("SELECT COUNT(*) FROM entries_entry WHERE imported_by_id IS NOT NULL")
    assert imported == [(ROWS * len(merged | unmerged),)]
    assert writers.statuses == set()
    writers.assert_kept(server)
    assert_sound(server)
