from django.contrib.sessions.models import Session

from accounts.models import ApiKey
from tests.admin.everything import addresses, stored
from tests.client import ApiClient


def me(secret):
    return ApiClient("/api/v1", {"X-Api-Key": secret}).get("/me")


def test_a_new_key_works_and_comes_with_a_curl_line(editor):
    page = editor.add(ApiKey, name="Phone", scope="read_write")
    secret = page.one("#secret").text

    assert me(secret).expect(200)["scope"] == "read_write"
    assert page.one("#curl").text == f"curl http://testserver/api/v1/tags -H 'X-Api-Key: {secret}'"


def test_a_key_is_shown_once_and_kept_nowhere(editor, rows):
    page = editor.add(ApiKey, name="Phone")
    secret, key = page.one("#secret").text, ApiKey.objects.get(name="Phone")

    assert "no-store" in page.response["Cache-Control"]
    assert page.response.redirect_chain == []
    assert "messages" not in page.response.cookies
    assert secret not in str([stored(), [s.get_decoded() for s in Session.objects.all()]])
    urls = [url for url in addresses(rows | {ApiKey: key}) if "/apikey/" in url]
    for url in ["", *urls]:
        body = editor.get(url).body
        assert secret not in body
        assert key.digest not in body


def test_the_list_shows_the_last_use(editor):
    secret = editor.add(ApiKey).one("#secret").text
    assert editor.get("accounts/apikey/").column("last_use") == ["Never"]
    me(secret).expect(200)
    used = f"{ApiKey.objects.get().last_used_at:%Y-%m-%d %H:%M} UTC"
    assert editor.get("accounts/apikey/").column("last_use") == [used]


def test_a_revoked_key_stops_at_once(editor):
    secret = editor.add(ApiKey).one("#secret").text
    page = editor.open(ApiKey.objects.get())
    question = page.submit(page.one(".object-tools").one("form"), action="revoke")
    me(secret).expect(200)

    assert question.submit().column("state") == ["Revoked"]
    me(secret).expect(401)


def test_a_key_lasts_to_the_end_of_its_day_and_is_never_made_expired(editor):
    assert "in the past" in editor.add(ApiKey, expires_at_0="2020-01-01").errors["expires_at"]
    editor.add(ApiKey, expires_at_0="2999-01-01")
    assert ApiKey.objects.get().expires_at.isoformat() == "2999-01-01T23:59:59+00:00"


def test_a_key_is_narrowed_by_its_ticks(editor):
    editor.add(ApiKey)
    key = ApiKey.objects.get()
    assert key.permissions is None
    assert list(editor.change(key, permissions=[]).errors) == ["permissions"]

    tags = [f"tags:{action}" for action in ("view", "add", "change", "delete")]
    listed = editor.change(key, permissions=["entries:add", *tags])
    assert listed.column("allowed") == ["tags:*, entries:add"]

    editor.change(key, name="Renamed")
    assert ApiKey.objects.get().permissions == ["tags:*", "entries:add"]


def test_an_expired_key_stops(editor):
    secret = editor.add(ApiKey).one("#secret").text
    page = editor.change(ApiKey.objects.get(), expires_at_0="2020-01-01", expires_at_1="00:00")
    assert page.column("state") == ["Expired"]
    me(secret).expect(401)
