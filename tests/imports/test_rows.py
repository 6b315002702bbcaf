import pytest
from django.core.exceptions import ValidationError

from imports.options import Options
from tests.imports.files import message, read, refusal, text

HEADER = "Date,Description,Amount,Tags"
GOOD = "2024-03-04,Ferry,-8.40,"


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("2024-02-30,Tea,-2,", 'column "Date": "2024-02-30" is not a date'),
        (f"3/{'9' * 30}/2024,Tea,-2,", "is not a date"),
        ("2024-02-3x", 'column "Date": "2024-02-3x" is not a date'),
        ("someday,Tea,-2,", 'column "Date": "someday" is not a date'),
        (",Total Wine,-2,", 'column "Date": "" is not a date'),
        ("2024-03-05,Tea,-2,50,hot", 'column 5: "hot" is beyond the last column'),
        ("2024-03-05,Tea,-2,50,", 'column "Amount": "-2" goes on in the next cell'),
        ("2024-03-05,T\0ea,-2,", "can't contain a NUL character"),
        (f"2024-03-05,{'x' * 2001},-2,", "is too long (maximum is 2000 characters)"),
        ("2024-03-05,Tea,-2,a\x07b", "has a tag whose name can't contain control characters"),
        (f"2024-03-05,Tea,-2,{'|'.join(map(str, range(101)))}", "has more than 100 tags"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_row_stops_the_file_unless_it_may_be_left_out(row, problem):
    content = text(HEADER, GOOD, row, GOOD)

    error, lenient = message(content), read(content, skip_invalid=True)

    assert error.startswith("Line 3, ")
    assert problem in error
    assert lenient.amounts == ["-8.40", "-8.40"]
    assert problem in lenient.warnings[0]


@pytest.mark.parametrize("nothing", ["N/A", "null", "NaN"])
def test_the_unused_side_may_say_that_it_is_empty(nothing):
    assert read(text("Date,Debit,Credit", f"2024-03-04,8.40,{nothing}")).amounts == ["-8.40"]
    assert "is not a number" in message(text("Date,Amount", f"2024-03-04,{nothing}"))


def test_lines_are_counted_as_an_editor_counts_them():
    content = text("Title", "", HEADER, '2024-03-04,"two\nlines",-1,', "2024-03-05,Tea,x,")

    assert message(content).startswith("Line 6, ")


@pytest.mark.parametrize("row", ["pending,,Tea,-2", "offen,,Tea,-2", ",2024-03-05,Tea,-2"])
def test_a_pending_row_is_left_out_with_a_warning(row):
    reading = read(text("Posted Date,Date,Text,Amount", row, "2024-03-04,2024-03-03,Ferry,-1"))

    assert reading.each("description") == ["Ferry"]
    assert reading.warnings[0].startswith("Line 2 was left out: it is still pending.")


def test_an_empty_amount_is_kept_with_a_warning():
    reading = read(text(HEADER, GOOD, "2024-03-05,Tea,,"))

    assert reading.amounts == ["-8.40", None]
    assert reading.warnings == ["The amount is empty in 1 row, first on line 3."]


def test_a_second_table_is_not_read_under_the_first_ones_header():
    content = text(HEADER, GOOD, GOOD, "Posted,Text,Balance,Amount", "2024-03-05,Tea,90,-2")

    reading = read(content)

    assert (reading.amounts, reading.left_out) == (["-8.40", "-8.40"], 2)
    assert reading.warnings[0].startswith("A second table, with other columns, was left out")


def test_warnings_stay_few():
    warnings = read(text(HEADER, *["2024-03-04,Tea,x,"] * 1_005), skip_invalid=True).warnings

    assert (len(warnings), warnings[-1]) == (1_001, "5 more warnings are not listed.")


def test_under_unknown_headers_the_values_decide_with_a_warning():
    reading = read(text("Hvenær;Hver;Hversu", "4.3.2024;Ferja;-8,40"))

    assert reading.lines == ["2024-03-04 Ferja -8.40 USD"]
    assert [warning.partition(".")[0] for warning in reading.warnings] == [
        'The column "Hvenær" was read as the date',
        'The column "Hversu" was read as the amount',
        'The column "Hver" was read as the description',
    ]


def test_a_file_with_no_dates_has_its_headers_listed():
    error = refusal(text("Hvenær;Hver;Hversu", "gær;Ferja;-8,40"))

    assert error.messages[0].startswith("The file has no date column. Set columns")
    assert error.headers == ["Hvenær", "Hver", "Hversu"]


def test_entries_with_no_date_column_are_not_taken_for_a_list():
    assert "no date column" in message(text("Name,Amount,Tags", "Tea,-2,hot"))


def test_numbers_under_an_unknown_header_are_not_dropped_silently():
    content = text("Date,Description,Damage", "2024-03-04,Ferry,-8.40")

    assert read(content).amounts == ["-8.40"]
    assert 'The column "Damage" was read as the amount' in read(content).warnings[0]
    assert read(content, columns={"amount": "Damage"}).warnings == []
    assert read(content, columns={"amount": None}).amounts == [None]


def test_one_known_side_does_not_hide_an_unknown_one():
    content = text("Date,Text,Paid,Deposit", "2024-03-04,Ferry,8.40,", "2024-03-05,Pay,,90")

    assert read(content).amounts == ["-8.40", "90.00"]
    assert 'The column "Paid" was read as the debit' in read(content).warnings[0]
    assert 'The column "Paid" holds numbers' in message(content.replace("8.40", "8"))


@pytest.mark.parametrize("headers", [("Amount (EUR)", "Amount (USD)"), ("Netto", "Brutto")])
def test_two_equal_claims_to_the_amount_are_asked_about(headers):
    error = refusal(text(f"Date,{','.join(headers)}", "2024-03-04,-1,-2"))

    assert error.choices == [f'{{"amount": "{header}"}}' for header in headers]


def test_a_mapped_column_that_is_missing_is_named():
    assert 'no column "Sum"' in message(text(HEADER, GOOD), columns={"amount": "Sum"})


@pytest.mark.parametrize(
    "option",
    [
        {"date_order": "ydm"},
        {"decimal": ";"},
        {"encoding": "base64"},
        {"encoding": "punycode"},
        {"currency": "dollars"},
        {"columns": ["date"]},
        {"columns": {"day": "Date"}},
        {"columns": {"date": {}}},
        {"source": "a\0"},
    ],
)
def test_a_bad_option_is_refused_under_its_name(option):
    with pytest.raises(ValidationError) as caught:
        Options(**option)

    assert caught.value.message_dict.keys() == option.keys()


@pytest.mark.parametrize(
    ("row", "is_advised"),
    [("2024-03-05,Tea,x,", True), ("2024-02-30,Tea,-2.00,", False), (",Tea,-2.00,", False)],
)
def test_nobody_is_told_to_leave_out_a_row_that_has_an_amount(row, is_advised):
    assert ("skip_invalid" in message(text(HEADER, GOOD, row, GOOD))) == is_advised


@pytest.mark.parametrize(
    "row",
    [
        "2024-03-05,2024-03-05,Closing balance,-2.00,",
        "2024-03-05,2024-03-05,Tea,-2.00,Declined",
        "2024-03-05,2024-03-05,PENDING Tea,-2.00,",
        ",2024-03-05,Tea,-2.00,",
    ],
)
def test_a_row_that_is_left_out_is_counted_and_can_be_kept(row):
    content = text("Posted Date,Date,Text,Amount,Status", "2024-03-04,2024-03-04,Ferry,-8.40,", row)

    left, kept = read(content), read(content, keep_lines=[3])

    assert (left.left_out, [notice.value for notice in left.notices]) == (1, ["3"])
    assert (kept.left_out, kept.dates[-1], kept.amounts[-1]) == (0, "2024-03-05", "-2.00")


def test_a_pending_row_that_no_booked_balance_builds_on_is_left_out():
    rows = "14,Ferry,-8.40,,91.60", "15,Baker,-1.60,,90.00", "16,Tea,-2.00,Pending,88.00"
    content = text("Date,Text,Amount,Status,Balance", *(f"2024-03-{row}" for row in rows))

    assert read(content).amounts == ["-8.40", "-1.60"]


def test_a_statement_with_each_value_on_its_own_line_is_no_list():
    content = text("Date: 2024-03-04", "Payee: Ferry", "Amount: -8.40")

    assert message(content).startswith("has each value on a line of its own")


def test_a_list_of_tags_may_name_their_folders():
    [row] = read(text("tag,folder,color", "Lisbon,Trips,#336699")).records

    assert row == ("Lisbon", "Trips", {"color": "#336699"})


def test_a_list_with_an_unknown_column_is_told_how_to_be_one():
    content = text("tag,owner", "Lisbon,Jo")

    assert 'a list of names only with {"tag": "tag"}' in message(content)
    assert read(content, columns={"tag": "tag"}).each("name") == ["Lisbon"]


@pytest.mark.parametrize(
    ("cell", "tags"), [("[]", []), ("['sea', 'Isle of Mull']", ["sea", "Isle of Mull"])]
)
def test_tags_may_be_a_printed_list(cell, tags):
    assert read(text(HEADER, f'{GOOD}"{cell}"')).each("tags") == [tags]


@pytest.mark.parametrize(
    "lines",
    [
        (
            "Data,Descrizione,Importo,Stato",
            "2024-03-04,Ferry,-8.40,Contabilizzato",
            "2024-03-05,Tea,-2.10,Autorizzato",
        ),
        (
            "Könyvelés dátuma,Közlemény,Összeg,Időpont",
            "2024-03-04,Ferry,-8.40,2024-03-03 09:15",
            ",Tea,-2.10,2024-03-05 16:40",
        ),
    ],
)
def test_an_italian_or_hungarian_pending_row_is_left_out_with_a_warning(lines):
    reading = read(text(*lines))

    assert reading.amounts == ["-8.40"]
    assert reading.warnings[0].startswith("Line 3 was left out")


def test_a_bar_beside_a_figure_is_no_part_of_it():
    reading = read(
        text(
            "Data;Addebiti;Accrediti;Descrizione",
            "13/03/24;;1.040,00|;Saldo iniziale",
            "14/03/24;8,40;;Ferry",
            "31/03/24;;1.031,60;|Saldo finale",
        )
    )

    assert (reading.amounts, reading.balances_agree) == (["-8.40"], True)
