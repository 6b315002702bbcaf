import pytest

from categories.models import Category
from imports.parsing.records import Listed
from tags.models import Folder, Tag
from tests.factories import numbers
from tests.imports.files import counts, text, tree, upload
from tests.imports.records import import_records


def grouped(*pairs):
    rows = (f"2024-03-04,Row {next(numbers)},-1,{pair}" for pair in pairs)
    return text("Date,Description,Amount,Category Group,Category", *rows)


def test_a_tag_is_found_by_its_name_in_any_case_or_by_an_alias(api):
    api.tag("Meeting", aliases=["mtg"])

    report = upload(api, text("Date,Hours,Tags", "2024-03-04,1,MEETING|Mtg")).expect(201)

    assert report["tags_created"] == []
    assert api.tags()["Meeting"]["entries_count"] == 1


def test_a_second_category_of_one_name_is_named_after_its_group(api):
    counts(api, grouped("Home,Insurance", "Car,Insurance"))
    counts(api, grouped("Car,insurance", "Home,Insurance"))

    assert tree(api) == {"Car": None, "Home": None, "Insurance": "Home", "Insurance (Car)": "Car"}
    assert api.categories()["Insurance (Car)"]["entries_count"] == 2


def test_a_group_keeps_its_name_whatever_comes_first(api):
    counts(api, grouped("Living,Food", "Food,Snacks"))

    assert tree(api) == {"Food": None, "Food (Living)": "Living", "Living": None, "Snacks": "Food"}


def test_a_subcategory_never_becomes_a_group(api):
    counts(api, grouped("Living,Food"))
    counts(api, grouped("Food,Snacks"))

    assert tree(api)["Snacks"] == "Food (group)"


def test_a_merged_category_leads_to_its_survivor(api):
    api.category("Eating", aliases=["Snacks"])

    counts(api, grouped("Food,Snacks"))

    assert tree(api) == {"Eating": None}


def test_a_category_keeps_the_name_that_it_brings(api):
    long = "x" * 100

    counts(api, grouped(",TV", ",<b>Bold</b>", f"Home,{long}", f"Car,{long}"))

    assert {"TV", "<b>Bold</b>", long, f"{long[:94]} (Car)"} < tree(api).keys()
    assert "maximum is 100" in upload(api, grouped(f",{long}x")).expect(422)["error"]


@pytest.mark.parametrize(("model", "plural"), [(Tag, "tags"), (Category, "categories")])
@pytest.mark.parametrize("dry_run", ["true", "false"])
def test_a_familys_limits_hold(api, monkeypatch, model, plural, dry_run):
    monkeypatch.setattr(model, "most_in_family", 1)
    content = text("Date,Amount,Category,Tags", "2024-03-04,-1,One,a", "2024-03-04,-1,Two,b")

    error = upload(api, content, dry_run=dry_run).expect(422)["error"]

    assert error == f"A family can have at most 1 {plural}"


def test_a_list_of_tags_adds_those_that_are_new(api):
    api.tag("Trip", color="#000000")
    content = text("name,color,icon", "trip,#111111,", "Sea,#222222,anchor", "SEA,,")

    report = upload(api, content).expect(201)

    assert (report["format"], report["created"], report["skipped"]) == ("tags", 1, 2)
    assert {name: (tag["color"], tag["icon"]) for name, tag in api.tags().items()} == {
        "Sea": ("#222222", "anchor"),
        "Trip": ("#000000", ""),
    }


def test_a_list_of_tags_makes_their_folders_until_it_is_undone(api, family):
    api.folder("Places")
    rows = [Listed(*names, {}) for names in (("Sea", "places"), ("Box", "Attic"), ("Hat", ""))]

    def folders():
        return dict(Tag.objects.values_list("name", "folder__name"))

    report = import_records(family, *rows, format="tags")
    assert folders() == {"Sea": "Places", "Box": "Attic", "Hat": None}
    undone = api.post(f"/operations/{report.pk}/undo")
    assert [folder.name for folder in Folder.objects.all()] == ["Places"]
    api.undo(undone).expect(200)
    assert folders() == {"Sea": "Places", "Box": "Attic", "Hat": None}


def test_a_list_of_categories_may_name_a_parent_before_its_row(api):
    content = text(
        "name,color,parent_category,lucide_icon", "Fuel,#111111,Car,fuel", "Car,#222222,,car"
    )

    assert counts(api, content) == (2, 0)
    assert tree(api) == {"Car": None, "Fuel": "Car"}
    assert api.categories()["Car"]["color"] == "#222222"


def test_a_bad_colour_in_a_list_gives_its_line(api):
    error = upload(api, text("Tag,Color", "Sea,blue")).expect(422)["error"]

    assert error.startswith('Line 2, column "Color": "blue" must be a hex code')


def test_a_single_column_may_hold_commas(api):
    counts(api, text("Category", "Food, drink", "Car"))

    assert list(tree(api)) == ["Car", "Food, drink"]


def test_bare_names_could_be_tags_or_categories(api):
    content = text("Sea", "Trip")

    assert '{"tag": 1} or {"category": 1}' in upload(api, content).expect(422)["error"]
    assert counts(api, content, columns='{"tag": 1}') == (2, 0)
    assert list(api.tags()) == ["Sea", "Trip"]
