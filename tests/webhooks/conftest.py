from ipaddress import ip_network

import pytest

from tests.webhooks.receiver import Receiver


@pytest.fixture
def receiver(settings):
    settings.WEBHOOK_NETWORKS = [ip_network("127.0.0.1")]
    with Receiver() as running:
        yield running


@pytest.fixture
def manager(api):
    """A key of `api`'s member that may manage webhooks."""
    return api.with_key(permissions=["*:*"])
