import pytest

from entries.admin import totals

TOTALS = "entries/entry/totals/"


@pytest.fixture(autouse=True)
def spent(api):
    api.tag("New York", folder_id=api.folder("My trips")["id"])
    meals = api.category("Meals", parent_id=api.category("Living")["id"])["id"]
    api.entry("Sushi", "Food", "New York", date="2024-01-31", amount=-100, category_id=meals)
    api.entry("Bread", "Food", date="2024-02-01", amount=-50)
    api.entry("Tea", "Food", date="2024-02-29", amount=-7, currency="EUR")
    api.entry("Pay", date="2024-03-01", amount=50, minutes=90)


def table(page):
    return [row.texts("th") + row.texts("td") for row in page.one(".totals").all("tr")[1:]]


def bars(page):
    items = page.one(".chart").all("li")
    return {item.one("bdi").text: item.one(".bar").attrs["style"] for item in items}


def test_an_entry_counts_under_each_tag_and_once_in_the_total(editor):
    assert table(editor.get(TOTALS)) == [
        ["Food", "3", "", "−7.00 EUR−150.00 USD"],
        ["New York", "1", "", "−100.00 USD"],
        ["No tag", "1", "1:30 h", "50.00 USD"],
        ["Total", "4", "1:30 h", "−7.00 EUR−100.00 USD"],
    ]


def test_bars_stand_on_one_axis_and_in_one_currency(editor):
    page = editor.get(TOTALS)
    assert bars(page) == {
        "Food": "margin-left: 0.00%; width: 75.00%",
        "New York": "margin-left: 25.00%; width: 50.00%",
        "No tag": "margin-left: 75.00%; width: 25.00%",
    }
    assert bars(page.follow("EUR")) == {"Food": "margin-left: 0.00%; width: 100.00%"}
    assert list(bars(page.follow("Time"))) == ["No tag"]


def test_a_query_and_a_range_narrow_it(editor):
    page = editor.get(TOTALS, by="month", q="Food", to="2024-02-28")
    assert [row[::3] for row in table(page)] == [
        ["2024-01", "−100.00 USD"],
        ["2024-02", "−50.00 USD"],
        ["Total", "−150.00 USD"],
    ]


@pytest.mark.parametrize("by", ["tag", "folder", "category", "month"])
@pytest.mark.parametrize("query", [{}, {"q": "Food OR NOT Food", "to": "2024-02-15"}])
def test_each_row_links_to_the_entries_that_it_adds_up(editor, by, query):
    page = editor.get(TOTALS, by=by, **query)
    counts = {name: int(count) for name, count, *_ in table(page) if name != "No folder"}
    assert len(counts) > 1
    assert {name: len(page.follow(name).column("text")) for name in counts} == counts


def test_a_large_family_starts_with_its_latest_months(editor, monkeypatch):
    monkeypatch.setattr(totals, "OPENING_ENTRIES", 1)
    page = editor.get(TOTALS)
    assert page.one("#id_from").attrs["value"] == "2024-02-01"
    assert table(page)[-1][1] == "3"
    assert table(page.follow("Add up all entries"))[-1][1] == "4"
    assert table(editor.get(TOTALS, q='"New York"'))[-1][1] == "1"


def test_nothing_to_add_up(editor):
    assert "No entries match." in editor.get(TOTALS, search="nothing").text
    assert list(editor.get(TOTALS, by="colour").errors) == ["by"]
