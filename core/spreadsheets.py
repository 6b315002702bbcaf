"""Keeps users' text from being read as a formula by a spreadsheet that opens our CSV."""

import re

# A spreadsheet may skip white space to find a formula. Apostrophes already in front are matched
# too, so that taking one off always gives back the text.
FORMULA = re.compile(r"'*[\s=+\-@＝＋－＠]")


def escape_formula(text: str) -> str:
    return "'" + text if FORMULA.match(text) else text


def unescape_formula(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell
