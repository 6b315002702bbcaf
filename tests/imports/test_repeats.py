import datetime
from collections import Counter

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from entries.models import Entry
from imports.parsing.records import Record
from imports.repeats import candidates
from imports.staging import Staging
from tests.imports.files import counts, text, upload, workbook
from tests.imports.records import import_records

HEADER = "Date,Description,Amount,Category,Tags"
COFFEE = "2024-03-04,Coffee,-3.50,Food,treat"
FIREFLY = "journal_id,created_at,type,amount,description,date"


def test_the_same_file_adds_nothing(api):
    assert counts(api, text(HEADER, COFFEE, COFFEE)) == (2, 0)
    assert counts(api, text(HEADER, COFFEE, COFFEE)) == (0, 2)


@pytest.mark.parametrize("batch_rows", [1, 100])
def test_an_overlapping_file_adds_its_further_equal_rows(api, monkeypatch, batch_rows):
    monkeypatch.setattr(candidates, "BATCH_ROWS", batch_rows)
    counts(api, text(HEADER, COFFEE, "2024-03-03,Tea,-2,,"))

    assert counts(api, text(HEADER, COFFEE, COFFEE, "2024-03-05,Tea,-2,,")) == (2, 1)
    assert api.tags()["treat"]["entries_count"] == 2


def test_a_row_is_known_however_the_file_is_saved(api):
    counts(api, text("Date,Text,Amount,Account", "2024-03-04,Café  Nord,-3.50,0042"))

    resaved = workbook(A=[["Account", "Amount", "Text", "Date"], [42, -3.5, "CAFÉ NORD", "4.3.24"]])

    assert counts(api, resaved) == (0, 1)


def test_a_repeat_brings_no_new_tags_or_category(api):
    counts(api, text(HEADER, COFFEE))

    report = upload(api, text(HEADER, "2024-03-04,Coffee,-3.50,Drinks,hot")).expect(201)

    assert (report["skipped"], report["tags_created"], report["categories_created"]) == (1, [], [])


def test_an_entry_that_was_edited_is_still_known(api):
    counts(api, text(HEADER, COFFEE))
    api.patch(f"/entries/{api.entries()[0]['id']}", {"description": "Mine", "amount": "-4"})

    assert counts(api, text(HEADER, COFFEE)) == (0, 1)


def test_an_entry_whose_date_was_corrected_is_still_known(api):
    counts(api, text(HEADER, COFFEE))
    api.patch(f"/entries/{api.entries()[0]['id']}", {"date": "2024-02-28"}).expect(200)

    assert counts(api, text(HEADER, COFFEE)) == (0, 1)


def test_equal_rows_of_two_accounts_are_told_apart(api):
    for account in ("Mine", "Yours"):
        assert counts(api, text(f"{HEADER},Account", f"{COFFEE},{account}")) == (1, 0)
    for source in ("Card", "Cash"):
        assert counts(api, text(HEADER, COFFEE), source=source) == (1, 0)

    assert counts(api, text(HEADER, COFFEE), source="Card") == (0, 1)


def test_equal_hours_on_two_projects_or_at_two_times_are_told_apart(api):
    for project in ("Boat", "House"):
        assert counts(api, text("Date,Project,Hours", f"2024-03-04,{project},8")) == (1, 0)
    for start in ("09:00", "14:00:00"):
        assert counts(api, text("Date,Start,Hours", f"2024-03-04,{start},1")) == (1, 0)

    assert counts(api, text("Date,Start,Hours", "2024-03-04,2:00 PM,1")) == (0, 1)


def test_fireflys_id_outlasts_an_edit_but_not_another_firefly(api):
    counts(api, text(FIREFLY, "7,2024-03-04T10:00:00Z,Withdrawal,-3,Tea,2024-03-04"))

    edited = text(FIREFLY, "7,2024-03-04T10:00:00Z,Withdrawal,-4,Green tea,2024-02-01")
    another = text(FIREFLY, "7,2024-03-09T08:00:00Z,Withdrawal,-9,Bus,2024-03-04")

    assert (counts(api, edited), counts(api, another)) == ((0, 1), (1, 0))


