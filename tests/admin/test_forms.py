"""A rule that is broken shows beside its field, and nothing that is sent gives a 500."""

from itertools import product
from urllib.parse import urlencode

import pytest

from accounts.models import ApiKey, Family, Membership, User
from categories.models import Category
from core.errors import refusal
from entries.models import Entry, Import, Rule
from tags.models import Folder, Tag
from tests.admin.browsing import Visitor, list_of
from tests.admin.everything import MODELS, statement, stored
from tests.factories import make_entry, make_tag

EDITED = [Family, User, Membership, ApiKey, Tag, Folder, Category, Entry, Rule]
ODD = ["\x00", "9" * 40, "-1", "²", "1e999", "x" * 3_000, "0001-01-01"]
PARAMETERS = {
    **{list_of(model): "q" for model in MODELS},
    "tags/tag/": "q p o e all family folder archived _popup _to_field _facets",
    "tags/tag/add/": "family _popup _to_field _changelist_filters",
    "tags/tag/duplicates/": "p",
    "tags/tag/icons/": "q",
    "entries/entry/": "search category from to rule import_id untagged cursor p o",
    "entries/entry/totals/": "q by measure from",
    "entries/entry/review/": "shown open",
    "entries/entry/suggestions/?description=a&": "description amount minutes",
    "login/": "next",
    "autocomplete/?app_label=tags&model_name=tag&field_name=folder&": "term page field_name",
}


@pytest.mark.parametrize(
    ("model", "field", "value", "words"),
    [
        (Tag, "name", "OURS LABELS", "Name has already been taken."),
        (Tag, "name", "\u200b", "Name "),
        (Tag, "name", "\ufdfa" * 255, "Name "),
        (Tag, "color", "red", "Colour must be a hex code"),
        (Tag, "text_color", "#12", "Text colour must be a hex code"),
        (Tag, "icon", "no-such-icon", "Icon "),
        (Tag, "aliases", "ours labels", "which has already been taken"),
        (Tag, "content", '[{"type": "video"}]', "Content block 1: type must be one of"),
        (Tag, "content", "[" * 3_000, "could not be read"),
        (Folder, "name", "ours shelf", "Name has already been taken."),
        (Folder, "parent", Folder, "can't be the folder itself"),
        (Category, "name", "ab", "Name is too short"),
        (Category, "name", "a" * 24, "Name is too long"),
        (Category, "parent", Category, "can't be the category itself"),
        (Entry, "date", "2024-02-30", "valid date"),
        (Entry, "amount", "1000000000000", ""),
        (Entry, "amount", "0.00001", ""),
        (Entry, "currency", "ABC", "Currency "),
        (Entry, "minutes", "1000001", "Minutes must be at most"),
        (Entry, "notes", "x" * 10_001, "Notes is too long"),
        (Rule, "description_contains", "x" * 256, "is too long"),
        (Rule, "position", "2000000000", "Position must be at most"),
        (Family, "currency", "ABC", "Currency "),
        (User, "email", "ROOT@example.com", "Email has already been taken."),
        (User, "email", "nobody", "Email must be an email address."),
        (ApiKey, "rate_limit", "0", "Rate limit must be at least 1."),
        (Membership, "password", "12345678", "too common"),
    ],
    ids=lambda value: ascii(getattr(value, "__name__", value))[:24],
)
def test_a_broken_rule_shows_beside_its_field(superuser, rows, model, field, value, words):
    before = stored()

    page = superuser.change(rows[model], **{field: rows[value].pk if value in rows else value})

    assert list(page.errors) == [field]
    assert words in page.errors[field]
    assert stored() == before


def test_a_rule_between_rows_or_fields_shows_beside_a_field(editor, family, rows):
    make_entry(family, external_id="a1")
    assert list(editor.add(Entry, external_id="a1").errors) == ["external_id"]
    assert list(editor.change(rows[Rule], min_amount=2, max_amount=1).errors) == ["max_amount"]
    assert editor.add(Membership, email=rows[User].email.upper()).errors == {
        "email": "Email is already a member."
    }


