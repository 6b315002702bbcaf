from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from server.threads import READ_THREADS, WRITE_THREADS
from tests.faults.crowd import CLIENTS, assert_orderly_fight
from tests.faults.soundness import assert_sound, turn_taken
from tests.faults.traffic import answer_on, send_raw, send_tag, tags_of
from tests.server import wait_for


def new_key(server, *options):
    return server.command("create_key", "--family", "Home", *options)


def test_sixteen_clients_on_the_same_tags_leave_no_error_twin_or_wrong_count(server):
    won = assert_orderly_fight(server.api, rounds=3)

    assert won["enter"] == 3 * CLIENTS
    assert_sound(server)


def test_one_of_sixteen_clients_gets_a_name(server):
    with server.api() as api, ThreadPoolExecutor(CLIENTS) as pool:
        answers = pool.map(lambda _: api.post("/tags", json={"name": "Prize"}), range(CLIENTS))
        statuses = sorted(answer.status_code for answer in answers)

    assert statuses == [201] + [422] * (CLIENTS - 1)


@pytest.fixture
def crowd_size(server):
    """More requests than the server has threads."""
    return 2 * server.workers * (READ_THREADS + WRITE_THREADS)


def test_during_a_long_write_reads_answer_and_writes_wait(server, crowd_size):
    with server.api(new_key(server, "--name", "unused")) as reader, ExitStack() as stack:
        with turn_taken(server):
            names = (f"queued {n}" for n in range(crowd_size))
            waiting = [stack.enter_context(send_tag(server, name)) for name in names]
            for _ in range(5):
                assert reader.get("/tags", params={"search": "queued"}).json() == []

        assert {answer_on(connection).status for connection in waiting} == {201}
        assert len(reader.get("/tags", params={"search": "queued"}).json()) == crowd_size
        used = "SELECT last_used_at FROM accounts_apikey WHERE name = 'unused'"
        wait_for(lambda: tags_of(reader) and server.query(used)[0][0])


def test_a_rate_limit_holds_during_a_long_write(server):
    with server.api(new_key(server, "--rate-limit", 3)) as api:
        with turn_taken(server):
            during = [api.get("/me").status_code for _ in range(4)]
        after = api.get("/me").status_code

    assert (during, after) == ([200, 200, 200, 429], 429)


def test_stalled_uploads_hold_up_no_one(server, crowd_size):
    with ExitStack() as stack, server.api() as api:
        for _ in range(crowd_size):
            stalled = send_raw(server, "POST /api/v1/tags", "Content-Length: 16", body=b'{"name":')
            stack.enter_context(stalled)

        assert api.post("/tags", json={"name": "Prompt"}).status_code == 201
        assert "Prompt" in tags_of(api)
        stalled.sendall(b' "Late"}')
        assert answer_on(stalled).status == 201
