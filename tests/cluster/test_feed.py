"""The change feed of a busy family, on two nodes."""

import secrets
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle

from tests.faults.crowd import assert_orderly_fight
from tests.server import Server, empty_database
from tests.sync.copy import LiveFeedCopy


def test_a_copy_that_polls_while_sixteen_clients_write_through_two_nodes_agrees(postgres, tmp_path):
    shared = {"TAGWELL_SECRET_KEY": secrets.token_urlsafe(48), "workers": 2}
    with (
        empty_database(postgres.url) as url,
        Server(tmp_path / "one", url, **shared) as one,
        Server(tmp_path / "other", url, **shared) as other,
        ThreadPoolExecutor(1) as pool,
    ):
        key, nodes = one.printed("API key"), cycle([one, other])
        with one.api() as first, other.api(key) as second:
            copy, polled, busy_pages = LiveFeedCopy(first, per_page=7), cycle([first, second]), 0
            fight = pool.submit(assert_orderly_fight, lambda: next(nodes).api(key), rounds=2)
            while not fight.done():
                copy.api = next(polled)
                busy_pages += bool(copy.read_page()["entries"])
            fight.result()

            assert busy_pages > 1
            copy.check()