def test_a_rule_that_breaks_only_in_the_save_shows_too(editor, monkeypatch):
    def lose_a_race(*args):
        raise refusal("name", "has already been taken")

    monkeypatch.setattr(Tag, "post_save", lose_a_race)

    assert editor.add(Tag, name="Food").errors == {"name": "Name has already been taken."}
    assert not Tag.objects.exists()


def test_a_full_family_says_so(editor, monkeypatch):
    monkeypatch.setattr(Tag, "most_in_family", 0)
    assert editor.add(Tag, name="Food").errors == {"": "A family can have at most 0 tags."}


def test_saving_a_form_as_it_came_changes_nothing(superuser, api, family, rows):
    text, time = " two\nlines\r\nor three ", "2024-01-10T08:00:00.25Z"
    blocks = [{"type": "text", "content": text, "format": {"bold": False}}]
    tag = api.tag("Spaced", description=text, content=blocks, archived=True)
    entry = api.entry(text, "Spaced", notes=text, external_id=" 7", amount="1.5", invoiced_at=time)
    rule = api.rule(description_contains=["vet ", "a\nb"], add_tag_ids=[tag["id"]])
    made = [m.objects.get(pk=row["id"]) for m, row in ((Tag, tag), (Entry, entry), (Rule, rule))]
    before = stored()

    for row in [*made, *(rows[model] for model in EDITED)]:
        assert "changed successfully" in superuser.change(row).message

    assert stored() | {Family: None} == before | {Family: None}


def test_edited_notes_keep_plain_line_breaks(editor, rows):
    editor.change(rows[Entry], notes="one\r\ntwo")
    assert Entry.objects.get(pk=rows[Entry].pk).notes == "one\ntwo"


def test_a_tag_that_is_gone_is_said_to_be(editor, family):
    tag = make_tag(family, "Food")
    form = editor.open(tag)
    tag.delete()
    assert "exist" in form.submit(name="Meals").message


def field_names(page):
    fields = page.all("form")[-1].all("input", "select", "textarea")
    return {field.attrs.get("name") for field in fields} - {None, "csrfmiddlewaretoken"}


def test_a_nul_in_any_field_is_refused_there(superuser, rows):
    for model in EDITED:
        page = superuser.open(rows[model])
        typed = page.all("textarea") + page.all(".vTextField")
        for name in (field.attrs["name"] for field in typed if "name" in field.attrs):
            assert list(page.submit(**{name: "a\x00b"}).errors) == [name], model


def test_odd_values_in_a_form(superuser, rows):
    pages = [superuser.get(f"{list_of(model)}add/") for model in [*EDITED, Import]]
    pages += [superuser.act(name, rows[Entry]) for name in ("change_tags", "change_category")]
    pages += [superuser.act("move", rows[Tag]), superuser.get("password_change/")]
    for page, value in product([*pages, Visitor().get("login/")], ODD):
        names = field_names(page) - {"action", "_selected_action"}
        sent = dict.fromkeys(names, value) | {"file": statement("New")}
        assert page.submit(**sent).status < 500, (page.url, value)


@pytest.mark.parametrize("value", ODD, ids=lambda value: ascii(value)[:12])
def test_odd_values_in_a_query(superuser, rows, value):
    for url, names in PARAMETERS.items():
        for name in names.split():
            address = url + ("" if "?" in url else "?") + urlencode({name: value})
            assert superuser.get(address).status < 500, address
    assert superuser.get("tags/tag/", **{value: "1"}).status < 500


def test_odd_values_as_an_id(superuser, rows):
    views = ["tags/tag/{}/change/", "tags/tag/{}/history/", "accounts/apikey/{}/delete/"]
    views += ["history/operation/{}/undo/", "accounts/user/{}/password/", "entries/entry/{}/tags/"]
    for view, value in product(views, ODD):
        assert superuser.post(view.format(value)).status < 500, view
    for name, value in product(("_selected_action", "index", "select_across", "action"), ODD):
        assert superuser.act("archive", rows[Tag], **{name: value}).status < 500, name
