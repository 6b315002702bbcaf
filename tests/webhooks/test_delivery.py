"""Each step of the deliverer, taken by hand. tests/faults and tests/cluster run its loop."""

import asyncio
import socket
import ssl
import subprocess
import time
from datetime import timedelta
from itertools import accumulate

import pytest
import standardwebhooks
from django.db import transaction
from django.utils import timezone

from accounts.models import Family, User
from sync import log
from tests.webhooks.receiver import Receiver
from webhooks import addresses, attempts, messages, sending
from webhooks.models import Webhook
from webhooks.outbox import Outbox


class Hook:
    def __init__(self, manager, url, **fields):
        made = manager.post("/webhooks", {"url": url, **fields}).expect(201)
        self.manager, self.path, self.pk = manager, f"/webhooks/{made['id']}", int(made["id"])
        self.secret, self.outbox = made["secret"], Outbox()

    def deliver(self):
        while waiting := self.outbox.next_for(self.pk):
            webhook, message = waiting
            outcome = asyncio.run(sending.send(webhook.url, webhook.secret, message))
            attempts.record_attempt(webhook, message, outcome)

    def retry_now(self):
        Webhook.objects.update_unchecked(retry_at=timezone.now())
        self.deliver()

    def read(self):
        return self.manager.get(self.path).expect(200)

    def change(self, **fields):
        return self.manager.patch(self.path, fields).expect(200)

    def last_error(self):
        return self.manager.get(f"{self.path}/deliveries").expect(200)["deliveries"][0]["error"]

    def try_out(self):
        self.manager.post(f"{self.path}/test").expect(204)
        self.deliver()
        return self.last_error()


@pytest.fixture
def hook(manager, receiver):
    manager.entry("Before")
    return Hook(manager, receiver.url)


def test_a_delivery_is_a_signed_page_of_the_feed_from_now_on(api, stranger, hook, receiver):
    since = api.get("/changes", since="now").json["next"]
    stranger.entry("Another family's"), api.entry("After", "new")
    revision = Family.objects.get(pk=api.family.pk).revision

    hook.deliver(), hook.deliver()

    (got,) = receiver.received
    sent = standardwebhooks.Webhook(hook.secret).verify(got.body, got.headers)
    page = api.get("/changes", since=since).json
    assert sent == {"type": "changes", "timestamp": sent["timestamp"], "data": page}
    assert sent["timestamp"] >= page["entries"][0]["created_at"]
    assert (got.descriptions, got.headers["content-type"]) == (["After"], "application/json")
    assert Family.objects.get(pk=api.family.pk).revision == revision


def test_after_a_rotation_only_the_new_secret_signs(api, manager, hook, receiver):
    secret = manager.post(f"{hook.path}/rotate_secret").expect(200)["secret"]

    assert hook.try_out() is None

    (got,) = receiver.received
    assert standardwebhooks.Webhook(secret).verify(got.body, got.headers)["type"] == "test"
    with pytest.raises(standardwebhooks.WebhookVerificationError):
        standardwebhooks.Webhook(hook.secret).verify(got.body, got.headers)


def test_many_changes_come_in_order_page_by_page(api, hook, receiver, monkeypatch):
    monkeypatch.setattr(messages, "PAGE_SIZE", 2)
    for name in "abcde":
        api.entry(name)

    hook.deliver()

    assert [sorted(got.descriptions) for got in receiver.received] == [
        ["a", "b"],
        ["c", "d"],
        ["e"],
    ]


def test_only_the_lists_that_it_wants_are_sent(api, hook, receiver, monkeypatch):
    monkeypatch.setattr(messages, "PAGE_SIZE", 1)
    hook.change(lists=["tags"])
    api.entry("One"), api.entry("Two"), api.tag("wanted"), api.entry("Three")

    hook.deliver()

    (got,) = receiver.received
    assert (got.descriptions, got.json["data"]["tags"][0]["name"]) == ([], "wanted")


def test_a_retry_waits_and_has_the_same_id_unless_it_says_more(api, hook, receiver):
    receiver.answer_with(500)
    api.entry("First")
    hook.deliver(), hook.deliver()
    assert (len(receiver.received), hook.last_error()) == (1, "The answer was 500")
    hook.retry_now()
    api.entry("Second")
    receiver.answer_with(200)
    hook.retry_now()

    first, again, longer = receiver.received
    assert (
        first.headers["webhook-id"] == again.headers["webhook-id"] != longer.headers["webhook-id"]
    )
    assert (again.body, sorted(longer.descriptions)) == (first.body, ["First", "Second"])
    assert hook.read()["retry_at"] is None


def test_it_is_tried_less_and_less_often_and_disabled_after_three_days(api, hook, receiver):
    receiver.answer_with(503)
    api.entry("Kept for later")
    hook.deliver()
    delays = []
    while (row := Webhook.objects.get()).enabled:
        delays.append(attempts.delay_after(row.failures))
        hook.retry_now()

    assert [delay.seconds for delay in delays[:8]] == [5, 15, 45, 135, 405, 1215, 3600, 3600]
    *_, almost, whole = accumulate(delays)
    assert almost < timedelta(days=3) <= whole
    assert hook.read()["disabled_reason"] == "Deliveries failed for 3 days"
    assert len(row.deliveries) == attempts.KEPT_DELIVERIES


