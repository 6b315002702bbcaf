"""Every kind of file that can be imported, and how a file is opened and read with a profile."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from core.text import excerpt
from imports.options import Options
from imports.parsing.body import first_row_index
from imports.parsing.records import Source
from imports.parsing.tables import read_table
from imports.problems import Notice, UnreadableFile, Warnings
from imports.profiles.profile import Profile
from imports.reading.delimited import open_delimited
from imports.reading.encodings import first_bad_line
from imports.reading.files import Reading
from imports.reading.sheets import open_workbook
from imports.reading.tables import Table
from imports.reading.web_pages import read_web_page
from imports.reading.xls import read_xls
from imports.reading.xlsx import read_xlsx
from imports.reading.xml_spreadsheets import read_xml_spreadsheet
from imports.statements.camt import read_camt
from imports.statements.mt940 import read_mt940
from imports.statements.ofx import read_ofx
from imports.statements.qif import read_qif
from imports.statements.sources import open_statement

# Tables, whose columns are still to be recognised, or a source of finished records.
Content = list[Table] | Source
Reader = Callable[[Reading], Content]

IN_MARKUP = r"\s*+<.*?"
# A line can only start inside a CSV cell after a quotation mark, so no cell can pose as a format.
AT_A_LINE = r'[^"]*?^[ \t]*+'


def refuse(kind: str, reading: Reading) -> Content:
    raise UnreadableFile(f"is {kind}; save it as CSV or .xlsx")


open_ofx = partial(open_statement, "ofx", read_ofx)
open_qif = partial(open_statement, "qif", read_qif)
open_mt940 = partial(open_statement, "mt940", read_mt940)
open_web_page = partial(open_workbook, read_web_page)
open_xml_spreadsheet = partial(open_workbook, read_xml_spreadsheet)

# The kinds of file that apps above this one read, by pattern. They are tried before `READERS`.
APP_READERS: dict[str, Reader] = {}
# The first pattern that matches the start of a file, in any letter case, picks its reader.
READERS: dict[str, Reader] = {
    r"PK\x03\x04": partial(open_workbook, read_xlsx),
    r"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x14]\x00": partial(open_workbook, read_xls),
    r"\s*%PDF-": partial(refuse, "a PDF"),
    r"\x89PNG|\xff\xd8\xff|GIF8[79]a": partial(refuse, "a picture"),
    r"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": partial(refuse, "a compressed archive"),
    r'\s*(\{\s*"|\[\s*\{)': partial(refuse, "JSON"),
    r"MIME-Version:": partial(refuse, "an email or a web archive"),
    rf"({IN_MARKUP}|{AT_A_LINE})(OFXHEADER *:|<OF[XC][\s>])": open_ofx,
    rf"{IN_MARKUP}BkToCstmr": partial(open_statement, "camt", read_camt),
    rf"{AT_A_LINE}(!Type *:|!(Account|Option:\w+|Clear:\w+) *$)": open_qif,
    r"\s*+([A-Z$][^\n]*+\n){2,20}\^\s*$": open_qif,
    r'[^"]*?(^|@@|\{4:) *+:(25:|28C?:|60[FM]: *[CD])': open_mt940,
    rf"{IN_MARKUP}(?<=[<:])Workbook\s[^<>]*office:spreadsheet": open_xml_spreadsheet,
    rf"({IN_MARKUP}(?<=<)|{AT_A_LINE}<)(!doctype html|html|meta|style|table)[\s>]": open_web_page,
    r"\s*<\?xml": partial(refuse, "XML, but no OFX or CAMT statement"),
}


def open_file(reading: Reading) -> Content:
    """Opens a file with the reader that its content picks. Its name says little about it."""
    for pattern, reader in (APP_READERS | READERS).items():
        if re.match(pattern, reading.start, re.IGNORECASE | re.MULTILINE | re.DOTALL):
            return reader(reading)
    return open_delimited(reading)


class ImportFile(ExitStack):
    """A file on disk, which may be tried with several profiles. Closing it frees their readers."""

    def __init__(self, path: Path, options: Options, home_currency: str) -> None:
        super().__init__()
        self.path = path
        self.options = options
        self.home_currency = home_currency
        # By encoding, with the warnings that opening them gave.
        self.tables: dict[str, tuple[list[Table], list[Notice]]] = {}

    @cached_property
    def is_utf8(self) -> bool:
        return first_bad_line(self.path, "utf-8") is None

    def options_for(self, profile: Profile) -> Options:
        """The options with which a profile opens this file. A bank may have moved on to UTF-8."""
        saved = profile.encoding if profile.encoding and not self.is_utf8 else ""
        own = self.options
        return replace(profile.as_options(own), encoding=own.encoding or saved, sheet=own.sheet)

    def open(self, profile: Profile, warnings: Warnings) -> Content:
        options = self.options_for(profile)
        if options.encoding in self.tables:
            tables, notices = self.tables[options.encoding]
            warnings.extend(notices)
            return tables
        count = len(warnings.listed)
        content = open_file(self.enter_context(Reading(self.path, options, warnings)))
        if not isinstance(content, Source):
            self.tables[options.encoding] = content, warnings.listed[count:]
        return content

    def read(self, profile: Profile, warnings: Warnings) -> Source:
        """The file's records as the profile reads them. Nothing is guessed."""
        if isinstance(content := self.open(profile, warnings), Source):
            return content
        for table in content:
            is_meant = table.separator == profile.separator
            is_meant &= excerpt(table.sheet, 255) == profile.sheet
            if is_meant and first_row_index(table, profile) is not None:
                return read_table(table, profile, self.options, warnings, self.home_currency)
        raise UnreadableFile("does not have the profile's header")
