import pytest

from accounts.writes import is_writing
from suggestions import groups, services


def review(api, **params):
    return api.get("/review", **params).expect(200)


def labels(api, **params):
    return [(group["label"], group["entries"]) for group in review(api, **params)["groups"]]


def test_a_group_has_its_entries_their_sum_and_a_suggestion(api, add, coffee, treat):
    dollars = add("SQ *KESTREL BEANS 9{} DERBY", "-3.20", count=2)
    (euros,) = add("KESTREL BEANS 4 KIEL", "-4", currency="EUR")

    (group,) = review(api.with_key(scope="read"))["groups"]

    assert [(row["id"], row["name"]) for row in group.pop("categories") + group.pop("tags")] == [
        (str(coffee.uuid), "Coffee"),
        (str(treat.pk), "treat"),
    ]
    assert group == {
        "label": "Kestrel Beans",
        "merchant": "Kestrel Beans",
        "entries": 3,
        "amounts": {"EUR": "-4.00", "USD": "-6.40"},
        "entry_ids": [str(entry.pk) for entry in (euros, *reversed(dollars))],
    }


def test_groups_are_by_merchant_and_sign_and_the_largest_is_first(api, add):
    add("INKWELL BOOKS {}", "12")
    add("INKWELL BOOKS {}", "-12", count=4)
    add("FIX THE ROOF", minutes=60, count=3)
    add("FIX THE ROOF LIGHT", minutes=60, count=2)

    assert labels(api) == [
        ("Inkwell Books", 4),
        ("FIX THE ROOF", 3),
        ("FIX THE ROOF LIGHT", 2),
        ("Inkwell Books", 1),
    ]


def test_groups_are_filtered_and_paged(api, stranger, add, treat):
    add("INKWELL BOOKS", "-12", count=2)
    add("QUAYSIDE VETS", "-80", tags=[treat])

    assert labels(api, tags="treat") == labels(api, page=2, per_page=1) == [("Quayside Vets", 1)]
    pagination = {"page": 1, "per_page": 1, "total_count": 2, "total_pages": 2}
    assert review(api, per_page=1)["pagination"] == pagination
    assert labels(stranger) == []
    assert list(stranger.get("/review", tag_ids=treat.pk).expect(422)["details"]) == ["tag_ids"]


def test_only_the_newest_entries_are_grouped(api, add, monkeypatch):
    monkeypatch.setattr(groups, "MOST_GROUPED", 2)
    add("INKWELL BOOKS", "-12", count=2)
    add("QUAYSIDE VETS", "-80", date="2020-01-01")

    assert labels(api) == [("Inkwell Books", 2)]


@pytest.fixture
def waiting(add, coffee, fuel):
    """Two that are sure, a refund that is only likely, and one that is unknown."""
    amounts = [
        ("SQ *KESTREL BEANS 9 DERBY", "-3.20"),
        ("BIGBOX FUEL #9", "-55"),
        ("BIGBOX FUEL #9", "5"),
        ("QUAYSIDE VETS", "-80"),
    ]
    return [add(*each)[0] for each in amounts]


def state(api, entries):
    shown = [api.reread({"id": entry.pk}) for entry in entries]
    return [
        ((entry["category"] or {}).get("name"), *(tag["name"] for tag in entry["tags"]))
        for entry in shown
    ]


def test_accepting_gives_each_sure_entry_its_own_labels_in_one_operation(api, waiting):
    reply = api.post("/review/accept", {})

    assert reply.expect(200) == {"matched": 2, "changed": 2}
    assert state(api, waiting) == [("Coffee", "treat"), ("Fuel",), (None,), (None,)]
    assert api.undo(reply).expect(200)["kind"] == "bulk_update"
    assert state(api, waiting) == [(None,)] * 4


def test_reading_and_a_dry_run_change_nothing(api, waiting):
    review(api)
    reply = api.post("/review/accept", {"dry_run": True})

    assert reply.expect(200) == {"matched": 2, "changed": 2}
    assert "X-Operation-Id" not in reply.headers
    assert state(api, waiting) == [(None,)] * 4


def test_the_limit_is_the_confidence_as_it_is_shown_and_the_filter_narrows(api, waiting):
    asked = api.get("/suggestions", description="BIGBOX FUEL #9", amount="5").expect(200)
    shown = asked["categories"][0]["confidence"]

    def changed(least):
        sent = {"min_confidence": least, "filter": {"min_amount": "0"}}
        return api.post("/review/accept", sent).expect(200)["changed"]

    assert (changed(shown + 0.01), changed(shown)) == (0, 1)
    assert state(api, waiting) == [(None,), (None,), ("Fuel",), (None,)]


def test_a_part_of_a_split_is_not_accepted(api, waiting):
    parts = [{"amount": "-50"}, {"amount": "-5"}]
    api.post(f"/entries/{waiting[1].pk}/split", {"parts": parts}).expect(200)

    assert api.post("/review/accept", {}).expect(200)["changed"] == 1


def test_an_archived_tag_is_not_added(api, waiting, treat):
    api.patch(f"/tags/{treat.pk}", {"tag": {"archived": True}}).expect(200)
    api.post("/review/accept", {}).expect(200)

    assert state(api, waiting[:1]) == [("Coffee",)]


def test_what_changes_while_the_plan_is_made_is_respected(api, waiting, coffee, fuel, monkeypatch):
    def plan_and_interfere(*args, plan=services.sure_plan):
        made = plan(*args)
        api.patch(f"/entries/{waiting[0].pk}", {"category_id": api.category("Gifts")["id"]})
        fuel.delete()
        return made

    monkeypatch.setattr(services, "sure_plan", plan_and_interfere)

    assert api.post("/review/accept", {}).expect(200)["changed"] == 0
    assert state(api, waiting[:2]) == [("Gifts",), (None,)]


@pytest.mark.parametrize("edit", [{"description": "ELM VETS"}, {"amount": "900"}, {"notes": "b"}])
def test_an_entry_edited_while_it_is_judged_is_left(api, add, coffee, monkeypatch, edit):
    """The last edit takes it out of the filter."""
    entries = add("SQ *KESTREL BEANS 9 DERBY", "-3.20", notes="to do", count=2)

    def plan_and_interfere(*args, plan=services.sure_plan):
        assert not is_writing()
        made = plan(*args)
        api.patch(f"/entries/{entries[0].pk}", edit).expect(200)
        return made

    monkeypatch.setattr(services, "sure_plan", plan_and_interfere)

    assert api.post("/review/accept", {"filter": {"search": "to do"}}).expect(200)["changed"] == 1
    assert state(api, entries) == [(None,), ("Coffee", "treat")]


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        *(({"min_confidence": bad}, "min_confidence") for bad in (90, -1, "nan", True, None, [])),
        ({"filter": {}}, "filter"),
        ({"filter": {"serch": "a"}}, "filter.serch"),
    ],
)
def test_a_bad_request_names_its_fault(api, sent, field):
    assert list(api.post("/review/accept", sent).expect(422)["details"]) == [field]


def test_too_many_entries_for_one_request_are_refused(api, waiting, monkeypatch):
    monkeypatch.setattr(services, "MOST_JUDGED", 3)

    assert "at most 3 entries" in api.post("/review/accept", {}).expect(422)["message"]


def test_a_read_key_cannot_accept(api):
    api.with_key(scope="read").post("/review/accept", {}).expect(403)
