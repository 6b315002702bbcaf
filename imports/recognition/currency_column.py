"""Chooses the column that names the amount's currency, and no balance's or foreign amount's."""

import re

from core.currencies import CURRENCIES
from imports.options import Options
from imports.problems import Warnings
from imports.recognition import vocabulary as words
from imports.recognition.formats import GENERIC
from imports.recognition.header_rows import is_date, is_figure
from imports.recognition.layouts import MONEY_FIELDS, Layout
from imports.recognition.questions import offer_columns, report_guess
from imports.values.currencies import currencies_named
from imports.values.numbers import read_number

CODE = re.compile(r"\b([A-Z]{3}\)?|Euro)$")


def choose_currency(layout: Layout, options: Options, warnings: Warnings) -> None:
    header, amounts = layout.header, layout.of(*MONEY_FIELDS)
    # `Valuta` is a currency in some languages, and a date in others.
    columns = [at for at in layout.of("currency") if not any(map(is_date, layout.values(at)))]
    columns = [at for at in columns if not is_of_some_rows_only(layout, at)]
    if not columns and amounts and layout.format is GENERIC:
        columns = unnamed_currencies(layout, warnings)
    following = [column for column in columns if column - 1 in amounts]
    layout.columns["currency"] = (following or columns)[:1] if amounts else []
    if not layout.of("currency") and (sides := layout.of("debit", "credit")):
        beside = [at + 1 for at in sides if at + 1 in header.find("*Currency, *Währung, Devise*")]
        layout.columns["side_currency"] = beside
    for column in layout.of("currency"):
        if not following and follows_foreign_amount(layout, column):
            raise offer_columns(
                f'The column "{header.label(column)}" could be the currency of '
                f'"{header.label(amounts[0])}" or of "{header.label(column - 1)}"',
                header,
                options,
                [{"currency": header.name(column)}, {"currency": None}],
            )


def unnamed_currencies(layout: Layout, warnings: Warnings) -> list[int]:
    """The columns that only their values show to be the amount's currency."""
    header, amounts = layout.header, layout.of(*MONEY_FIELDS)
    others = header.find(words.OTHER_FIGURES)
    found = {
        column: cells
        for column, cells in layout.spare_columns().items()
        if column not in others and any(cells) and all(map(is_currency, cells - {""}))
    }
    # One that is beside other figures, and not beside the amount, is theirs.
    figures = {at for at in layout.spare_columns() if any(map(is_figure, layout.values(at)))}
    own = [at for at in found if at - 1 in amounts or not figures & {at - 1, at + 1}]
    whole = [at for at in own if "" not in found[at]]
    constant = [at for at in found if len(found[at]) == 1]
    if chosen := [at for at in whole if at - 1 in amounts] or constant or whole:
        if chosen[0] not in constant:
            report_guess(header, chosen[0], "currency", warnings)
    elif own:
        warnings.add(
            f'The column "{header.label(own[0])}" was not read.',
            option="columns",
            when="If it has the currencies of the amounts",
            fields=("currency",),
        )
    return chosen


def is_currency(cell: str) -> bool:
    """Not a word that only looks like one, such as `Top` or `R`."""
    is_word = cell.isascii() and cell.isalpha() and not (len(cell) == 3 and not cell.istitle())
    return not is_word and bool(currencies_named(cell))


def is_of_some_rows_only(layout: Layout, column: int) -> bool:
    """It is filled just where a second amount beside it is: that of a purchase abroad."""
    filled = [bool(row[column]) for row in layout.dated_sample]
    others = set(layout.header.find(words.AMOUNT, money=True)) - set(layout.of(*MONEY_FIELDS))
    beside = others & {column - 1, column + 1}
    return not all(filled) and any(filled == list(map(bool, layout.figures(at))) for at in beside)


def follows_foreign_amount(layout: Layout, column: int) -> bool:
    """And that amount has no other column for its currency."""
    foreign = layout.header.find(words.FOREIGN)
    return (
        column - 1 in foreign
        and any(layout.figures(column - 1))
        and not any(cell in CURRENCIES for at in foreign for cell in layout.values(at))
    )


def stated_currency(layout: Layout) -> str:
    """The one currency that the titles and the balances name, for amounts that name none."""
    cells = [cell.rpartition(":")[2].strip() for _, row in layout.titles for cell in row]
    # `Bob` is a name, and `ALL` a filter.
    units = [cell for cell in cells if CODE.search(cell) and cell != "ALL"]
    for column in layout.header.find(words.BALANCE, money=True):
        units.append(layout.header.headings[column].unit)
        cells += layout.values(column)[:1]
    units += [number.unit for cell in cells if is_figure(cell) and (number := read_number(cell))]
    named = {codes for unit in units if (codes := currencies_named(unit))}
    if len(named) != 1:
        return ""
    [codes] = named
    return codes[0] if len(codes) == 1 else ""
