import pytest


@pytest.fixture
def month(api):
    food, moves = api.category("Food", kind="expense"), api.category("Moves", kind="transfer")
    ids = {
        "cafes": api.category("Cafes", parent_id=food["id"])["id"],
        "tips": api.category("Tips", parent_id=food["id"], kind="income")["id"],
        "other": api.category("Other")["id"],
        "moves": moves["id"],
    }
    rows = [
        ("Lunch", "-100", "cafes"),
        ("Refund", "30", "cafes"),
        ("Cooking", None, "cafes"),
        ("Tip", "4", "tips"),
        ("To savings", "-500", "moves"),
        ("Found", "1", "other"),
        ("Stamps", "-5", None),
        ("Free", "0", None),
        ("Meeting", None, None),
    ]
    for description, amount, category in rows:
        api.entry(description, amount=amount, category_id=ids.get(category))
    return food


def test_a_kind_is_the_categorys_or_its_parents_or_else_goes_by_sign(api, month):
    assert api.descriptions(kind="expense") == ["Cooking", "Free", "Lunch", "Refund", "Stamps"]
    assert api.descriptions(kind="income") == ["Found", "Tip"]
    assert api.descriptions(kind="transfer,none") == ["Meeting", "To savings"]


def test_a_refund_lowers_spending(api, month):
    groups = api.get("/totals", group_by="kind").expect(200)["groups"]
    assert [(g["kind"], g["entries"], g["amounts"].get("USD")) for g in groups] == [
        ("expense", 5, "-75.00"),
        ("income", 2, "5.00"),
        ("transfer", 1, "-500.00"),
        (None, 1, None),
    ]


def test_entries_follow_a_change_of_their_categorys_kind(api, month):
    assert api.patch(f"/categories/{month['id']}", {"kind": None}).expect(200)["kind"] is None
    assert api.descriptions(kind="income") == ["Found", "Refund", "Tip"]


def test_a_family_with_no_kinds_goes_by_sign(api):
    api.entry("Out", amount="-1")
    assert (api.descriptions(kind="expense"), api.descriptions(kind="transfer")) == (["Out"], [])
    assert api.get("/totals", group_by="kind").expect(200)["groups"][0]["kind"] == "expense"


@pytest.mark.parametrize("kind", ["", "spending", "expense,"])
def test_an_unknown_kind_is_refused(api, kind):
    assert list(api.get("/entries", kind=kind).expect(422)["details"]) == ["kind"]
    sent = {"name": "Food", "kind": kind}
    assert list(api.post("/categories", sent).expect(422)["details"]) == ["kind"]