def test_an_external_id_is_stored_once(api):
    api.entry("Typed", external_id="a")
    rows = (f"2024-03-04,-1,{external_id}" for external_id in "abbc")

    report = upload(api, text("Date,Amount,external_id", *rows)).expect(201)

    assert sorted(entry["external_id"] for entry in api.entries()) == ["a", "b", "c"]
    assert report["warnings"] == ["Left out 1 row with an earlier row's external_id."]


MEMOS = "Date,Payee,Memo,Amount"
ZOO, FARM = "2024-03-01,School,Zoo,-20", "2024-03-01,School,Farm,-20"
IDS = "Date,Account,Description,Amount,external_id"


def warnings_of(api, content, **options):
    return upload(api, content, **options).expect(201)["warnings"]


@pytest.mark.parametrize("later", [[FARM, ZOO], [ZOO, FARM], [FARM]])
def test_rows_that_differ_in_their_memo_are_told_apart(api, later):
    counts(api, text(MEMOS, ZOO))
    counts(api, text(MEMOS, *later))

    assert sorted(entry["notes"] for entry in api.entries()) == ["Farm", "Zoo"]


def test_a_memo_that_was_added_since_makes_no_new_row(api):
    counts(api, text(MEMOS, "2024-03-01,School,,-20"))

    assert counts(api, text(MEMOS, ZOO)) == (0, 1)
    assert counts(api, text(MEMOS, ZOO, "2024-03-01,School,,-20")) == (1, 1)
    assert sorted(entry["notes"] for entry in api.entries()) == ["", "Zoo"]


def test_a_source_keeps_rows_apart_that_have_an_account(api):
    file = text(f"{HEADER},Account", f"{COFFEE},Current")

    created = [counts(api, file, source=source)[0] for source in ("Mine", "Joint", "mine")]

    assert created == [1, 1, 0]


def test_time_is_a_members_own_and_money_is_not(api):
    other = api.another_member()
    for file, created in (text("Date,Hours", "2024-03-04,2"), 1), (text(HEADER, COFFEE), 0):
        counts(api, file)
        assert counts(other, file)[0] == created


def test_a_row_is_the_same_once_its_id_is_mapped_and_then_keeps_that_id(api):
    def file(reference):
        return text("Date,Description,Amount,Zz", f"2024-03-04,Metro,-2.50,{reference}")

    counts(api, file(101))

    created = [counts(api, file(n), columns='{"external_id": "Zz"}')[0] for n in (101, 102, 101)]

    assert created == [0, 1, 0]


def test_an_id_that_two_accounts_share_drops_neither_row(api):
    file = text(IDS, "2024-03-01,Giro,Rent,-700,1", "2024-03-01,Card,Books,-20,1")

    assert "external_id was left empty in 1 row" in warnings_of(api, file)[0]
    assert {e["account"]: e["external_id"] for e in api.entries()} == {"Giro": "1", "Card": None}
    assert counts(api, file) == (0, 2)
    assert counts(api, text(IDS, "2024-03-09,Cash,Bus,-2,1")) == (1, 0)


def test_an_external_id_outlasts_any_edit_in_its_account(api):
    counts(api, text(IDS, "2024-03-01,Giro,Rent,-700,1"))

    assert counts(api, text(IDS, "2024-05-01,giro,Flat,-750,1")) == (0, 1)


@pytest.mark.parametrize(
    ("change", "is_new"),
    [
        ({"description": "Renamed"}, True),
        ({"description": "Renamed", "original_description": "POS 17"}, False),
        ({"description": "Renamed", "notes": "Other", "transaction_id": "a"}, False),
        ({"description": "Note", "notes": "POS 17"}, False),
        ({"transaction_id": "b"}, True),
        ({"transaction_id": "a", "account": "Card"}, True),
        ({"transaction_id": "a", "amount": -20_000}, True),
        ({"user_name": "Ann Lee"}, True),
    ],
)
def test_what_makes_a_record_another(family, change, is_new):
    first = Record(
        date=datetime.date(2024, 3, 4), description="POS 17", notes="Note", amount=-10_000
    )
    import_records(family, first._replace(transaction_id="a"))

    assert import_records(family, first._replace(**change)).created == is_new


