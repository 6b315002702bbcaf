import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

pytestmark = pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL keeps its own")


def plan_of(api, path, mark, **params):
    """SQLite's plan for the request's query that has this text."""
    with CaptureQueriesContext(connection) as queries:
        api.get(path, **params).expect(200)
    (sql,) = (query["sql"] for query in queries if mark in query["sql"])
    return " ".join(row[-1] for row in connection.connection.execute(f"EXPLAIN QUERY PLAN {sql}"))


@pytest.mark.parametrize("query", ["a AND b AND NOT c", "a OR b"])
def test_totals_start_from_the_tags_and_not_from_the_whole_family(api, monkeypatch, query):
    monkeypatch.setattr("entries.query.compiler.FEW_ENTRIES", 0)
    api.entry("", "a", "b", "c")

    plan = plan_of(api, "/totals", "SUM(", tags=query)

    assert "link_by_tag" in plan
    assert "entries_entry USING INTEGER PRIMARY KEY" in plan


@pytest.mark.parametrize(
    ("params", "index"),
    [
        ({"sort": "amount"}, "entry_by_amount"),
        ({"sort": "-amount", "min_amount": 0}, "entry_by_amount"),
        ({"min_amount": -5, "max_amount": 5}, "entry_by_date"),
        ({"account": "Giro"}, "entry_by_account"),
        ({"uncategorized": "true"}, "entry_uncategorized"),
    ],
)
def test_a_page_is_read_in_the_order_of_an_index(api, monkeypatch, params, index):
    monkeypatch.setattr("entries.paging.QUICK_TO_SORT", 0)
    api.entry(amount=1)

    plan = plan_of(api, "/entries", "LIMIT 51", **params)

    assert index in plan
    assert "TEMP B-TREE" not in plan


def test_rows_are_found_by_their_ids_and_not_among_all_of_the_familys(api):
    api.entry(category_id=api.category("Food")["id"])

    assert "USING INTEGER PRIMARY KEY" in plan_of(api, "/entries", "categories_category")
