"""Accounts and merchants are listed, renamed and merged in one way."""

from datetime import date

import pytest

from entries.models.labels import ACCOUNT
from entries.services.label_lists import due_accounts
from entries.services.labels import forget_alias
from tests.compat.clients import sure_of
from tests.imports.files import upload


class Labels:
    """One sort of label, through the API."""

    def __init__(self, api, field):
        self.api, self.field = api, field

    def entry(self, name, **fields):
        return self.api.entry(**{self.field: name}, **fields)

    def rename(self, name, new_name):
        return self.api.post(f"/{self.field}s/rename", {"name": name, "new_name": new_name})

    def rows(self, **query):
        return self.api.get(f"/{self.field}s", **query).expect(200)[f"{self.field}s"]

    def listed(self, **query):
        return [(row["name"], row["entries_count"], *row["aliases"]) for row in self.rows(**query)]


@pytest.fixture(params=["account", "merchant"])
def labels(request, api):
    return Labels(api, request.param)


def test_the_list_is_alphabetical_paged_and_the_familys_own(labels, stranger):
    for name, day in [("visa", 9), ("Épargne", 1), ("VISA", 20), ("Giro", 2)]:
        labels.entry(name, date=f"2024-03-{day:02}")
    Labels(stranger, labels.field).entry("Theirs")

    assert labels.listed() == [("Épargne", 1), ("Giro", 1), ("visa", 2)]
    assert labels.rows(page=2, per_page=2) == [
        {"name": "visa", "aliases": [], "entries_count": 2, "last_date": "2024-03-20"}
    ]
    assert labels.listed(search="EPA") == [("Épargne", 1)]


def test_a_rename_reaches_entries_rules_filters_and_later_writes(api, labels):
    field, old = labels.field, labels.entry("5550")
    rule = api.rule(**{field: "5550"}, add_tag_ids=[api.tag("home")["id"]])

    assert labels.rename("5550", "Household").expect(200)["aliases"] == ["5550"]

    new = labels.entry("5550")
    assert (api.reread(old)[field], new[field], api.tags_of(new)) == (*["Household"] * 2, ["home"])
    assert api.get(f"/rules/{rule['id']}").json[field] == "Household"
    assert api.rule(**{field: "5550"})[field] == "Household"
    api.post("/entries/bulk_update", {"entry_ids": [api.entry()["id"]], field: "5550"}).expect(200)
    assert len(api.entries(**{field: "5550"})) == 3
    assert labels.listed(search="555") == [("Household", 3, "5550")]


def test_an_undone_rename_takes_back_what_came_since(api, labels):
    labels.entry("5550")
    rule = api.rule(**{labels.field: "5550"})
    renamed = labels.rename("5550", "Household")
    labels.entry("Household")

    assert api.undo(renamed).expect(200)["summary"] == (
        f'Renamed {labels.field} "5550" to "Household"'
    )
    assert labels.listed() == [("5550", 2)]
    assert api.get(f"/rules/{rule['id']}").json[labels.field] == "5550"


def test_a_merge_keeps_the_survivors_spelling_and_is_undone(api, labels):
    for name in ("Visa", "Card", "Other"):
        labels.entry(name)
    labels.rename("Card", "Visa 1")
    deleted = api.delete(f"/entries/{labels.entry('Card')['id']}")

    merged = labels.rename("visa 1", "VISA")
    api.undo(deleted).expect(200)
    assert labels.listed() == [("Other", 1), ("Visa", 3, "Card", "Visa 1")]

    assert api.undo(merged).expect(200)["summary"] == f'Merged {labels.field} "Visa 1" into "Visa"'
    assert labels.listed() == [("Other", 1), ("Visa", 1), ("Visa 1", 2, "Card")]


def test_a_name_can_be_respelt_taken_back_or_sent_twice(api, labels):
    labels.entry("giro")
    respelt = labels.rename("giro", "Giro")
    assert labels.listed() == [("Giro", 1)]
    api.undo(respelt).expect(200)
    assert labels.listed() == [("giro", 1)]

    for _ in range(2):
        labels.rename("giro", "Bank").expect(200)
    assert labels.listed() == [("Bank", 1, "giro")]
    labels.rename("Bank", "Giro").expect(200)
    assert labels.listed() == [("Giro", 1, "Bank")]


def test_a_rename_that_was_built_on_waits_for_the_later_one(api, labels):
    labels.entry("a")
    first, second = labels.rename("a", "b"), labels.rename("b", "c")
    assert "Undo that first" in api.undo(first).expect(409)["error"]
    assert [api.undo(reply).status for reply in (second, first)] == [200, 200]
    assert labels.listed() == [("a", 1)]


@pytest.mark.parametrize(
    ("name", "new_name", "cause"),
    [
        ("Houshold", "Home", 'Did you mean "Household"?'),
        (" ", "Home", "can't be blank"),
        ("Household", " ", "can't be blank"),
        ("Household", "x" * 101, "too long"),
        ("Household", "a\x07", "control characters"),
    ],
)
def test_a_bad_rename_names_its_cause(labels, name, new_name, cause):
    labels.entry("Household")
    assert cause in labels.rename(name, new_name).expect(422)["message"]
    assert labels.listed() == [("Household", 1)]


def test_an_alias_outlives_its_entries_until_it_is_forgotten(api, family):
    accounts = Labels(api, "account")
    entry = accounts.entry("5550")
    accounts.rename("5550", "Home")
    api.delete(f"/entries/{entry['id']}")
    assert accounts.listed() == [("Home", 0, "5550")]

    assert [accounts.entry(name)["account"] for name in ("HOME", "5550")] == ["HOME", "HOME"]
    forget_alias(family.pk, ACCOUNT, "5550")
    assert accounts.entry("5550")["account"] == "5550"


def test_an_imported_account_is_due_after_a_month_and_until_a_year(api, family):
    days = {"Fresh": "2024-05-20", "Late": "2024-04-02", "Closed": "2022-01-05"}
    rows = "".join(f"{day},Tea,-2.50,{account}\n" for account, day in days.items())
    upload(api, f"Date,Description,Amount,Account\n{rows}".encode()).expect(201)
    api.entry(account="Cash", date="2024-02-01")
    api.entry(account="Late", date="2024-05-30")

    due = due_accounts(family.pk, date(2024, 6, 1))

    assert [(row.name, row.last_date) for row in due] == [("Late", date(2024, 4, 2))]


def test_sures_id_for_an_account_outlasts_its_name(api):
    sure, accounts = sure_of(api), Labels(api, "account")
    accounts.entry("5550", amount="-2")
    old_id = sure.get("/accounts").json["accounts"][0]["id"]

    accounts.rename("5550", "Household").expect(200)

    sent = {"account_id": old_id, "date": "2024-03-05", "amount": 3, "name": "Tea"}
    sure.post("/transactions", {"transaction": sent}).expect(201)
    assert sure.get(f"/accounts/{old_id}").expect(200)["balance"] == "-$5.00"
    assert [row["name"] for row in sure.get("/accounts").json["accounts"]] == [
        "Household",
        "No account",
    ]
