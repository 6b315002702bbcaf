"""Columns whose headers say too little, so that their values must decide."""

import pytest

from tests.imports.files import message, read, refusal, text

FERRY, GROCER = "2024-03-14 Ferry -8.40 EUR", "2024-03-15 Grocer 20.00 EUR"

FILES = {
    "a direction and a currency under unknown headers": (
        "Datum;Code;Kant;Bedrag;Omschrijving-1",
        "14-03-2024;EUR;D;8,40;Ferry",
        "15-03-2024;EUR;C;20,00;Grocer",
    ),
    "a sign in a column of its own": (
        "Date,Text,Way,Amount (EUR)",
        "2024-03-14,Ferry,-,8.40",
        "2024-03-15,Grocer,+,20.00",
    ),
    "a currency as the amount's header": (
        "Date,Description,EUR,USD$",
        "2024-03-14,Ferry,-8.40,",
        "2024-03-15,Grocer,20.00,",
    ),
    "dates under an unknown header": (
        "Period,Note,Amount (EUR)",
        "2024-03-14,Ferry,-8.40",
        "2024-03-15,Grocer,20.00",
    ),
    "an account number as the other party": (
        "Date,Amount (EUR),Counterparty,Name",
        "2024-03-14,-8.40,NL00BANK0123456789,Ferry",
        "2024-03-15,20.00,,Grocer",
    ),
    "the holder's name beside the other party's": (
        "Naam;Datum;Omschrijving;Bedrag (EUR);Naam tegenpartij",
        "Ik;14/03/2024;Ferry;-8,40;",
        "Ik;15/03/2024;Overschrijving;20,00;Grocer",
    ),
    "a dated closing balance": (
        "Date,Description,Amount (EUR)",
        "2024-03-14,Ferry,-8.40",
        "2024-03-15,Grocer,20.00",
        "2024-03-31,Closing balance,111.60",
    ),
    "totals with longer labels": (
        "Date,Payee,Amount (EUR)",
        "2024-03-14,Ferry,-8.40",
        "2024-03-15,Grocer,20.00",
        ",Total Inflows:,20.00",
        ",Net Total:,11.60",
    ),
    "no header, with debits, credits and a balance": (
        "03/14/2024,Ferry,€8.40,,91.60",
        "03/15/2024,Grocer,,€20.00,111.60",
    ),
    "no header, with compact dates and two balances": (
        "4711\tEUR\t20240314\t100,00\t91,60\t20240314\t-8,40\tFerry",
        "4711\tEUR\t20240315\t91,60\t111,60\t20240315\t20,00\tGrocer",
    ),
    "no header, with two texts in turn and a last balance": (
        "14/03/2024;-8,40 €;Ferry;",
        "15/03/2024;20,00 €;;Grocer",
        "20/03/2024;111,60 €",
    ),
}


@pytest.mark.parametrize("kind", FILES)
def test_the_values_show_what_a_column_is(kind):
    assert read(text(*FILES[kind])).lines == [FERRY, GROCER]


def test_a_date_found_by_its_values_is_pointed_out():
    of_dates, of_signs = read(text(*FILES["dates under an unknown header"])).warnings

    assert of_dates.startswith('The column "Period" was read as the date')
    assert of_signs.endswith("repeat it with negate.")


@pytest.mark.parametrize("shop", ["Total", "New Balance", "Total Wine"])
def test_a_dated_row_that_only_sounds_like_a_summary_is_kept(shop):
    assert read(text("Date,Text,Amount", f"2024-03-14,{shop},-8.40")).each("description") == [shop]


@pytest.mark.parametrize(
    ("header", "second"), [("Orig currency", "SEK"), ("Paid with", ""), ("Foreign", "NOK")]
)
def test_a_foreign_currency_is_not_taken_for_the_amounts(header, second):
    content = text(f"Date,Amount,{header}", "2024-03-14,-8.40,SEK", f"2024-03-15,-2.00,{second}")

    assert read(content).each("currency") == ["USD", "USD"]


def test_a_currency_after_a_foreign_amount_is_asked_about():
    content = text("Date,Amount,Foreign Amount,Currency", "2024-03-14,-8.40,-95.00,SEK")

    assert refusal(content).choices == ['{"currency": "Currency"}', '{"currency": null}']
    assert read(content, columns={"currency": None}).each("currency") == ["USD"]


def test_a_foreign_amount_with_its_own_currency_is_not_asked_about():
    content = text("Date,Orig currency,Orig amount,Currency,Amount", "2024-03-14,SEK,95,EUR,-8.40")

    assert read(content).each("currency") == ["EUR"]


