"""Viewers only read, and no one can grant more than they have."""

import pytest

from accounts.models import ApiKey, Family, Membership, User
from accounts.services import add_member, find_member
from entries.models import Entry
from tags.models import Tag
from tests.admin.browsing import Visitor, list_of
from tests.admin.everything import ACTIONS, MODELS, addresses, stored
from tests.factories import make_family, make_key, make_member, make_tag

PASSWORD = "plum-orchard-17"


@pytest.fixture(params=["only a viewer", "an editor elsewhere"])
def reader(request, family, viewer):
    if request.param == "an editor elsewhere":
        add_member(make_family("Elsewhere"), viewer.user.email)
    viewer.get("entries/entry/", family=family.pk)
    return viewer


def test_a_viewer_reads_every_row_with_nothing_to_fill_in(reader, rows):
    for model in set(MODELS) - {User}:
        page = reader.open(rows[model])
        assert page.one("h1").text.startswith("View"), model
        assert list(page.one("#content").values()) == ["csrfmiddlewaretoken"], model
        assert "/accounts/user/" not in page.body, model


@pytest.mark.parametrize("reader", ["an editor elsewhere"], indirect=True)
def test_a_viewer_changes_nothing_at_any_address(reader, editor, family, rows):
    before = stored()
    for url in addresses(rows):
        forms = editor.get(url).all("form")
        sent = forms[-1].values() if forms else {}
        reader.post(url, sent | {"name": "Changed", "email": "new@example.com", "post": "yes"})
    assert stored() == before


def test_a_viewer_runs_no_action_that_writes(reader, family, rows):
    before, query = stored(), f"?family={family.pk}"
    for model, action in ACTIONS:
        others = Tag.objects.all() if action == "merge" and model is Tag else [rows[model]]
        reader.act(action, *others, query=query, post="yes", into=rows[model].pk)
    assert stored() == before


def test_a_viewer_can_print_and_export_but_is_offered_no_undo(viewer, rows):
    assert viewer.get("tags/tag/").texts("option")[1:] == ["Print QR labels"]
    assert "Ours label" in viewer.act("export", rows[Entry]).body
    for url in ("", "history/operation/", "entries/import/", "tags/tag/duplicates/"):
        assert set(viewer.get(url).one("#content").texts("button")) <= {"Filters"}


def test_someone_who_is_not_logged_in_gets_only_the_login(rows):
    client = Visitor().client
    for url in set(addresses(rows)) - {"/admin/login/"}:
        assert client.get(url).url.startswith("/admin/login/"), url


def test_a_member_with_a_password_can_log_in(editor, family):
    editor.add(Membership, email="Ann@Example.com", role="viewer", password=PASSWORD)

    assert Visitor().log_in("ann@example.com", PASSWORD).one("h1").text == "Home"
    assert find_member(family, "ann@example.com").role == "viewer"


def test_a_member_who_had_no_password_can_be_given_one(editor, family):
    member = make_member(family)
    editor.change(member, password=PASSWORD)
    assert Visitor().log_in(member.user.email, PASSWORD).url == "/admin/"


def test_a_removed_member_is_let_in_no_more(editor, viewer, family):
    editor.act("delete_selected", find_member(family, viewer.user.email)).submit()
    assert viewer.get("tags/tag/").url.startswith("/admin/login/")


@pytest.mark.parametrize("use", ["login", "superuser", "key", "other family", "private tag"])
def test_an_editor_cannot_take_over_an_account_that_is_in_use(editor, family, use):
    user = User.objects.create_user("ann@example.com", "her own", is_superuser=use == "superuser")
    if use == "login":
        Visitor(user)
    if use == "other family":
        add_member(make_family("Next door"), user.email)
    if use == "private tag":
        make_tag(family, "Diary", owner=user, read_access="owner")
    if use != "key":
        assert "password" in editor.add(Membership, email=user.email, password=PASSWORD).errors
    member = add_member(family, user.email)
    if use == "key":
        make_key(member)

    editor.change(member, password=PASSWORD)

    assert User.objects.get(pk=user.pk).password == user.password


