from datetime import date
from decimal import Decimal
from uuid import uuid4

import pytest

from compat.sure.ids import account_uuid, row_uuid
from compat.sure.parsers import FORM
from entries.models import Entry
from tests.factories import make_category, make_entry, make_tag, make_tags


@pytest.fixture
def create(family, sure):
    def create(**values):
        needed = {"account_id": str(account_uuid(family, None)), "date": "2024-03-05"}
        sent = {**needed, "amount": 9, "name": "Taxi", **values}
        return sure.post("/transactions", {"transaction": sent})

    return create


def tag_id(tag):
    return str(row_uuid(tag.family, "tag", tag.pk))


def test_a_transaction_has_sures_fields(api, family, sure):
    tag, food = make_tag(family, "Trip"), make_category(family, "Food", icon="utensils")
    values = {"amount": "-1042.5", "account": "Giro", "notes": "For two", "external_id": "x1"}
    make_entry(family, "Dinner", [tag], category=food, **values)
    hours = make_entry(family, "Meeting", minutes=30)

    (row,) = sure.get("/transactions").expect(200)["transactions"]

    (native,), giro = api.entries(search="dinner"), sure.get("/accounts").json["accounts"][0]
    assert row == {
        "id": row["id"],
        "date": "2024-03-04",
        "amount": "$1,042.50",
        "amount_cents": 104250,
        "signed_amount_cents": -104250,
        "currency": "USD",
        "name": "Dinner",
        "notes": "For two",
        "external_id": "x1",
        "classification": "expense",
        "account": {"id": giro["id"], "name": "Giro", "account_type": "depository"},
        "category": {"id": str(food.uuid), "name": "Food", "color": food.color, "icon": "utensils"},
        "tags": [{"id": sure.get("/tags").json[0]["id"], "name": "Trip", "color": tag.color}],
        **dict.fromkeys(["source", "merchant", "transfer"]),
        **{name: native[name] for name in ("created_at", "updated_at")},
    }
    path = f"/transactions/{row['id']}"
    assert sure.get(path).expect(200) == sure.put(path, {"transaction": row}).expect(200) == row
    assert sure.get(f"/transactions/{row_uuid(family, 'transaction', hours.pk)}").expect(404) == {
        "error": "not_found",
        "message": "Transaction not found",
    }


@pytest.mark.parametrize(
    ("sent", "stored", "shown"),
    [
        ({"amount": 9.5}, "-9.5", ["$9.50", 950, -950, "expense"]),
        ({"amount": "-9"}, "9", ["-$9.00", 900, 900, "income"]),
        ({"amount": 9, "nature": "Income"}, "9", ["-$9.00", 900, 900, "income"]),
        ({"amount": -9, "nature": "inflow"}, "9", ["-$9.00", 900, 900, "income"]),
        ({"amount": -9, "nature": "outflow"}, "-9", ["$9.00", 900, -900, "expense"]),
        ({"amount": 0}, "0", ["$0.00", 0, 0, "expense"]),
        ({"amount": "0.005", "currency": "eur"}, "-0.005", ["€0.01", 1, -1, "expense"]),
        ({"amount": 1500, "currency": "JPY"}, "-1500", ["¥1,500", 1500, -1500, "expense"]),
        ({"amount": 1.5, "currency": "KWD"}, "-1.5", ["KWD 1.500", 1500, -1500, "expense"]),
    ],
)
def test_an_expense_is_positive_and_cents_are_the_minor_unit(create, sent, stored, shown):
    row = create(**sent).expect(201)

    assert Entry.objects.get().amount == Decimal(stored)
    names = ("amount", "amount_cents", "signed_amount_cents", "classification")
    assert [row[name] for name in names] == shown


def test_a_create_is_the_keys_members_and_goes_through_the_rules(api, create):
    api.rule(description_contains=["taxi"], add_tag_ids=[api.tag("Travel")["id"]])

    row = create(name=None, description="Taxi home", notes=None, category_id=None).expect(201)

    assert (row["name"], row["account"]["name"]) == ("Taxi home", "No account")
    assert [tag["name"] for tag in row["tags"]] == ["Travel"]
    assert Entry.objects.values_list("user", "account").get() == (api.member.user_id, None)


@pytest.mark.parametrize(
    ("sent", "sentence"),
    [
        ({"account_id": None}, "Account can't be blank"),
        ({"account_id": str(uuid4())}, "Account does not exist"),
        ({"date": ""}, "Date can't be blank"),
        ({"amount": "$9"}, "Amount must be a decimal number, such as -12.50"),
        ({"name": " "}, "Name can't be blank"),
        ({"name": "x" * 2001}, "Name is too long (maximum is 2000 characters)"),
        ({"nature": "gift"}, "Nature must be one of expense, outflow, income, inflow"),
        ({"category_id": str(uuid4())}, "Category does not exist"),
        ({"merchant_id": str(uuid4())}, "Merchant does not exist"),
        ({"tag_ids": [str(uuid4())]}, "Tag ids does not exist"),
        ({"tag_ids": False}, "Tag ids must be a list"),
    ],
)
def test_a_bad_field_is_named(create, sent, sentence):
    assert create(**sent).expect(422) == {
        "error": "validation_failed",
        "message": sentence,
        "errors": [sentence],
    }
    assert not Entry.objects.exists()


