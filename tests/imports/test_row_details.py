"""What a row says besides its date, text and amount: its id, account, person and time."""

import pytest

from tests.imports.files import read, text

ACTUAL = "Account,Date,Payee,Notes,Category,Amount,Split_Amount,Cleared"
FIREFLY = "journal_id,created_at,type,amount,description,date,source_name,destination_name"
TOGGL = "User,Email,Client,Project,Description,Billable,Start date,Start time,Duration"


@pytest.mark.parametrize(
    ("header", "cells", "ids"),
    [
        ("Transaction ID", ["t1", "t2"], ["t1", "t2"]),
        ("Id", ["a10001", "a10002"], ["a10001", "a10002"]),
        ("Id", ["1", "2"], ["", ""]),
        ("Transaction #", ["1", "2"], ["", ""]),
        ("Reference Number", ["Rent-1", "Rent-1"], ["", ""]),
    ],
)
def test_an_id_must_name_its_row_in_any_file(header, cells, ids):
    content = text(f"{header},Date,Amount", *(f"{cell},2024-03-14,-1.00" for cell in cells))

    assert read(content).each("transaction_id") == ids


@pytest.mark.parametrize(
    ("header", "row", "account"),
    [
        ("Account Number,Payee", "4711,Ferry", "4711"),
        ("Payee,Account Number", "Ferry,4711", ""),
    ],
)
def test_an_account_number_after_the_other_party_is_theirs(header, row, account):
    content = text(f"Date,{header},Amount", f"2024-03-14,{row},-1.00")

    assert read(content).each("account") == [account]


def test_a_renamed_merchant_keeps_the_bank_s_text():
    content = text("Date,Merchant,Original Statement,Amount", "2024-03-14,Ferry,FRY 12,-1.00")

    assert read(content).each("original_description") == ["FRY 12"]


@pytest.mark.parametrize("name", ["Uncategorized", "(Uncategorised)", "Ohne Kategorie"])
def test_uncategorized_is_no_category(name):
    assert read(text("Date,Category,Amount", f"2024-03-14,{name},-1")).each("category") == [None]


def test_three_columns_give_three_levels():
    header = "Date,Amount,Category Group,Category,Subcategory"

    reading = read(text(header, "2024-03-14,-1,Car,Insurance,Fees"))

    assert reading.each("category") == [("Car", "Insurance", "Fees")]


def test_ynab_marks_a_transfer_in_its_payee():
    rows = "03/14/2024,Transfer : Savings,$5.00,$0.00", "03/15/2024,Transfer Cafe,$3.00,$0.00"

    assert read(text("Date,Payee,Outflow,Inflow", *rows)).each("is_transfer") == [True, False]


def test_actual_s_split_parts_keep_its_note_and_hashtags():
    reading = read(
        text(
            ACTUAL,
            "Giro,2024-03-14,Mart,(SPLIT INTO 2) Trip #holiday,,0,-30,Cleared",
            "Giro,2024-03-14,Mart,(SPLIT 1 OF 2) #picnic,Food,-20,0,Cleared",
            "Giro,2024-03-14,Mart,(SPLIT 2 OF 2) ,House,-10,0,Cleared",
            "Giro,2024-03-15,Cafe,Table ##4,Food,-3,0,Cleared",
        )
    )

    assert reading.each("tags") == [["holiday", "picnic"], ["holiday"], []]
    assert reading.each("notes")[:2] == ["Trip #holiday\n#picnic", "Trip #holiday"]


def test_actual_s_payee_that_is_an_account_is_a_transfer():
    rows = "Giro,2024-03-14,Savings,,,-5", "Savings,2024-03-14,Giro,,,5", "Giro,2024-03-14,Tea,,,-2"

    reading = read(text(ACTUAL, *(f"{row},0,Cleared" for row in rows)))

    assert reading.each("is_transfer") == [True, True, False]


def test_firefly_s_other_party_is_at_the_end_that_is_not_the_family_s():
    rows = "1,x,Withdrawal,-12,Shop,2024-03-14,Giro,Mart", "2,x,Deposit,90,Pay,2024-03-15,Acme,Giro"

    reading = read(text(FIREFLY, *rows))

    assert (reading.each("account"), reading.each("notes")) == (["Giro"] * 2, ["Mart", "Acme"])


def test_a_tracker_gives_the_person_the_client_and_whether_time_is_billable():
    tasks = "Acme,Site,Build,Yes", "Wren,Site,Chat,No"
    rows = (f"Jo,jo@example.com,{task},2024-03-14,09:00:00,1:00:00" for task in tasks)

    reading = read(text(TOGGL, *rows))

    assert reading.each("category") == [("Acme", "Site"), ("Wren", "Site")]
    assert reading.each("is_unbillable") == [False, True]
    assert (reading.records[0].user, reading.records[0].user_name) == ("jo@example.com", "Jo")


@pytest.mark.parametrize(
    ("header", "row", "minutes"),
    [
        ("Start,End", "2024-03-14 09:00,2024-03-14 17:00", 480),
        ("Start,End", "2024-03-31T01:00:00+01:00,2024-03-31T04:00:00+02:00", 120),
        ("Date,Start Time,End Time", "2024-03-14,22:00,01:30", 210),
        ("Start Date,Start Time,End Date,End Time", "2024-03-14,09:00,2024-03-15,11:00", 1560),
    ],
)
def test_a_start_and_an_end_give_true_minutes(header, row, minutes):
    assert read(text(f"{header},Description", f"{row},Shift")).each("minutes") == [minutes]
