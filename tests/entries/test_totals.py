from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from entries import group_limits, tag_sums


def groups(api, group_by, **filters):
    rows = api.get("/totals", group_by=group_by, **filters).expect(200)["groups"]
    labels = [[row[name] for name in group_by.split(",")] for row in rows]
    names = [
        [label["name"] if isinstance(label, dict) else label for label in each] for each in labels
    ]
    return [(*key, row["amounts"].get("USD")) for key, row in zip(names, rows, strict=True)]


def test_an_entry_counts_once_in_the_total_and_once_in_each_group(api):
    api.entry("Dinner", "Trip", "food", amount="-100")
    api.entry("Tapas", "food", amount="-7", currency="EUR")
    api.entry("Planning", minutes=90)
    food, trip = ({"id": tag["id"], "name": name} for name, tag in api.tags().items())
    total = {"entries": 3, "minutes": 90, "amounts": {"EUR": "-7.00", "USD": "-100.00"}}
    assert api.get("/totals", group_by="tag").expect(200) == {
        "total": total,
        "groups": [
            {"tag": food, "entries": 2, "minutes": 0, "amounts": total["amounts"]},
            {"tag": trip, "entries": 1, "minutes": 0, "amounts": {"USD": "-100.00"}},
            {"tag": None, "entries": 1, "minutes": 90, "amounts": {}},
        ],
    }
    assert api.get("/totals").expect(200) == {"total": total, "groups": []}


def test_folders_and_categories_include_what_lies_below_them(api):
    trips, car = api.folder("Trips"), api.category("Car")
    api.tag("Japan", folder_id=api.folder("Asia", parent_id=trips["id"])["id"])
    api.tag("Flights", folder_id=trips["id"], archived=True)
    fuel = api.category("Fuel", parent_id=car["id"])
    api.entry("", "Japan", "Flights", "loose", amount=1, category_id=fuel["id"])
    api.entry("", "Flights", amount=2, category_id=car["id"], date="2023-12-31")
    api.entry("", "loose", amount=4)
    assert groups(api, "folder") == [("Asia", "1.00"), ("Trips", "3.00"), (None, "4.00")]
    assert groups(api, "category") == [("Car", "3.00"), ("Fuel", "1.00"), (None, "4.00")]
    assert groups(api, "month,folder", tags="Flights") == [
        ("2023-12", "Trips", "2.00"),
        ("2024-03", "Asia", "1.00"),
        ("2024-03", "Trips", "1.00"),
    ]


def test_a_sum_past_64_bits_is_exact(api):
    rows = [{"date": "2024-01-01", "amount": "-999999999999.9999"}] * 1000
    api.post("/entries/bulk", {"entries": rows}).expect(201)
    api.entry(amount="0.0001", date="2024-01-31")
    assert groups(api, "month") == [("2024-01", "-999999999999999.8999")]


@pytest.mark.parametrize("group_by", ["", "hour", "tag,tag", "tag,folder,month"])
def test_a_bad_grouping_is_refused(api, group_by):
    assert list(api.get("/totals", group_by=group_by).expect(422)["details"]) == ["group_by"]


def test_periods_are_days_iso_weeks_and_years(api):
    for day in ("0001-01-01", "2021-01-03", "2024-12-30", "2025-01-05", "9999-12-31"):
        api.entry(date=day, amount=1)
    assert groups(api, "week") == [
        ("0001-W01", "1.00"),
        ("2020-W53", "1.00"),
        ("2025-W01", "2.00"),
        ("9999-W52", "1.00"),
    ]
    assert groups(api, "year,day", to="2021-12-31") == [
        ("0001", "0001-01-01", "1.00"),
        ("2021", "2021-01-03", "1.00"),
    ]


def test_accounts_and_users_are_groups(api):
    api.entry("", "a", amount=1, account="giro")
    api.entry("", "a", amount=2, account="GIRO", user_id=None)
    api.entry("", amount=4, account="Savings")
    api.entry("", amount=8)
    assert groups(api, "account") == [("giro", "3.00"), ("Savings", "4.00"), (None, "8.00")]
    email = api.member.user.email
    assert groups(api, "user,tag") == [
        (email, "a", "1.00"),
        (email, None, "12.00"),
        (None, "a", "2.00"),
    ]


