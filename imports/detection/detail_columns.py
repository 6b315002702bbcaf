"""Checks by their values the columns that headers name, and finds those that only values show."""

from categories.models import CategoryKind
from core.currencies import CURRENCIES
from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS
from imports.values.currencies import currencies_named
from imports.values.dates import date_readings
from imports.values.directions import (
    Direction,
    implied_direction,
    is_budget_type,
    is_no,
    is_pending,
    is_yes,
    read_direction,
)
from imports.values.labels import SURE_LABELS, read_label
from imports.values.numbers import is_figure

BOTH_WAYS = {Direction.OUT, Direction.IN}
# A family has few accounts.
MOST_ACCOUNTS = 12
# Below this, an `Id` or a `Number` may only number the rows of this one file.
SHORTEST_ID = 5


def is_flag(layout: Layout, column: int) -> bool:
    """Whether a column says only yes or no. `Posted` may also head dates."""
    cells = layout.values(column)
    return bool(cells) and all(is_yes(cell) or is_no(cell) for cell in cells)


def is_own_account(layout: Layout, column: int) -> bool:
    """Whether it is not the other party's, which follows its name, or differs in each row."""
    header, rows = layout.header, layout.dated
    follows_party = {column - 2, column - 1} & set(header.find(words.PARTY))
    is_number = column in header.find(words.ACCOUNT_NUMBER)
    is_theirs = follows_party and is_number and column - 1 not in layout.of(*MONEY_FIELDS)
    are_few = len({row[column] for row in rows}) <= max(MOST_ACCOUNTS, len(rows) // 4)
    return layout.is_product or (are_few and not is_theirs)


def has_ids(layout: Layout, column: int) -> bool:
    cells = layout.values(column)
    is_short = all(len(cell) < SHORTEST_ID for cell in cells)
    only_counts = is_short and column in layout.header.find("Id, *No, *Nr, *Number, *Nummer")
    return layout.is_product or (len(set(cells)) * 2 > len(cells) and not only_counts)


def has_own_currency(layout: Layout, column: int) -> bool:
    """Whether it has no dates, as `Valuta` may, and is not filled just beside a foreign amount."""
    filled = [bool(row[column]) for row in layout.dated]
    others = set(layout.header.find(words.AMOUNT, money=True)) - set(layout.of(*MONEY_FIELDS))
    beside = (list(map(bool, layout.figures(at))) for at in others & {column - 1, column + 1})
    has_dates = any(map(date_readings, layout.values(column)))
    return not has_dates and (all(filled) or filled not in beside)


# What the values of a column must be like, for its header to count.
CHECKS = {
    "booked": is_flag,
    "transfer": is_flag,
    "user_name": lambda layout, column: not is_flag(layout, column),
    "account": is_own_account,
    "transaction_id": has_ids,
    "currency": has_own_currency,
}


def check_values(layout: Layout) -> Layout:
    for field, passes in CHECKS.items():
        layout = layout.keeping(field, passes)
    return layout.having(transaction_id=layout.of("transaction_id")[:1])


def choose_currency(layout: Layout) -> Layout:
    """Chooses the column that names the amount's currency, and no balance's or foreign amount's."""
    header, amounts, columns = layout.header, layout.of(*MONEY_FIELDS), layout.of("currency")
    if layout.is_given("currency"):
        return layout
    if not columns and amounts and layout.is_generic:
        columns = unnamed_currencies(layout)
    if not amounts or not columns:
        named = header.find("*Currency, *Währung, Devise*")
        beside = [at + 1 for at in layout.of("debit", "credit") if at + 1 in named]
        return layout.having(currency=[], side_currency=beside)
    column = min(columns, key=lambda at: at - 1 not in amounts)
    foreign = [at for at in header.find(words.FOREIGN) if at not in amounts]
    is_shared = column - 1 in foreign and CURRENCIES.isdisjoint(layout.values(*foreign))
    if is_shared and any(layout.figures(column - 1)):
        raise layout.offer(
            f'The column "{header.label(column)}" could be the currency of '
            f'"{header.label(amounts[0])}" or of "{header.label(column - 1)}"',
            {"currency": header.name(column)},
            {"currency": None},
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


def choose_direction(layout: Layout) -> Layout:
    """Chooses the column whose values say which way money went. `Type` alone proves nothing."""
    if layout.is_product or not layout.of("amount"):
        return layout if layout.profile.product.directed else layout.having(direction=[])
    named = {at: {row[at] for row in layout.dated} for at in layout.of("direction")}
    # Among words, a dash stands for nothing.
    ways = {at: set(map(read_direction, cells - {"", "-"})) for at, cells in named.items()}
    found = [at for at in named if Direction.OUT in ways[at] or ways[at] == {Direction.IN}]
    if not layout.is_generic:
        return layout.having(direction=found[:1])
    for column, cells in (named | layout.spare_columns()).items():
        shown = set(map(read_direction, cells - {""}))
        if shown - {Direction.TRANSFER} == BOTH_WAYS or {*map(str.upper, cells)} == {"CR", ""}:
            found.append(column)
    found += [at for at, cells in named.items() if set(map(implied_direction, cells)) == BOTH_WAYS]
    return layout.having(direction=found[:1])


def choose_status(layout: Layout) -> Layout:
    """Adds any column of types, or of unknown use, in which a row is pending."""
    others = [*layout.spare_columns(), *layout.header.find("Type, Transaction Type")]
    marked = [at for at in others if layout.is_generic and any(map(is_pending, layout.values(at)))]
    return layout.having(status=list(dict.fromkeys(layout.of("status") + marked)))


def choose_row_marks(layout: Layout) -> Layout:
    """Chooses the columns that may call a row a balance or a transfer, or state its kind."""
    if not layout.is_generic:
        return layout
    header, values = layout.header, layout.values
    # The description may be the holder's name, with the label in another text.
    texts = layout.of("description")
    labels = [at for at in texts if any(read_label(cell) in SURE_LABELS for cell in values(at))]
    types = header.find(f"{words.DIRECTION} Kind") + layout.of("direction")
    types = [at for at in types if any(map(is_budget_type, values(at)))]
    kinds = [at for at in header.find("Kind") if {*map(str.lower, values(at))} <= {*CategoryKind}]
    return layout.having(label=labels, transfer=layout.of("transfer") or types[:1], kind=kinds[:1])
