import re
from base64 import b64encode
from hashlib import sha256

import pytest
from django.test import Client

from accounts.models import User
from tags.icons import icon_svg
from tests.factories import make_member

PUBLIC = {"read": "public"}
MARKUP = '<script>alert("x")</script>'


def visit(short_id, user=None):
    browser = Client()
    if user:
        browser.force_login(user)
    return browser.get(f"/t/{short_id}")


@pytest.fixture
def readers(api, family, stranger):
    return {
        "anyone": None,
        "stranger": stranger.member.user,
        "viewer": make_member(family, "viewer").user,
        "owner": api.member.user,
        "superuser": User.objects.create_superuser("admin@example.com"),
    }


def test_a_page_shows_its_blocks_but_no_entry_or_person(api):
    content = [
        {"type": "heading", "content": "Filter", "level": 3},
        {"type": "text", "content": "Every spring", "format": {"bold": True, "italic": True}},
        {"type": "callout", "content": "Unplug it", "style": "warning"},
    ]
    fields = {"description": "In the cellar", "icon": "flame", "color": "#123456"}
    tag = api.tag("Boiler", content=content, permissions=PUBLIC, **fields)
    api.entry("Plumber's bill", "Boiler")

    page = visit(tag["short_id"]).text

    assert re.search(r"<h1[^>]*>Boiler</h1>\s*<p[^>]*>In the cellar</p>", page)
    assert re.search(r"<h3[^>]*>Filter</h3>", page)
    assert "<strong><em>Every spring</em></strong>" in page
    assert re.search(r'class="callout warning".*Unplug it', page, re.DOTALL)
    assert icon_svg("flame") in page
    assert "--tag: #123456" in page
    assert "Plumber" not in page
    assert "@example.com" not in page


def test_text_stays_text(api):
    content = [{"type": kind, "content": MARKUP} for kind in ("heading", "text", "callout")]
    tag = api.tag(MARKUP, description=MARKUP, content=content, permissions=PUBLIC)

    page = visit(tag["short_id"]).text

    assert "<script" not in page
    assert page.count("&lt;script&gt;") == 6


@pytest.mark.parametrize("access", ["public", "family"])
def test_the_policy_allows_the_pages_own_style_and_nothing_else(api, access):
    response = visit(api.tag("Box", permissions={"read": access})["short_id"])

    (style,) = re.findall(r"<style>(.*?)</style>", response.text, re.DOTALL)
    digest = b64encode(sha256(style.encode()).digest()).decode()
    policy = response["Content-Security-Policy"]
    assert policy.startswith(f"default-src 'none'; style-src 'sha256-{digest}';")
    assert "script" not in policy
    assert "no-store" in response["Cache-Control"]


@pytest.mark.parametrize(
    ("access", "allowed"),
    [
        ("public", ["anyone", "stranger", "viewer", "owner", "superuser"]),
        ("family", ["viewer", "owner", "superuser"]),
        ("owner", ["owner", "superuser"]),
    ],
)
def test_a_page_and_its_old_labels_open_for_those_who_may_read_it(api, readers, access, allowed):
    tag, old = api.tag("Box", permissions={"read": access}), api.tag("Old", permissions=PUBLIC)
    api.merge("Box", "Old").expect(200)

    for name, user in readers.items():
        page, label = visit(tag["short_id"], user), visit(old["short_id"], user)
        assert (page.status_code, label.status_code, label.get("Location")) == (
            (200, 302, f"/t/{tag['short_id']}") if name in allowed else (404, 404, None)
        )


def test_a_hidden_page_looks_like_a_missing_one_and_offers_the_login(api):
    short_id = api.tag("Secret")["short_id"]

    hidden, missing = visit(short_id), visit("a7Bx9kQ2mZ")

    assert hidden.text == missing.text.replace("a7Bx9kQ2mZ", short_id)
    assert {**hidden.headers, "Expires": ""} == {**missing.headers, "Expires": ""}
    assert f'href="/admin/login/?next=/t/{short_id}"' in hidden.text


def test_logging_in_leads_back_to_the_page(api, client):
    user, path = api.member.user, f"/t/{api.tag('Secret')['short_id']}"
    user.set_password("a long passphrase")
    user.save()
    login = re.search(r'href="(/admin/[^"]+)"', client.get(path).text)[1]

    form = {"username": user.email, "password": "a long passphrase"}
    response = client.post(login, form, follow=True)

    assert response.redirect_chain == [(path, 302)]
    assert "Secret" in response.text


def test_an_owner_who_left_the_family_loses_the_page(api):
    other = api.another_member()
    tag = other.tag("Diary", permissions={"read": "owner"})

    other.member.delete()

    assert visit(tag["short_id"], other.member.user).status_code == 404


@pytest.mark.parametrize("short_id", ["x", "%00", '"><b>', "a" * 500])
def test_a_malformed_id_is_a_missing_page(db, short_id):
    response = visit(short_id)

    assert response.status_code == 404
    assert "<b>" not in response.text


@pytest.mark.parametrize("name", ["", "home", "../tag", '"><script>'])
def test_an_icon_with_no_drawing_is_a_plain_tag(name):
    assert icon_svg(name) == icon_svg("tag") != icon_svg("house")
