"""Approving and invoicing, of one entry and of many."""

from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from entries.models import Entry
from tests.compat.clients import noko_of
from tests.factories import make_entry

THEN = datetime(2024, 2, 1, 10, tzinfo=UTC)
INVOICE_ROUTES = ["marked_as_invoiced", "invoiced_outside_of_freckle", "mark_as_invoiced"]


@pytest.fixture
def entry(family):
    return make_entry(family, minutes=30)


def column(name):
    return list(Entry.objects.order_by("pk").values_list(name, flat=True))


def test_an_entry_is_approved_and_unapproved(api, noko, entry):
    path, other = f"/entries/{entry.pk}", api.another_member()

    noko_of(other).put(f"{path}/approved", {"approved_at": "2024-02-01T12:00:00+02:00"}).expect(204)
    approved = noko.get(path).json
    assert approved["approved_at"] == "2024-02-01T10:00:00Z"
    assert approved["approved_by"]["id"] == other.member.user_id

    noko.put(f"{path}/unapproved").expect(204)
    assert column("approved_at") == column("approved_by") == [None]

    noko.put(f"{path}/approved").expect(204)
    assert column("approved_at") > [entry.created_at]


def test_approving_twice_is_refused_and_keeps_the_first_approval(noko, entry):
    noko.put(f"/entries/{entry.pk}/approved", {"approved_at": THEN.isoformat()}).expect(204)

    assert noko.put(f"/entries/{entry.pk}/approved").expect(400) == {
        "message": "Validation Failed",
        "errors": [{"resource": "Entry", "field": "base", "code": "already_approved"}],
    }
    assert column("approved_at") == [THEN]


@pytest.mark.parametrize("route", INVOICE_ROUTES)
def test_one_entry_or_many_are_marked_as_invoiced_on_a_date(family, noko, entry, route):
    second, _ = make_entry(family, minutes=1), make_entry(family, minutes=2)

    assert noko.put(f"/entries/{entry.pk}/{route}", {}).expect(400)["errors"][0]["field"] == "date"
    noko.put(f"/entries/{entry.pk}/{route}", {"date": "2024-02-03"}).expect(204)
    noko.put(f"/entries/{route}", {"entry_ids": [second.pk], "date": "2024-02-04"}).expect(204)

    days = [datetime(2024, 2, day, tzinfo=UTC) for day in (3, 4)]
    assert column("invoiced_at") == [*days, None]


def test_a_bulk_approval_passes_over_what_it_cannot_approve(api, family, stranger, noko, entry):
    earlier = make_entry(family, minutes=1, approved_at=THEN)
    others = [make_entry(family, amount=-1), make_entry(stranger.family, minutes=1)]
    ids = [entry.pk, earlier.pk, *(other.pk for other in others), 10**9, "x"]

    noko.put("/entries/approved", {"entry_ids": ids, "approved_at": "2024-03-01"}).expect(204)

    assert column("approved_at") == [datetime(2024, 3, 1, tzinfo=UTC), THEN, None, None]
    assert column("approved_by") == [api.member.user_id, None, None, None]

    noko.put("/entries/unapproved", {"entry_ids": ids}).expect(204)
    assert column("approved_at") == column("approved_by") == [None] * 4


@pytest.mark.parametrize("route", ["approved", "unapproved", "marked_as_invoiced"])
def test_a_bulk_write_reaches_the_change_feed_with_only_what_changed(api, family, noko, route):
    marked = {"approved_at": THEN, "invoiced_at": THEN.replace(hour=0)}
    entries = [make_entry(family, minutes=1), make_entry(family, minutes=2, **marked)]
    changed = entries[route == "unapproved"]
    cursor = api.get("/changes").expect(200)["next"]

    sent = {"entry_ids": [entry.pk for entry in entries], "date": "2024-02-01"}
    noko.put(f"/entries/{route}", sent).expect(204)

    changes = api.get("/changes", since=cursor).expect(200)["entries"]
    assert [change["id"] for change in changes] == [str(changed.pk)]
    assert Entry.objects.get(pk=changed.pk).updated_at > changed.updated_at


@pytest.mark.parametrize("route", ["approved", "unapproved", "marked_as_invoiced"])
def test_a_bulk_write_needs_its_ids(noko, route):
    faults = noko.put(f"/entries/{route}", {"date": "2024-02-01"}).expect(400)["errors"]

    assert faults == [{"resource": "Entry", "field": "entry_ids", "code": "missing_field"}]


def test_a_bulk_write_takes_as_many_queries_for_many_entries_as_for_one(family, noko):
    first, *rest = (make_entry(family, minutes=1).pk for _ in range(6))
    noko.get("/entries")

    counts = []
    for ids in ([first], rest):
        with CaptureQueriesContext(connection) as queries:
            noko.put("/entries/approved", {"entry_ids": ids}).expect(204)
        counts.append(len(queries))

    assert counts[0] == counts[1]