@pytest.mark.parametrize("batch", [2, 7, 1000], ids=["less than a day", "some days", "all"])
def test_all_entries_by_tag_or_folder_add_up_as_chosen_ones_do(api, stranger, monkeypatch, batch):
    monkeypatch.setattr(tag_sums, "BATCH", batch)
    chance, trips = Random(1), api.folder("Trips")["id"]
    folders = [trips, api.folder("Asia", parent_id=trips)["id"], api.folder("Work")["id"], None]
    tag_ids = [api.tag(f"tag {n}", folder_id=folders[n % 4])["id"] for n in range(7)]
    entries = [
        {
            "date": f"2024-03-{1 + n // 3:02}",
            "amount": chance.choice([None, "0", "-12.5", "999999999999.9999"]),
            "currency": chance.choice(["USD", "EUR"]),
            "minutes": chance.choice([None, 0, 45]),
            "tag_ids": chance.sample(tag_ids[:-1], chance.randrange(4)),
        }
        for n in range(40)
    ]
    api.post("/entries/bulk", {"entries": entries}).expect(201)
    stranger.entry("", "tag 1", amount=1)
    for dates in ({}, {"from": "2024-03-03", "to": "2024-03-09"}, {"to": "2020-01-01"}):
        for group_by in ("tag", "folder"):
            whole = api.get("/totals", group_by=group_by, **dates).expect(200)
            assert whole == api.get("/totals", group_by=group_by, no_account="true", **dates).json


@pytest.mark.parametrize("day", ["", "soon", "2024-02-30"])
def test_a_bad_date_is_refused(api, day):
    assert list(api.get("/totals", group_by="tag", to=day).expect(422)["details"]) == ["to"]


def test_merchants_are_groups(api):
    api.entry(amount=-9, merchant="Flix", date="2024-01-05")
    api.entry(amount=-11, merchant="FLIX", date="2024-02-05")
    api.entry(minutes=30, date="2024-02-06")
    assert groups(api, "merchant,month") == [
        ("Flix", "2024-01", "-9.00"),
        ("Flix", "2024-02", "-11.00"),
        (None, "2024-02", None),
    ]


def test_too_many_groups_are_refused(api, monkeypatch):
    monkeypatch.setattr(group_limits, "MOST_GROUPS", 2)
    for day in "123":
        api.entry(date=f"2024-01-0{day}")
    assert len(groups(api, "day", to="2024-01-02")) == 2
    assert api.get("/totals", group_by="day").expect(422)["message"] == (
        "Group by gives more than 2 groups: ask for fewer dates at a time"
    )


def as_csv(api, accept="text/csv", **query):
    return api.send("GET", "/totals", params=query, headers={"Accept": accept})


def test_csv_has_a_row_for_each_group_and_currency(api):
    api.entry("", "=cmd", amount="-2", minutes=5)
    api.entry("", "=cmd", amount="-3")
    api.entry("", "=cmd", amount="-7", currency="EUR")
    api.entry(minutes=90)
    assert as_csv(api, group_by="tag,month").body.decode("utf-8-sig").splitlines() == [
        '"tag","month","entries","minutes","currency","amount"',
        '"\'=cmd","2024-03",1,0,"EUR",-7.00',
        '"\'=cmd","2024-03",2,5,"USD",-5.00',
        '"","2024-03",1,90,"",""',
    ]
    assert as_csv(api).body.splitlines()[1:] == [b'1,0,"EUR",-7.00', b'3,95,"USD",-5.00']


def test_json_and_csv_are_cached_apart(api):
    for accept, answered in 2 * [
        ("text/csv", "text/csv; charset=utf-8"),
        ("*/*", "application/json"),
        ("application/json;q=0.5, text/csv", "text/csv; charset=utf-8"),
        ("text/html", "application/json"),
        ("text/csv; a*=nothing'x'%41", "application/json"),
    ]:
        headers = as_csv(api, accept).headers
        assert (headers["Content-Type"], headers["Vary"]) == (answered, "Accept")


def test_a_large_answer_holds_its_lock_until_it_is_built(api, monkeypatch):
    def is_locked():
        lock = group_limits._large_answer
        with ThreadPoolExecutor() as other:
            return other.submit(lambda: not lock.acquire(False) or lock.release()).result()

    monkeypatch.setattr(group_limits, "MANY_GROUPS", 1)
    with group_limits.one_large_answer_at_a_time():
        list(group_limits.fetch_groups("SELECT 1", []))
        assert not is_locked()
        list(group_limits.fetch_groups("SELECT 1 UNION SELECT 2", []))
        assert is_locked()
    assert not is_locked()
