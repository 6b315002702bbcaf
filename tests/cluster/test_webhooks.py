"""Webhooks of a busy family, on two nodes."""

import random
import secrets
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from threading import Lock

import standardwebhooks

from tests.cluster.test_going_back import forgotten_by_postgres
from tests.faults.crowd import assert_orderly_fight
from tests.faults.traffic import Writers, csv_of, upload
from tests.server import Server, empty_database, wait_for
from tests.sync.copy import LiveFeedCopy
from tests.webhooks.receiver import ON_LOOPBACK, Receiver, add_webhook


class MoodyCopy(LiveFeedCopy):
    """Kept by deliveries alone. It refuses some, and takes others without saying so."""

    def __init__(self, secret):
        super().__init__(None)
        self.verifier, self.chance = standardwebhooks.Webhook(secret), random.Random(1)
        self.busy, self.taken_ids, self.moods, self.overlaps = Lock(), set(), [], 0

    def answer(self, request, wire):
        self.overlaps += self.busy.locked()
        with self.busy:
            message = self.verifier.verify(request.body, request.headers)
            mood = self.chance.choice(["takes", "takes", "refuses", "takes and hangs up"])
            self.moods.append(mood)
            if mood != "refuses" and request.headers["webhook-id"] not in self.taken_ids:
                self.taken_ids.add(request.headers["webhook-id"])
                self.apply(message["data"])
            return {"takes": 204, "refuses": 503}.get(mood)


def test_a_copy_from_webhooks_alone_equals_the_server_after_kills_and_refusals(postgres, tmp_path):
    shared = {"TAGWELL_SECRET_KEY": secrets.token_urlsafe(48), **ON_LOOPBACK}
    with (
        Receiver() as receiver,
        empty_database(postgres.url) as url,
        Server(tmp_path / "one", url, **shared) as one,
        Server(tmp_path / "other", url, **shared) as other,
        ThreadPoolExecutor(1) as pool,
    ):
        key, nodes = one.printed("API key"), cycle([one, other])
        copy = MoodyCopy(add_webhook(one, receiver.url)["secret"])
        receiver.answer = copy.answer

        def hurry_until(condition):
            """Cuts short each wait for a retry."""
            hurry = "UPDATE webhooks_webhook SET retry_at = NULL"
            wait_for(lambda: one.query(hurry) or condition(), pause=0.1)

        def deliver(count):
            goal = len(receiver.received) + count
            hurry_until(lambda: len(receiver.received) >= goal)

        fight = pool.submit(assert_orderly_fight, lambda: next(nodes).api(key), rounds=2)
        hurry_until(fight.done)
        fight.result()
        with Writers(lambda: next(nodes).api(key), count=2):
            # One of the two is the node that delivers.
            for node in (one, other):
                deliver(2)
                node.kill()
                deliver(2)
                node.start()
        with other.api(key) as copy.api:
            upload(copy.api, csv_of(500, tag="imported")).raise_for_status()
            end = copy.get("/changes", since="now")["next"]
            hurry_until(lambda: one.query("SELECT cursor FROM webhooks_webhook") == [(end,)])

            copy.compare()
        assert (len(set(copy.moods)), copy.overlaps) == (3, 0)


def test_a_failover_that_loses_what_was_delivered_sends_a_reset(postgres, tmp_path):
    with (
        Receiver() as receiver,
        empty_database(postgres.url) as url,
        Server(tmp_path, url, workers=2, **ON_LOOPBACK) as server,
        server.api() as api,
    ):
        add_webhook(server, receiver.url)
        with forgotten_by_postgres(postgres):
            api.post("/tags", json={"name": "Lost"}).raise_for_status()
            receiver.wait_for(1)

        wait_for(lambda: receiver.received[-1].json["type"] == "reset")


def test_the_node_that_may_reach_a_private_network_delivers(postgres, tmp_path):
    shared = {"TAGWELL_SECRET_KEY": secrets.token_urlsafe(48), **ON_LOOPBACK}
    held = "SELECT 1 FROM pg_locks JOIN pg_database d ON d.oid = database"
    held += " WHERE locktype = 'advisory' AND datname = current_database()"
    with (
        Receiver() as receiver,
        empty_database(postgres.url) as url,
        Server(tmp_path / "old", url, **shared | {"TAGWELL_WEBHOOK_NETWORKS": ""}) as old,
    ):
        wait_for(lambda: old.query(held))
        with Server(tmp_path / "new", url, **shared) as new, old.api() as api:
            add_webhook(new, receiver.url)

            api.post("/entries", json={"date": "2024-03-04", "description": "Tea"})

            assert receiver.wait_for(1).descriptions == ["Tea"]
