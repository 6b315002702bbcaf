from datetime import UTC, date, datetime

import pytest

from entries.models import Entry
from tests.factories import make_category, make_entry, make_member, make_tag, make_tags


def at(day, hour=0, microsecond=0):
    return datetime(2024, 1, day, hour, microsecond=microsecond, tzinfo=UTC)


@pytest.fixture
def ids(family):
    """Three entries, which all have the tag `every`."""
    every, red, blue = make_tags(family, "every", "red", "blue")
    free, project = make_tag(family, "free", billable=False), make_category(family, "Gear")
    one, two = (make_member(family).user_id for _ in range(2))
    rows = {
        "A café": ([red], {"user_id": one, "category": project, "invoiced_at": at(10, 23)}),
        "B": ([red, blue], {"user_id": two, "approved_at": at(12, 23), "approved_by_id": one}),
        "C": ([blue, free], {"invoiced_at": at(11), "approved_at": at(13), "notes": "café"}),
    }
    for day, (description, (tags, fields)) in enumerate(rows.items(), 1):
        entry = make_entry(
            family, description, [every, *tags], date=date(2024, 1, day), minutes=5, **fields
        )
        Entry.objects.filter(pk=entry.pk).update(updated_at=at(20 + day, 8, 500))
    return {
        **{tag.name: tag.pk for tag in (every, red, blue)},
        "project": project.pk,
        "one": one,
        "two": two,
    }


FOUND = {
    "": "CBA",
    "tag_ids={red}": "BA",
    "tag_ids={red},{blue}": "B",
    "tag_ids={red},{blue}&tag_filter_type=and": "B",
    "tag_ids={red},{blue}&tag_filter_type=combination+of": "CBA",
    "tag_ids={red},999999": "",
    "tag_ids={red},999999&tag_filter_type=combination+of": "BA",
    "tag_ids=999999&tag_filter_type=combination+of": "",
    "tag_ids={blue}&to=2024-01-02": "B",
    "user_ids={one},{two}": "BA",
    "user_ids=999999": "",
    "project_ids={project}": "A",
    "import_ids=1": "",
    "invoice_ids=1": "",
    "invoice_ids=1&billable=true&from=2024-01-01": "",
    "approved_by_ids={one}": "B",
    "description=CAFÉ": "A",
    "billable=true": "BA",
    "billable=false": "C",
    "invoiced=true": "CA",
    "invoiced=false": "B",
    "from=2024-01-02": "CB",
    "from=2024-01-02&to=2024-01-02": "B",
    "from=2024-01-01&from=2024-01-03": "C",
    "invoiced_at_from=2024-01-11": "C",
    "invoiced_at_to=2024-01-10": "A",
    "approved_at_from=2024-01-13": "C",
    "approved_at_to=2024-01-12": "B",
    "updated_from=2024-01-22T08:00:00Z": "CB",
    "updated_to=2024-01-22T08:00:00Z": "BA",
    "updated_to=2024-01-22T07:59:59Z": "A",
    "updated_to=2024-01-22": "BA",
    "per_page=2&page=2": "A",
}


@pytest.mark.parametrize("path", ["/entries", "/tags/{every}/entries"])
def test_each_filter_chooses_its_entries_newest_first(noko, ids, path):
    def found(query):
        entries = noko.get(f"{path}?{query}".format(**ids)).expect(200)
        return "".join(entry["description"][0] for entry in entries)

    assert {query: found(query) for query in FOUND} == FOUND


@pytest.mark.parametrize(
    "query",
    [
        *("tag_ids=red", "user_ids=", "invoice_ids=1,,2", "tag_filter_type=or", "invoiced=maybe"),
        *("from=1.1.2024", "approved_at_to=2024-02-30", "updated_to=noon", "page=0", "user_id=1"),
    ],
)
def test_a_bad_filter_is_invalid(noko, query):
    errors = noko.get(f"/entries?{query}").expect(400)["errors"]

    assert errors == [{"resource": "Entry", "field": query.split("=")[0], "code": "invalid"}]
