from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F

from accounts.models import User
from accounts.services import add_member, find_member
from tests.admin.browsing import Visitor
from tests.server import Server

PASSWORD = "plum-orchard-17"


@pytest.fixture
def members(family):
    for email in ("ann@example.com", "bob@example.com"):
        add_member(family, User.objects.create_user(email, PASSWORD).email)


def log_in(email="ann@example.com", password=PASSWORD):
    return Visitor().log_in(email, password)


def fail(times):
    """In two spellings of the email, by turns."""
    emails = ["ann@example.com", "ANN@example.com"] * times
    return [log_in(email, "wrong").status for email in emails[:times]]


def wait(minutes):
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=minutes))


def test_five_failures_lock_an_email_for_a_quarter_of_an_hour(members):
    assert fail(5) == [200, 200, 200, 200, 429]
    assert log_in("bob@example.com").url == "/admin/"

    wait(14)
    locked = log_in()
    assert (locked.status, locked.one("#problem").text) == (429, "Try again in 15 minutes.")

    wait(2)
    assert log_in().url == "/admin/"


def test_a_login_starts_the_count_again(members):
    fail(4)
    log_in()
    assert fail(4) == [200] * 4


def test_a_user_who_is_deactivated_or_in_no_family_stays_out(members):
    User.objects.filter(email="ann@example.com").update(is_active=False)
    User.objects.create_user("cy@example.com", PASSWORD)
    for email in ("ann@example.com", "cy@example.com"):
        assert log_in(email).all(".errornote"), email


def test_only_the_right_password_is_told_that_it_has_no_family(db):
    User.objects.create_user("cy@example.com", PASSWORD)
    assert "in no family" in log_in("cy@example.com").one(".errornote").text
    assert "in no family" not in log_in("cy@example.com", "wrong").text


def test_an_editor_resets_an_unused_password_and_that_lifts_the_lock(members, editor, family):
    fail(5)

    editor.change(find_member(family, "ann@example.com"), password=PASSWORD.upper())

    assert log_in(password=PASSWORD.upper()).url == "/admin/"


def test_a_form_without_its_token_is_refused(editor):
    editor.client.handler.enforce_csrf_checks = True
    page = editor.post("tags/tag/add/", {"name": "Food"})
    assert (page.status, page.one("h1").text) == (403, "The form has expired")
    assert editor.get("tags/tag/add/").submit(name="Food").column("tag") == ["Food"]


def test_the_deployment_check_is_clean_behind_https(tmp_path):
    def check(url):
        server = Server(tmp_path, TAGWELL_BASE_URL=url)
        return server.run("check", "--deploy", "--fail-level=WARNING")

    assert "no issues" in check("https://tags.example.com").stdout
    assert "security.W012" in check("http://tags.example.com").stderr
