from datetime import UTC, date, datetime

from entries.models import Entry
from tests.compat.clients import sure_of
from tests.factories import make_entry


def balances(sure, **query):
    accounts = sure.get("/accounts", **query).expect(200)["accounts"]
    return [(row["name"], row["balance"], row["balance_cents"]) for row in accounts]


def test_a_new_family_has_the_one_account_for_entries_with_none(sure):
    assert balances(sure) == [("No account", "$0.00", 0)]


def test_an_account_has_sures_fields_and_the_sum_of_its_entries(family, stranger, sure):
    first, last = (datetime(2024, 1, day, tzinfo=UTC) for day in (1, 9))
    make_entry(family, amount="-42.50", account="Giro", created_at=first)
    make_entry(family, amount="1000", account="giro", created_at=last)
    make_entry(stranger.family, amount=1, account="Giro")

    giro, _ = sure.get("/accounts").expect(200)["accounts"]

    assert giro == {
        "id": giro["id"],
        "name": "Giro",
        **dict.fromkeys(["balance", "cash_balance"], "$957.50"),
        **dict.fromkeys(["balance_cents", "cash_balance_cents"], 95750),
        "currency": "USD",
        "classification": "asset",
        "account_type": "depository",
        "status": "active",
        "created_at": "2024-01-01T00:00:00Z",
        "updated_at": "2024-01-09T00:00:00Z",
    }
    assert sure.get(f"/accounts/{giro['id']}").expect(200) == giro
    assert sure_of(stranger).get(f"/accounts/{giro['id']}").expect(404)["error"] == "not_found"


def test_a_balance_is_in_the_accounts_commonest_currency_alone(family, sure):
    for account, amount, currency in [
        *[("Euros", -1, "EUR"), ("Euros", -2, "EUR"), ("Euros", -50, "USD")],
        *[("Tied", 1, "EUR"), ("Tied", 2, "USD"), (None, -7, "USD"), ("Hours", None, "EUR")],
    ]:
        make_entry(family, account=account, amount=amount, currency=currency)

    assert balances(sure, per_page=3) == [
        ("Euros", "-€3.00", -300),
        ("Hours", "$0.00", 0),
        ("Tied", "$2.00", 200),
    ]
    assert balances(sure, per_page=3, page=2) == [("No account", "-$7.00", -700)]


def test_a_balance_past_64_bits_is_exact(family, sure):
    values = {"family": family, "date": date(2024, 1, 1), "currency": "CLF"}
    Entry.objects.create_many([Entry(amount="-999999999999.9999", **values) for _ in range(1000)])

    assert balances(sure)[0][2] == -(10**19) + 1000


def test_there_are_no_merchants(sure):
    assert sure.get("/merchants", page=1, per_page=25).expect(200) == []


def test_usage_counts_the_requests_of_a_key_with_a_limit(api):
    sure = sure_of(api.with_key(name="Assistant", scope="read", rate_limit=5))
    sure.get("/usage")

    usage = sure.get("/usage").expect(200)

    key, limit = usage["api_key"], usage["rate_limit"]
    assert (key["name"], key["scopes"]) == ("Assistant", ["read"])
    assert key["created_at"] <= key["last_used_at"] < limit["reset_at"]
    counts = [limit[name] for name in ("tier", "limit", "current_count", "remaining")]
    assert counts == ["standard", 5, 2, 3]
    assert 0 < limit["reset_in_seconds"] <= 3600


def test_usage_of_a_key_with_no_limit_is_that_of_a_self_hosted_sure(sure):
    usage = sure.get("/usage").expect(200)

    assert usage["api_key"]["scopes"] == ["read_write"]
    assert usage["rate_limit"] == {
        "tier": "noop",
        "limit": None,
        "current_count": 0,
        "remaining": None,
        "reset_in_seconds": 0,
        "reset_at": usage["rate_limit"]["reset_at"],
    }
