from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from entries.filters import choose_entries
from entries.models import Rule
from entries.services.bulk import apply_rule
from tests.factories import make_category, make_entry, make_family, make_tag


def test_a_new_rule_goes_last(api):
    tag, car = api.tag("fuel"), api.category("Car")
    api.rule(name="First", position=4)
    sent = {"name": "Fuel", "description_contains": ["Shell"], "max_amount": "-5.00"}
    sent |= {"add_tag_ids": [tag["id"]], "set_category_id": car["id"]}
    rule = api.rule(**sent)
    assert rule == rule | sent | {
        "enabled": True,
        "position": 5,
        "min_amount": None,
        "if_category_id": None,
    }
    assert api.put(f"/rules/{rule['id']}", rule).expect(200) == rule
    assert [row["name"] for row in api.get("/rules").json["rules"]] == ["First", "Fuel"]


@pytest.mark.parametrize(
    "fields",
    [
        {"name": " "},
        {"description_contains": "cafe"},
        {"description_contains": [" "]},
        {"add_tag_ids": [999]},
        {"if_category_id": "1"},
        {"max_amount": "0.99"},
    ],
)
def test_a_bad_rule_is_refused(api, fields):
    error = api.post("/rules", {"name": "Rule", "min_amount": 1, **fields}).expect(422)
    assert list(error["details"]) == list(fields)


def test_rules_run_once_on_a_new_entry_and_the_first_category_wins(api):
    tag, first, second = api.tag("coffee"), api.category("First"), api.category("Second")
    api.rule(
        description_contains=["cafe"],
        set_category_id=second["id"],
        position=2,
        add_tag_ids=[tag["id"]],
    )
    api.rule(description_contains=["tea", "cafe"], set_category_id=first["id"], position=1)
    api.rule(enabled=False, add_tag_ids=[api.tag("never")["id"]])
    entry = api.entry("CAFÉ Central", "work")
    assert (entry["category"]["name"], api.tags_of(entry)) == ("First", ["coffee", "work"])
    assert api.entry("Cafe", category_id=second["id"])["category"]["name"] == "Second"
    api.patch(f"/entries/{entry['id']}", {"tag_names": [], "description": "Cafe again"}).expect(200)
    assert api.tags_of(entry) == []
    bulk = api.post("/entries/bulk", {"entries": [{"date": "2024-01-01", "description": "cafe"}]})
    assert api.tags_of(bulk.json["entries"][0]) == ["coffee"]
    assert api.tags()["coffee"]["entries_count"] == 2


def test_a_rule_is_applied_to_old_entries_on_request(api):
    car, home = api.category("Car"), api.category("Home")
    api.entry("Shell 1")
    api.entry("Shell 2", category_id=home["id"])
    api.entry("Shell 3", date="2020-01-01")
    path = (
        f"/rules/{api.rule(description_contains=['shell'], set_category_id=car['id'])['id']}/apply"
    )
    assert api.post(path, {"dry_run": True}).expect(200) == {"matched": 3, "changed": 2}
    api.post(path, {"filter": {}}).expect(422)
    done = api.post(path, {"filter": {"from": "2024-01-01"}})
    assert (done.expect(200), api.descriptions(category_id=car["id"])) == (
        {"matched": 2, "changed": 1},
        ["Shell 1"],
    )
    assert api.undo(done).expect(200)["summary"] == 'Changed 1 entry by the rule "A rule"'
    assert api.descriptions(category_id=car["id"]) == []


def test_a_rule_follows_its_tags_and_their_undoing(api):
    a, b, c, d = (api.tag(name)["id"] for name in "abcd")
    path = f"/rules/{api.rule(add_tag_ids=[a, c])['id']}"
    merged, deleted = api.merge("b", "a"), api.delete(f"/tags/{c}")
    assert api.get(path).json["add_tag_ids"] == [b]
    api.patch(path, {"add_tag_ids": [b, d]}).expect(200)
    api.undo(merged).expect(200)
    api.undo(deleted).expect(200)
    assert sorted(api.get(path).json["add_tag_ids"]) == sorted([a, c, d])


def test_a_rule_whose_condition_is_deleted_is_disabled(api):
    car, home = api.category("Car")["id"], api.category("Home")["id"]
    path = f"/rules/{api.rule(if_category_id=car, set_category_id=car)['id']}"

    def state():
        return [
            api.get(path).json[name] for name in ("enabled", "if_category_id", "set_category_id")
        ]

    merged = api.post(f"/categories/{home}/merge", {"source_ids": [car]})
    assert state() == [True, home, home]
    deleted = api.delete(f"/categories/{home}")
    assert state() == [False, None, None]
    api.undo(deleted).expect(200)
    api.undo(merged).expect(200)
    assert state() == [True, car, car]


texts = st.text("aÁ%_ \\ß", max_size=4)
amounts = st.none() | st.integers(-2, 2).map(Decimal)
places = st.integers(0, 2)


@pytest.mark.django_db
@settings(max_examples=30)
@given(
    st.lists(texts.filter(str.strip), max_size=2),
    amounts,
    amounts,
    places,
    st.lists(st.tuples(texts, amounts, places), min_size=4, max_size=4),
)
def test_a_rule_matches_new_and_stored_entries_alike(phrases, least, most, condition, entries):
    family = make_family()
    parent = make_category(family, "Parent")
    categories = [None, parent, make_category(family, "Child", parent=parent)]
    if least is not None and most is not None:
        least, most = sorted((least, most))
    tag = make_tag(family, "hit")

    def add_entries():
        return [
            make_entry(family, text, amount=amount, category=categories[n])
            for text, amount, n in entries
        ]

    old = add_entries()
    conditions = {"min_amount": least, "max_amount": most, "if_category": categories[condition]}
    rule = Rule.objects.create(
        family=family, name="r", description_contains=phrases, add_tag_ids=[tag.pk], **conditions
    )
    apply_rule(rule, choose_entries(family.pk, {}))
    assert [e.tags.exists() for e in old] == [e.tags.exists() for e in add_entries()]