@pytest.mark.parametrize(
    ("row", "is_alike"),
    [
        ("2024-03-04,Otter Fuel,30", True),
        ("2024-03-07,POS OTTERFUEL 0012,-30", True),
        ("2024-03-08,Otter Fuel,-30", False),
        ("2024-03-04,Otter Fuel,-30.01", False),
        ("2024-03-04,Card payment to Quill,-30", False),
    ],
)
def test_a_row_like_a_typed_entry_is_imported_with_a_warning(api, row, is_alike):
    api.entry("Card payment to Otter Fuel", date="2024-03-04", amount="-30")

    report = upload(api, text("Date,Description,Amount", row)).expect(201)

    named = [each for each in report["warnings"] if "already" in each and row[:10] in each]
    assert (report["created"], len(named)) == (1, is_alike)


def test_one_row_is_left_out_for_each_entry_that_it_looks_like(api):
    api.entry("coffee", date="2024-03-03", amount="-3.50")

    assert counts(api, text(HEADER, COFFEE, COFFEE), skip_similar="true") == (1, 1)


def test_a_further_equal_row_is_no_likely_double(api):
    counts(api, text(HEADER, COFFEE))

    assert warnings_of(api, text(HEADER, COFFEE, COFFEE)) == []


@pytest.mark.parametrize(("typed", "row"), [("02-28", "03-02"), ("04-02", "03-30")])
def test_a_likely_double_is_found_across_the_end_of_a_month(api, typed, row):
    api.entry("Tea", date=f"2024-{typed}", amount="-2")

    assert "already" in warnings_of(api, text(HEADER, f"2024-{row},Tea,-2,,"))[0]


def test_a_renamed_row_is_known_though_its_entry_was_edited(api, family):
    row = Record(date=datetime.date(2024, 3, 4), amount=-10_000, original_description="POS 17")
    import_records(family, row._replace(description="Shop"))
    api.patch(f"/entries/{api.entries()[0]['id']}", {"date": "2023-01-01", "amount": "-9"})

    assert import_records(family, row._replace(description="Renamed")).created == 0


def test_only_entries_that_could_be_the_rows_are_fetched(api, family):
    for date, amount in ("03-05", "2"), ("03-05", "-3"), ("03-09", "-2"), ("06-04", "-2"):
        api.entry("Tea", date=f"2024-{date}", amount=amount)
    rows = [(day, "", 20_000, 0, f"{day} 20000 USD:", None) for day in ("2024-01-04", "2024-03-04")]

    found = Entry.objects.filter(candidates.could_be(rows))

    assert list(found.values_list("date", "amount")) == [(datetime.date(2024, 3, 5), 2)]


