"""Writes whose family is locked: how long they wait, and whom they hold up."""

import select
import time
from contextlib import ExitStack, contextmanager

import pytest

from config.settings import WRITE_WAIT_SECONDS
from server.threads import SPARE_THREADS, WRITE_THREADS
from tests.faults.soundness import turn_taken
from tests.faults.traffic import answer_on, csv_of, send_file, send_raw, send_tag, tags_of, upload
from tests.server import wait_for

ALL_THREADS = WRITE_THREADS + SPARE_THREADS
MAKE_KEYS = """
from accounts.models import ApiKey, Family
from accounts.services import create_family, find_member
for name in {names}:
    family = Family.objects.filter(name=name).first() or create_family(name, owner="a@example.com")
    print(ApiKey.objects.issue(membership=find_member(family), scope="read_write")[1])
"""


def keys_for(server, *families):
    """A new key for each name. A family that is missing is made."""
    return server.command("shell", "-v", 0, "-c", MAKE_KEYS.format(names=families)).split()


def lock_waits(server):
    waits = "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
    return server.query(f"SELECT COUNT(*) FROM {waits}")[0][0]


@contextmanager
def all_locked_but(server, name):
    with server.database() as database, database.transaction():
        database.execute("SELECT 1 FROM accounts_family WHERE name <> %s FOR UPDATE", [name])
        yield


@pytest.mark.parametrize("database", ["on_sqlite", "on_postgres"])
def test_writes_whose_turn_never_comes_all_get_503_at_one_deadline(request, database):
    """Some wait in a queue, some in the database, and some first in one and then the other.

    A file that is sent later has a queue to itself, and so waits once. Any that waited twice would
    be answered after it.
    """
    with request.getfixturevalue(database) as server, server.api() as api:
        with turn_taken(server):
            waiting = []
            for _ in range(6):
                waiting.append(send_tag(server, "Patient"))
                time.sleep(0.3)
            time.sleep(WRITE_WAIT_SECONDS / 4)
            last = answer_on(send_file(server, csv_of(1, tag="a")))
            answered, _, _ = select.select(waiting, [], [], 0)

        assert answered == waiting
        answers = [last, *map(answer_on, waiting)]
        assert {(each.status, each.headers["Retry-After"]) for each in answers} == {(503, "5")}
        assert tags_of(api) == {}
        assert api.post("/tags", json={"name": "Patient"}).status_code == 201


def test_a_locked_family_takes_one_thread_for_writes_and_one_for_uploads(on_postgres):
    on_postgres.workers = 1
    with on_postgres as server, ExitStack() as stack:
        other_key, *keys = keys_for(server, "Other", *["Home"] * ALL_THREADS)
        with all_locked_but(server, "Other"), server.api(other_key) as other:
            waiting = []
            for n, key in enumerate(keys):
                body = b'{"name": "pika %d"}' % n
                headers = (f"Cookie: pika_token={key}", f"Content-Length: {len(body)}")
                waiting += [
                    send_tag(server, f"native {n}", key=key),
                    send_raw(server, "POST /wp-json/pika/v1/tags", *headers, body=body, key=""),
                    send_file(server, csv_of(1, tag=f"file {n}"), key=key),
                ]
            wait_for(lambda: lock_waits(server) >= 2)

            assert other.post("/tags", json={"name": "Prompt"}).status_code == 201
            assert upload(other, csv_of(1, tag="prompt")).status_code == 201
            assert lock_waits(server) == 2

        statuses = {answer_on(stack.enter_context(connection)).status for connection in waiting}
        assert statuses <= {200, 201}


def test_more_locked_families_than_write_threads_hold_up_no_other(on_postgres):
    on_postgres.workers = 1
    with on_postgres as server:
        other_key, *keys = keys_for(server, "Other", *map(str, range(WRITE_THREADS + 2)))
        with all_locked_but(server, "Other"), server.api(other_key) as other:
            waiting = [send_tag(server, "Patient", key=key) for key in keys]
            wait_for(lambda: lock_waits(server) == len(keys))

            assert other.post("/tags", json={"name": "Prompt"}).status_code == 201

        assert {answer_on(connection).status for connection in waiting} == {201}
