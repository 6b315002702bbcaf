from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.words import split_words
from entries.filters import choose_entries
from entries.models import Entry, Rule
from entries.services.bulk import apply_rule, apply_rules
from tests.factories import make_category, make_family, make_tags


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
        {"words": ["***"]},
        {"unless_words": [1]},
        {"account": "x" * 101},
        {"add_tag_ids": [999]},
        {"if_category_id": "1"},
        {"max_amount": "0.99"},
        {"currency": "euro"},
        {"from": "May"},
        {"merchant": "x" * 101},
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
    assert (
        api.undo(done).expect(200)["summary"]
        == 'Changed 1 entry by the rule "A rule": set category "Car"'
    )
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
    path = (
        f"/rules/{api.rule(if_category_id=car, set_category_id=car, overwrite_category=True)['id']}"
    )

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


def test_whole_words_are_found_in_the_description_or_notes(api):
    api.rule(words=["arco", "b p"], unless_words=["car wash"], add_tag_ids=[api.tag("x")["id"]])
    for description in ("MARCOS PIZZA", "ARCO#4411", "B.P. 12", "P B", "ARCO CAR-WASH"):
        api.entry(description)
    api.entry("Card", notes="at Arco")
    api.entry("B", notes="P")
    assert api.descriptions(tags="x") == ["ARCO#4411", "B.P. 12", "Card"]


def test_a_rule_can_ask_for_an_account(api):
    api.entry("Earlier", account="Giro")
    assert api.rule(account="GIRO", add_tag_ids=[api.tag("x")["id"]])["account"] == "Giro"
    for account in ("giro", "Card", None):
        api.entry(str(account), account=account)
    assert api.descriptions(tags="x") == ["giro"]


def test_all_rules_run_in_order_as_one_operation(api):
    shop, pets, vet = (api.category(name)["id"] for name in ("Shop", "Pets", "Vet"))
    bark, tea, _ = api.entry("Bark"), api.entry("Tea"), api.entry("Bark", category_id=vet)
    api.rule(set_category_id=shop)
    api.rule(words=["bark"], if_category_id=shop, set_category_id=pets, overwrite_category=True)
    api.rule(if_category_id=pets, add_tag_ids=[api.tag("dog")["id"]])
    api.rule(enabled=False, add_tag_ids=[api.tag("never")["id"]])
    before, sent = api.entries(), {"filter": {"uncategorized": True}}

    assert api.post("/rules/apply", {"dry_run": True}).expect(200) == {"matched": 3, "changed": 2}
    assert api.entries() == before
    done = api.post("/rules/apply", sent)
    assert done.expect(200) == {"matched": 2, "changed": 2}
    assert [api.reread(entry)["category"]["id"] for entry in (bark, tea)] == [pets, shop]
    assert (api.tags_of(bark), api.tags_of(tea)) == (["dog"], [])

    assert api.undo(done).expect(200)["summary"].startswith("Changed 2 entries by all rules: set")
    assert (api.descriptions(uncategorized="true"), api.tags_of(bark)) == (["Bark", "Tea"], [])
    assert [row["entries_count"] for row in api.categories().values()] == [0, 0, 1]


def test_all_rules_stop_at_the_most_tags_that_an_entry_can_have(api):
    entry = api.entry("", *map(str, range(99)))
    api.rule(add_tag_ids=[api.tag("first")["id"], api.tag("second")["id"]])
    api.post("/rules/apply", {}).expect(200)
    assert api.tags_of(entry)[99:] == ["first"]


@pytest.mark.parametrize("name", ["description_contain", "word", "if_account", "payee"])
def test_a_mistyped_condition_is_refused(api, name):
    assert list(api.post("/rules", {"name": "Rule", name: ["a"]}).expect(422)["details"]) == [name]


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("contains", "description_contains"),
        ("unless", "unless_words"),
        ("amount_min", "min_amount"),
        ("start_date", "from"),
        ("date_to", "to"),
        ("payee", "merchant"),
    ],
)
def test_part_of_a_conditions_name_is_refused_even_beside_another_condition(api, name, meant):
    details = api.post("/rules", {"name": "Rule", "max_amount": 0, name: "a"}).expect(422)[
        "details"
    ]
    assert details == {name: [f"is not a field (did you mean {meant}?)"]}


@pytest.mark.parametrize("name", ["min_minutes", "user_id", "billable", "conditions", "if_weekday"])
def test_a_condition_that_rules_lack_is_refused(api, name):
    details = api.post("/rules", {"name": "Rule", "words": ["a"], name: 1}).expect(422)["details"]
    assert details == {name: ["is not a condition that a rule can have"]}


