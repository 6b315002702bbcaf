"""What a table shows about itself: its balances, totals, signs, currency and pending rows."""

import pytest

from tests.imports.files import message, read, refusal, text

PLAIN = "Date,Description,Amount"
SHOPS = "2024-03-14,Ferry,-8.40", "2024-03-15,Baker,-1.60"
WITH_BALANCE = "2024-03-14,Ferry,-8.40,91.60", "2024-03-15,Baker,-1.60,90.00"


@pytest.mark.parametrize("step", [1, -1], ids=["oldest first", "newest first"])
def test_a_running_balance_confirms_the_amounts(step):
    reading = read(text(f"{PLAIN},Balance", *WITH_BALANCE[::step]))

    assert (reading.balances_agree, reading.warnings) == (True, [])


def test_a_missing_row_is_a_warning_that_names_the_line():
    reading = read(text(f"{PLAIN},Balance", *WITH_BALANCE, "2024-03-17,Tea,-2.00,50.00"))

    assert (reading.balances_agree, len(reading.records)) == (False, 3)
    assert "the balance jumps on line 4" in reading.warnings[0]


@pytest.mark.parametrize(("closing", "agrees"), [("90.00", True), ("80.00", False)])
def test_opening_and_closing_balances_check_the_sum(closing, agrees):
    content = text("Opening balance,100.00", PLAIN, *SHOPS, f",Closing balance,{closing}")

    assert (read(content).balances_agree, len(read(content).records)) == (agrees, 2)


def test_a_file_with_no_balances_has_no_verdict():
    assert read(text(PLAIN, *SHOPS)).balances_agree is None


def test_the_balance_picks_the_amount_among_several_numbers():
    rows = "03/14/2024,501,91.60,-8.40,Ferry", "03/15/2024,77,90.00,-1.60,Baker"

    assert read(text(*rows, "03/16/2024,9,95.00,5.00,Aunt")).amounts == ["-8.40", "-1.60", "5.00"]


def test_the_balance_signs_amounts_that_have_no_sign():
    rows = "14,Ferry,8.40,91.60", "15,Aunt,5.00,96.60", "16,Baker,1.60,95.00"
    reading = read(text(f"{PLAIN},Balance", *(f"2024-03-{row}" for row in rows)))

    assert reading.amounts == ["-8.40", "5.00", "-1.60"]
    assert "check line 2" in reading.warnings[0]


def test_a_payment_to_a_card_turns_its_purchases():
    content = text(PLAIN, "2024-03-14,Ferry,8.40", "2024-03-15,PAYMENT - THANK YOU,-50.00")

    assert read(content).amounts == ["-8.40", "50.00"]
    assert read(content).warnings[0].endswith('"direction" in columns set to null.')
    assert read(content, columns={"direction": None}).amounts == ["8.40", "-50.00"]


@pytest.mark.parametrize(
    "footer",
    [
        ["Transactions Total,,-99.00"],
        ["合计金额,,-99.00"],
        [",Samtals,-10.00"],
        ["Opening balance,Debits,Closing", '"1,100.00",2,"1,090.00"'],
        ["2024-03-31,Total,-10.00"],
    ],
    ids=lambda lines: lines[0],
)
def test_a_footer_is_known_by_its_label_or_its_sums(footer):
    assert read(text(PLAIN, *SHOPS, *footer)).amounts == ["-8.40", "-1.60"]


@pytest.mark.parametrize("row", [",Tea,-3.00", "2024-02-30,Tea,-10.00"])
def test_a_last_row_with_a_bad_date_is_no_footer(row):
    assert message(text(PLAIN, *SHOPS, row)).startswith('Line 4, column "Date"')


def test_a_label_counts_in_any_text_of_the_row():
    rows = "01,Jo,Opening balance,100.00", "14,Ferry,Ticket,-8.40", "31,Jo,Closing balance,91.60"
    reading = read(text("Date,Payee,Details,Amount", *(f"2024-03-{row}" for row in rows)))

    assert (reading.amounts, reading.balances_agree) == (["-8.40"], True)


def test_rows_above_a_second_header_are_kept():
    content = text(PLAIN, *SHOPS, "", "Amount,Date,Description", "-2.00,2024-03-16,Tea")

    assert read(content).each("description") == ["Ferry", "Baker", "Tea"]


