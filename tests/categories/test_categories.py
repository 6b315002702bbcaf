import pytest

from categories.models import Category


def test_a_new_category(api):
    car = api.category("Car")
    fuel = api.category(
        "Fuel", parent_id=car["id"], name_encrypted=" <x> ", icon="any thing", color=None
    )
    assert fuel == {
        "kind": None,
        "id": str(Category.objects.get(name="Fuel").uuid),
        "name": "Fuel",
        "name_encrypted": " <x> ",
        "color": "#6B7280",
        "icon": "any thing",
        "aliases": [],
        "parent": {"id": car["id"], "name": "Car"},
        "subcategories_count": 0,
        "entries_count": 0,
        "created_at": fuel["created_at"],
        "updated_at": fuel["created_at"],
    }
    assert api.categories() == {"Car": car | {"subcategories_count": 1}, "Fuel": fuel}
    assert api.put(f"/categories/{fuel['id']}", fuel).expect(200) == fuel
    assert api.patch(f"/categories/{fuel['id']}", {"parent_id": None}).expect(200)["parent"] is None


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("  <b>Eating</b>   out ", "Eating out"),
        ("<script>alert(1)</script>Rent", "Rent"),
        ("<<b>i>Rent<!-- x -->", "Rent"),
        ('<span class="a long one">Rent</span>', "Rent"),
        ("Food & Drink", "Food & Drink"),
        ("Kids < 5 > 2", "Kids < 5 > 2"),
    ],
)
def test_a_name_is_sanitised_and_then_measured(api, typed, stored):
    assert api.category(typed)["name"] == stored


@pytest.mark.parametrize("name", ["食費", "식비", "ガス", "A型", "食" * 23])
def test_a_wide_character_counts_as_two_toward_the_minimum_alone(api, name):
    assert api.category(name)["name"] == name


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("name", "<i>TV</i>", "is too short (minimum is 3 characters)"),
        ("name", "食", "is too short (minimum is 3 characters)"),
        ("name", "ёж", "is too short (minimum is 3 characters)"),
        ("name", "食" * 24, "is too long (maximum is 23 characters)"),
        ("name", "<br>", "can't be blank"),
        ("name", "x" * 24, "is too long (maximum is 23 characters)"),
        ("name", "<" * 500_000, "is too long (maximum is 23 characters)"),
        ("name_encrypted", "x" * 1001, "is too long (maximum is 1000 characters)"),
        ("icon", "x" * 51, "is too long (maximum is 50 characters)"),
        ("color", "grey", "must be a hex code in the format #RRGGBB"),
        ("parent_id", "7", "does not exist"),
        ("parent_id", "00000000-0000-0000-0000-000000000000", "does not exist"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_field_is_refused(api, field, value, message):
    assert api.post("/categories", {"name": "Fine", field: value}).expect(422)["details"] == {
        field: [message]
    }


def test_a_name_that_came_from_elsewhere_stays_editable(api):
    category = Category(family=api.family, name="<TV>")
    category.keeps_name = True
    category.save()
    path = f"/categories/{category.uuid}"
    assert api.put(path, {**api.get(path).json, "icon": "tv"}).expect(200)["name"] == "<TV>"
    api.patch(path, {"name": "PC"}).expect(422)


def test_there_are_two_levels(api):
    car, home = api.category("Car"), api.category("Home")
    fuel = api.category("Fuel", parent_id=car["id"])
    errors = [
        api.patch(f"/categories/{child['id']}", {"parent_id": parent["id"]}).expect(422)["error"]
        for child, parent in [(home, fuel), (car, home), (home, home)]
    ]
    assert errors == [
        "Parent can't be a subcategory: there are two levels",
        "Parent can't be set on a category with subcategories",
        "Parent can't be the category itself",
    ]


def test_the_list_is_filtered(api, stranger):
    car = api.category("Car")
    api.category("Café", parent_id=car["id"])
    assert (
        list(api.categories(search="CAFE")) == list(api.categories(parent_id=car["id"])) == ["Café"]
    )
    assert list(api.categories(roots_only="true")) == ["Car"]
    assert list(api.categories(roots_only="false")) == ["Café", "Car"]
    stranger.get("/categories", parent_id=car["id"]).expect(422)
