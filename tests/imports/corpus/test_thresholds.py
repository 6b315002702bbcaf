"""A file on each side of every number at which detection or reading changes its mind."""

from string import ascii_uppercase

import pytest

from imports.problems import Unfinished
from tests.imports.files import read, text

PLAIN = "Date,Description,Amount"
NAMES = [f"{first}a{second.lower()}o" for first in ascii_uppercase for second in ascii_uppercase]


def dated(header, rows):
    return text(header, *(f"2024-03-14,{row}" for row in rows))


def attempt(content):
    try:
        return read(content)
    except Unfinished:
        return None


def accounts_are_the_familys(count):
    rows = (f"Shop,-1.10,{name}" for name in NAMES[:count])
    return bool(read(dated(f"{PLAIN},Account", rows)).records[0].account)


def ids_only_number_the_rows(digits):
    rows = (f"Shop,-1.10,{digit * digits}" for digit in "12")
    return not read(dated(f"{PLAIN},Id", rows)).records[0].transaction_id


def one_payee_is_the_description(count):
    rows = (f"Ferry,{name},-1.10" for name in NAMES[:count])
    return read(dated("Date,Payee,Text,Amount", rows)).records[0].description == "Ferry"


def texts_are_kinds_of_transaction(count):
    rows = (f"{NAMES[at % count]},{name} Ltd,-1.10" for at, name in enumerate(NAMES[:40]))
    return read(dated("Date,Text,Details,Amount", rows)).records[0].description.endswith("Ltd")


def a_header_is_found_below_titles(count):
    reading = attempt(text(*NAMES[:count], PLAIN, "2024-03-14,Ferry,-8.40"))
    return bool(reading and reading.records)


def a_text_is_joined(lines):
    content = text(PLAIN, "2024-03-14,A,-1.10", *[",B,"] * (lines - 1), "2024-03-15,C,-2.20")
    return len(read(content).records[0].description.split()) == lines


def a_break_is_in_hours(length):
    content = dated("Date,Start,End,Break", [f"08:00,18:00,{length}"])
    return read(content).records[0].minutes == 600 - 60 * length


def a_duration_is_near_its_span(hours):
    return bool(attempt(dated("Date,Start,End,Duration", [f"09:00,10:00,{hours}"])))


def a_day_is_after_the_title(day):
    return read(text("2024-01-01", PLAIN, f"{day} Mar,Ferry,-8.40")).records[0].date.year == 2024


def a_last_sum_is_kept(rows):
    lines = [*["Shop,-1.01"] * (rows - 1), "Tea,-10.02", f"Ukupno,-{1.01 * (rows - 1) + 10.02:.2f}"]
    return read(dated(PLAIN, lines)).left_out == 0


def the_first_rows_settle_the_mark(rows):
    lines = ["2024-03-14;-1,50", *["2024-03-14;-7"] * (rows - 1), *["2024-03-14;-2.50"] * 2]
    return read(text("Date;Amount", *lines), skip_invalid=True).profile.decimal != ","


def money_coming_in_is_as_usual(count):
    saved = read(dated(PLAIN, ["Ferry,-8.40"])).profile
    return not read(dated(PLAIN, ["Aunt,5.00"] * count), saved=saved).warnings


@pytest.mark.parametrize(
    ("holds", "last"),
    [
        (accounts_are_the_familys, 12),
        (ids_only_number_the_rows, 4),
        (one_payee_is_the_description, 4),
        (texts_are_kinds_of_transaction, 15),
        (a_header_is_found_below_titles, 59),
        (a_text_is_joined, 12),
        (a_break_is_in_hours, 4),
        (a_duration_is_near_its_span, 6),
        (a_day_is_after_the_title, 3),
        (a_last_sum_is_kept, 2),
        (the_first_rows_settle_the_mark, 999),
        (money_coming_in_is_as_usual, 2),
    ],
)
def test_it_holds_up_to_its_threshold_and_no_further(holds, last):
    assert (holds(last), holds(last + 1)) == (True, False)


@pytest.mark.parametrize(
    ("header", "usual", "last", "amounts"),
    [
        (f"{PLAIN},Type", "Sale,5.00,Credit", "Rent,900.00,Debit", ["5.00", "-900.00"]),
        (PLAIN, "Ferry,5.00", "Aunt,900.00 CR", ["-5.00", "900.00"]),
    ],
)
def test_the_sign_rule_may_show_itself_only_below_the_sampled_rows(header, usual, last, amounts):
    assert read(dated(header, [*[usual] * 1_200, last])).amounts[-2:] == amounts


def test_a_last_sum_is_left_out_of_a_file_of_any_length():
    assert not a_last_sum_is_kept(5_000)