def test_the_queries_of_an_import_do_not_grow_with_its_rows(api):
    def queries(year, count):
        lines = [f"{year}-03-04,Shop {n},-{n + 1},Food {year},t{year}" for n in range(count)]
        counts(api, text(HEADER, *lines[::2]))
        with CaptureQueriesContext(connection) as captured:
            assert counts(api, text(HEADER, *lines)) == (count // 2, count // 2)
        return len(captured)

    assert queries(2023, 100) == queries(2024, 400)


@pytest.mark.parametrize(
    ("first", "later"),
    [
        ("Shop {n},-{n},,", "Shop {n},-{n},,"),
        ("Shop,-1,,", "Shop,-1,,"),
        ("Shop {n},-{n},{n},", "Other,-{n},{n},"),
        ("Shop {n},-{n},,", "SEPA Shop {n},-{n},,"),
        ("Shop {n},-{n},,{n}", "Shop {n},-{n}.50,,{n}"),
    ],
    ids=["repeats", "equal rows", "external ids", "doubles", "tips"],
)
def test_the_search_takes_steps_in_proportion_to_the_rows(api, monkeypatch, first, later):
    steps, fill = Counter(), Staging.fill

    def run(count):
        def count_and_fill(staging, records):
            staging.set_progress_handler(lambda: steps.update([count]), 100)
            fill(staging, records)

        monkeypatch.setattr(Staging, "fill", count_and_fill)
        header = "Date,Account,Description,Amount,external_id,Transaction ID"
        for row in first, later:
            rows = (f"2{count}-03-14,A{count},{row.format(n=count + n)}" for n in range(count))
            created, _ = counts(api, text(header, *rows), skip_similar="true")
        assert created == 0

    run(100), run(400)

    assert steps[400] < 5 * steps[100]


def old_entry(api, description, amount, fingerprint, **fields):
    """As release 1.0.0 left it. The fingerprints here were made by that release."""
    entry = api.entry(description, date="2024-03-04", amount=amount, **fields)
    Entry.objects.filter(pk=entry["id"]).update_unchecked(fingerprint=fingerprint)


def test_an_old_entry_is_paired_with_the_row_that_has_its_notes(api):
    old_entry(api, "School", "-20", -3434822751141132717, notes="Zoo")

    counts(api, text(MEMOS, "2024-03-04,School,Farm,-20", "2024-03-04,School,Zoo,-20"))

    assert sorted(entry["notes"] for entry in api.entries()) == ["Farm", "Zoo"]


@pytest.mark.parametrize(
    ("fingerprint", "cells", "created"),
    [
        (9221712468610530715, ["DEBIT", "Bakery", "-20.00"], 0),
        (-806809435991162760, ["Bakery", "-20.00"], 0),
        (-6604187530746275521, ["0042", "Bakery", "-20.00"], 0),
        (-2691935433484996133, ["Bakery", "20.00"], 0),
        (-2691935433484996133, ["Bakery", "-20.00"], 1),
        (-3434822751141132717, ["Bakery", "-20.00"], 1),
    ],
    ids=["a label", "no text", "an account", "a card's sign", "a refund", "another row"],
)
def test_an_old_entry_is_known_though_its_row_is_now_read_better(
    api, family, fingerprint, cells, created
):
    old_entry(api, "Edited since", "-20", fingerprint)
    row = Record(date=datetime.date(2024, 3, 4), description="Bakery", amount=-200_000, cells=cells)

    assert import_records(family, row).created == created


@pytest.mark.parametrize("kind", ["", "School"], ids=["the same text", "another text"])
def test_an_old_entry_is_known_by_the_value_date_that_it_was_given(api, kind):
    old_entry(api, "School", "-20", -3434822751141132717)
    payee = "Town" if kind else "School"
    rows = f"2024-03-04,2024-03-08,{payee},{kind},-20", f"2024-02-26,2024-03-04,{payee},{kind},-20"

    assert counts(api, text("Execution date,Value date,Payee,Text,Amount", *rows)) == (1, 1)
    assert [entry["date"] for entry in api.entries()] == ["2024-03-04"] * 2


@pytest.mark.parametrize(
    ("description", "amount", "date", "is_alike"),
    [
        ("Bakery", "1980", "2024-03-04", True),
        ("Bakery", "1960", "2024-03-04", True),
        ("Bakery", None, "2024-03-04", True),
        ("Bakery", "-21", "2024-03-04", False),
        ("Butcher", "1980", "2024-03-04", False),
        ("Bakery", "1980", "2024-03-05", False),
    ],
    ids=[
        "the balance",
        "a difference",
        "no amount",
        "another amount",
        "another text",
        "another day",
    ],
)
def test_an_old_entry_with_the_wrong_columns_amount_is_a_likely_double(
    api, description, amount, date, is_alike
):
    old_entry(api, description, amount, 1)
    row = f'{date},Bakery,-20.00,"1,980.00"'

    warnings = warnings_of(api, text("Date,Description,Amount,Balance", row, row))

    expected = (
        "1 new row looks like an entry that is already there: "
        '"Bakery" on 2024-03-04, -20.00 USD (the entry has another amount).'
    )
    named = [each[: len(expected)] for each in warnings if "already" in each]
    assert named == [expected] * is_alike


def test_hundreds_of_rows_are_stored_whole_and_known_again(api):
    rows = [
        f"2024-03-{n // 20 + 1:02},Shop {n % 7},{f'Memo {n}' if n > 150 else ''},-{n % 5 + 1}"
        for n in range(250)
    ]

    assert counts(api, text(MEMOS, *rows[:220])) == (220, 0)
    assert counts(api, text(MEMOS, *rows)) == (30, 220)

    stored = Entry.objects.order_by("pk").values_list("date", "description", "notes", "amount")
    assert ["{},{},{},{:.0f}".format(*entry) for entry in stored] == rows
