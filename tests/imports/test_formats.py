import pytest

from tests.imports.files import message, read, refusal, text

FIREFLY = "journal_id,created_at,type,amount,currency_code,description,date,category,tags,notes"
MINT = "Date,Description,Original Description,Amount,Transaction Type,Category,Account Name,Labels"


def test_sure_has_the_opposite_sign_and_escapes_its_tags():
    reading = read(
        text(
            "date,account_name,amount,name,category,tags,notes,currency",
            r'2024-03-04,Card,8.4,Ferry,Travel,"a\,b,c\|d,e\\",,EUR',
        )
    )

    assert (reading.format, reading.lines) == ("sure", ["2024-03-04 Ferry -8.40 EUR"])
    assert reading.each("tags") == [["a,b", "c|d", "e\\"]]


def test_an_account_name_column_alone_does_not_turn_the_sign():
    assert read(text("Date,Name,Amount,Account Name", "2024-03-04,Ferry,-8.4,Card")).amounts == [
        "-8.40"
    ]


def test_mint_is_month_first_and_signed_by_its_type():
    reading = read(
        text(MINT, "3/04/24,Ferry,F,8.40,debit,Travel,Card,", "3/05/24,Pay,P,-90,credit,Pay,Bank,")
    )

    assert reading.lines == ["2024-03-04 Ferry -8.40 USD", "2024-03-05 Pay 90.00 USD"]


@pytest.mark.parametrize(
    ("labels", "tags"),
    [("Sea trip|Tax", ["Sea trip", "Tax"]), ('"A b, C"', ["A b", "C"]), ("A b", ["A", "b"])],
)
def test_mint_splits_labels_at_spaces_only_as_a_last_resort(labels, tags):
    assert read(text(MINT, f"3/04/24,Ferry,F,8.40,debit,,Card,{labels}")).each("tags") == [tags]


def test_firefly_is_signed_by_its_type_and_keeps_a_transfer_in_the_notes():
    day = "2024-03-04T00:30:00+02:00"
    reading = read(
        text(
            FIREFLY,
            f"1,,Withdrawal,'-8.400000000000,EUR,Ferry,{day},,",
            f"2,,Deposit,-90.00,EUR,Pay,{day},,,",
            f"3,,Opening balance,-5.00,EUR,Start,{day},,,",
            f"4,,Transfer,-40.00,EUR,Saving,{day},,,monthly",
        )
    )

    assert reading.amounts == ["-8.40", "90.00", "-5.00", None]
    assert set(reading.dates) == {"2024-03-04"}
    assert reading.records[3].notes == "monthly\nTransfer of 40.00 EUR"


def test_firefly_is_known_with_its_headers_written_as_words():
    header = FIREFLY.replace("_", " ").title()

    assert read(text(header, "7,,Transfer,5.00,EUR,Savings,2024-03-04,,,")).amounts == [None]


def test_actual_leaves_out_the_parent_of_a_split():
    reading = read(
        text(
            "Account,Date,Payee,Notes,Category_Group,Category,Amount,Split_Amount,Cleared",
            "Bank,2024-03-04,Kiosk,(SPLIT INTO 1) ,,,0,-3,Cleared",
            "Bank,2024-03-04,Kiosk,(SPLIT 1 OF 1) ,Food,Snacks,-3,0,Cleared",
            "Bank,2024-03-05,'=Shop,,Gifts,gifts,-4,0,Cleared",
        )
    )

    assert reading.lines == ["2024-03-04 Kiosk -3.00 USD", "2024-03-05 =Shop -4.00 USD"]
    assert reading.each("category") == [("Food", "Snacks"), ("Gifts",)]


@pytest.mark.parametrize(
    "categories",
    [
        "Category Group/Category\tCategory Group\tCategory",
        "Category\tMaster Category\tSub Category",
    ],
)
def test_ynab_follows_the_budgets_settings(categories):
    reading = read(
        text(
            f"Account\tDate\tPayee\t{categories}\tMemo\tOutflow\tInflow",
            "Bank\t14/03/2024\tFerry\tFun: Trips\tFun\tTrips\t\t1.008,40€\t0,00€",
        )
    )

    assert (reading.format, reading.lines) == ("ynab", ["2024-03-14 Ferry -1008.40 EUR"])
    assert reading.each("category") == [("Fun", "Trips")]


def test_monarch_splits_tags_at_commas_alone():
    reading = read(
        text("Date,Merchant,Original Statement,Amount,Tags", '2024-03-04,Ferry,F,-8.4,"A|B, C,D"')
    )

    assert (reading.format, reading.each("tags")) == ("monarch", [["A|B", "C", "D"]])


def test_revolut_takes_off_the_fee_and_leaves_out_what_never_completed():
    reading = read(
        text(
            "Type,Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State",
            "ATM,Current,2024-03-04 9:10:11,2024-03-05 8:00:00,Cash,-50.00,1.00,EUR,COMPLETED",
            "CARD_PAYMENT,Current,2024-03-06 9:10:11,,Hotel,-80.00,0.00,EUR,REVERTED",
        )
    )

    assert reading.lines == ["2024-03-05 Cash -51.00 EUR"]
    assert reading.warnings[0].startswith('Line 3 was left out: its status is "REVERTED".')


