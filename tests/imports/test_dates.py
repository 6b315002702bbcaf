import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from imports.values.dates import ANY_ORDER, date_readings
from tests.imports.files import message, read, refusal, text

DAYS = st.dates(datetime.date(1970, 1, 1), datetime.date(2068, 12, 31))
SPELLINGS = [
    *[
        (ANY_ORDER, each)
        for each in ("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d-%b-%y", "%A, %B %d, %Y")
    ],
    *[("dmy", each) for each in ("%d/%m/%Y", "%d.%m.%y", "%d-%m-%Y", "%d. %m. %Y")],
    *[("mdy", each) for each in ("%m/%d/%Y", "%m-%d-%y")],
    ("ymd", "%y/%m/%d"),
]
TIMES = ["", " 23:59", " 1:02:03 PM", ", 00:00:00 UTC", " 23:30:00.123+13:00"]


def dated(*cells):
    return text("Date;Amount", *(f"{cell};-1" for cell in cells))


@settings(max_examples=300)
@given(DAYS, st.sampled_from(SPELLINGS), st.sampled_from(TIMES))
def test_a_written_date_reads_back(day, spelling, time):
    order, pattern = spelling

    assert date_readings(day.strftime(pattern) + time)[order] == day


@settings(max_examples=300)
@given(st.text("0123456789/.-: TMarch²٣", max_size=14) | st.text(max_size=10))
def test_no_text_breaks_the_date_parser(cell):
    assert set(date_readings(cell)) <= {ANY_ORDER, "dmy", "mdy", "ymd"}


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "4. März 2024",
            "Mo, 4. Mrz 2024",
            "4 mars 2024",
            "4 de marzo de 2024",
            "March 4th, 2024",
        ),
        *("04MAR24", "2024年3月4日", "２０２４－０３－０４", "45355", "2024-03-04T23:30:00-08:00"),
    ],
)
def test_a_date_that_needs_no_order(cell):
    assert read(dated(cell)).dates == ["2024-03-04"]


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["03/04/2024", "13/04/2024"], "2024-04-03"),
        (["03/04/2024", "03/14/2024"], "2024-03-04"),
        (["03/04/24", "15/04/24"], "2024-04-03"),
        (["03.04.2024"], "2024-04-03"),
        (["03.04.2024", "03.14.2024"], "2024-03-04"),
        (["03/03/2024", "04/04/2024"], "2024-03-03"),
        (["03/04/2024"] * 1_500 + ["13/04/2024"], "2024-04-03"),
    ],
)
def test_the_whole_file_settles_the_order(cells, first):
    assert read(dated(*cells)).dates[0] == first


def test_another_date_column_can_settle_the_order():
    content = text("Date,Value Date,Amount", "12/03/2024,13/03/2024,-1")

    assert read(content).dates == ["2024-03-12"]


@pytest.mark.parametrize(
    ("cells", "choices"),
    [
        (["03/04/2024", "05/04/2024"], ["dmy", "mdy"]),
        (["24-03-14", "24-03-15"], ["dmy", "ymd"]),
        (["13/04/2024", "04/13/2024"], ["dmy", "mdy"]),
    ],
)
def test_two_possible_orders_are_asked_about(cells, choices):
    error = refusal(dated(*cells))

    assert (error.option, error.choices) == ("date_order", choices)


def test_the_option_is_named_as_it_is_typed_and_settles_the_order():
    content = dated("03/04/2024")

    assert "Set date_order to dmy or mdy" in message(content)
    assert "Set --date-order to dmy or mdy" in message(content, at_shell=True)
    assert read(content, date_order="dmy").dates == ["2024-04-03"]


def test_a_date_in_the_other_order_is_a_bad_row():
    content = dated("04/13/2024", "14/04/2024", "15/04/2024")

    assert message(content).startswith('Line 2, column "Date": "04/13/2024" is not a date with')


def test_a_date_that_starts_with_its_year_may_have_colons():
    assert read(dated("2024:03:04", "2024:03:05 10:30")).dates == ["2024-03-04", "2024-03-05"]
