import csv
import io
from datetime import UTC

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given, settings
from hypothesis import strategies as st

from categories.models import Category
from core.names import name_key
from entries.models import Entry
from imports import export
from imports.importer import import_file
from imports.options import Options
from tags.models import Tag
from tests.factories import make_entry, make_family, make_tags
from tests.imports.files import as_file, counts, tree

FIELDS = (
    *("date", "description", "notes", "amount", "currency", "minutes", "external_id", "source_url"),
    *("invoiced_at", "approved_at", "category__name", "category__parent__name"),
)


def rows(api, **filters):
    body = api.get("/entries/export", **filters).body
    return list(csv.DictReader(io.StringIO(body.decode("utf-8-sig"), newline="")))


def test_an_export_has_a_column_for_each_field(api):
    boats = api.category("Boats", parent_id=api.category("Travel", kind="expense")["id"])
    fields = {"amount": "-8.4", "minutes": 5, "notes": "two\nlines", "external_id": "f1"}
    fields |= {"merchant": "Ferries", "metadata": {"a": 1}}
    api.entry(
        "Fähre", "Sea", "a,b", category_id=boats["id"], invoiced_at="2024-04-01T08:00Z", **fields
    )

    reply = api.get("/entries/export")

    assert reply.headers["Content-Type"] == "text/csv; charset=utf-8"
    assert reply.body.decode() == (
        "\ufeffdate,description,amount,currency,minutes,category,parent_category,tags,notes,"
        "external_id,source_url,user,invoiced_at,approved_at,approved_by,account,"
        "kind,merchant,metadata,split_id\r\n"
        '"2024-03-04","Fähre",-8.40,"USD",5,"Boats","Travel","a\\,b, Sea","two\nlines",'
        f'"f1","","{api.member.user.email}","2024-04-01T08:00:00Z","","","",'
        '"expense","Ferries","{""a"":1}",""\r\n'
    )


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "＝1", "'=1"])
def test_a_formula_stays_text(api, text):
    make_entry(api.family, text, notes=text, external_id=text)

    [row] = rows(api)

    assert row["description"] == row["notes"] == row["external_id"] == f"'{text}"


@pytest.mark.parametrize("filters", [{}, {"tags": "Sea"}, {"tags": "Sea OR Sun"}])
def test_pages_give_each_entry_once_in_list_order(api, stranger, monkeypatch, filters):
    monkeypatch.setattr(export, "PAGE_ROWS", 2)
    stranger.entry("Theirs", "Sea")
    api.entry("Untagged")
    for number, day in enumerate("45454"):
        api.entry(f"Entry {number}", "Sea", "Sun", date=f"2024-03-0{day}")

    exported = [row["description"] for row in rows(api, **filters)]

    assert exported == [entry["description"] for entry in api.entries(**filters)]
    assert len(exported) == (5 if filters else 6)


def test_a_bad_filter_is_refused_before_anything_is_sent(api):
    assert "from" in api.get("/entries/export", **{"from": "soon"}).expect(422)["details"]


def test_a_familys_own_export_adds_nothing_to_it(api):
    counts(api, "Date,Description,Amount,Account\n2024-03-04,Imported,-1,Card\n")
    for _ in range(2):
        api.entry("Typed", amount="-1")
    api.entry("Typed", amount="-1", external_id="t1")

    assert counts(api, api.get("/entries/export").body) == (0, 4)


def test_an_export_is_known_again_after_an_edit(api, stranger):
    api.entry("Typed", category_id=api.category("Boats", parent_id=api.category("Sea")["id"])["id"])
    exported = api.get("/entries/export").body
    counts(stranger, exported)
    stranger.patch(f"/entries/{stranger.entries()[0]['id']}", {"description": "Edited"}).expect(200)

    assert counts(stranger, exported) == (0, 1)
    assert tree(stranger) == {"Boats": "Sea", "Sea": None}


def test_an_empty_export_imports_with_a_warning(api):
    result = import_file(api.family, as_file(api.get("/entries/export").body), Options())

    assert result.report.warnings == ["The file has no rows below its header."]


def is_name(text):
    try:
        return Tag.check_name(text) == text
    except ValidationError:
        return False


AWKWARD = st.sampled_from([*"=+-@'\"\\,;| \t\r\n\xa0\ufeff\x1a\u2028", "date", "Total", "e\u0301"])
LETTERS = st.characters(codec="utf-8", exclude_characters="\0")
TEXTS = st.lists(AWKWARD | LETTERS, max_size=6).map("".join)
NAMES = st.lists(TEXTS.filter(is_name), max_size=3, unique_by=name_key)
ENTRIES = st.fixed_dictionaries(
    {
        "date": st.dates(),
        "description": TEXTS,
        "notes": TEXTS,
        "amount": st.none()
        | st.decimals(-(10**11), 10**11, places=4)
        | st.decimals(-9, 9, places=3),
        "currency": st.sampled_from(["USD", "KWD"]),
        "minutes": st.none() | st.integers(0, 1_000_000),
        "external_id": st.none() | TEXTS,
        "source_url": TEXTS,
        "approved_at": st.none() | st.datetimes(timezones=st.just(UTC)),
    }
)


def contents(family):
    entries = Entry.objects.filter(family=family).order_by("date", "id")
    tags = [[tag.name for tag in entry.tag_rows] for entry in entries]
    return list(zip(entries.values_list(*FIELDS), tags, strict=True))


@settings(max_examples=40)
@given(
    st.lists(ENTRIES, min_size=1, max_size=3, unique_by=lambda e: e["external_id"]), NAMES, NAMES
)
def test_an_export_comes_back_whole(db, entries, tag_names, category_names):
    origin, empty = make_family(), make_family(currency="EUR")
    tags, category = make_tags(origin, *tag_names), None
    for name in category_names[:2]:
        category = Category(family=origin, name=name, parent=category)
        category.keeps_name = True
        category.save()
    for fields in entries:
        make_entry(origin, tags=tags, category=category, **fields)

    exported = b"".join(export.export_csv(Entry.objects.filter(family=origin)))
    result = import_file(empty, as_file(exported), Options())

    assert contents(empty) == contents(origin)
    assert result.report.warnings == []
