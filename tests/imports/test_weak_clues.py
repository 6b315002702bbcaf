"""Files in which no header or label says what a column or a row is."""

import pytest

from tests.imports.files import message, read, text

PLAIN = "Date,Description,Amount"


def dated(header, *rows):
    return text(header, *(f"2024-03-{day},{row}" for day, row in enumerate(rows, 14)))


@pytest.mark.parametrize(
    "rows",
    [
        ["Ferry,8.40"],
        ["Ferry,8.40", "Innbetaling,-50.00"],
        ["Ferry,8.40", "Refund Baker,-1.60", "Innbetaling,-60.00"],
        ["Ferry,8.40", "Motel deposit,60.00", "Autopay,-50.00"],
    ],
)
def test_a_short_file_that_may_be_a_card_s_points_to_negate(rows):
    assert read(dated(PLAIN, *rows)).warnings[0].endswith("repeat it with negate.")


@pytest.mark.parametrize(
    "content",
    [
        dated(PLAIN, "Ferry,-8.40", "Salary,900.00"),
        dated(PLAIN, "Ferry,-8.40", "Pix recebido,9.00", "Pix recebido,7.00", "Aunt,5.00"),
        dated(PLAIN, "Ferry,-8.40", "Baker,-1.60", "Aunt,50.00"),
        dated(f"{PLAIN},Balance", "Ferry,-8.40,91.60", "Aunt,50.00,141.60"),
        dated(f"{PLAIN},Type", "Ferry,-8.40,Debit", "Aunt,50.00,Credit"),
    ],
)
def test_a_short_file_that_shows_its_signs_has_no_warning(content):
    assert read(content).warnings == []


SHOPS = "Ferry,-8.45", "Baker,-1.60", "Motel,-60.00"
AMOUNTS = ["-8.45", "-1.60", "-60.00"]


@pytest.mark.parametrize(
    "content",
    [
        dated(PLAIN, *SHOPS, "Ukupno,-70.05"),
        dated(PLAIN, "Stanje 14.3.,100.00", *SHOPS, "Stanje 18.3.,29.95"),
        dated(PLAIN, "Stanje,29.95", *SHOPS, "Stanje,100.00"),
        dated(PLAIN, SHOPS[0], "Stanje,91.55", SHOPS[1], "Stanje,89.95", SHOPS[2], "Stanje,29.95"),
        dated(
            f"{PLAIN},Balance",
            *map(",".join, zip(SHOPS, ["91.55", "89.95", "29.95"], strict=True)),
            "Stanje,29.95,",
        ),
    ],
    ids=["total", "both ends", "newest first", "each day", "running balance"],
)
def test_a_sum_under_an_unknown_label_is_left_out(content):
    reading = read(content)

    assert reading.amounts == AMOUNTS
    assert all("was left out" in warning for warning in reading.warnings)


def test_a_total_below_the_sampled_rows_is_left_out():
    rows = (f"2024-03-14,Shop {number},-1.01" for number in range(333))

    assert len(read(text(PLAIN, *rows, "2024-03-31,Ukupno,-336.33")).records) == 333


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        (dated(PLAIN, "Ferry,-8.00", "Baker,-2.00", "Tea,-10.00"), [4]),
        (dated(PLAIN, "Ukupno,-70.05", *SHOPS), [2]),
        (dated(PLAIN, *SHOPS, "Aunt,5.00", "Gran,4.00", "Duguje,-70.05", "Potražuje,9.00"), [7, 8]),
        (dated(f"{PLAIN},Balance", "Donos,90,90", "Ferry,-8,82", "Baker,-2,80"), [2]),
        (dated(f"{PLAIN},Balance", "Deposit,90,90", "Ferry,-8,82", "Baker,-2,80"), []),
        (dated(f"{PLAIN},Balance", "Ferry,-8,92", "Baker,-2,90", "Tea,-10,80"), []),
        (dated(f"{PLAIN},Balance", "Aunt Jo,90,90", "Ferry,-8,82", "Aunt Al,-5,77"), []),
        (dated(PLAIN, "Tea,-10.99", "Fee,-0.50", "Tea,-11.49", *SHOPS), []),
        (dated(PLAIN, *SHOPS, "Card paid off,70.05"), []),
        (dated(PLAIN, "Salary,912.34", *SHOPS, "Salary,912.34"), []),
    ],
)
def test_a_row_that_may_be_a_sum_is_kept_and_named(content, lines):
    reading = read(content)

    assert len(reading.records) == content.count("\n") - 1
    assert [each.split(" was read as an entry")[0] for each in reading.warnings] == [
        f"Line {line}" for line in lines
    ]


