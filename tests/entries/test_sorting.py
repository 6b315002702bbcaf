import pytest

from tests.factories import make_entry, make_tag

ROWS = {"a": (3, "-5"), "b": (1, None), "c": (2, "7"), "d": (2, "-5"), "e": (4, None), "f": (5, 0)}


@pytest.fixture
def entries(family):
    tag = make_tag(family, "all")
    for name, (day, amount) in ROWS.items():
        make_entry(family, name, [tag], date=f"2024-03-0{day}", amount=amount)


def walk(api, **params):
    seen = ""
    while params.get("cursor", True):
        page = api.get("/entries", **params).expect(200)
        seen += "".join(entry["description"] for entry in page["entries"])
        params["cursor"] = page["pagination"]["next_cursor"]
    return seen


@pytest.mark.parametrize(
    ("sort", "order"),
    [("date", "bcdaef"), ("-date", "feadcb"), ("amount", "adfcbe"), ("-amount", "cfdaeb")],
)
def test_pages_give_each_entry_once_in_order(api, entries, monkeypatch, sort, order):
    assert [walk(api, sort=sort, per_page=size) for size in (1, 3, 4)] == [order] * 3
    monkeypatch.setattr("entries.paging.QUICK_TO_SORT", 0)
    assert walk(api, sort=sort, per_page=1, tags="all") == order


def test_a_cursor_outlives_its_entry(api, entries):
    page = api.get("/entries", sort="amount", per_page=1).expect(200)
    api.delete(f"/entries/{page['entries'][0]['id']}").expect(204)
    api.entry("earlier", amount="-9")
    assert walk(api, sort="amount", cursor=page["pagination"]["next_cursor"]) == "dfcbe"


@pytest.mark.parametrize(
    ("made", "used"), [("amount", "-amount"), ("-date", "date"), ("date", "-date")]
)
def test_a_cursor_of_another_order_is_refused(api, entries, made, used):
    cursor = api.get("/entries", sort=made, per_page=1).json["pagination"]["next_cursor"]
    assert list(api.get("/entries", sort=used, cursor=cursor).expect(422)["details"]) == ["cursor"]


def test_an_unknown_order_is_refused(api):
    assert list(api.get("/entries", sort="name").expect(422)["details"]) == ["sort"]


@pytest.mark.parametrize(("name", "first"), [("page", 1), ("offset", 0)])
def test_a_numbered_page_is_refused_but_for_the_first(api, name, first):
    api.get("/entries", **{name: first}).expect(200)
    assert "as cursor" in api.get("/entries", **{name: 2}).expect(422)["details"][name][0]
