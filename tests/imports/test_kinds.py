"""The kinds of the categories that an import makes or meets."""

import datetime

import pytest

from imports.parsing.records import Record
from tests.imports.files import counts, text, upload
from tests.imports.records import import_records

HEADER = "Date,Description,Amount,Category"
CLOTHES = "2024-03-02,Coat,-120,Clothing", "2024-03-09,Coat back,45,Clothing"
LIST = "name,parent_category,kind,color"


def kinds(api):
    return {name: row["kind"] for name, row in api.categories().items()}


def row(category, kind="", amount=-1):
    return Record(datetime.date(2024, 3, 4), amount=amount, category=category, kind=kind)


def spent_and_earned(api):
    totals = (api.get("/totals", kind=kind).expect(200) for kind in ("expense", "income"))
    return [each["total"]["amounts"].get("USD") for each in totals]


def test_a_new_category_gets_the_kind_that_its_entries_show(api):
    counts(api, text(HEADER, *CLOTHES, "2024-03-25,Acme,2000,Pay"))

    assert kinds(api) == {"Clothing": "expense", "Pay": "income"}
    assert spent_and_earned(api) == ["-75.00", "2000.00"]


def test_a_stated_kind_outweighs_the_amounts(api, family):
    import_records(family, row(("Fuel",), "expense", amount=5), row(None, "transfer"))

    assert kinds(api) == {"Fuel": "expense", "Transfers": "transfer"}


def test_one_transfer_among_other_rows_does_not_hide_them(api, family):
    report = import_records(family, row(("Other",), "transfer"), row(("Other",), amount=-2))

    assert kinds(api) == {"Other": "expense"}
    assert report.warnings == ['Transfers go into "Other", whose kind is not transfer.']


def test_a_child_inherits_a_kind_that_is_no_guess(api, family):
    api.category("Moves", kind="transfer")

    import_records(family, row(("Moves", "Savings")), row(("Job",)), row(("Job", "Pay"), amount=9))

    assert kinds(api) == {"Moves": "transfer", "Savings": None, "Job": "expense", "Pay": "income"}


@pytest.mark.parametrize(("picked", "kind"), [("transfer", "transfer"), ("none", None)])
def test_an_option_sets_a_new_categorys_kind(api, picked, kind):
    option = f'{{"clothing": "{picked}", "Boats": "income"}}'

    report = upload(api, text(HEADER, *CLOTHES), kinds=option).expect(201)

    assert kinds(api) == {"Clothing": kind}
    assert report["warnings"][-1] == '"Boats" is no new category, so its kind stays as it is.'


def test_a_stored_category_gets_no_guess(api):
    api.category("Clothing")

    counts(api, text(HEADER, *CLOTHES))

    assert kinds(api) == {"Clothing": None}


def test_spending_and_income_survive_an_export(api, stranger):
    moves = api.category("Moves", kind="transfer")["id"]
    savings, mixed = api.category("Savings", parent_id=moves)["id"], api.category("Mixed")["id"]
    for amount, category_id in ("-400", savings), ("-12", mixed), ("5", mixed):
        api.entry("Row", amount=amount, category_id=category_id)

    counts(stranger, api.get("/entries/export").body)

    assert spent_and_earned(stranger) == spent_and_earned(api) == ["-12.00", "5.00"]


def test_a_list_gives_a_kind_to_a_category_that_has_none_until_it_is_undone(api):
    api.category("Food"), api.category("Pay", kind="income"), api.category("Savings")
    before = kinds(api)
    content = text(LIST, "Food,,expense,", "Pay,,expense,", "Savings,,transfer,", "Bus,,expense,")

    report = upload(api, content).expect(201)
    after = kinds(api)
    counts(api, text(HEADER, "2024-03-02,Tea,-2,Food"))
    undone = api.post(f"/operations/{report['id']}/undo")

    assert after == {"Food": "expense", "Pay": "income", "Savings": "transfer", "Bus": "expense"}
    assert kinds(api) == before
    api.undo(undone).expect(200)
    assert kinds(api) == after