def test_wise_is_signed_by_its_direction():
    reading = read(
        text(
            "Status,Direction,Finished on,Source fee amount,Source name,"
            "Source amount (after fees),Source currency,Target name",
            "COMPLETED,OUT,2024-03-04 09:00:00,0.10,Me,8.30,EUR,Ferry",
            "COMPLETED,IN,2024-03-05 09:00:00,0.50,Yard,90.00,EUR,Me",
            "REFUNDED,OUT,2024-03-06 09:00:00,,Me,5.00,EUR,Shop",
        )
    )

    assert reading.lines == ["2024-03-04 Ferry -8.40 EUR", "2024-03-05 Yard 90.00 EUR"]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (
            "date,name,amount,parent category,excluded,account mask",
            "2024-03-04,Ferry,8.4,,false,42",
        ),
        (
            "Date,Original Date,Institution Name,Name,Custom Name,Amount",
            "2024-03-04,,B,F,Ferry,8.4",
        ),
    ],
)
def test_copilot_and_rocket_money_have_the_opposite_sign(header, row):
    assert read(text(header, row)).lines == ["2024-03-04 Ferry -8.40 USD"]


def test_homebank_splits_tags_at_spaces():
    header = "date;payment;info;payee;memo;amount;category;tags"

    [record] = read(text(header, "2024-03-04;6;;Ferry;;-8,40;Trips:Boats;work sea")).records

    assert (record.category, record.tags) == (("Trips", "Boats"), ["work", "sea"])


def test_gnucash_is_read_in_its_simple_layout():
    reading = read(
        text(
            "Date,Description,Full Category Path,Amount With Sym,Amount Num.",
            "2024-03-04,Ferry,Expenses:Boats,-£8.40,-8.40",
        )
    )

    assert reading.lines == ["2024-03-04 Ferry -8.40 GBP"]
    assert reading.each("category") == [("Expenses", "Boats")]


@pytest.mark.parametrize("header", ["Void Reason,Full Account Name", "txnidx,posting-status"])
def test_a_ledger_with_both_sides_of_each_transaction_is_refused(header):
    content = text(f"Date,Amount,{header}", "2024-03-04,-8.40,,", "2024-03-04,8.40,,")

    assert message(content).startswith("lists both sides of each transaction")


@pytest.mark.parametrize(
    ("name", "header", "row"),
    [
        (
            "toggl",
            "Description,Duration,Project,Tags,Start date,Amount (EUR)",
            "Sanding,1:29:30,Boat,-,2024-03-04,75.00",
        ),
        (
            "clockify",
            "Project,Description,Start Date,Duration (h),Duration (decimal),Billable Amount (USD)",
            "Boat,Sanding,04.03.2024,01:30:00,0.00,75.00",
        ),
        (
            "harvest",
            "Date,Project,Project Code,Notes,Hours,Billable Amount,Currency",
            '2024-03-04,Boat,,Sanding,"1,5","1.075,0",Euro - EUR',
        ),
        (
            "kimai",
            "Date,From,To,Duration,Name,Project,Activity,Description,category",
            "2024-03-04,09:00,10:30,1.5,A Person,Boat,Work,Sanding,work",
        ),
        (
            "kimai",
            "Date,From,To,Duration,Project,Activity,Description",
            "2024-03-04,23:00,00:30,5400,Boat,Work,Sanding",
        ),
        (
            "timesheet",
            "Projekt,Beschreibung,Startdatum,Dauer (h),Abrechenbar,Betrag (EUR)",
            "Boat,Sanding,04.03.2024,1:30,Ja,75",
        ),
        ("timesheet", "Day,Task,Project,Minutes", "2024-03-04,Sanding,Boat,90"),
        (
            "timesheet",
            "description,project,start,end",
            "Sanding,Boat,2024-03-04T23:00:00Z,2024-03-05T00:30:00Z",
        ),
    ],
)
def test_a_time_tracker_gives_minutes_and_a_category_but_no_amount(name, header, row):
    reading = read(text(header, row))

    assert (reading.format, reading.lines) == (name, ["2024-03-04 Sanding None USD"])
    [record] = reading.records
    assert (record.minutes, record.category, record.tags) == (90, ("Boat",), [])


@pytest.mark.parametrize(
    ("cell", "minutes"),
    [
        ("0:00:29", 0),
        ("0:00:30", 1),
        ("26:05", 1565),
        ("1h 30m", 90),
        ("2h05", 125),
        ("45 min", 45),
    ],
)
def test_a_duration_is_rounded_to_whole_minutes(cell, minutes):
    assert read(text("Date,Duration", f"2024-03-04,{cell}")).each("minutes") == [minutes]


def test_a_bare_duration_is_asked_about():
    content = text("Date,Duration", "2024-03-04,90")

    assert refusal(content).choices == [
        '{"hours": "Duration"}',
        '{"minutes": "Duration"}',
        '{"seconds": "Duration"}',
    ]
    assert read(content, columns={"seconds": "Duration"}).each("minutes") == [2]


def test_hours_beside_minutes_are_asked_about():
    content = text("Date,Hours,Minutes", "2024-03-04,1,30")

    assert refusal(content).option == "columns"
    assert read(content, columns={"hours": "Hours", "minutes": "Minutes"}).each("minutes") == [90]


@pytest.mark.parametrize("cell", ["-1", "20000", "1:75", "soon"])
def test_an_impossible_duration_is_a_bad_row(cell):
    content = text("Date,Hours", f"2024-03-04,{cell}")

    assert message(content).startswith(f'Line 2, column "Hours": "{cell}"')
