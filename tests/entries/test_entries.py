import pytest

from entries.models import Entry
from tests.client import NativeClient
from tests.factories import make_family


def test_a_new_entry(api):
    category, lunch = api.category("Meals"), api.tag("lunch", billable=False)
    sent = {
        "notes": " a\nb ",
        "minutes": 0,
        "merchant": "Corner Cafe",
        "metadata": {"order": 7, "lines": ["x", 1.5, None]},
        "external_id": "x1",
        "source_url": "https://example.com/1",
    }
    entry = api.entry(
        "Lunch #1",
        "Zoo",
        "LUNCH",
        amount="-12.5",
        currency="eur",
        category_id=category["id"],
        approved_at="2024-03-05T01:00:00+02:00",
        **sent,
    )
    assert (
        entry
        == api.entries()[0]
        == {
            "id": str(Entry.objects.get().pk),
            "date": "2024-03-04",
            "description": "Lunch #1",
            "amount": "-12.50",
            "currency": "EUR",
            "category": {"id": category["id"], "name": "Meals", "color": "#6B7280"},
            "tags": [
                {k: tag[k] for k in ("id", "name", "color")} for tag in (lunch, api.tags()["Zoo"])
            ],
            "user_id": str(api.member.user_id),
            "import_id": None,
            "split_id": None,
            "account": None,
            "billable": False,
            "invoiced_at": None,
            "approved_at": "2024-03-04T23:00:00Z",
            "approved_by_id": None,
            "created_at": entry["created_at"],
            "updated_at": entry["created_at"],
            **sent,
        }
    )
    stored = list(Entry.objects.values())
    assert api.put(f"/entries/{entry['id']}", entry).expect(200) == entry
    assert list(Entry.objects.values()) == stored


def test_the_currency_is_the_familys_by_default(db):
    assert NativeClient(make_family(currency="SEK")).entry(amount=1)["currency"] == "SEK"


def test_a_json_number_keeps_every_digit(api):
    reply = api.post("/entries", raw=b'{"date": "0001-01-01", "amount": 999999999999.9999}')
    assert api.reread(reply.expect(201))["amount"] == "999999999999.9999"


