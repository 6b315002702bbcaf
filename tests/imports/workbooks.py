"""Writes workbooks byte by byte, to make those that no library would."""

import io
import struct
import zipfile

END_OF_CHAIN, FREE = -2, -1
SECTOR, SHORT_SECTOR = 512, 64
DATE_STYLE = 1


def record(kind, data=b""):
    return struct.pack("<HH", kind, len(data)) + data


def cell(kind, row, column, data, style=0):
    return record(kind, struct.pack("<3H", row, column, style) + data)


def wide_text(text, length="<H"):
    return struct.pack(length, len(text)) + b"\x01" + text.encode("utf-16-le")


def text_cell(row, column, text):
    return cell(0x204, row, column, wide_text(text))


def number_cell(row, column, number, style=0):
    return cell(0x203, row, column, struct.pack("<d", number), style)


def part(kind, *records, version=0x600):
    return record(0x809, struct.pack("<HH12x", version, kind)) + b"".join(records) + record(0x00A)


def xls_stream(*cells, settings=b""):
    """Excel 97's records for one sheet."""
    styles = (record(0x0E0, struct.pack("<2xH16x", number)) for number in (0, 14))
    shared = b"".join(styles) + settings

    def start(offset):
        return part(
            0x005, shared, record(0x085, struct.pack("<I2x", offset) + wide_text("S", "<B"))
        )

    return start(len(start(0))) + part(0x010, *cells)


def chain(first, count):
    return [*range(first + 1, first + count), END_OF_CHAIN]


def table(numbers):
    return struct.pack(f"<{len(numbers)}i", *numbers).ljust(SECTOR, b"\xff")


def directory_entry(name, kind, child, first, size):
    title = f"{name}\0".encode("utf-16-le")
    return struct.pack("<64sHBx3i36xiI4x", title, len(title), kind, FREE, FREE, child, first, size)


def compound_file(stream, name="Workbook"):
    """Sector 0 is the table, 1 the directory and 2 the table of short sectors."""
    sectors = -(-len(stream) // SECTOR)
    is_short = len(stream) < 4096
    header = struct.pack(
        "<8s16x5H10x8i",
        *(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 0x3E, 3, 0xFFFE, 9, 6),
        *(1, 1, 0, 4096, 2, 1, END_OF_CHAIN, 0),
    )
    root = (3, sectors * SECTOR) if is_short else (END_OF_CHAIN, 0)
    directory = directory_entry("Root Entry", 5, 1, *root)
    directory += directory_entry(name, 2, FREE, 0 if is_short else 3, len(stream))
    return b"".join(
        [
            (header + bytes(4)).ljust(SECTOR, b"\xff"),
            table([-3, END_OF_CHAIN, END_OF_CHAIN, *chain(3, sectors)]),
            directory.ljust(SECTOR, b"\0"),
            table(chain(0, -(-len(stream) // SHORT_SECTOR)) if is_short else []),
            stream.ljust(sectors * SECTOR, b"\0"),
        ]
    )


XLS_HEADER = [text_cell(0, at, name) for at, name in enumerate(["Date", "Text", "Amount"])]
XLS_ROW = [number_cell(1, 0, 45365, DATE_STYLE), text_cell(1, 1, "Fähre"), number_cell(1, 2, -8.4)]
XLS = compound_file(xls_stream(*XLS_HEADER, *XLS_ROW))


def xlsx_row(*cells):
    """A text is written into its cell, unless it is the cell's XML."""
    written = (each if "<" in each else f'<c t="str"><v>{each}</v></c>' for each in cells)
    return f"<row>{''.join(written)}</row>"


XLSX_HEADER = xlsx_row("Date", "Text", "Amount")
XLSX_ROW = xlsx_row('<c s="1"><v>45365</v></c>', '<c t="s"><v>0</v></c>', "<c><v>-8.4</v></c>")


def xlsx_parts(rows=XLSX_HEADER + XLSX_ROW, styles="", strings="<si><t>Fähre</t></si>"):
    return {
        "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="S" r:id="1"/></sheets>'
        "</workbook>",
        "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="1" Type="/worksheet" '
        'Target="sheet.xml"/></Relationships>',
        "xl/styles.xml": f'<styles><cellXfs><xf/><xf numFmtId="14"/>{styles}</cellXfs></styles>',
        "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        "xl/sheet.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
    }


def archive(parts, stated_size=None, method=zipfile.ZIP_DEFLATED):
    """`stated_size` is what the directory says of the last part."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method, compresslevel=1) as file:
        for name, text in parts.items():
            file.writestr(name, text)
        if stated_size is not None:
            file.infolist()[-1].file_size = stated_size
    return content.getvalue()


PAGE = """<html><head><meta charset="utf-8"><style>td { color: red }</style></head><table>
<tr><td colspan=3>Statement
<tr><th>Date<th>Text<th>Amount
<tr><td>2024-03-14<td><b>F&auml;hre</b>&nbsp;<td>-8.40
</table></html>"""

XML_SPREADSHEET = """<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="ss">
<Worksheet ss:Name="S"><Table>
<Row><Cell><Data>Date</Data></Cell><Cell><Data>Text</Data></Cell>
<Cell ss:Index="4"><Data>Amount</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2024-03-14T00:00:00.000</Data></Cell>
<Cell ss:MergeAcross="1"><Data>Fähre</Data></Cell>
<Cell><Data ss:Type="Number">-8.4000000000000004</Data></Cell></Row>
</Table></Worksheet></Workbook>"""