@pytest.mark.parametrize(
    ("header", "rows", "currencies", "warning"),
    [
        ("Amount,Nomisma", ["-8.40,EUR", "-2.00,GBP"], ["EUR", "GBP"], "read as the currency"),
        ("Nomisma,Amount", ["€,-8.40", "zł,-2.00"], ["EUR", "PLN"], "read as the currency"),
        ("Amount,Nomisma", ["-8.40,eur", "-2.00,eur"], ["EUR", "EUR"], ""),
        ("Amount,Nomisma", ["-8.40,EUR", "-2.00,"], ["USD", "USD"], '"Nomisma" was not read'),
        ("Amount,Poso,Nomisma", ["-8.40,-7.00,EUR", "-2.00,-1.50,GBP"], ["USD", "USD"], ""),
        ("Amount,Shelf", ["-8.40,Top", "-2.00,All"], ["USD", "USD"], ""),
    ],
)
def test_currencies_under_an_unknown_header(header, rows, currencies, warning):
    reading = read(dated(f"Date,Text,{header}", f"Ferry,{rows[0]}", f"Baker,{rows[1]}"))

    assert reading.each("currency") == currencies
    assert [warning in each for each in reading.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("header", "kinds"),
    [
        ("Text,Trgovac", ["Kartica", "Kartica", "Nalog", "Nalog"]),
        ("Text,Details", ["Kartica", "Kartica", "Nalog", "Nalog"]),
        ("Name,Description", ["Jo Lund", "Jo Lund", "Al Lund", "Al Lund"]),
        ("Type,Trgovac", ["Kartica", "Trajni", "Nalog", "Ček"]),
        ("Reference,Ref1", ["MST", "ICT", "UMC", "ITR"]),
        ("Particulars,Details", ["Rnmp", "Lund", "Fare", "Bill"]),
        ("Text,Referens", ["Kortköp", "Insättning", "Överföring", "Kortköp"]),
        ("Description,Memo", ["POS", "ATM", "POS", "ACH DEBIT"]),
    ],
)
def test_a_column_of_kinds_gives_way_to_one_that_says_more(header, kinds):
    shops = ["Island Ferry", "Corner Baker", "Moth Motel", "Tea Room"]
    rows = (f"{kind},{shop},-1.10" for kind, shop in zip(kinds, shops, strict=True))

    assert read(dated(f"Date,{header},Amount", *rows)).each("description") == shops


@pytest.mark.parametrize(
    ("header", "others"),
    [
        ("Payee,Text", ["Out", "Back", "Bread", "Buns"]),
        ("Text,Memo", ["Out", "Back", "Bread", "Buns"]),
        ("Text,Poziv", ["Ref 1", "Ref 2", "Ref 3", "Ref 4"]),
    ],
)
def test_a_shop_that_comes_again_stays_the_description(header, others):
    shops = ["Ferry", "Ferry", "Baker", "Baker"]
    rows = (f"{shop},{other},-1.10" for shop, other in zip(shops, others, strict=True))

    assert read(dated(f"Date,{header},Amount", *rows)).each("description") == shops


@pytest.mark.parametrize(
    ("header", "day"),
    [
        ("Value date,Execution date", 12),
        ("Data valuta,Data esecuzione", 12),
        ("Rentedatum,Transactiedatum", 12),
        ("Value date,Executed", 12),
        ("Effective Date,Entered Date", 12),
        ("Value date,Due date", 14),
        ("Value date,Statement date", 14),
    ],
)
def test_a_value_date_gives_way_to_the_day_of_the_transaction(header, day):
    assert read(dated(f"{header},Amount", "2024-03-12,-8.40")).dates == [f"2024-03-{day}"]


@pytest.mark.parametrize(
    ("notes", "first"),
    [(["", "", "Buns"], "Ferry"), (["Seen"] * 3, "Ferry"), (["Trip", "Tea", "Buns"], "Trip")],
)
def test_a_text_beside_a_note_is_not_lost(notes, first):
    rows = map(",".join, zip(notes, SHOPS, strict=True))
    reading = read(dated("Date,Note,Trgovac,Amount", *rows))
    last = reading.records[-1]

    assert reading.records[0].description == first
    assert {last.description, last.notes} == {"Motel", notes[-1]}


def test_a_side_of_zeros_does_not_hide_an_unknown_one():
    assert 'The column "Poso" holds' in message(dated("Date,Credit,Poso", "0.00,8.40", "0.00,1.60"))


def test_two_unknown_sides_follow_the_balance():
    content = dated("Date,Mesa,Exo,Balance", "20.00,,120.00", ",8.40,111.60")

    assert read(content).amounts == ["20.00", "-8.40"]


def test_a_kind_in_another_language_shows_that_purchases_are_positive():
    content = dated("Date,Tipo,Valor (em R$)", "Compra à vista,8.40", "Estorno,-2.00")

    assert read(content).lines == ["2024-03-14  -8.40 BRL", "2024-03-15  2.00 BRL"]


def test_a_total_of_one_row_is_known_by_a_word_of_its_label():
    assert read(dated(PLAIN, "Ferry,-8.40") + ",Total to pay,-8.40").amounts == ["-8.40"]


@pytest.mark.parametrize(("fees", "warned"), [(["0.50", ""], True), (["", "0.50"], False)])
def test_a_fee_is_pointed_out_unless_the_balance_shows_that_it_is_included(fees, warned):
    rows = f"-8.40,{fees[0]},91.60", f"-1.60,{fees[1]},90.00"

    assert len(read(dated("Date,Amount,Fee,Balance", *rows)).warnings) == warned


def test_a_choice_of_durations_beside_a_break_is_pointed_out():
    [warning] = read(dated("Date,Total Hours,Break,Net Hours", "9.5,30,9")).warnings

    assert warning.startswith('The column "Total Hours" was read as the hours')


def test_a_flag_is_no_description():
    content = dated("Date,Text,Billed,Amount", "Ferry,Yes,-8.40", "Ferry,No,-1.60", "Ferry,No,-2")

    assert read(content).each("description") == ["Ferry"] * 3


def test_a_balance_may_have_another_decimal_mark_than_the_amounts():
    reading = read(dated("Date,Amount,Balance", '"-8,40",91.60', '"-1,60",90.00'))

    assert (reading.amounts, reading.balances_agree) == (["-8.40", "-1.60"], True)
