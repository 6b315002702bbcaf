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
