"""The accounts and merchants of imported entries."""

import datetime

import pytest

from entries.models import Entry
from entries.models.labels import ACCOUNT, MERCHANT
from entries.services.labels import rename_label
from history.services import undo
from imports.fingerprints import checksum
from imports.parsing.records import Record
from tests.imports.files import counts, text
from tests.imports.records import import_records
from tests.imports.statements import ofx, ofx_row

HEADER = "Date,Description,Amount"
TEA, BUS = "2024-03-04,Tea,-2", "2024-04-04,Bus,-3"


def each(api, field):
    return [entry[field] for entry in api.entries()]


@pytest.mark.parametrize("source", ["Visa", "Card"])
def test_rows_are_repeats_under_each_name_of_their_account(api, family, source):
    counts(api, text(HEADER, TEA), source="Visa")
    rename_label(family.pk, ACCOUNT, "Visa", "Card")

    assert counts(api, text(HEADER, TEA, BUS), source=source) == (1, 1)
    assert [counts(api, text(HEADER, TEA, BUS), source=s)[0] for s in ("Visa", "Card")] == [0, 0]
    assert each(api, "account") == ["Card", "Card"]


def test_a_statement_is_known_after_its_account_is_renamed_and_named_back(api, family):
    later = ofx(ofx_row(), ofx_row("-1.00", "<NAME>Tea"))
    counts(api, ofx(ofx_row()))
    renaming = rename_label(family.pk, ACCOUNT, "4711", "Household")

    assert counts(api, later) == (1, 1)
    assert each(api, "account") == ["Household", "Household"]
    assert counts(api, later, source="Household") == (0, 2)
    undo(renaming)
    assert counts(api, later)[0] == 0


def test_an_external_id_is_known_under_its_accounts_old_name(api, family):
    header = f"{HEADER},Account,external_id"
    counts(api, text(header, f"{TEA},Visa,a"))
    rename_label(family.pk, ACCOUNT, "Visa", "Card")

    assert counts(api, text(header, f"{BUS},Visa,a")) == (0, 1)


def test_an_entry_gets_its_merchant_before_the_rules_run(api, family):
    counts(api, text(HEADER, "2024-03-04,SQ *BLUE BOTTLE 2231,-4"))
    rename_label(family.pk, MERCHANT, "Blue Bottle", "Coffee place")
    rule = {"name": "Coffee", "merchant": "Coffee place", "add_tag_ids": [api.tag("hot")["id"]]}
    api.post("/rules", rule).expect(201)

    counts(api, text(HEADER, "2024-04-04,SQ *BLUE BOTTLE 9001,-4"))

    assert each(api, "merchant") == ["Coffee place"] * 2
    assert list(map(api.tags_of, api.entries())) == [["hot"], []]


def test_time_has_no_merchant(api):
    counts(api, text("Date,Description,Hours", "2024-03-04,Garden,2"))

    assert each(api, "merchant") == [None]


def test_an_exported_merchant_is_set_by_hand_only_if_it_differs(api, stranger):
    api.entry("Lark Bakery", amount="-2"), api.entry("LB 12", amount="-3", merchant="Lark Bakery")

    counts(stranger, api.get("/entries/export").body)

    copies = Entry.objects.filter(family=stranger.family).order_by("pk")
    assert list(copies.values_list("merchant", "merchant_by_hand")) == [
        ("Lark Bakery", None),
        ("Lark Bakery", True),
    ]


def test_a_row_is_known_though_release_1_1_took_a_yes_for_its_person(family):
    row = Record(datetime.date(2024, 3, 4), minutes=60, user_name="Yes")
    import_records(family, row)
    traits = Entry.objects.get().row_traits
    assert checksum("yes") in traits
    Entry.objects.update_unchecked(row_traits=traits.removesuffix(":"))

    assert import_records(family, row._replace(user_name="Ann Lee")).created == 0