def test_leaving_tags_out_keeps_them_and_an_empty_list_clears_them(api):
    path = f"/entries/{api.entry('Lunch', 'food')['id']}"
    assert len(api.patch(path, {"date": "2024-05-05"}).json["tags"]) == 1
    assert api.descriptions(tags="food", **{"from": "2024-05-05"}) == ["Lunch"]
    assert api.patch(path, {"tag_names": []}).json["tags"] == []
    assert api.tags()["food"]["entries_count"] == 0


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("date", None, "can't be blank"),
        ("date", "2024-02-30", "must be a date, such as 2024-01-10"),
        ("date", "20240101", "must be a date, such as 2024-01-10"),
        ("description", "x" * 2001, "is too long (maximum is 2000 characters)"),
        ("notes", "x" * 10_001, "is too long (maximum is 10000 characters)"),
        ("external_id", "x" * 256, "is too long (maximum is 255 characters)"),
        ("source_url", "x" * 2001, "is too long (maximum is 2000 characters)"),
        ("amount", "1.00001", "can't have more than 4 decimal places"),
        ("amount", 10**12, "must be below 1,000,000,000,000 either way"),
        ("currency", "ABC", "must be an ISO 4217 code, such as USD"),
        ("minutes", -1, "must be at least 0"),
        ("minutes", 1.5, "must be a whole number"),
        ("minutes", True, "must be a whole number"),
        ("minutes", 1_000_001, "must be at most 1,000,000"),
        (
            "invoiced_at",
            "0001-01-01T00:00:00+05:00",
            "must be a time, such as 2024-01-10T08:00:00Z",
        ),
        ("tag_ids", None, "can't be blank"),
        ("tag_ids", list(range(101)), "has too many items (maximum is 100)"),
        ("tag_names", ["ok", ""], "can't be blank"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_field_is_refused_and_makes_no_tag(api, field, value, message):
    sent = {"date": "2024-01-01", "tag_names": ["new"], "create_tags": True, field: value}
    assert api.post("/entries", sent).expect(422)["details"] == {field: [message]}
    assert (api.entries(), api.tags()) == ([], {})


def test_another_familys_ids_do_not_exist(api, stranger):
    theirs = {
        "tag_ids": [stranger.tag("Theirs")["id"]],
        "category_id": stranger.category("Theirs")["id"],
        "user_id": stranger.member.user_id,
        "approved_by_id": stranger.member.user_id,
    }
    error = api.post("/entries", {"date": "2024-01-01", **theirs}).expect(422)
    assert error["details"] == {field: ["does not exist"] for field in theirs}


def test_an_unknown_tag_name_offers_the_nearest(api):
    api.tag("travel")
    error = api.post("/entries", {"date": "2024-01-01", "tag_names": ["travle"]}).expect(422)
    assert 'no tag is named "travle" (did you mean "travel"?)' in error["details"]["tag_names"][0]


def test_ids_and_names_together_are_held_to_a_hundred_tags(api):
    sent = {"tag_ids": [api.tag("one more")["id"]], "tag_names": [*map(str, range(100))]}
    error = api.post("/entries", {"date": "2024-01-01", "create_tags": True, **sent}).expect(422)
    assert "more than 100 tags" in error["error"]


def test_an_external_id_is_unique_in_its_family(api, stranger):
    first, second = api.entry("Rent", external_id="bank-1"), api.entry("Tea", external_id="")
    retry = {
        "date": "2024-01-01",
        "external_id": "bank-1",
        "tag_names": ["new"],
        "create_tags": True,
    }
    assert api.post("/entries", retry).expect(200) == first
    assert api.tags() == {}
    error = api.patch(f"/entries/{second['id']}", {"external_id": "bank-1"}).expect(422)
    assert error["details"] == {"external_id": ["has already been taken"]}
    assert stranger.entry(external_id="bank-1")["id"] != first["id"]


def test_a_bulk_create_skips_known_external_ids(api):
    api.entry("old", external_id="1")
    rows = [
        {"date": "2024-01-01", "description": str(n), "external_id": e}
        for n, e in enumerate(["1", "2", "2", None, None])
    ]
    result = api.post("/entries/bulk", {"entries": rows}).expect(201)
    assert (result["created"], result["skipped"]) == (3, 2)
    assert [entry["description"] for entry in result["entries"]] == ["1", "3", "4"]


@pytest.mark.parametrize(
    "bad", [{"currency": "X"}, {"tag_names": ["unknown"]}, {"category_id": "1"}, {"date": ""}]
)
def test_one_bad_entry_stops_a_bulk_create_and_is_named(api, bad):
    api.entry("old", external_id="1")
    rows = [{"external_id": "1"}, {"tag_names": ["new"], "create_tags": True}, bad]
    error = api.post(
        "/entries/bulk", {"entries": [{"date": "2024-01-01", **row} for row in rows]}
    ).expect(422)
    assert list(error["details"]) == [f"entries[2].{next(iter(bad))}"]
    assert (api.descriptions(), api.tags()) == (["old"], {})


@pytest.mark.parametrize(
    ("name", "value", "right"),
    [
        ("tags", ["a"], "tag_names"),
        ("tags", "a", "tag_names"),
        ("tags", [{"name": "a"}], "tag_names"),
        ("category", "Food", "category_id"),
    ],
)
def test_a_field_that_is_only_shown_names_the_one_that_sets_it(api, name, value, right):
    sent = {"date": "2024-03-04", name: value}
    assert right in api.post("/entries", sent).expect(422)["details"][name][0]
    assert right in api.patch(f"/entries/{api.entry()['id']}", sent).expect(422)["message"]
    error = api.post("/entries/bulk", {"entries": [sent]}).expect(422)
    assert list(error["details"]) == [f"entries[0].{name}"]


def test_an_entry_that_was_read_can_be_sent_back_whole(api):
    entry = api.entry("Lunch", "a", account="Giro", category_id=api.category("Food")["id"])
    api.patch(f"/tags/{entry['tags'][0]['id']}", {"name": "b"}).expect(200)
    api.put(f"/entries/{entry['id']}", entry | {"description": "Tea"}).expect(200)
    assert api.tags_of(entry) == ["b"]
    assert api.post("/entries", entry).expect(201)["account"] == "Giro"