def test_another_familys_ids_do_not_exist(family, stranger, create):
    theirs = stranger.family
    make_entry(family, amount=1, account="Giro"), make_entry(theirs, amount=1, account="Giro")
    tag = make_tag(theirs, "Theirs")

    create(account_id=str(account_uuid(theirs, "Giro"))).expect(422)
    create(category_id=str(make_category(theirs, "Theirs").uuid)).expect(422)
    create(tag_ids=[tag_id(tag)]).expect(422)
    create(tag_ids=[str(row_uuid(family, "tag", tag.pk))]).expect(422)


def test_a_repeated_external_id_gives_its_transaction_but_never_another_accounts(family, create):
    make_entry(family, amount=1, account="Giro")
    first = create(external_id=7).expect(201)

    assert create(external_id="7", name="Again").expect(200) == first
    elsewhere = create(external_id="7", account_id=str(account_uuid(family, "Giro")))
    assert elsewhere.expect(422)["errors"] == ["External ID has already been taken"]


def test_an_update_passes_over_nulls_and_replaces_tags_only_if_they_are_sent(family, sure, create):
    red, blue = map(tag_id, make_tags(family, "red", "blue"))
    food = str(make_category(family, "Food").uuid)
    row = create(tag_ids=[red], category_id=food, notes="Late", external_id="a").expect(201)
    path = f"/transactions/{row['id']}"

    def update(**values):
        return sure.patch(path, {"transaction": values}).expect(200)

    def tags(answer):
        return [tag["name"] for tag in answer["tags"]]

    nulls = dict.fromkeys(["name", "date", "amount", "notes", "category_id", "account_id"])
    assert update(**nulls, nature="income", external_id="b") == row
    assert tags(update(tag_ids=[red, blue])) == tags(update(name="Cab")) == ["blue", "red"]
    assert tags(update(tag_ids=[])) == []
    changed = update(amount=3, nature="income", notes="", date="2024-01-01")
    assert [changed[n] for n in ("amount", "notes", "date")] == ["-$3.00", None, "2024-01-01"]

    form = f"transaction[tag_ids][]={red}&transaction[tag_ids][]={blue}"
    assert tags(sure.patch(path, raw=form, content_type=FORM).expect(200)) == ["blue", "red"]
    assert tags(sure.patch(path, raw="transaction[tag_ids][]=", content_type=FORM).json) == []


def test_a_delete_can_be_undone_and_keeps_the_id(api, sure, create):
    row = create().expect(201)
    path = f"/transactions/{row['id']}"

    reply = sure.delete(path)

    assert reply.expect(200) == {"message": "Transaction deleted successfully"}
    sure.get(path).expect(404)
    api.undo(reply).expect(200)
    assert sure.get(path).expect(200)["name"] == "Taxi"


FILTERS = {
    "": "D C B A",
    "page=1&per_page=25&search=&account_id=&type=": "D C B A",
    "page=2&per_page=3": "A",
    "account_id={giro}": "B A",
    "account_id={no_account}": "D",
    "account_ids[]={card}&account_ids[]={no_account}": "D C",
    "account_id={giro}&account_ids[]={card}": "",
    "account_id={unknown}": "",
    "category_id={car}": "A",
    "category_ids[]={car}&category_ids[]={fuel}": "B A",
    "category_id=7": "",
    "tag_ids[]={red}": "B A",
    "tag_ids[]={red}&tag_ids[]={blue}": "C B A",
    "tag_ids={blue}&tag_ids={unknown}&start_date=2024-01-03": "C",
    "tag_ids[]={unknown}": "",
    "merchant_id={unknown}": "",
    "start_date=2024-01-02&end_date=2024-01-03": "C B",
    "min_amount=10": "B A",
    "min_amount=0&max_amount=10": "D A",
    "max_amount=-0.01": "C",
    "type=Income": "C",
    "type=expense": "D B A",
    "search=CAFE": "B",
}


def test_each_filter_chooses_its_transactions_newest_first(family, sure):
    red, blue = make_tags(family, "red", "blue")
    car = make_category(family, "Car")
    fuel = make_category(family, "Fuel", parent=car)
    rows = [
        ("A", [red], {"amount": -10, "account": "Giro", "category": car}),
        ("B", [red, blue], {"amount": -20, "account": "Giro", "category": fuel, "notes": "café"}),
        ("C", [blue], {"amount": 5, "account": "Card"}),
        ("D", [], {"amount": 0}),
        ("Hours", [red], {"minutes": 5, "account": "Giro"}),
    ]
    for day, (name, tags, values) in enumerate(rows, 1):
        make_entry(family, name, tags, date=date(2024, 1, day), **values)
    ids = {"red": tag_id(red), "blue": tag_id(blue), "car": car.uuid, "fuel": fuel.uuid}
    ids |= {"giro": account_uuid(family, "GIRO"), "card": account_uuid(family, "Card")}
    ids |= {"no_account": account_uuid(family, None), "unknown": uuid4()}

    def names(query):
        page = sure.get("/transactions?" + query.format(**ids)).expect(200)
        return " ".join(row["name"] for row in page["transactions"])

    assert {query: names(query) for query in FILTERS} == FILTERS


@pytest.mark.parametrize("query", ["start_date=soon", "min_amount=x", "type=gift", "tag_id=1"])
def test_a_filter_that_cannot_be_read_is_refused(sure, query):
    assert sure.get(f"/transactions?{query}").expect(422)["error"] == "validation_failed"
