import pytest
import standardwebhooks
from playwright.sync_api import expect

from tests.server import serving
from tests.webhooks.receiver import ON_LOOPBACK, Receiver


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("data"), **ON_LOOPBACK) as running:
        yield running


def test_a_webhook_is_made_and_its_test_appears_with_no_reload(own, visitor):
    with Receiver() as receiver:
        visitor.goto("/admin/webhooks/webhook/add/")
        visitor.get_by_label("URL").fill(receiver.url)
        visitor.get_by_role("button", name="Save", exact=True).click()
        secret = visitor.locator("#secret").inner_text()
        visitor.get_by_role("link", name="to send a test").click()
        visitor.get_by_role("button", name="Send a test").click()

        expect(visitor.locator("#deliveries")).to_contain_text("Accepted 204")

    (got,) = receiver.received
    assert standardwebhooks.Webhook(secret).verify(got.body, got.headers)["type"] == "test"