def test_a_continuation_line_belongs_to_its_row():
    content = text(PLAIN, "2024-03-14,Card,-8.40", ",Ferry,", "2024-03-15,Card,-1.60", ",Baker,")

    assert read(content).each("description") == ["Card Ferry", "Card Baker"]


@pytest.mark.parametrize("cells", [("", ""), ("Giro", "Giro"), ("DEBIT", "POS")])
def test_a_blank_constant_or_label_column_is_not_the_description(cells):
    rows = f"2024-03-14,{cells[0]},Ferry,-8.40", f"2024-03-15,{cells[1]},Baker,-1.60"

    reading = read(text("Date,Description,Details,Amount", *rows))

    assert reading.each("description") == ["Ferry", "Baker"]


def test_a_card_s_number_or_a_kind_gives_way_to_the_text_in_another_column():
    rows = [f"Visa Purchase,4835-****-****-1111 Df,{shop}" for shop in ("Ferry", "Baker")]
    rows = [f"2024-03-14,{row},-1.00" for row in (*rows, "Payment,Aunt,")]

    reading = read(text("Date,Type,Details,Code,Amount", *rows))

    assert reading.each("description") == ["Ferry", "Baker", "Aunt"]


@pytest.mark.parametrize("header", [[PLAIN], []], ids=["header", "no header"])
def test_a_text_that_lacks_its_quotation_marks_is_joined_up(header):
    reading = read(text(*header, "2024-03-13,Fish,Chips,Tea,-2.00", *SHOPS))

    assert reading.lines[0] == "2024-03-13 Fish, Chips, Tea -2.00 USD"
    assert "has too many cells" in reading.warnings[-1]


def test_the_balance_shows_that_fees_are_on_top_and_may_stand_alone():
    rows = "14,,8.40,,91.60", "15,,,-0.50,91.10", "16,,10.00,-1.00,80.10", "17,5.00,,,85.10"
    reading = read(text("Date,Money In,Money Out,Fee,Balance", *(f"2024-03-{r}" for r in rows)))

    assert (reading.amounts, reading.balances_agree) == (["-8.40", "-0.50", "-11.00", "5.00"], True)


def test_a_ledger_s_debits_point_to_negate():
    content = text("Date,Amount,Debit,Credit", "2024-03-14,-8.40,,8.40", "2024-03-15,5.00,5.00,")

    assert "negate" in read(content).warnings[0]
    assert read(content, negate=True).amounts == ["-8.40", "5.00"]


def test_a_row_number_is_no_note():
    content = text("Item #,Card #,Date,Description,Amount", "1,'5100',2024-03-14,Ferry,-8.40")

    [record] = read(content).records

    assert (record.notes, record.account) == ("", "5100")


@pytest.mark.parametrize(
    ("title", "currency"),
    [
        ("Currency,PLN", "PLN"),
        ("Currency: CHF", "CHF"),
        ('Balance,"90,00 €"', "EUR"),
        ("Holder,Bob", "USD"),
        ("Types,ALL", "USD"),
        ("Currencies,PLN,EUR", "USD"),
    ],
)
def test_the_titles_may_name_the_currency(title, currency):
    content = text(title, PLAIN, SHOPS[0])

    assert read(content).each("currency") == [currency]
    assert read(content, currency="GBP").each("currency") == ["GBP"]


@pytest.mark.parametrize(
    ("title", "unit", "code"),
    [("支出：4笔 61.20元", "元", "CNY"), ('Saldo,"1 090,00 kr"', "kr", "SEK")],
)
def test_a_title_s_figure_in_another_currency_is_pointed_out(title, unit, code):
    content = text(title, PLAIN, SHOPS[0])

    [warning] = read(content).warnings

    assert f'read as USD, but a figure above the header is in "{unit}"' in warning
    assert read(content, home_currency=code).warnings == []
    assert read(content, currency="GBP").warnings == []
    assert read(text(title, f"{PLAIN},Currency", f"{SHOPS[0]},GBP")).warnings == []