def test_an_editor_names_themselves_and_members_of_no_other_family(editor, family):
    editor.add(Membership, email="ann@example.com", first_name="Ann", last_name="Lee")
    editor.change(find_member(family), first_name="Bo")
    editor.change(find_member(family, "ann@example.com"), last_name="Low")
    assert sorted(editor.get(list_of(Membership)).column("name")) == ["Ann Low", "Bo"]

    other = add_member(make_family("Next door"), "cy@example.com").user
    assert list(editor.add(Membership, email=other.email, first_name="X").errors) == ["first_name"]
    editor.change(add_member(family, other.email), first_name="X")
    assert User.objects.get(pk=other.pk).first_name == ""


def test_adding_a_known_user_warns_that_their_password_lets_them_in(editor):
    User.objects.create_user("ann@example.com", PASSWORD)
    assert "had an account already" in editor.add(Membership, email="ann@example.com").message


def test_only_a_superuser_manages_users_and_adds_families(editor, rows):
    user = f"{list_of(User)}{editor.user.pk}"
    for url in (list_of(User), f"{list_of(User)}add/", f"{list_of(Family)}add/"):
        assert editor.get(url).status == 403, url
    editor.post(f"{user}/change/", {"email": editor.user.email, "is_superuser": "on"})
    editor.add(Membership, email="new@example.com", is_superuser="on")
    assert not User.objects.filter(is_superuser=True).exists()


def test_a_superuser_adds_a_family_and_a_user_and_sets_a_password(superuser):
    superuser.add(Family, name="Lake house", currency="eur")
    superuser.add(User, email="Ann@example.com", password1=PASSWORD, password2=PASSWORD)
    superuser.add(Membership, email="ann@example.com")
    ann, new = User.objects.get(email="ann@example.com"), PASSWORD.upper()
    superuser.get(f"{list_of(User)}{ann.pk}/password/").submit(password1=new, password2=new)

    assert Family.objects.get().currency == "EUR"
    assert Visitor().log_in(ann.email, new).one("h1").text == "Lake house"


def test_no_one_locks_themselves_out(editor, superuser, family):
    own = find_member(family)
    assert editor.change(own, role="viewer").status == 403
    assert "can't remove yourself" in editor.act("delete_selected", own).submit().message
    superuser.change(superuser.user, is_active="", is_superuser="")
    assert User.objects.filter(is_superuser=True, is_active=True).count() == 1


def test_an_editor_makes_and_changes_only_their_own_keys(editor, rows):
    assert list(editor.add(ApiKey, membership=rows[Membership].pk).errors) == ["membership"]
    assert editor.change(rows[ApiKey], scope="read_write").status == 403


def test_a_viewers_key_only_reads(superuser, family):
    member = make_member(family, "viewer")
    page = superuser.add(ApiKey, membership=member.pk, scope="read_write")
    assert page.errors == {"scope": "Scope must be read, because this member is a viewer."}


def test_a_private_page_is_for_its_owner_and_superusers(editor, superuser, family):
    owner, content = make_member(family).user, [{"type": "text", "content": "A telescope"}]
    tag = make_tag(family, "Gifts", owner=owner, read_access="owner", content=content)

    shown = ["A telescope" in who.open(tag).body for who in (editor, Visitor(owner), superuser)]

    assert shown == [False, True, True]


def test_only_its_owner_changes_an_owners_tag(editor, family):
    owner = make_member(family).user
    tag = make_tag(family, "Mine", owner=owner, write_access="owner")
    shared = make_tag(family, "Shared", owner=owner)
    before = stored()

    assert editor.change(tag, name="Yours").status == 403
    for action in ("archive", "move", "merge", "delete_selected"):
        page = editor.act(action, tag, shared, post="yes", into=shared.pk, clear="on")
        assert page.message == 'Only its owner can change the tag "Mine". Nothing was changed.'
    assert stored() == before
    assert not editor.open(shared).all("#id_read_access", "#id_write_access")
    editor.change(shared, read_access="public")
    assert Tag.objects.get(pk=shared.pk).read_access == "family"
