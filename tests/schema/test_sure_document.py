"""The Sure dialect's answers, beside those of Sure's own `docs/api/openapi.yaml` at 00167cc."""

import pytest

from tests.schema.documents import committed, follow

TIMES = {"created_at": "date-time", "updated_at": "date-time"}
NAMED = {"id": "uuid", "name": "string"}

# For each of our components, the fields that Sure requires, by format or else by type.
REQUIRED = {
    "Pagination": dict.fromkeys(["page", "per_page", "total_count", "total_pages"], "integer"),
    "TagSummary": {**NAMED, "color": "string"},
    "Tag": {**NAMED, "color": "string", **TIMES},
    "CategoryParent": NAMED,
    "CategorySummary": {**NAMED, "color": "string", "icon": "string"},
    "Category": {
        **NAMED,
        **TIMES,
        "color": "string",
        "icon": "string",
        "subcategories_count": "integer",
    },
    "CategoryList": {"categories": "array", "pagination": "object"},
    "AccountSummary": {**NAMED, "account_type": "string"},
    "Account": {
        **NAMED,
        **TIMES,
        "balance_cents": "integer",
        "cash_balance_cents": "integer",
        **dict.fromkeys(["balance", "cash_balance", "currency", "classification"], "string"),
        **dict.fromkeys(["account_type", "status"], "string"),
    },
    "AccountList": {"accounts": "array", "pagination": "object"},
    "Transaction": {
        **NAMED,
        **TIMES,
        "date": "date",
        "account": "object",
        "tags": "array",
        **dict.fromkeys(["amount", "currency", "classification"], "string"),
    },
    "TransactionList": {"transactions": "array", "pagination": "object"},
    "Deleted": {"message": "string"},
    "Error": {"error": "string"},
}
OPTIONAL = {
    "Category": "parent",
    # Sure sends the two counts of cents, though its document leaves them out.
    "Transaction": "notes external_id source category merchant transfer "
    "amount_cents signed_amount_cents",
    "Error": "message errors",
}


@pytest.mark.parametrize("name", REQUIRED)
def test_an_answer_has_each_field_that_sure_requires_and_none_that_it_lacks(name):
    document = committed("sure")
    schema = document["components"]["schemas"][name]

    def kind(field):
        part = schema["properties"][field]
        part = follow(document, part.get("allOf", [part])[0])
        return part.get("format", part["type"])

    assert {field: kind(field) for field in REQUIRED[name]} == REQUIRED[name]
    assert set(schema["required"]) >= set(REQUIRED[name])
    assert set(schema["properties"]) - set(REQUIRED[name]) == set(OPTIONAL.get(name, "").split())
