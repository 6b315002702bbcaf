import pytest

from tests.admin.browsing import Visitor
from tests.admin.everything import stored
from tests.factories import make_member
from webhooks.models import Webhook

URL = "https://hooks.example/a?token=hush"


@pytest.fixture
def webhook(editor):
    editor.add(Webhook, url=URL)
    return Webhook.objects.get()


def press(page, action):
    return page.submit(page.one(".object-tools").all("form")[0], action=action)


def test_a_new_webhook_shows_its_secret_once_even_if_its_form_is_sent_twice(editor):
    form = editor.get("webhooks/webhook/add/")
    made, again = (form.submit(url=URL, lists=["entries", "tags"]) for _ in range(2))

    webhook = Webhook.objects.get()
    assert (webhook.url, webhook.lists, webhook.enabled) == (URL, ["tags", "entries"], True)
    assert made.one("#secret").text == webhook.secret
    assert "made already" in again.message
    for page in (again, editor.get("webhooks/webhook/")):
        assert webhook.secret not in page.body


def test_a_private_address_is_refused_beside_its_field(editor):
    page = editor.add(Webhook, url="http://192.168.1.9/")

    assert "TAGWELL_WEBHOOK_NETWORKS" in page.errors["url"]


def test_a_new_secret_is_asked_about_first(editor, webhook):
    question = press(editor.open(webhook), "rotate_secret")
    assert Webhook.objects.get().secret == webhook.secret

    shown = question.submit().one("#secret").text

    assert shown == Webhook.objects.get().secret != webhook.secret


def test_the_page_shows_how_deliveries_went_and_enables_it_again(editor, webhook):
    gone = {"sent_at": "2024-03-04T05:06:07Z", "type": "changes", "size": 2, "status": 410}
    Webhook.objects.update_unchecked(
        enabled=False, disabled_reason="Gone", deliveries=[gone | {"error": "The answer was 410"}]
    )

    page = editor.open(webhook)

    assert page.column("result") == ["Failed The answer was 410"]
    assert "Disabled. Gone" in page.column("state")[0]
    assert editor.change(webhook, enabled="on").column("state") == ["Active"]


def test_another_editor_can_only_delete_it_and_sees_only_its_host(family, webhook):
    other, before = Visitor(make_member(family).user), stored()

    assert "hush" not in other.open(webhook).body
    for action in ("send_test", "rotate_secret"):
        assert "Only its own member" in other.act(action, webhook, post="yes").message
    assert stored() == before
    other.act("delete_selected", webhook).submit()
    assert not Webhook.objects.exists()
