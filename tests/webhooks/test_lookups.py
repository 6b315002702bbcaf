"""A save looks its host up before it takes the family's turn. The resolver here is a stand-in."""

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from tests.admin.browsing import Visitor
from tests.factories import make_member
from webhooks import addresses
from webhooks.models import Webhook

PUBLIC, PRIVATE = "https://hooks.example/", "https://nas.example/"


@pytest.fixture
def asked(db, monkeypatch):
    """Each host that is looked up, and whether a transaction was open beside the test's own."""
    asked, depth = [], len(connection.atomic_blocks)

    def find(host):
        asked.append((host, len(connection.atomic_blocks) > depth))
        return ["192.168.1.9"] if host == "nas.example" else []

    monkeypatch.setattr(addresses, "known_addresses", find)
    return asked


def test_in_the_api(manager, asked):
    made = manager.post("/webhooks", {"webhook": {"url": PUBLIC}}).expect(201)
    manager.patch(f"/webhooks/{made['id']}", {"url": f" {PRIVATE} "}).expect(422)
    manager.post(f"/webhooks/{made['id']}/rotate_secret").expect(200)

    assert asked == [("hooks.example", False), ("nas.example", False)]


def test_in_the_admin(api, asked):
    editor, viewer = Visitor(api.member.user), Visitor(make_member(api.family, "viewer").user)

    editor.add(Webhook, url=PUBLIC)
    refused = editor.change(Webhook.objects.get(), url=PRIVATE)

    assert "TAGWELL_WEBHOOK_NETWORKS" in refused.errors["url"]
    assert viewer.post("webhooks/webhook/add/", {"url": PUBLIC}).status == 403
    assert asked == [("hooks.example", False), ("nas.example", False)]


def test_at_the_shell(api, asked):
    webhook = Webhook.objects.create(family=api.family, membership=api.member, url=PUBLIC)
    webhook.url = PRIVATE

    with pytest.raises(ValidationError, match="private"):
        webhook.save()
    assert asked == [("hooks.example", False), ("nas.example", False)]
    with pytest.raises(ValidationError, match="private"):
        Webhook.objects.update(url=PRIVATE)
