"""Chooses the column that names the amount's currency, and no balance's or foreign amount's."""

from core.currencies import CURRENCIES
from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS
from imports.parsing.questions import offer_columns
from imports.values.currencies import currencies_named
from imports.values.dates import is_date
from imports.values.numbers import is_figure


def choose_currency(layout: Layout) -> Layout:
    header, amounts = layout.header, layout.of(*MONEY_FIELDS)
    if "currency" in layout.options.columns:
        return layout
    # `Valuta` is a currency in some languages, and a date in others.
    columns = [at for at in layout.of("currency") if not any(map(is_date, layout.values(at)))]
    columns = [at for at in columns if not is_of_some_rows_only(layout, at)]
    if not columns and amounts and layout.is_generic:
        columns = unnamed_currencies(layout)
    following = [column for column in columns if column - 1 in amounts]
    if not amounts or not columns:
        named = header.find("*Currency, *Währung, Devise*")
        beside = [at + 1 for at in layout.of("debit", "credit") if at + 1 in named]
        return layout.having(currency=[], side_currency=beside)
    column = (following or columns)[0]
    if not following and follows_foreign_amount(layout, column):
        raise offer_columns(
            f'The column "{header.label(column)}" could be the currency of '
            f'"{header.label(amounts[0])}" or of "{header.label(column - 1)}"',
            header,
            layout.options,
            [{"currency": header.name(column)}, {"currency": None}],
        )
    return layout.having(currency=[column])


def unnamed_currencies(layout: Layout) -> list[int]:
    """The columns that only their values show to be the amount's currency."""
    header, amounts = layout.header, layout.of(*MONEY_FIELDS)
    others, spare = header.find(words.OTHER_FIGURES), layout.spare_columns()
    # With no foreign amount, a "Foreign currency" that never varies is the account's own.
    if not any(any(layout.figures(at)) for at in header.find(words.FOREIGN)):
        beside = [at for at in header.find("*Foreign*, *Fremd*") if at - 1 in amounts]
        others = [at for at in others if at not in beside or len(spare.get(at, ())) > 1]
    found = {
        column: cells
        for column, cells in spare.items()
        if column not in others and any(cells) and all(map(is_currency, cells - {""}))
    }
    # One that is beside other figures, and not beside the amount, is theirs.
    figures = {at for at in spare if any(map(is_figure, layout.values(at)))}
    own = [at for at in found if at - 1 in amounts or not figures & {at - 1, at + 1}]
    whole = [at for at in own if "" not in found[at]]
    constant = [at for at in found if len(found[at]) == 1]
    if chosen := [at for at in whole if at - 1 in amounts] or constant or whole:
        if chosen[0] not in constant:
            layout.report_guess(chosen[0], "currency")
    elif own:
        layout.report_unread(own[0], "currency", "If it has the currencies of the amounts")
    return chosen


def is_currency(cell: str) -> bool:
    """Whether a cell is a currency, and no word that only looks like one, such as `Top` or `R`."""
    is_word = cell.isascii() and cell.isalpha() and not (len(cell) == 3 and not cell.istitle())
    return not is_word and bool(currencies_named(cell))


def is_of_some_rows_only(layout: Layout, column: int) -> bool:
    """Whether the column is filled just where a second amount beside it is, as abroad."""
    filled = [bool(row[column]) for row in layout.dated]
    others = set(layout.header.find(words.AMOUNT, money=True)) - set(layout.of(*MONEY_FIELDS))
    beside = others & {column - 1, column + 1}
    return not all(filled) and any(filled == list(map(bool, layout.figures(at))) for at in beside)


def follows_foreign_amount(layout: Layout, column: int) -> bool:
    """Whether the column follows a foreign amount that has no other column for its currency."""
    foreign = layout.header.find(words.FOREIGN)
    return (
        column - 1 in foreign
        and any(layout.figures(column - 1))
        and not any(cell in CURRENCIES for at in foreign for cell in layout.values(at))
    )
