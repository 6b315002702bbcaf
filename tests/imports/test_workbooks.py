""".xlsx, .xls, and the web pages and XML that also go by the name .xls."""

import datetime
import struct
import tracemalloc
import zipfile

import pytest

from core import limits
from imports.reading import xml_elements
from imports.reading.limits import IDLE_PIECES, Budget
from imports.reading.loose_tags import read_tags
from tests.imports.files import message, read, refusal, workbook
from tests.imports.workbooks import (
    PAGE,
    SECTOR,
    XLS,
    XLS_HEADER,
    XLS_ROW,
    XLSX_HEADER,
    XLSX_ROW,
    XML_SPREADSHEET,
    archive,
    cell,
    compound_file,
    number_cell,
    part,
    record,
    text_cell,
    wide_text,
    xls_stream,
    xlsx_parts,
    xlsx_row,
)

FERRY = "2024-03-14 Fähre -8.40 USD"
HEADER = ["Date", "Text", "Amount"]
DAY = datetime.date(2024, 3, 14)

FILES = {
    "xlsx": archive(xlsx_parts()),
    "xlsx from a library": workbook(S=[HEADER, [DAY, "Fähre", -8.4]]),
    "xls": XLS,
    "xls in whole sectors": compound_file(
        xls_stream(*XLS_HEADER, *XLS_ROW, settings=record(0x05C, bytes(5_000)))
    ),
    "xls with no container": xls_stream(*XLS_ROW, *XLS_HEADER),
    "web page": PAGE,
    "xml spreadsheet": XML_SPREADSHEET,
}


@pytest.mark.parametrize("kind", FILES)
def test_each_kind_of_workbook_gives_its_values(kind):
    reading = read(FILES[kind])

    assert (reading.lines, reading.warnings) == ([FERRY], [])


def test_a_stored_number_needs_no_decimal_option():
    assert read(workbook(S=[HEADER, [DAY, "Oil", -1.234]])).amounts == ["-1.234"]


def test_a_stored_duration_gives_minutes():
    rows = [
        ["Date", "Duration"],
        [DAY, datetime.timedelta(hours=25.5)],
        [DAY, datetime.time(0, 45)],
    ]

    assert read(workbook(S=rows)).each("minutes") == [1530, 45]


def test_the_first_sheet_with_entries_is_read_and_the_others_are_named():
    content = workbook(
        About=[["Our money"]], Giro=[HEADER, [DAY, "Ferry", -1]], Card=[HEADER, [DAY, "Tea", -2]]
    )

    assert read(content).each("description") == ["Ferry"]
    assert 'To import "Card"' in read(content).warnings[0]
    assert read(content, sheet="card").each("description") == ["Tea"]
    assert refusal(content, sheet="Cash").choices == ["About", "Giro", "Card"]


def test_formatted_text_is_joined_without_its_phonetic_guide():
    strings = "<si><r><t>Fäh</t></r><r><t>re</t></r><rPh><t>fe</t></rPh></si>"

    assert read(archive(xlsx_parts(strings=strings))).lines == [FERRY]


def test_a_workbook_may_count_its_days_from_1904():
    parts = xlsx_parts()
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
        "<sheets>", '<workbookPr date1904="1"/><sheets>'
    )
    xls = xls_stream(*XLS_HEADER, *XLS_ROW, settings=record(0x022, b"\x01\x00"))

    assert read(archive(parts)).dates == read(xls).dates == ["2028-03-15"]


@pytest.mark.parametrize(
    "amount",
    [
        cell(0x27E, 1, 2, struct.pack("<i", -840 << 2 | 3)),
        cell(0x0BD, 1, 2, struct.pack("<iH", -840 << 2 | 3, 2)),
        cell(0x006, 1, 2, struct.pack("<d8x", -8.4)),
        cell(0x006, 1, 2, bytes(6) + b"\xff\xff" + bytes(8)) + record(0x207, wide_text("-8.40")),
    ],
    ids=["packed", "packed in a run", "a formula's number", "a formula's text"],
)
def test_each_way_in_which_xls_stores_a_number(amount):
    assert read(xls_stream(*XLS_HEADER, *XLS_ROW[:2], amount)).lines == [FERRY]


def test_a_shared_xls_string_may_change_its_width_between_records():
    strings = record(0x0FC, bytes(8) + b"\x05\x00\x00F\xe4h")
    strings += record(0x03C, b"\x01" + "re".encode("utf-16-le"))
    cells = XLS_ROW[0], cell(0x0FD, 1, 1, bytes(4)), XLS_ROW[2]

    assert read(xls_stream(*XLS_HEADER, *cells, settings=strings)).lines == [FERRY]


