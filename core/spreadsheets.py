"""CSV for spreadsheets, in which users' text is never read as a formula."""

import csv
import io
import re
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain

CSV = "text/csv; charset=utf-8"

# A spreadsheet may skip white space to find a formula. Apostrophes already in front are matched
# too, so that taking one off always gives back the text.
FORMULA = re.compile(r"'*[\s=+\-@＝＋－＠]")


def escape_formula(text: str) -> str:
    return "'" + text if FORMULA.match(text) else text


def unescape_formula(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def write_csv(header: list[str], rows: Iterable[Iterable[str | int | Decimal | None]]) -> bytes:
    """The rows as CSV, with the byte-order mark by which Excel knows UTF-8."""
    text = io.StringIO()
    # All text is quoted, for the spreadsheets that also split at semicolons and tabs.
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [escape_formula(cell) if isinstance(cell, str) else cell for cell in row]
        for row in chain([header], rows)
    )
    return text.getvalue().encode("utf-8-sig")
