"""Delivery by a real server, to receivers on loopback."""

import subprocess

import pytest
import standardwebhooks

from tests.server import Server, empty_database, serving, wait_for
from tests.webhooks.receiver import ON_LOOPBACK, Receiver, add_webhook


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("data"), workers=2, **ON_LOOPBACK) as running:
        yield running


@pytest.fixture
def receiver(server):
    server.query("DELETE FROM webhooks_webhook")
    with Receiver() as running:
        yield running


def enter(server, description, key=None):
    with server.api(key) as api:
        entry = {"date": "2024-03-04", "description": description}
        api.post("/entries", json=entry).raise_for_status()


def test_receivers_that_hang_hold_up_no_request_and_no_other_webhook(server, receiver):
    with Receiver() as slow:
        slow.hang()
        add_webhook(server, *[slow.url] * 15, receiver.url)
        enter(server, "First")
        slow.wait_for(15), receiver.wait_for(1)

        enter(server, "Second")

        assert receiver.wait_for(2).descriptions == ["Second"]
        failed = server.query("SELECT COUNT(*) FROM webhooks_webhook WHERE failures > 0")
        # The fifteen are still waiting, and two workers have sent nothing twice.
        assert (failed, len(slow.received), len(receiver.received)) == ([(0,)], 15, 2)


def test_a_delivery_that_a_kill_cuts_off_is_sent_again_and_no_secret_is_logged(server, receiver):
    secret = add_webhook(server, f"{receiver.url}?token=hush")["secret"]
    receiver.hang()
    enter(server, "Twice")
    first = receiver.wait_for(1)
    server.kill()
    receiver.answer_with(410)

    server.start()

    again = receiver.wait_for(2)
    assert (again.headers["webhook-id"], again.body) == (first.headers["webhook-id"], first.body)
    wait_for(lambda: "is now disabled" in server.log.read_text())
    assert [word in server.log.read_text() for word in (secret, "hush", "Traceback")] == [False] * 3


def test_a_restored_webhook_is_sent_a_reset_and_then_goes_on(server, receiver, tmp_path):
    secret = add_webhook(server, receiver.url)["secret"]
    server.command("backup", tmp_path / "backup")
    with empty_database() as url:
        restored = Server(tmp_path / "data", url, **ON_LOOPBACK)
        restored.command("restore", tmp_path / "backup")
        with restored:
            reset = receiver.wait_for(1)
            enter(restored, "After", server.printed("API key"))

            assert receiver.wait_for(2).descriptions == ["After"]
    assert standardwebhooks.Webhook(secret).verify(reset.body, reset.headers)["type"] == "reset"


def test_the_command_delivers_what_was_written_while_nothing_did(server, receiver):
    server.stop()
    server.env["TAGWELL_WEBHOOK_DELIVERY"] = "off"
    server.start()
    add_webhook(server, receiver.url)
    enter(server, "Waiting")

    command = [*server.program, "deliver_webhooks"]
    with subprocess.Popen(command, cwd=server.cwd, env=server.env, stdout=subprocess.PIPE) as run:
        try:
            assert run.stdout.readline() == b"Delivering webhooks. Enabled now: 1\n"
            assert receiver.received == []
            assert receiver.wait_for(1).descriptions == ["Waiting"]
        finally:
            run.terminate()
