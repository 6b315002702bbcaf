import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from core import limits
from imports.options import Options
from imports.problems import UnreadableFile, Warnings
from imports.reading.delimited import delimited_tables
from imports.reading.encodings import find_encoding
from imports.reading.tables import Table
from imports.reading.workbooks import open_xlsx

TOO_LARGE = f"is larger than the limit of {limits.IMPORT_BYTES // limits.MIB} MiB"

OTHER_KINDS = {
    rb"%PDF-": "a PDF",
    rb"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": "a compressed archive",
    rb"OFXHEADER|<OFX>": "an OFX statement",
    rb"(?i)!Type:|!Account": "a QIF statement",
    rb"(?i)<(\?xml|!doctype|html|table)": "a web page or XML",
    rb'\{\s*"|\[\s*\{': "JSON",
}


def copy_file(file: IO[bytes], path: Path) -> None:
    """The stages read the file more than once, which an upload or a pipe would not allow."""
    with path.open("wb") as copy:
        while chunk := file.read(limits.MIB):
            copy.write(chunk)
            if copy.tell() > limits.IMPORT_BYTES:
                raise UnreadableFile(TOO_LARGE)


@contextmanager
def open_tables(path: Path, options: Options, warnings: Warnings) -> Iterator[list[Table]]:
    """Goes by the content: a file's name says little about what is in it."""
    with path.open("rb") as file:
        start = file.read(1024)
    if start.startswith(b"PK\x03\x04"):
        with open_xlsx(path, options, warnings) as tables:
            yield tables
        return
    for signature, kind in OTHER_KINDS.items():
        if re.match(signature, start.removeprefix(b"\xef\xbb\xbf").lstrip()):
            raise UnreadableFile(f"is {kind}; save it as CSV or .xlsx")
    yield delimited_tables(path, find_encoding(path, options, warnings))