def test_a_410_disables_it_and_enabling_it_sends_what_was_missed(api, hook, receiver):
    receiver.answer_with(410)
    api.entry("Missed")
    hook.deliver()
    assert (hook.read()["enabled"], hook.outbox.statuses()) == (False, {})

    receiver.answer_with(204)
    assert hook.change(enabled=True)["disabled_reason"] is None
    hook.deliver()

    assert [got.descriptions for got in receiver.received] == [["Missed"]] * 2


def test_an_old_urls_410_does_not_disable_the_new_one(api, hook, receiver):
    api.entry("Lunch")
    webhook, message = hook.outbox.next_for(hook.pk)
    hook.change(url=f"{receiver.url}/new")

    attempts.record_attempt(webhook, message, sending.outcome_of(410))
    hook.deliver()

    assert [got.path for got in receiver.received] == ["/hook/new"]


def test_a_test_that_is_accepted_ends_the_wait_and_one_that_fails_adds_none(api, hook, receiver):
    receiver.answer_with(410)
    assert (hook.try_out(), hook.read()["enabled"]) == ("The answer was 410", True)
    receiver.answer_with(500)
    api.entry("Lunch"), hook.deliver()

    receiver.answer_with(204)
    hook.try_out()

    assert [got.json["type"] for got in receiver.received] == ["test", "changes"] * 2


def test_nothing_is_sent_for_a_user_who_is_deactivated(api, hook, receiver):
    api.entry("Lunch")
    User.objects.update(is_active=False)

    hook.deliver()

    assert receiver.received == []


def test_a_cursor_from_before_a_restore_sends_a_reset_and_goes_on(api, hook, receiver):
    log.start_again()
    hook.deliver()
    api.entry("After"), hook.deliver()

    reset, changes = receiver.received
    assert (reset.json["type"], changes.descriptions) == ("reset", ["After"])


def test_a_database_that_goes_back_with_the_cursor_sends_a_reset(api, hook, receiver):
    with transaction.atomic():
        api.entry("Lost"), hook.deliver()
        transaction.set_rollback(True)

    hook.deliver()

    assert [got.json["type"] for got in receiver.received] == ["changes", "reset"]


def test_a_redirect_is_a_failure_and_is_not_followed(hook, receiver):
    receiver.answer_with(307)

    assert hook.try_out() == "The answer was 307, and redirects are not followed"
    assert len(receiver.received) == 1


def drip(request, wire):
    wire.write(b"HTTP/1.1 200 OK\r\n")
    while True:
        wire.write(b"a")
        time.sleep(0.01)


def flood(opening):
    def answer(request, wire):
        wire.write(opening)
        while True:
            wire.write(b"a" * 65_536)

    return answer


@pytest.mark.parametrize(
    ("answer", "seconds", "error"),
    [
        (drip, 0.3, "No answer within 0.3 seconds"),
        (flood(b"HTTP/1.1 200 OK\r\n\r\n"), 60, None),
        (flood(b"HTTP/1.1 200 OK\r\nA: "), 60, "The connection broke, or the answer was not HTTP"),
        (lambda request, wire: None, 60, "The connection broke, or the answer was not HTTP"),
    ],
    ids=["slow", "endless body", "endless header", "none"],
)
def test_no_answer_can_be_too_slow_or_too_long(hook, receiver, monkeypatch, answer, seconds, error):
    monkeypatch.setattr(sending, "ATTEMPT_SECONDS", seconds)
    receiver.answer = answer

    assert hook.try_out() == error


def test_a_name_that_now_leads_to_an_address_that_is_not_allowed_is_not_called(
    hook, receiver, settings, monkeypatch
):
    hook.change(url=receiver.url.replace("127.0.0.1", "hooks.example"))
    monkeypatch.setattr(addresses, "look_up", lambda host: ["127.0.0.1"])
    assert hook.try_out() is None
    settings.WEBHOOK_NETWORKS = []

    assert "TAGWELL_WEBHOOK_NETWORKS" in hook.try_out()
    (got,) = receiver.received
    assert got.headers["host"] == f"hooks.example:{receiver.server_port}"


def test_a_receiver_that_is_down_is_named_so(hook):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        hook.change(url=f"http://127.0.0.1:{deaf.getsockname()[1]}/")

        assert hook.try_out() == "Could not connect"


def test_https_needs_a_trusted_certificate_for_the_urls_own_name(hook, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key", tmp_path / "certificate"
    kind = ["-x509", "-nodes", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
    name = ["-subj", "/CN=Test", "-addext", "subjectAltName=DNS:hooks.localhost"]
    command = ["openssl", "req", *kind, *name, "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    monkeypatch.setattr(sending, "tls_context", sending.tls_context.__wrapped__)

    with Receiver(tls) as receiver:
        hook.change(url=f"https://hooks.localhost:{receiver.server_port}/")
        assert hook.try_out() == "The certificate is not trusted"
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert hook.try_out() is None
        hook.change(url=f"https://other.localhost:{receiver.server_port}/")
        assert hook.try_out() == "The certificate is not trusted"
