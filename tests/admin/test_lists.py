import pytest
from django.contrib import admin
from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import ApiKey, Family
from entries.models import Import
from tags.models import Tag
from tests.admin.browsing import list_of
from tests.admin.everything import ACTIONS, MODELS, addresses, fill, statement
from tests.factories import make_category, make_family, make_folder

MARKUP = "<blink a=\"'>&amp;{0}%s"


def count_queries(visitor, urls):
    """Once the content types and the family's history are in memory."""
    ContentType.objects.get_for_models(*MODELS)
    visitor.get("entries/entry/review/")
    counts = {}
    for url in urls:
        with CaptureQueriesContext(connection) as queries:
            visitor.get(url)
        counts[url] = len(queries)
    return counts


@pytest.mark.parametrize("who", ["editor", "superuser"])
def test_no_page_takes_more_queries_for_more_rows(request, family, rows, who):
    visitor, other = request.getfixturevalue(who), make_family("Next door")
    if who == "editor":
        # A row's log of edits is Django's own page.
        urls = [url for url in addresses(rows) if not url.endswith("/history/")]
        urls += ["entries/entry/totals/?by=category", "entries/entry/?q=Ours"]
    else:
        # Where other families' rows and users show.
        urls = ["", *map(list_of, MODELS), f"{list_of(ApiKey)}add/"]
    few = count_queries(visitor, urls)

    for word in ("Apple", "Birch"):
        fill(family, word)
    fill(other, "Daisy")

    many = count_queries(visitor, urls)
    assert [url for url in urls if many[url] > few[url]] == []


def test_no_column_is_hidden_by_a_field_of_its_name():
    for model in MODELS:
        model_admin = admin.site.get_model_admin(model)
        methods = {name for name in model_admin.list_display if hasattr(model_admin, name)}
        assert not methods & {field.name for field in model._meta.get_fields()}, model


def test_every_sortable_column_sorts(superuser, rows):
    for model in MODELS:
        page = superuser.get(list_of(model))
        for heading in page.all(".sortable"):
            link = heading.all("a")[-1].attrs["href"]
            assert superuser.get(list_of(model) + link).all("#result_list"), heading.text


def test_what_people_type_stays_text(superuser, viewer, family):
    rows = fill(family, MARKUP)
    family.name = MARKUP
    family.save()
    make_family("Next door")
    pages = [superuser.get(url) for url in addresses(rows)]
    # A viewer gets text in place of the forms' fields.
    pages += [viewer.open(row) for row in rows.values()]
    pages += [superuser.get(list_of(model), q=MARKUP) for model in MODELS]
    pages += [superuser.get("entries/entry/totals/", by=by) for by in ("folder", "category")]
    pages += [superuser.act(name, rows[model]) for model, name in ACTIONS if name != "export"]
    pages += [superuser.change(rows[model]) for model in (Family, Tag)]
    pages += [superuser.add(Import, file=statement(f"{MARKUP} new"))]
    pages += [merge := superuser.act("merge", *Tag.objects.all()), done := merge.submit()]
    pages += [done.undo()]

    pages = [page for page in pages if "html" in page.response["Content-Type"]]
    assert [page.url for page in pages if "<blink" in page.body] == []
    assert f"{MARKUP} label" in viewer.get("tags/tag/", archived="all").column("tag")


def test_categories_are_a_tree(editor, api, family):
    zoo, food = make_category(family, "Zoo"), make_category(family, "Food")
    apes = make_category(family, "Apes", parent=zoo)
    make_category(family, "Tea", parent=food)
    for category in (zoo, apes):
        api.entry(category.name, category_id=str(category.uuid))

    page = editor.get("categories/category/")

    assert page.column("category") == ["Food", "Tea", "Zoo", "Apes"]
    assert page.texts(".branch") == ["Tea", "Apes"]
    assert page.column("entries") == ["0", "0", "2", "1"]
    assert page.follow("2").column("text") == ["Apes", "Zoo"]


def test_folders_are_a_tree(editor, api, family):
    work = make_folder(family, "Work")
    clients = make_folder(family, "Clients", parent=work)
    make_folder(family, "Trips")
    api.tag("Rolls", folder_id=make_folder(family, "Bäckerei", parent=clients).pk, archived=True)

    page = editor.get("tags/folder/")

    assert page.column("folder") == ["Trips", "Work", "Clients", "Bäckerei"]
    assert page.follow("1").column("tag") == ["Rolls"]
    assert editor.get("tags/folder/", q="BACK").column("folder") == ["Work › Clients › Bäckerei"]
