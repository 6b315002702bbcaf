from datetime import date
from decimal import Decimal
from uuid import uuid4

import pytest
from django.utils import timezone

from categories.models import Category
from entries import group_limits
from entries.admin.totals import form, grid
from tests.factories import make_category, make_entry, make_folder, make_tag

TOTALS = "entries/entry/totals/"


@pytest.fixture(autouse=True)
def on_the_tenth_of_april(monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda *args: date(2024, 4, 10))


@pytest.fixture
def spent(family, editor):
    """January to March are whole. Nothing happened in February."""
    food = make_category(family, "Food", kind="expense")
    cafes = make_category(family, "Cafes", parent=food)
    moves = make_category(family, "Moves", kind="transfer")
    trip = make_tag(family, "New York", folder=make_folder(family, "My trips"))
    work = make_tag(family, "Work")
    for month, day, amount, tags, fields in [
        (
            1,
            1,
            -100,
            [trip, work],
            {"category": cafes, "merchant": "Joe", "account": "Card", "user": editor.user},
        ),
        (1, 25, 1000, [work], {"account": "Giro", "minutes": 90}),
        (1, 26, -500, [trip], {"category": moves, "account": "Giro"}),
        (3, 1, -260, [work], {"category": food, "account": "Giro"}),
        (3, 2, 30, [trip], {"category": cafes, "account": "Card"}),
        (3, 2, -7, [trip], {"category": cafes, "currency": "EUR"}),
        (3, 31, -30, [], {}),
        (3, 31, None, [work], {"minutes": 45}),
        (4, 9, -900, [], {"category": food, "minutes": 600}),
    ]:
        make_entry(family, "", tags, date=date(2024, month, day), amount=amount, **fields)


def table(page):
    return [[cell.text for cell in row.all("th", "td")] for row in page.one(".totals").all("tr")]


def figures(page):
    return page.one(".figures").texts("a")


def test_it_opens_on_spending_beside_income_with_transfers_left_out(editor, spent):
    page = editor.get(TOTALS)
    assert figures(page) == [
        "Spending 1,260.00 USD 120.00 USD a month on average",
        "Income 1,000.00 USD 333.33 USD a month on average",
        "Left over −260.00 USD 213.33 USD a month on average",
        "Time 12:15 h 0:45 h a month on average",
    ]
    assert table(page.follow("Transfers, which are left out: −500.00 USD"))[1][0] == "Moves"


def test_it_says_how_to_leave_transfers_out_until_a_category_is_for_them(editor, family):
    make_entry(family, amount=-500)
    assert "whose kind is Transfer" in editor.get(TOTALS).text
    make_category(family, "Savings", kind="transfer")
    assert "whose kind is Transfer" not in editor.get(TOTALS).text


def test_the_grid_nets_refunds_and_averages_whole_months_alone(editor, spent):
    page = editor.get(TOTALS)
    assert table(page) == [
        ["Category", "Jan 2024", "Mar 2024", "Apr* 2024", "Total USD", "Average a month"],
        ["Food", "100.00", "230.00", "900.00", "1,230.00", "110.00"],
        ["Cafes", "100.00", "−30.00", "", "70.00", "23.33"],
        ["No category", "", "30.00", "", "30.00", "10.00"],
        ["Total", "100.00", "260.00", "900.00", "1,260.00", "120.00"],
    ]
    assert page.one("tfoot").texts("mark") == ["260.00", "900.00"]


def test_time_gets_the_same_treatment(editor, spent):
    assert table(editor.get(TOTALS, measure="time", by="tag"))[1:] == [
        ["Work", "1:30", "0:45", "", "2:15", "0:45"],
        ["No tag", "", "", "10:00", "10:00", "0:00"],
        ["Total", "1:30", "0:45", "10:00", "12:15", "0:45"],
    ]


def test_a_family_that_keeps_only_time_opens_on_it(editor, family):
    make_entry(family, minutes=30)
    assert [figure.split()[:2] for figure in figures(editor.get(TOTALS))] == [["Time", "0:30"]]


def test_the_chart_keeps_an_empty_month_and_marks_the_unfinished_one(editor, spent):
    chart = editor.get(TOTALS).one(".chart")
    assert chart.texts(".visually-hidden") == [
        "Jan 2024: 100.00 USD",
        "Feb 2024: 0.00 USD",
        "Mar 2024: 260.00 USD",
        "Apr 2024: 900.00 USD, unfinished",
    ]
    assert [bar.attrs["style"] for bar in chart.all("li")[0].all(".bar")] == [
        "bottom: 0.0%; height: 10.0%",
        "bottom: 0.0%; height: 100.0%",
    ]


