import pytest
from django.core.management import call_command

from family_export import writing
from tags.models import Tag
from tests.admin.browsing import Visitor
from tests.factories import make_family, make_member
from tests.family_export.families import lines_of

PAGE = [{"type": "text", "content": "The safe's code"}]


def test_the_file_links_by_names(api, stranger):
    stranger.entry("Theirs", "Secret")
    pot = api.category("Pot", parent_id=api.category("Put aside", kind="transfer")["id"])
    api.entry("Save", "Lisbon", amount="-150", category_id=pot["id"], merchant="Bank")
    reply = api.get("/export")

    header, tag, parent, child, merchant, entry, end = lines_of(reply.body)

    assert reply.headers["Content-Type"] == "application/x-ndjson"
    assert header == {"format": "tagwell_family", "version": 1, "name": "Home", "currency": "USD"}
    assert (tag["name"], parent["kind"], child["parent"]) == ("Lisbon", "transfer", "Put aside")
    assert (merchant, end) == ({"type": "merchant", "name": "Bank"}, {"type": "end"})
    assert entry == {
        "type": "entry",
        "date": "2024-03-04",
        "description": "Save",
        "amount": "-150.00",
        "currency": "USD",
        "merchant": "Bank",
        "merchant_by_hand": True,
        "category": "Pot",
        "tags": ["Lisbon"],
        "user": api.member.user.email,
    }


def test_entries_can_be_left_out(api):
    api.entry("Tea", "treat")
    assert [line.get("type") for line in lines_of(api.get("/export", entries="false").body)] == [
        *(None, "tag", "end")
    ]
    assert list(api.get("/export", entries="some").expect(422)["details"]) == ["entries"]


def test_it_is_written_in_pages(api, monkeypatch):
    for name in "abcde":
        api.entry(name, name)
    whole = api.get("/export").body
    monkeypatch.setattr(writing, "PAGE_ROWS", 2)
    monkeypatch.setattr(writing, "PAGE_TAGS", 2)
    assert api.get("/export").body == whole


def test_a_private_page_is_in_its_owners_export_alone(api, tmp_path):
    api.tag("Safe", content=PAGE, permissions={"read": "owner"})
    other = api.another_member()
    url = f"accounts/family/export/?family={api.family.pk}"
    call_command("export_family", family="Home", output=tmp_path / "file")

    for body in (api.get("/export").body, (tmp_path / "file").read_bytes()):
        assert b"safe's code" in body
    for body in (other.get("/export").body, Visitor(other.member.user).get(url).body.encode()):
        assert (lines_of(body)[1]["name"], b"safe's code" in body) == ("Safe", False)


@pytest.mark.parametrize("role", ["editor", "viewer"])
def test_a_familys_page_has_the_button(api, role):
    api.entry("Tea")
    visitor = Visitor(make_member(api.family, role).user)
    page = visitor.open(api.family)
    assert "Tea" in page.follow("Export").body
    assert "Tea" not in page.follow("Export without entries").body
    assert visitor.get("accounts/family/export/", family=make_family("Other").pk).status == 404


def test_at_the_shell_a_tag_keeps_its_short_id_if_that_is_free(api, tmp_path):
    kept, taken = (api.tag(name)["short_id"] for name in ("Box", "Shelf"))
    call_command("export_family", family="Home", output=tmp_path / "file", no_entries=True)
    Tag.objects.filter(name="Box").erase()
    new = make_family("New")

    call_command("import_entries", str(tmp_path / "file"), family="New")

    short_ids = dict(Tag.objects.filter(family=new).values_list("name", "short_id"))
    assert (short_ids["Box"], short_ids["Shelf"] == taken) == (kept, False)
