"""How several tags are written into one cell, and read back: for the export and the importer."""

import re
from collections.abc import Iterable

ESCAPES = str.maketrans({mark: "\\" + mark for mark in "\\,|"})
ESCAPED = re.compile(r"\\([\\,|])")
LISTED_NAME = re.compile(r"(?:\\[\\,|]|[^,|])+")


def join_names(names: Iterable[str]) -> str:
    return ", ".join(name.translate(ESCAPES) for name in names)


def split_names(cell: str) -> list[str]:
    """Splits at each `,` or `|` that has no backslash before it."""
    if "\\" not in cell:
        return cell.replace("|", ",").split(",")
    return [ESCAPED.sub(r"\1", name) for name in LISTED_NAME.findall(cell)]