def excel_5_sheet(encoding, *settings):
    """As small scripts write it: one sheet, with no workbook around it and no container."""
    texts = (text.encode(encoding) for text in [*HEADER, "2024-03-14", "Fähre", "-8.40"])
    cells = (
        cell(0x204, *divmod(at, 3), struct.pack("<H", len(text)) + text)
        for at, text in enumerate(texts)
    )
    return part(0x010, *settings, *cells, version=0x500)


def test_an_excel_5_sheet_is_read_in_its_code_page():
    reading = read(excel_5_sheet("mac_roman", record(0x042, struct.pack("<H", 10_000))))

    assert (reading.lines, reading.warnings) == ([FERRY], [])


def test_an_excel_5_sheet_with_no_code_page_is_read_as_western_with_a_warning():
    reading = read(excel_5_sheet("cp1252"))

    assert reading.lines == [FERRY]
    assert reading.warnings[0].startswith("The text was read as cp1252.")
    assert read(excel_5_sheet("cp850"), encoding="cp850").lines == [FERRY]


def test_a_circle_of_sectors_is_refused():
    start = 3 * SECTOR

    assert "is a damaged workbook" in message(XLS[:start] + bytes(SECTOR) + XLS[start + SECTOR :])


def test_a_page_s_spans_and_nested_tables_keep_the_columns_in_line():
    page = (
        "<table><tr><td><table><tr><td>Date<td>Text<td>Amount"
        "<tr><td>2024-03-14<td rowspan=2><table><tr><td>Ferry<tr><td>pier</table><td>-8.40"
        "<tr><td>2024-03-15<td>-1.00<script>'<td>'</script></table></table>"
    )

    assert read(page).lines == [
        "2024-03-14 Ferry pier -8.40 USD",
        "2024-03-15 Ferry pier -1.00 USD",
    ]


def merged_xlsx():
    rows = XLSX_HEADER + XLSX_ROW + xlsx_row("<c/>", "Tea", "<c><v>-2</v></c>")
    parts = xlsx_parts(rows)
    merges = '<mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>'
    return archive(parts | {"xl/sheet.xml": parts["xl/sheet.xml"].replace("</worksheet>", merges)})


MERGED = {
    "xlsx": merged_xlsx(),
    "xls": xls_stream(
        *(*XLS_HEADER, *XLS_ROW, text_cell(2, 1, "Tea"), number_cell(2, 2, -2)),
        record(0x0E5, struct.pack("<5H", 1, 1, 2, 0, 0)),
    ),
    "web page": PAGE.replace("<td>2024", "<td rowspan=2>2024").replace(
        "</table>", "<tr><td>Tea<td>-2.00</table>"
    ),
    "xml spreadsheet": XML_SPREADSHEET.replace(
        '<Cell><Data ss:Type="Date', '<Cell ss:MergeDown="1"><Data ss:Type="Date'
    ).replace(
        "</Table>",
        '<Row><Cell ss:Index="2"><Data>Tea</Data></Cell>'
        '<Cell ss:Index="4"><Data ss:Type="Number">-2</Data></Cell></Row></Table>',
    ),
}


@pytest.mark.parametrize("kind", MERGED)
def test_a_cell_that_is_merged_over_rows_belongs_to_each(kind):
    assert read(MERGED[kind]).lines == [FERRY, "2024-03-14 Tea -2.00 USD"]


def test_a_page_s_wide_spans_do_not_count_as_cells_with_no_data(monkeypatch):
    monkeypatch.setattr(IDLE_PIECES, "most", 5_000)
    row = "<tr><td>2024-03-14<td>-8.40<td colspan=20 rowspan=2>Ferry<tr><td>"

    assert len(read(f"<table><tr><td>Date<td>Amount<td>Text{row * 100}</table>").records) == 100


@pytest.mark.parametrize("second_line", ["Two tickets", "004711"])
def test_an_entry_of_two_lines_is_not_doubled_by_its_merged_amount(second_line):
    page = (
        "<table><tr><td>Date<td>Text<td>Amount<tr><td rowspan=2>2024-03-14<td>Ferry"
        f"<td rowspan=2>-8.40<tr><td>{second_line}</table>"
    )

    assert read(page, skip_invalid=True).amounts == ["-8.40"]