def test_a_rule_for_a_trip(api):
    trip = {"from": "2024-05-01", "to": "2024-05-09", "currency": "eur"}
    rule = api.rule(**trip, add_tag_ids=[api.tag("Lisbon")["id"]])
    assert rule == rule | trip | {"currency": "EUR"}
    for day in ("2024-04-30", "2024-05-01", "2024-05-09", "2024-05-10"):
        api.entry(day, date=day, amount="-5", currency="EUR")
    api.entry("In dollars", date="2024-05-02", amount="-5")
    assert api.descriptions(tags="Lisbon") == ["2024-05-01", "2024-05-09"]
    backwards = api.patch(f"/rules/{rule['id']}", {"to": "2024-04-30"}).expect(422)
    assert backwards["details"] == {"to": ["can't be before the first day"]}


def test_a_rule_for_a_merchant_catches_no_other(api):
    api.rule(merchant="Apple", add_tag_ids=[api.tag("apps")["id"]])
    entries = [api.entry("Apple", merchant=name) for name in ("APPLE", "Apple Valley", None)]
    assert [api.tags_of(entry) for entry in entries] == [["apps"], [], []]


def test_another_unknown_field_is_passed_over_beside_a_condition(api):
    assert api.rule(min_amount=0, colour="red")["min_amount"] == "0.00"
    assert api.rule(description_contains=["a"], description="A note")["name"] == "A rule"


def test_a_rule_that_could_never_act_is_refused(api):
    old, new = api.category("Old")["id"], api.category("New")["id"]
    sent = {"name": "Rule", "if_category_id": old, "set_category_id": new}
    assert list(api.post("/rules", sent).expect(422)["details"]) == ["overwrite_category"]
    path = f"/rules/{api.rule(**sent, overwrite_category=True)['id']}"
    api.patch(path, {"overwrite_category": False}).expect(422)


def test_a_stored_rule_that_cannot_act_stays_usable(api):
    old, new, tag = api.category("Old")["id"], api.category("New")["id"], api.tag("a")["id"]
    path = f"/rules/{api.rule(if_category_id=old, set_category_id=new, add_tag_ids=[tag])['id']}"
    api.delete(f"/tags/{tag}").expect(204)
    api.put(path, api.get(path).json | {"name": "Renamed", "enabled": False}).expect(200)
    api.undo(api.delete(f"/categories/{new}")).expect(200)
    assert api.get(path).json["set_category_id"] == new


PIECES = ["a", "Á", "ß", "ss", " ", "\n", "%", "_", "\\", "'", "’", "-", "咖", "🍕", "ि"]
texts = st.lists(st.sampled_from(PIECES), max_size=5).map("".join)
short_texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).map("".join)
phrases = st.lists(short_texts.filter(split_words), max_size=2)
amounts = st.none() | st.integers(-1, 1).map(Decimal)
accounts = st.sampled_from([None, "Giro", "GIRO", "Card"])
currencies = st.sampled_from(["", "USD", "eur"])
categories = st.sampled_from([None, 0, 1, 2])
rules = st.fixed_dictionaries(
    {"set_category": categories, "overwrite_category": st.booleans()},
    optional={
        "description_contains": st.lists(short_texts.filter(str.strip), max_size=2),
        "words": phrases,
        "unless_words": phrases,
        "account": accounts,
        "merchant": accounts,
        "currency": currencies,
        "from_date": st.sampled_from([None, date(2024, 1, 1), date(2024, 2, 1)]),
        "to_date": st.sampled_from([None, date(2024, 2, 1), date(2024, 2, 2)]),
        "min_amount": amounts,
        "max_amount": st.integers(1, 2).map(Decimal),
        "if_category": categories,
    },
)
entries = st.fixed_dictionaries(
    {
        "description": texts,
        "notes": texts,
        "amount": amounts,
        "account": accounts,
        "merchant": accounts,
        "currency": currencies,
        "date": st.sampled_from([date(2024, 1, 31), date(2024, 2, 1), date(2024, 2, 2)]),
        "category": categories,
    }
)


@pytest.mark.django_db
@settings(max_examples=25)
@given(st.lists(rules, min_size=3, max_size=3), st.lists(entries, min_size=8, max_size=8))
def test_rules_give_new_and_stored_entries_the_same(rules, entries):
    family = make_family()
    parent = make_category(family, "Parent")
    known = [parent, make_category(family, "Child", parent=parent), make_category(family, "Other")]

    def build(model, values, **more):
        found = {
            k: known[v] for k, v in values.items() if k.endswith("category") and type(v) is int
        }
        return model(family=family, **values | found, **more)

    def add_entries(batch):
        rows = [build(Entry, values, source_url=batch) for values in entries]
        Entry.objects.create_many(rows)
        return choose_entries(family.pk, {"source_url": batch})

    def results(chosen):
        return [
            (e.category_id, {tag.name for tag in e.tags.all()})
            for e in chosen.prefetch_related("tags")
        ]

    one_by_one, all_at_once = add_entries("first"), add_entries("second")
    for values, tag in zip(rules, make_tags(family, *"abc"), strict=True):
        rule = build(Rule, values, name="Rule", add_tag_ids=[tag.pk])
        rule.save()
        apply_rule(rule, one_by_one)
    apply_rules(family.pk, all_at_once)
    assert results(one_by_one) == results(all_at_once) == results(add_entries("new"))
