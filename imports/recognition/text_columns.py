"""Chooses the columns from which a row's description comes."""

import re

from imports.options import Options
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.header_rows import is_date
from imports.recognition.layouts import Layout
from imports.recognition.questions import report_guess
from imports.values.numbers import read_number

IBAN = re.compile(r"[A-Z]{2}\d\d[A-Z]{0,4}\d{6}[A-Z\d]*")


def choose_texts(layout: Layout, options: Options, warnings: Warnings) -> None:
    if "description" in options.columns:
        layout.columns["payer"] = layout.columns["payee"] = []
        return
    parties = layout.of("payer")[:1] + layout.of("payee")[:1]
    # With both a payer and a payee, the amount's sign says which is the other party.
    if len(parties) < 2:
        parties = layout.columns["payer"] = layout.columns["payee"] = []
    columns = [
        column
        for column in layout.of("description")
        if column not in parties and not holds_accounts(layout, column)
    ]
    # Beside a `Partner Name`, a bare `Name` may be the account holder's.
    if set(layout.header.find(words.PARTY)) & set(layout.header.find("*Name*, *Naam*")):
        columns.sort(key=layout.header.find(words.NAME).__contains__)
    if not columns and not parties and not layout.format.signature:
        columns = wordiest(layout)
        if len(columns) > 1:
            layout.columns.setdefault("notes", columns)
        if columns and layout.header.cells[columns[0]]:
            warnings.add(report_guess(layout.header, columns[0], "description", options))
    layout.columns["description"] = columns


def holds_accounts(layout: Layout, column: int) -> bool:
    cells = layout.values(column)
    return sum(bool(IBAN.fullmatch(cell)) for cell in cells) * 2 > len(cells)


def wordiest(layout: Layout) -> list[int]:
    """Of the columns with no other use, the one with the most text, then any that come close."""
    used = {*layout.of(*layout.columns), *layout.header.find(f"{words.PERSON}, Id, Transaction Id")}
    lengths = {
        column: sum(
            sum(map(str.isalpha, cell))
            for cell in layout.values(column)
            if not is_date(cell) and not read_number(cell)
        )
        for column in range(len(layout.header.cells))
        if column not in used and not holds_accounts(layout, column)
    }
    ranked = sorted(lengths, key=lengths.__getitem__, reverse=True)
    return [column for column in ranked if lengths[column] * 4 > lengths[ranked[0]]]
