"""A file as people save it gives the same records as a clean one."""

import datetime
import io
import zipfile

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given, settings
from hypothesis import strategies as st

from core import limits
from tests.imports.files import message, read, refusal, text, workbook

HEADER = "Date,Description,Amount"
CLEAN = text(HEADER, "2024-03-04,Café Müller,-3.50", "2024-03-15,Pay,1200.00")
LINES = ["2024-03-04 Café Müller -3.50 USD", "2024-03-15 Pay 1200.00 USD"]

SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "cp1252": CLEAN.encode("cp1252"),
    "one cp1252 letter in UTF-8": CLEAN.encode().replace("ü".encode(), b"\xfc"),
    "accents apart": CLEAN.replace("é", "e\u0301"),
    "no-break space": CLEAN.replace("é M", "é\xa0M"),
    "CR": CLEAN.replace("\n", "\r"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces around cells": CLEAN.replace(",", " , "),
    "capitals": CLEAN.replace(HEADER, HEADER.upper()),
    "a separator line": "sep=,\n" + CLEAN,
    "titles": "Spending\nDate:,2024-04-01\n,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n  \n,,\n"),
    "a last empty column": CLEAN.replace("\n", ",\n"),
    "a row of units": CLEAN.replace("Amount\n", "Amount\n,,$\n"),
    "a total": CLEAN + "Total,,1196.50\n",
    "a total with no label": CLEAN + ",,1196.50\n",
    "a closing remark": CLEAN + "Exported on 1 April\n",
    "a code fence": f"```csv\n{CLEAN}```\n",
    "two files joined": CLEAN.replace("50\n", f"50\n\ufeff{HEADER}\n"),
    "a line as one cell": CLEAN.replace("2024-03-15,Pay,1200.00", '"2024-03-15,""Pay"",1200.00"'),
    "semicolons saved again with commas": text(
        '"Date;""Description"";""Amount""",',
        '"2024-03-04;""Café Müller"";""-3","50"""',
        '"2024-03-15;""Pay"";""1200""",',
    ),
    "NUL padding": CLEAN.replace("Pay", "Pay\0\0"),
    "a workbook": workbook(
        About=[["Kept by hand"]],
        Rows=[
            [],
            [None, "Date", "Description", "Amount"],
            [None, datetime.datetime.fromisoformat("2024-03-04 23:30"), "Café Müller", -3.5],
            [None, 45366, "Pay", "1.200,00"],
        ],
    ),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_way_a_file_was_saved_does_not_matter(way):
    assert read(SAVED[way]).lines == LINES


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Пекарня", "cp1251"),
        ("Opłata za prąd", "cp1250"),
        ("Přeplatek květen", "cp1250"),
        ("東京電力", "cp932"),
        ("Café Müller", "mac_roman"),
        ("Gebühr Bäckerei", "cp850"),
    ],
)
def test_a_few_words_in_another_code_page_are_asked_about(name, encoding):
    content = text(HEADER, f"2024-03-04,{name},-1").encode(encoding)

    assert refusal(content).option == "encoding"
    assert read(content, encoding=encoding).each("description") == [name]


@pytest.mark.parametrize(
    "name", ["Größe", "Crème brûlée", "¿Año?", "Þing", "£5 – “ok”", "Smørbrød"]
)
def test_western_text_is_not_asked_about(name):
    rows = [f"2024-03-04,{name},-1", *(f"2024-03-04,Café {word}é,-1" for word in "abcd")]

    assert read(text(HEADER, *rows).encode("cp1252")).records[0].description == name


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (
            "оплата покупки в магазине перевод на карту зарплата за март аптека хлеб и кино",
            "cp1251",
        ),
        ("ödeme alışveriş maaş fırın çay süt kâğıt eczacı taşıma ısınma doğalgaz köprü", "cp1254"),
    ],
)
def test_a_longer_text_shows_its_code_page(names, encoding):
    content = text(HEADER, *(f"2024-03-04,{name},-1" for name in names.split())).encode(encoding)

    reading = read(content)

    assert reading.each("description") == names.split()
    assert encoding in reading.warnings[0]


def test_a_wrong_encoding_option_names_the_line():
    assert message(CLEAN.encode("cp1252"), encoding="utf-8").startswith("Line 2 is not utf-8")


def test_a_workbooks_numbers_ignore_the_decimal_option():
    content = workbook(Rows=[["Date", "Amount"], ["2024-03-04", 1.234], ["2024-03-04", 0.1 + 0.2]])

    assert read(content, decimal=",").amounts == ["1.234", "0.30"]


def test_a_formulas_long_result_is_rounded_with_a_warning():
    reading = read(workbook(Rows=[["Date", "Amount"], ["2024-03-04", -10 / 3]]))

    assert reading.amounts == ["-3.3333"]
    assert reading.warnings == ["Amounts with more than 4 decimal places were rounded."]


def test_a_workbooks_times_are_durations():
    durations = [datetime.time(1, 30), datetime.timedelta(hours=26)]
    content = workbook(Rows=[["Date", "Duration"], *(["2024-03-04", each] for each in durations)])

    assert read(content).each("minutes") == [90, 1560]


def test_a_note_beside_a_sheets_table_is_no_bad_row():
    content = workbook(Rows=[["Date", "Text", "Amount"], ["2024-03-04", "Tea", -1, None, "check"]])

    assert read(content).lines == ["2024-03-04 Tea -1.00 USD"]


def test_dates_that_a_spreadsheet_half_converted_get_a_warning():
    rows = [["Date", "Amount"], [datetime.date(2024, 4, 3), -1], ["14/03/2024", -1]]

    assert "swapped their days and months" in read(workbook(Rows=rows)).warnings[0]


def test_further_sheets_are_named_and_can_be_chosen():
    content = workbook(
        March=[["Date", "Amount"], ["2024-03-04", -1]],
        April=[["Date", "Amount"], ["2024-04-04", -2]],
    )

    assert 'To import "April", send the file again with sheet' in read(content).warnings[0]
    assert read(content, sheet="april").amounts == ["-2.00"]
    assert refusal(content, sheet="May").choices == ["March", "April"]


def archive(**parts):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name.replace("_", "/"), content)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf\n ,\n", "is empty"),
        (b"%PDF-1.7\n", "is a PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "is a damaged workbook"),
        (b"<html><table>", "is a web page"),
        (bytes(range(256)), "is neither text nor"),
        (archive(notes="x"), "is a ZIP archive"),
        (archive(xl_workbook="x"), "is a damaged workbook"),
        (SAVED["a workbook"][:900], "is a damaged workbook"),
        (CLEAN.replace("Café", '"Café'), "has a quotation mark on line 2"),
        (CLEAN.replace("Café", '"Café').replace("Pay", '"Pay"'), "has a quotation mark on line 2"),
        (CLEAN + "x" * 200_000, "has a cell on line 4 that is too long"),
        (CLEAN + "x," * limits.MIB, "has a row of more than"),
    ],
    ids=lambda value: value if len(value) < 40 and isinstance(value, str) else "",
)
def test_an_unreadable_file_is_refused_plainly(content, problem):
    assert refusal(content).message_dict["file"][0].startswith(problem)


def test_a_file_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "IMPORT_BYTES", 1_000)

    assert message(CLEAN * 20).startswith("is larger than the limit")
    assert message(archive(xl_sheet="0" * 2_000)).startswith("unpacks to more than the limit")


PIECES = [*',;\t\n\r"-.:/ \0', "Date", "Amount", "Debit", "Hours", "Duration", "Tags", "name", "é"]
PIECES += ["Start", "End", "2024-03-04", "3/4/24", "1", "1,234", "9e99", "1:30", "Total", "$"]


@settings(max_examples=300)
@given(
    st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", CLEAN.encode(), b"Date,Hours,Debit,Tags\n"]),
    st.binary(max_size=80) | st.lists(st.sampled_from(PIECES)).map("".join).map(str.encode),
)
def test_any_bytes_give_records_or_a_clear_error(start, rest):
    try:
        outcome = read(start + rest).format
    except ValidationError as error:
        outcome = error.messages[0]

    assert 0 < len(outcome) < 2_000
