"""Chooses the column that names the amount's currency, and no balance's or foreign amount's."""

import re

from core.currencies import CURRENCIES
from imports.options import Options
from imports.recognition import vocabulary as words
from imports.recognition.formats import GENERIC
from imports.recognition.header_rows import is_date, is_figure
from imports.recognition.layouts import MONEY_FIELDS, Layout
from imports.recognition.questions import offer_columns
from imports.values.currencies import currencies_named
from imports.values.numbers import read_number

CODE = re.compile(r"\b([A-Z]{3}\)?|Euro)$")


def choose_currency(layout: Layout, options: Options) -> None:
    header, amounts = layout.header, layout.of(*MONEY_FIELDS)
    # `Valuta` is a currency in some languages, and a date in others.
    columns = [at for at in layout.of("currency") if not any(map(is_date, layout.values(at)))]
    columns = [at for at in columns if not is_of_some_rows_only(layout, at)]
    columns = columns or columns_of_one_code(layout)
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


def columns_of_one_code(layout: Layout) -> list[int]:
    if layout.format is not GENERIC:
        return []
    others = layout.header.find(words.OTHER_FIGURES)
    return [
        column
        for column, values in layout.spare_columns().items()
        if column not in others and len(values) == 1 and values.issubset(CURRENCIES)
    ]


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
