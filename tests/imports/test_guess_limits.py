"""Files that come close to a guess's case, and must not be taken for it."""

from tests.imports.files import read, text


def test_a_header_is_not_moved_past_a_first_cell_that_is_no_row_s_number():
    reading = read(text("Date,Description,Amount", "Giro,2024-03-14,Ferry,-8.40"))

    assert (reading.profile.repairs, reading.records) == ((), [])
    assert reading.warnings[0].startswith("Line 2 was left out")


def test_a_timesheet_s_unknown_column_does_not_sign_its_amounts():
    rows = "2024-03-14,Survey,2,80.00,Out", "2024-03-15,Report,1,40.00,In"

    reading = read(text("Date,Description,Hours,Amount,Place", *rows))

    assert reading.amounts == ["80.00", "40.00"]


def test_the_first_header_is_no_summary_once_its_columns_are_given():
    first = "Date,Description,Amount", "2024-03-14,Ferry,-8.40"
    content = text(*first, "Posted,Rate,Total", "2024-03-15,1.50,3.10")

    assert read(content, columns={"amount": 3}).lines == ["2024-03-14 Ferry -8.40 USD"]
