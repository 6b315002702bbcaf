import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from entries.statistics import inform_planner

pytestmark = pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL keeps its own")


@pytest.mark.parametrize("query", ["a AND b AND NOT c", "a OR b"])
def test_totals_start_from_the_tags_and_not_from_the_whole_family(api, monkeypatch, query):
    monkeypatch.setattr("entries.query.compiler.FEW_ENTRIES", 0)
    api.entry("", "a", "b", "c")
    inform_planner()

    with CaptureQueriesContext(connection) as queries:
        api.get("/totals", tags=query).expect(200)
    (sql,) = (query["sql"] for query in queries if "SUM(" in query["sql"])
    plan = " ".join(row[-1] for row in connection.connection.execute(f"EXPLAIN QUERY PLAN {sql}"))

    assert "link_by_tag" in plan
    assert "SEARCH entries_entry USING INTEGER PRIMARY KEY" in plan
