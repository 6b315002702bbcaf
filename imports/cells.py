"""How text is written into a CSV cell, and read back: shared by the export and the importer."""

import re
from collections.abc import Iterable

# A spreadsheet may skip white space to find a formula. Apostrophes already in front are matched
# too, so that taking one off always gives back the text.
FORMULA = re.compile(r"'*[\s=+\-@＝＋－＠]")
ESCAPES = str.maketrans({mark: "\\" + mark for mark in "\\,|"})
ESCAPED = re.compile(r"\\([\\,|])")
LISTED_NAME = re.compile(r"(?:\\[\\,|]|[^,|])+")


def escape_formula(text: str) -> str:
    return "'" + text if FORMULA.match(text) else text


def unescape_formula(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def join_names(names: Iterable[str]) -> str:
    return ", ".join(name.translate(ESCAPES) for name in names)


def split_names(cell: str) -> list[str]:
    """Splits at each `,` or `|` that has no backslash before it."""
    if "\\" not in cell:
        return cell.replace("|", ",").split(",")
    return [ESCAPED.sub(r"\1", name) for name in LISTED_NAME.findall(cell)]
