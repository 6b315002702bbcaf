"""Nothing here is delivered, and no name is looked up."""

import socket
from ipaddress import ip_network

import pytest

from accounts.removal import delete_family
from webhooks.models import WEBHOOKS_IN_FAMILY, Webhook

URL = "https://hooks.example/tagwell?token=hush"


def create(api, url=URL, **fields):
    return api.post("/webhooks", {"webhook": {"url": url, **fields}})


def test_a_new_webhook_shows_its_secret_once(manager):
    made = create(manager).expect(201)

    assert made.pop("secret") == Webhook.objects.get().secret
    assert made == {
        "id": made["id"],
        "url": URL,
        "lists": ["folders", "tags", "categories", "rules", "entries"],
        "enabled": True,
        "disabled_reason": None,
        "retry_at": None,
        "user": manager.get("/me").json["user"],
        "created_at": made["created_at"],
        "updated_at": made["created_at"],
    }
    assert manager.get("/webhooks").expect(200)["webhooks"] == [made]
    assert manager.put(f"/webhooks/{made['id']}", made).expect(200) == made


def test_it_is_changed_given_a_new_secret_and_deleted(manager):
    made = create(manager).expect(201)
    path = f"/webhooks/{made['id']}"

    changed = manager.patch(path, {"lists": ["entries", "tags"], "enabled": False}).expect(200)
    secret = manager.post(f"{path}/rotate_secret").expect(200)["secret"]

    assert (changed["lists"], changed["enabled"]) == (["tags", "entries"], False)
    assert made["secret"] != secret == Webhook.objects.get().secret
    manager.delete(path).expect(204)
    manager.get(path).expect(404)


def test_a_key_needs_to_see_each_list_that_it_has_sent_out(api, manager):
    narrow = api.with_key(permissions=["webhooks:*", "tags:view"])
    own, wide = create(narrow, lists=["tags"]).expect(201), create(manager).expect(201)

    for refused in (
        create(narrow),
        narrow.patch(f"/webhooks/{own['id']}", {"lists": ["tags", "entries"]}),
        narrow.patch(f"/webhooks/{wide['id']}", {"url": "https://mine.example/"}),
        narrow.post(f"/webhooks/{wide['id']}/rotate_secret"),
    ):
        assert "entries:view" in refused.expect(403)["message"]
    create(api).expect(403)


def test_another_member_can_end_it_but_not_point_it_elsewhere(api, manager):
    path = f"/webhooks/{create(manager).expect(201)['id']}"
    other = api.another_member().with_key(permissions=["*:*"])

    other.patch(path, {"url": "https://mine.example/"}).expect(403)
    other.post(f"{path}/rotate_secret").expect(403)
    other.delete(path).expect(204)


def test_it_ends_with_its_member_or_its_family(api, manager):
    leaving = api.another_member().with_key(permissions=["*:*"])
    kept = create(manager).expect(201)
    create(leaving).expect(201)

    manager.delete(f"/members/{leaving.member.pk}").expect(204)
    assert [str(row.pk) for row in Webhook.objects.all()] == [kept["id"]]
    delete_family(api.family)
    assert not Webhook.objects.exists()


def test_a_family_has_only_so_many(manager):
    for _ in range(WEBHOOKS_IN_FAMILY):
        create(manager).expect(201)

    assert "at most 20 webhooks" in create(manager).expect(422)["message"]


@pytest.mark.parametrize("lists", [[], ["keys"], "tags", None])
def test_bad_lists_are_refused(manager, lists):
    assert "lists" in create(manager, lists=lists).expect(422)["details"]


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("", "can't be blank"),
        ("hooks.example/a", "must start with https://"),
        ("ftp://hooks.example/", "must start with https://"),
        ("file:///etc/hosts", "must start with https://"),
        ("https:///a", "must start with https://"),
        ("https://me:hush@hooks.example/", "can't have a user or a password"),
        ("https://hooks.example:0/", "not a valid URL"),
        ("https://hooks.example:65536/", "not a valid URL"),
        ("https://hooks.example/a\r\nb: c", "not a valid URL"),
        ("https://hooks example/", "not a valid URL"),
        ("https://[fe80::1%25eth0]/", "not a valid URL"),
        ("https://xn--/", "not a valid URL"),
        ("https://hooks.example/" + "a" * 2_000, "is too long"),
    ],
)
def test_a_bad_url_is_refused(manager, url, message):
    assert message in create(manager, url).expect(422)["details"]["url"][0]


@pytest.mark.parametrize(
    "host",
    [
        *(
            "127.0.0.1",
            "127.1",
            "2130706433",
            "0x7f.0.0.1",
            "localhost",
            "App.LOCALHOST.",
            "0.0.0.0",
        ),
        *("10.1.2.3", "172.16.0.1", "192.168.1.9", "169.254.7.7", "100.64.0.1", "224.0.0.1"),
        *("[::1]", "[::]", "[fe80::1]", "[fd00::1]", "[fec0::1]", "[ff02::1]", "[::10.0.0.1]"),
        *("[::ffff:10.0.0.1]", "[64:ff9b::10.0.0.1]", "[2002:a00:1::]"),
    ],
)
def test_an_address_that_is_not_public_names_the_setting(manager, host):
    assert "TAGWELL_WEBHOOK_NETWORKS" in create(manager, f"http://{host}/").expect(422)["message"]


def test_the_setting_allows_its_networks_and_no_others(manager, settings):
    settings.WEBHOOK_NETWORKS = [ip_network("192.168.1.0/24")]

    for host in ("192.168.1.9:8123", "[::ffff:192.168.1.9]", "11.0.0.1", "[2a00::1]"):
        create(manager, f"http://{host}/").expect(201)
    create(manager, "http://192.168.2.9/").expect(422)


def test_a_name_is_judged_by_its_address_and_may_have_none_yet(manager, settings, monkeypatch):
    def find(host, port, flags, **options):
        if flags or host != b"nas.example":
            raise socket.gaierror
        return [(socket.AF_INET, socket.SOCK_STREAM, 0, "", ("192.168.1.9", 0))]

    monkeypatch.setattr(socket, "getaddrinfo", find)
    settings.WEBHOOK_DELIVERY = True

    create(manager, "https://nas.example/").expect(422)
    create(manager, "https://new.example/").expect(201)