@pytest.mark.parametrize(
    ("preset", "dates", "spending"),
    [
        ("This month", "2024-04-01 2024-04-30", "900.00 USD Unfinished. A whole month is usually"),
        ("Last month", "2024-03-01 2024-03-31", "260.00 USD 210.00 USD more than usual"),
        ("This year", "2024-01-01 2024-12-31", "1,260.00 USD 120.00 USD a month"),
        ("Last 12 months", "2023-05-01 2024-04-30", "1,260.00 USD 120.00 USD a month"),
    ],
)
def test_presets(editor, spent, preset, dates, spending):
    page = editor.get(TOTALS).follow(preset)
    assert [page.one(name).attrs["value"] for name in ("#id_from", "#id_to")] == dates.split()
    assert figures(page)[0].startswith(f"Spending {spending}")


def test_one_month_is_set_against_those_before_it(editor, spent):
    heading, food, cafes, *_ = table(editor.get(TOTALS).follow("Last month"))
    assert heading[2:] == ["Mar 2024 USD", "Usual a month", "Difference"]
    assert food[2:] == ["230.00", "50.00", "+180.00"]
    assert cafes[2:] == ["−30.00", "50.00", "−80.00"]


def test_a_month_shows_what_it_usually_has_and_now_lacks(editor, spent):
    page = editor.get(TOTALS).follow("This month")
    assert figures(page)[1] == "Income 0.00 USD Unfinished. A whole month is usually 333.33 USD"
    assert [(row[0], row[-1]) for row in table(page)[1:]] == [
        ("Food", "+790.00"),
        ("Cafes", "−23.33"),
        ("No category", "−10.00"),
        ("Total", "+780.00"),
    ]
    income = table(page.follow(figures(page)[1]))
    assert income[-1][2:] == ["0.00", "333.33", "−333.33"]


def test_a_number_is_marked_only_beyond_its_rows_usual_swings(editor, family):
    for month, amount in enumerate([-10, -170, -10, -140, -170, -10, -260], 1):
        make_entry(family, date=date(2023, month, 1), amount=amount)
    page = editor.get(TOTALS, **{"from": "2023-01-01", "to": "2023-07-31"})
    assert page.one("tfoot").texts("mark") == ["260"]


def test_a_month_that_the_dates_cut_is_kept_out_of_averages(editor, spent):
    heading, *_, total = table(editor.get(TOTALS, **{"from": "2024-01-01", "to": "2024-03-15"}))
    assert (heading[2], total[1:]) == ("Mar* 2024", ["100.00", "230.00", "330.00", "50.00"])


def test_each_currency_has_its_own_figures(editor, spent):
    assert figures(editor.get(TOTALS).follow("EUR"))[0].startswith("Spending 7.00 EUR")


@pytest.mark.parametrize(
    "query",
    [
        {},
        {"by": "tag", "q": "Work OR NOT Work", "to": "2024-03-01"},
        {"by": "folder", "per": "year"},
        {"by": "account", "per": "year"},
        {"by": "user", "per": "year"},
        {"by": "merchant", "per": "year"},
        {"by": "kind", "measure": "net", "per": "year"},
        {"by": "tag", "measure": "time", "per": "week", "to": "2024-03-31"},
    ],
)
def test_each_number_links_to_the_entries_that_it_adds_up(editor, spent, query):
    links = editor.get(TOTALS, **query).one("tbody").all("a")
    assert len(links) > 1
    for link in links:
        listed = editor.client.get(link.attrs["href"]).context["cl"].result_list
        if query.get("measure") == "time":
            assert link.text == "{}:{:02}".format(*divmod(sum(e.minutes for e in listed), 60))
        else:
            sign = 1 if query.get("measure") == "net" else -1
            shown = Decimal(link.text.replace(",", "").replace("−", "-"))
            assert shown == sign * sum(entry.amount for entry in listed)


def test_a_large_family_opens_on_its_latest_months(editor, spent, monkeypatch):
    monkeypatch.setattr(form, "OPENING_ENTRIES", 6)
    page = editor.get(TOTALS)
    assert figures(page)[0].startswith("Spending 1,160.00 USD")
    assert figures(page.follow("all of them"))[0].startswith("Spending 1,260.00 USD")