@pytest.mark.parametrize(("column", "description"), [("Text", "Ticket"), (None, "")])
def test_a_chosen_description_outranks_the_parties(column, description):
    content = text("Date,Payer,Payee,Text,Amount", "2024-03-14,Me,Ferry,Ticket,-8.40")

    assert read(content, columns={"description": column}).each("description") == [description]


def test_a_dash_under_type_is_no_direction():
    content = text("Date,Type,Amount", "2024-03-14,-,8.40", "2024-03-15,Gift,20.00")

    assert read(content).amounts == ["8.40", "20.00"]


def test_a_file_of_balances_gives_no_empty_entries():
    assert 'The column "Balance" holds' in message(text("Date,Balance", "2024-03-14,91.60"))


def test_whole_numbers_under_an_unknown_header_are_asked_about():
    content = text("Date,Mitä,Paljonko", "2024-03-14,Ferry,8")

    assert 'The column "Paljonko" holds numbers' in message(content)
    assert read(content, columns={"debit": 3}).lines == ["2024-03-14 Ferry -8.00 USD"]


def test_a_fee_beside_the_amount_is_pointed_out():
    content = text("Date,Amount,Fee", "2024-03-14,-8.40,0.50")

    assert read(content).warnings[0].startswith('The column "Fee" was not read')
    assert read(content.replace("0.50", "0.00")).warnings == []
    assert read(content, columns={"fee": "Fee"}).amounts == ["-8.90"]


@pytest.mark.parametrize(
    ("header", "amounts", "warned"),
    [("Cost", [8], True), ("Amount", [8, 3, -50, 2], True), ("Amount", [-8, -3, 2], False)],
)
def test_what_looks_like_spending_points_to_negate(header, amounts, warned):
    rows = (f"2024-03-14,{amount}" for amount in amounts)

    assert ("negate" in "".join(read(text(f"Date,{header}", *rows)).warnings)) == warned


@pytest.mark.parametrize(
    ("cell", "category"),
    [
        ("Car:Fuel", ("Car", "Fuel")),
        ("Expenses:Car:Fuel", ("Expenses", "Car", "Fuel")),
        ("Car: fuel", ("Car: fuel",)),
        ("Tea at 16:00", ("Tea at 16:00",)),
    ],
)
def test_a_path_gives_a_group_and_its_category(cell, category):
    assert read(text("Date,Amount,Category", f"2024-03-14,-1,{cell}")).each("category") == [
        category
    ]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Date,Start,End,Break", "2024-03-14,09:00,11:00,0:30"),
        ("Date,Start,End,Break", "2024-03-14,09:00,11:00,30"),
        ("Date,Start,End,Break", "2024-03-14,09:00,11:00,0.5"),
        ("Date,Start,End,Break (min)", "2024-03-14,09:00,10:33,3"),
        ("Date,Time In,Time Out,Total", "2024-03-14,11:30 AM,1:00 PM,1.5"),
        ("Date,Minutes,Hours", "2024-03-14,90,1.5"),
        ("Datum,Von,Bis,Dauer", "2024-03-14,09:00,10:45,1.5"),
        ("Datum,Von,Bis,Dauer", "2024-03-14,09:00,10:45,90"),
        ("Datum,Von,Bis,Dauer", "2024-03-14,09:00,10:45,5400"),
        ("start time,end time", "2024-03-14 23:00,2024-03-15 00:30"),
        ("Tag,Stunden,Umsatz", "14.03.2024,1.5,75"),
    ],
)
def test_a_timesheet_needs_no_options(header, row):
    reading = read(text(header, row))

    assert (reading.lines, reading.each("minutes")) == (["2024-03-14  None USD"], [90])


def test_a_cost_beside_a_duration_is_an_amount():
    reading = read(text("Date,Duration,Cost", "2024-03-14,1:30,-8.40"))

    assert (reading.amounts, reading.each("minutes")) == (["-8.40"], [90])


def test_a_duration_far_from_its_span_is_asked_about():
    assert refusal(text("Date,Start,End,Duration", "2024-03-14,09:00,10:00,7.5")).choices


@pytest.mark.parametrize("cell", ["1:30", "1h 30m"])
def test_durations_under_an_unknown_header_are_not_dropped_silently(cell):
    content = text("Day,Project,Time", f"2024-03-14,Boat,{cell}")

    assert 'The column "Time" holds numbers' in message(content)
    assert read(content, columns={"hours": "Time"}).each("minutes") == [90]
