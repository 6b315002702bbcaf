import pytest


def test_an_account_is_shown_as_the_family_first_spelt_it(api, stranger):
    stranger.entry(account="STRASSE BANK")
    assert api.entry(account=" Straße  Bank ")["account"] == "Straße Bank"
    assert api.entry(account="strasse bank")["account"] == "Straße Bank"
    assert api.entry(account=" ")["account"] is None


def test_entries_are_chosen_by_one_account_several_or_none(api):
    for account in ("Giro", "Card, gold", "Cash", None):
        api.entry(account or "Loose", account=account)
    assert api.descriptions(account=" GIRO") == ["Giro"]
    assert api.descriptions(account="Savings") == []
    assert api.descriptions(accounts=["card, gold", "cash"]) == ["Card, gold", "Cash"]
    assert api.descriptions(no_account="true") == ["Loose"]


@pytest.mark.parametrize("name", ["account", "accounts"])
def test_a_blank_account_is_no_filter(api, name):
    assert list(api.get("/entries", **{name: " "}).expect(422)["details"]) == [name]


@pytest.mark.parametrize("account", ["x" * 101, "a\x07", "\u200b", 5])
def test_a_bad_account_is_refused(api, account):
    sent = {"date": "2024-03-04", "account": account}
    assert list(api.post("/entries", sent).expect(422)["details"]) == ["account"]


def set_account(api, account, /, **filters):
    return api.post("/entries/bulk_update", {"filter": filters, "account": account})


def accounts(api):
    return {entry["description"]: entry["account"] for entry in api.entries()}


def test_a_bulk_update_sets_the_account_and_can_be_undone(api):
    for name, account in {"a": "Giro", "b": "Card", "c": None, "d": None}.items():
        last = api.entry(name, account=account)
    done = set_account(api, "GIRO", untagged=True)
    assert done.expect(200) == {"matched": 4, "changed": 3}
    assert accounts(api) == dict.fromkeys("abcd", "Giro")
    api.patch(f"/entries/{last['id']}", {"account": "CARD"}).expect(200)
    api.undo(done).expect(200)
    assert accounts(api) == {"a": "Giro", "b": "CARD", "c": None, "d": "CARD"}
    assert api.descriptions(account="card") == ["b", "d"]


def test_a_bulk_update_clears_the_account(api):
    api.entry("a", account="Giro")
    done = set_account(api, None, account="giro")
    assert accounts(api) == {"a": None}
    api.undo(done).expect(200)
    assert accounts(api) == {"a": "Giro"}
    assert list(set_account(api, "x" * 101, untagged=True).expect(422)["details"]) == ["account"]


def test_a_restored_entry_takes_the_present_spelling(api):
    deleted = api.delete(f"/entries/{api.entry('a', account='giro')['id']}")
    api.entry("b", account="Giro")
    api.undo(deleted).expect(200)
    assert accounts(api) == {"a": "Giro", "b": "Giro"}