@pytest.mark.parametrize("attributes", ['title="a > b"', "title='<br>' id=x", 'width="10'])
@pytest.mark.parametrize("chunk_length", [3, 1_000])
def test_an_attribute_is_no_part_of_its_cell(attributes, chunk_length):
    page = f'<td {attributes}>1 <2 and a <b c<td class="x">'
    chunks = [page[at : at + chunk_length] for at in range(0, len(page), chunk_length)]

    tags = [(name, text) for name, _, text in read_tags(chunks, Budget())]

    assert tags == [("", ""), ("TD", "1 <2 and a <b c"), ("TD", "")]


def test_a_page_that_is_cut_off_says_so():
    assert "ends in the middle" in read(PAGE.partition("40\n")[0] + "4").warnings[0]


def test_a_workbook_s_part_may_have_any_name():
    parts = {
        name.replace("xl/", "data/").replace("workbook", "b"): text
        for name, text in xlsx_parts().items()
    }
    links = "".join(
        f'<Relationship Type="/{kind}" Target="/data/{kind}.xml"/>'
        for kind in ("styles", "sharedStrings")
    )
    listing = "data/_rels/b.xml.rels"
    parts[listing] = parts[listing].replace("</", f"{links}</")
    parts["_rels/.rels"] = (
        '<Relationships><Relationship Type="/officeDocument" Target="data/b.xml"/></Relationships>'
    )

    assert read(archive(parts)).lines == [FERRY]


def test_every_escape_in_a_workbook_s_text_is_read():
    strings = "<si><t>F_x00e4_hre_x0020__xD83D__xDEA2_ _x005F_x0041_</t></si>"

    assert read(archive(xlsx_parts(strings=strings))).each("description") == ["Fähre 🚢 _x0041_"]


REFUSED = {
    "is a damaged workbook": FILES["xlsx"][:-30],
    "no .xlsx workbook": archive({"statement.csv": "Date"}),
    "is an .xlsb workbook": archive({"xl/workbook.bin": ""}),
    "packed in a way that sets no limit": archive(xlsx_parts(), method=zipfile.ZIP_BZIP2),
    "a workbook with a password": xls_stream(settings=record(0x02F)),
    "with a password; save": compound_file(b"secret", "EncryptionInfo"),
    "an Office document but no workbook": compound_file(b"text", "WordDocument"),
    "a web page with no table": "<html><p>Please sign in</html>",
}


@pytest.mark.parametrize("problem", REFUSED)
def test_what_cannot_be_read_is_named(problem):
    assert problem in message(REFUSED[problem])


@pytest.fixture
def peak_mb():
    tracemalloc.start()
    yield lambda: tracemalloc.get_traced_memory()[1] / limits.MIB
    tracemalloc.stop()


def test_a_far_cell_takes_no_room(peak_mb):
    far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'

    assert read(archive(xlsx_parts(XLSX_HEADER + XLSX_ROW + far))).lines == [FERRY]
    assert peak_mb() < 5


def test_a_very_wide_row_is_refused_with_its_limit(monkeypatch):
    monkeypatch.setattr(xml_elements.ELEMENT_TAGS, "most", 50_000)
    content = archive(xlsx_parts(XLSX_HEADER + xlsx_row("<c/>" * 2_000_000)))

    assert message(content) == "has a row or element of more than the limit of 50,000 XML tags"


def test_a_million_styles_are_refused_with_their_limit():
    content = archive(xlsx_parts(styles="<xf/>" * 1_000_000))

    assert message(content) == "has more than the limit of 200,000 cell styles"


@pytest.mark.parametrize("stated_size", [None, 100], ids=["stated", "understated"])
def test_a_part_is_unpacked_only_up_to_the_limit(monkeypatch, request, stated_size):
    monkeypatch.setattr(limits, "IMPORT_BYTES", 4 * limits.MIB)
    content = archive(xlsx_parts(XLSX_HEADER + " " * 12 * limits.MIB), stated_size)
    peak_mb = request.getfixturevalue("peak_mb")

    assert message(content) == "unpacks to more than the limit of 4 MiB"
    assert peak_mb() < 8


def test_one_shared_string_cannot_stand_for_more_than_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "IMPORT_BYTES", limits.MIB)
    parts = xlsx_parts(XLSX_HEADER + XLSX_ROW * 200, strings=f"<si><t>{'x' * 10_000}</t></si>")

    assert message(archive(parts)) == "unpacks to more than the limit of 1 MiB"


def test_deep_nesting_is_refused_with_its_limit():
    assert "deeper than the limit of 32" in message("<table><tr><td>" * 100)
    assert "deeper than the limit of 64" in message(archive(xlsx_parts("<a>" * 100 + "</a>" * 100)))
