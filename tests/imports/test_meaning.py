"""What becomes of a record's account, marks, person and category."""

import datetime

import pytest

from accounts.models import User
from imports.models import CategoryPath
from imports.parsing.records import Record
from tests.imports.files import text, tree, upload
from tests.imports.records import import_records
from tests.sync.copy import FeedCopy


def record(description="Tea", **fields):
    return Record(date=datetime.date(2024, 3, 4), description=description, **fields)


def test_an_account_gets_the_familys_spelling_or_the_source(api, family):
    api.entry("Typed", account="Giro")
    accounts = {"A": "GIRO", "B": "My\tcard", "C": "my CARD", "D": "", "E": "x" * 101}

    import_records(family, *(record(k, account=v) for k, v in accounts.items()), source="Cash")

    found = {entry["description"]: entry["account"] for entry in api.entries()}
    expected = ["Giro", "My card", "My card", "Cash", "x" * 100]
    assert [found[name] for name in accounts] == expected
    assert api.descriptions(account="giro") == ["A", "Typed"]


@pytest.mark.parametrize("exists", [False, True])
def test_a_transfer_with_no_category_goes_into_transfers(api, family, exists):
    if exists:
        api.category("Transfers")
    mark = {"amount": -1, "is_transfer": True}

    import_records(family, record("Saved", **mark), record("Loan", category=("Car",), **mark))

    assert api.descriptions(kind="transfer") == ["Saved"]
    assert tree(api) == {"Transfers": None, "Car": None}


@pytest.mark.parametrize("exists", [False, True])
def test_unbillable_time_gets_an_unbillable_tag(api, family, exists):
    if exists:
        api.tag("unbillable")

    import_records(family, record("Chat", minutes=5, is_unbillable=True), record(minutes=5))

    assert api.descriptions(billable="false") == ["Chat"]


@pytest.mark.parametrize("dry_run", [False, True])
def test_a_change_to_a_familys_own_tag_or_category_is_announced(api, family, dry_run):
    api.tag("Unbillable"), api.category("Transfers")

    report = import_records(family, record(is_transfer=True, is_unbillable=True), dry_run=dry_run)

    assert report.warnings == [
        'The tag "Unbillable" becomes unbillable, on all of its entries.',
        'The category "Transfers" gets the kind transfer.',
    ]
    assert api.tags()["Unbillable"]["billable"] is dry_run
    assert api.categories()["Transfers"]["kind"] == (None if dry_run else "transfer")


def marks(api):
    return api.categories()["Transfers"]["kind"], api.tags()["Unbillable"]["billable"]


def import_marked(family, description):
    report = import_records(family, record(description, is_transfer=True, is_unbillable=True))
    return f"/operations/{report.pk}/undo"


def test_an_undo_changes_them_back_and_can_be_undone(api, family):
    api.entry("Typed", "Unbillable", category_id=api.category("Transfers")["id"])
    undo = import_marked(family, "Saved")
    copy = FeedCopy(api)
    copy.catch_up()

    undone = api.post(undo)

    assert marks(api) == (None, True)
    copy.check()
    api.undo(undone).expect(200)
    assert marks(api) == ("transfer", False)


@pytest.mark.parametrize("later_row", ["Saved", "Lent"])
def test_they_stay_changed_until_the_last_import_that_uses_them_is_undone(api, family, later_row):
    api.tag("Unbillable"), api.category("Transfers")
    first, later = import_marked(family, "Saved"), import_marked(family, later_row)

    api.post(first).expect(200)
    assert marks(api) == ("transfer", False)
    api.post(later).expect(200)
    assert marks(api) == (None, True)


def test_an_undo_keeps_a_kind_that_was_chosen_since(api, family):
    api.tag("Unbillable")
    category = api.category("Transfers")
    undo = import_marked(family, "Saved")
    api.patch(f"/categories/{category['id']}", {"kind": "expense"}).expect(200)

    api.post(undo).expect(200)

    assert marks(api) == ("expense", True)


def test_what_has_those_names_only_as_aliases_is_left_alone(api, family):
    api.tag("Office", aliases=["Unbillable"]), api.category("Other", aliases=["Transfers"])

    report = import_records(family, record(is_transfer=True, is_unbillable=True))

    assert (api.tags()["Office"]["billable"], api.categories()["Other"]["kind"]) == (True, None)
    assert report.warnings == [
        'Unbillable time gets the tag "Office", which is billable.',
        'Transfers go into "Other", whose kind is not transfer.',
    ]


def test_a_member_is_found_by_full_name_and_others_are_named(api, family):
    member = User.objects.get(memberships__family=family)
    member.first_name, member.last_name = "Ann", "Lee"
    member.save()

    report = import_records(
        family, record("A", user_name="ann  LEE"), record("B", user="nobody@example.com")
    )

    assert {e["description"]: e["user_id"] for e in api.entries()} == {
        "A": str(member.pk),
        "B": None,
    }
    assert report.warnings[0].startswith('"nobody@example.com" is no member')


def test_three_levels_and_two_clients_pool_nothing(api, family):
    for path in ("Car", "Tax", "Fees"), ("Home", "Tax", "Fees"), ("Acme", "Site"), ("Bolt", "Site"):
        import_records(family, record(path[0], category=path))

    assert {name: parent for name, parent in tree(api).items() if parent} == {
        "Fees": "Car: Tax",
        "Fees (Home: Tax)": "Home: Tax",
        "Site": "Acme",
        "Site (Bolt)": "Bolt",
    }


@pytest.mark.parametrize("is_remembered", [True, False])
@pytest.mark.parametrize("to_top", [True, False])
def test_a_moved_category_is_found_again(api, family, is_remembered, to_top):
    import_records(family, record("A", category=("Food", "Coffee")))
    if not is_remembered:
        CategoryPath.objects.all().delete()
    move = {"parent_id": None if to_top else api.category("Treats")["id"]}
    api.patch(f"/categories/{api.categories()['Coffee']['id']}", move).expect(200)

    report = import_records(family, record("B", category=("Food", "Coffee")))

    assert (report.categories_created, api.categories()["Coffee"]["entries_count"]) == ([], 2)


def test_a_renamed_category_or_group_is_found_again(api, family):
    import_records(family, record("A", category=("Food", "Coffee")), record(category=("Rent",)))
    for name, row in api.categories().items():
        api.patch(f"/categories/{row['id']}", {"name": f"My {name}"}).expect(200)

    paths = ("Food", "Coffee"), ("Food", "Cake"), ("Rent",)
    import_records(family, *(record("B", category=path) for path in paths))

    assert tree(api) == {
        "My Food": None,
        "My Coffee": "My Food",
        "Cake": "My Food",
        "My Rent": None,
    }


def test_a_list_of_categories_may_give_their_kinds(api):
    upload(api, text("Category,Kind", "Salary,Income", "Other,")).expect(201)

    assert {name: row["kind"] for name, row in api.categories().items()} == {
        "Salary": "income",
        "Other": None,
    }


@pytest.mark.parametrize("verdict", [True, False, None])
def test_the_report_keeps_the_verdict_on_balances(api, family, verdict):
    report = import_records(family, record(), balances_agree=verdict)

    assert api.get(f"/imports/{report.pk}").expect(200)["balances_agree"] is verdict