@pytest.mark.parametrize("per", ["day", "week", "month", "year"])
def test_the_ends_of_the_calendar(editor, family, per):
    for day in (date.min, date.max):
        make_entry(family, date=day, amount=-1)
    page = editor.get(TOTALS, per=per, **{"from": "", "to": ""})
    assert figures(page)[0].startswith("Spending 2.00 USD")


def test_nothing_to_add_up(editor, spent):
    assert "No entries match." in editor.get(TOTALS, search="nothing").text
    assert list(editor.get(TOTALS, q="Work AND").errors) == ["q"]


def test_a_month_with_nothing_still_shows_its_usual(editor, spent):
    cafes = Category.objects.get(name="Cafes")
    page = editor.get(TOTALS, category=cafes.pk, **{"from": "2024-02-01", "to": "2024-02-29"})
    assert figures(page) == ["Spending 0.00 USD 100.00 USD less than usual"]
    assert table(page)[-1][2:] == ["0.00", "100.00", "−100.00"]


def test_a_from_after_to_is_an_error(editor, spent):
    assert list(editor.get(TOTALS, **{"from": "2024-03-01", "to": "2024-02-01"}).errors) == ["to"]


def test_the_table_downloads_with_every_row_and_names_as_text(editor, spent, monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 1)
    Category.objects.filter(name="Food").update(name="=Food")
    file = editor.get(TOTALS).follow("Download this table")
    assert "spending-by-category.csv" in file.response["Content-Disposition"]
    assert file.body.removeprefix("\ufeff").replace('"', "").splitlines() == [
        "Category,Parent,2024-01,2024-03,2024-04,Total (USD),Average",
        "'=Food,,100.00,230.00,900.00,1230.00,110.00",
        "Cafes,'=Food,100.00,-30.00,0.00,70.00,23.33",
        "No category,,0.00,30.00,0.00,30.00,10.00",
        "Total,,100.00,260.00,900.00,1260.00,120.00",
    ]


def test_too_many_cells_are_an_error(editor, spent, monkeypatch):
    monkeypatch.setattr(group_limits, "MOST_GROUPS", 3)
    assert "Choose fewer dates" in editor.get(TOTALS).text


@pytest.fixture
def kindless(family):
    shopping, pets = make_category(family, "Shopping"), make_category(family, "Pets")
    sales = make_category(family, "Sales", parent=shopping)
    for month, amount, category in [
        *((2, "-120", shopping), (3, "41.87", shopping), (3, "60", sales)),
        *((3, "-5", pets), (3, "-6", pets)),
    ]:
        make_entry(family, date=date(2024, month, 1), amount=Decimal(amount), category=category)


def test_a_refund_that_counts_as_income_is_mended_in_one_click(editor, kindless):
    page = editor.get(TOTALS).follow("Last month")
    notice = page.one(".miscounted")
    assert notice.texts("span")[:-1] == ["Shopping has 41.87 USD of money in, counted as income."]

    page = page.submit(notice)

    assert [text.split()[1] for text in figures(page)[:2]] == ["−30.87", "60.00"]
    assert (page.all(".miscounted"), page.message) == ([], "Gave 2 categories a kind. Undo")
    page.undo()
    assert {*Category.objects.values_list("kind", flat=True)} == {None}


def test_a_missing_kind_is_named_only_where_it_matters(editor, viewer, kindless):
    assert not editor.get(TOTALS, **{"from": "2024-02-01", "to": "2024-02-29"}).all(".miscounted")
    assert not viewer.get(TOTALS).one(".miscounted").all("button")
    sent = {"category": Category.objects.get(name="Shopping").uuid, "kind": "expense"}
    assert viewer.post(TOTALS, sent).status == 403
    assert "Nothing was changed" in editor.post(TOTALS, sent | {"kind": "other"}).message
    assert "Nothing was changed" in editor.post(TOTALS, sent | {"category": uuid4()}).message


def test_merchants_by_month_show_which_subscription_went_up(editor, family):
    for month in range(1, 9):
        day, price = date(2023, month, 1), Decimal("-9.99" if month < 7 else "-10.49")
        make_entry(family, date=day, amount=price, merchant="Flix")
        make_entry(family, date=day, amount=Decimal("-1450.20"), merchant="Elm Lettings")
    page = editor.get(TOTALS, by="merchant", **{"from": "2023-01-01", "to": "2023-08-31"})
    assert [row[6:9] for row in table(page)[1:3]] == [["1,450"] * 3, ["9.99", "10.49", "10.49"]]
    assert page.one("tbody").texts("mark") == ["10.49"]