@pytest.mark.parametrize("code", ["EUR.", "ＥＵＲ", "eur"])
def test_a_currency_s_code_as_people_type_it(code):
    assert read(text(f"{PLAIN},Currency", f"{SHOPS[0]},{code}")).each("currency") == ["EUR"]


def test_the_balance_may_name_the_currency():
    assert read(text(f"{PLAIN},Balance (SEK)", *WITH_BALANCE)).each("currency") == ["SEK"] * 2


def test_the_currency_of_a_purchase_abroad_is_not_the_account_s():
    rows = "2024-03-14,-8.40,Ferry,,", "2024-03-15,-9.00,Motel,EUR,-8.00"

    reading = read(text("Date,Amount,Text,Currency,Amount in currency", *rows))

    assert reading.each("currency") == ["USD", "USD"]


def test_a_direction_may_be_in_two_languages():
    content = text("交易日期,借贷,交易金额", "2024-03-14,借 Dr,8.40", "2024-03-15,贷 Cr,5.00")

    assert read(content).amounts == ["-8.40", "5.00"]


@pytest.mark.parametrize("refund", ["Refund Ferry", "渡轮退款"])
def test_a_negative_refund_points_to_negate(refund):
    content = text(PLAIN, "2024-03-14,Ferry,8.40", f"2024-03-15,{refund},-8.40")

    assert "negate" in read(content).warnings[0]


def test_each_currency_may_have_its_own_column():
    content = text("Date,Text,CAD$,USD$", "2024-03-14,Ferry,-8.40,", "2024-03-15,Motel,,-60.00")

    assert read(content).lines == ["2024-03-14 Ferry -8.40 CAD", "2024-03-15 Motel -60.00 USD"]


def test_amounts_may_be_in_cents():
    rows = "2024-03-14,-840,9160", "2024-03-15,-160,9000"
    reading = read(text("date,amount_cents,balance_cents", *rows))

    assert (reading.amounts, reading.balances_agree) == (["-8.40", "-1.60"], True)


@pytest.mark.parametrize(
    ("header", "booked", "pending"),
    [
        ("Amount,Status", "-1.00,Posted", "-2.00,Pending"),
        ("Amount,Pending", "-1.00,false", "-2.00,true"),
        ("Amount,Is Booked", "-1.00,yes", "-2.00,no"),
        ("Amount,Hold,Data księgowania", "-1.00,,2024-03-15", ",-2.00,"),
    ],
)
def test_a_pending_row_is_left_out_however_it_is_marked(header, booked, pending):
    rows = f"2024-03-14,Ferry,{booked}", f"2024-03-15,Tea,{pending}"
    reading = read(text(f"Date,Text,{header}", *rows))

    assert reading.each("description") == ["Ferry"]
    assert reading.warnings[0].startswith("Line 3 was left out")


def test_a_column_may_mark_transfers():
    content = text(f"{PLAIN},Transfer", f"{SHOPS[0]},false", "2024-03-15,To savings,-50.00,true")

    assert read(content).each("is_transfer") == [False, True]


@pytest.mark.parametrize(
    ("header", "row", "encoding"),
    [
        ("日付,摘要,金額", "フェリー", "cp932"),
        ("交易日期,摘要,金额", "渡轮", "gb18030"),
        ("거래일자,적요,거래금액", "여객선", "cp949"),
        ("Дата,Описание,Сумма", "Паром", "cp1251"),
        ("Tarih,Açıklama,Tutar", "Kadıköy", "cp1254"),
    ],
)
def test_known_headers_show_a_short_file_s_code_page(header, row, encoding):
    content = text(header, f"2024-03-14,{row},-840").encode(encoding)

    assert read(content).lines == [f"2024-03-14 {row} -840.00 USD"]


@pytest.mark.parametrize("date", ["14 martie 2024", "2024. márc. 14.", "14/03/2567", "113/03/14"])
def test_other_countries_months_and_years(date):
    assert read(text(PLAIN, f"{date},Ferry,-8.40")).dates == ["2024-03-14"]


def test_a_header_over_the_wrong_columns_is_asked_about():
    error = refusal(text(",,Date,Text,Amount", "2024-03-14,Ferry,-8.40,,"))

    assert error.messages[0].startswith('The column "Date" has no dates')
