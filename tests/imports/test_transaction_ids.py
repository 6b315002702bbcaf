"""What a bank's ids and account numbers say of rows that come again."""

import pytest

from entries.models import Entry
from tests.imports.files import counts, text, upload
from tests.imports.statements import ofx, ofx_row, qif_account

DINER = ofx_row("-20.00", "<FITID>8812<NAME>Maple Diner", date="20240305")
REPLACES = ofx_row("-2.00", "<FITID>9<CORRECTFITID>8812<CORRECTACTION>REPLACE<NAME>Maple Diner")
DELETES = REPLACES.replace("REPLACE", "DELETE")


def amounts(api):
    return [entry["amount"] for entry in api.entries()]


def accounts(api):
    return sorted((entry["account"], entry["description"]) for entry in api.entries())


@pytest.mark.parametrize(
    ("amount", "date", "more", "is_double"),
    [
        ("-24.00", "20240307", "<FITID>8812<NAME>Maple Diner", True),
        ("-20.00", "20240319", "<FITID>8812<NAME>Maple Diner", True),
        ("-20.00", "20240320", "<FITID>8812<NAME>Maple Diner", False),
        ("-24.00", "20240307", "<FITID>8812<NAME>Elm Lettings", False),
        ("-24.00", "20240307", "<FITID>8813<NAME>Maple Diner", False),
        ("5.00", "20240307", "<FITID>8812<NAME>Maple Diner", False),
    ],
    ids=["a tip", "moved", "too late", "another name", "another id", "a refund"],
)
def test_a_row_under_an_entrys_id_and_name_is_a_likely_double(api, amount, date, more, is_double):
    counts(api, ofx(DINER))

    skipped = counts(api, ofx(ofx_row(amount, more, "OTHER", date)), skip_similar="true")[1]

    assert skipped == is_double


@pytest.mark.parametrize(("correction", "left"), [(REPLACES, ["-2.00"]), (DELETES, [])])
def test_a_correction_takes_the_place_of_a_row_in_its_file(api, correction, left):
    assert counts(api, ofx(DINER, correction)) == (len(left), 2 - len(left))
    assert (counts(api, ofx(correction, DINER)), amounts(api)) == ((0, 2), left)


@pytest.mark.parametrize(
    ("rows", "left"),
    [
        ([REPLACES], ["-2.00"]),
        ([DINER, REPLACES], ["-2.00"]),
        ([REPLACES.replace("<FITID>9", "<FITID>8812")], ["-2.00"]),
        ([DELETES], []),
    ],
    ids=["replaced", "in an overlap", "under the same id", "deleted"],
)
def test_a_correction_deletes_an_earlier_imports_entry_until_it_is_undone(api, rows, left):
    counts(api, ofx(DINER))

    reply = upload(api, ofx(*rows))

    assert 'corrects the entry "Maple Diner" of 2024-03-05' in reply.expect(201)["warnings"][-1]
    assert (counts(api, ofx(*rows))[0], amounts(api)) == (0, left)
    undone = api.undo(reply)
    assert "-20.00" in amounts(api)
    api.undo(undone).expect(200)
    assert amounts(api) == left


@pytest.mark.parametrize(
    ("earlier", "rows"),
    [
        (ofx(DINER).replace("4711", "4712"), [DELETES]),
        (ofx(DINER).replace("Maple Diner", "Elm Lettings"), [DELETES]),
        (ofx(DINER).replace("20240305", "20240205"), [DINER, DELETES]),
    ],
    ids=["another account", "another payment", "not the one in the file"],
)
def test_a_correction_leaves_another_entry_with_that_id_alone(api, earlier, rows):
    counts(api, earlier)

    counts(api, ofx(*rows))

    assert amounts(api) == ["-20.00"]


@pytest.mark.parametrize("in_one_file", [True, False])
def test_accounts_that_differ_only_in_their_type_are_two(api, in_one_file):
    files = [ofx(DINER, account_type=kind) for kind in ("CHECKING", "SAVINGS")]
    for content in ["".join(files)] if in_one_file else files:
        counts(api, content)

    later = ofx(DINER, ofx_row(), account_type="SAVINGS") + ofx(DINER, account_type="CHECKING")

    assert counts(api, later) == (1, 2)
    assert accounts(api) == [
        ("4711", "Maple Diner"),
        ("4711 Savings", "Ferry"),
        ("4711 Savings", "Maple Diner"),
    ]


def test_an_account_that_was_imported_with_no_type_keeps_its_name_and_rows(api):
    entry = api.entry(
        "Maple Diner", date="2024-03-05", amount="-20", currency="EUR", account="4711"
    )
    # As release 1.1.0 stored it.
    traits = "2024-03-05 -200000 EUR:e8aa4477:0:0:a9731514::3029ed48"
    Entry.objects.filter(pk=entry["id"]).update_unchecked(row_traits=traits)

    assert counts(api, ofx(DINER, ofx_row(), account_type="SAVINGS")) == (1, 1)
    assert accounts(api) == [("4711", "Ferry"), ("4711", "Maple Diner")]


def test_a_qif_row_that_was_imported_under_the_first_account_is_a_repeat(api):
    visa = qif_account("Visa")
    counts(api, qif_account("Giro") + visa.replace("[Visa]", "[Giro]"))

    assert counts(api, qif_account("Giro") + visa)[0] == 0


def test_equal_dues_each_find_their_own_entry(api):
    def dues(prefix, members):
        return text("Date,Description,Amount", *(f"2024-03-01,{prefix}{n},-30" for n in members))

    names = [f"M{chr(97 + n // 26)}{chr(97 + n % 26)}" for n in range(120)]
    counts(api, dues("", names))

    assert counts(api, dues("SEPA ", [*names[::-1], "New"]), skip_similar="true") == (1, 120)


def test_rows_are_left_out_by_their_lines(api):
    api.entry("Tea", date="2024-03-01", amount="-2")
    content = text(
        "Date,Description,Amount", "2024-03-02,Tea,-2", "2024-03-03,Bus,-3", "2024-03-04,Cab,-4"
    )

    report = upload(api, content, skip_lines="2,4").expect(201)

    assert (report["skipped"], api.descriptions()) == (2, ["Bus", "Tea"])
    assert report["warnings"][-1].startswith("Left out 1 row that looks like an entry")
