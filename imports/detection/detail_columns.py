"""Checks by their values the columns of a row's direction, status, account and id."""

from collections.abc import Callable
from functools import partial

from categories.models import CategoryKind
from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.formats import MONEY_FIELDS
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

BOTH_WAYS = {Direction.OUT, Direction.IN}
# A family has few accounts.
MOST_ACCOUNTS = 12
# Below this, an `Id` or a `Number` may only number the rows of this one file.
SHORTEST_ID = 5


def choose_details(layout: Layout) -> Layout:
    choosers: dict[str, Callable[[Layout], list[int]]] = {
        "direction": direction_columns,
        "status": status_columns,
        **{field: partial(flag_columns, field) for field in ("booked", "transfer")},
        "account": account_columns,
        "transaction_id": id_columns,
    }
    if layout.is_product:
        choosers = {} if layout.profile.product.directed else {"direction": lambda layout: []}
    for field, choose in (choosers | {"user_name": person_columns}).items():
        if field not in layout.options.columns:
            layout = layout.having(**{field: choose(layout)})
    return layout


def choose_row_marks(layout: Layout) -> Layout:
    """Chooses the columns that may call a row a balance or a transfer, or state its kind."""
    if not layout.is_generic:
        return layout
    # The description may be the holder's name, with the label in another text.
    labels = [
        column
        for column in layout.of("description")
        if any(read_label(cell) in SURE_LABELS for cell in layout.values(column))
    ]
    types = layout.header.find(f"{words.DIRECTION} Kind") + layout.of("direction")
    types = [at for at in types if any(map(is_budget_type, layout.values(at)))]
    kinds = [
        column
        for column in layout.header.find("Kind")
        if {cell.lower() for cell in layout.values(column)} <= set(CategoryKind.values)
    ]
    kinds = layout.of("kind") if "kind" in layout.options.columns else kinds[:1]
    return layout.having(label=labels, transfer=layout.of("transfer") or types[:1], kind=kinds)


def direction_columns(layout: Layout) -> list[int]:
    """The column whose values say which way money went. A header such as `Type` proves nothing."""
    if not layout.of("amount"):
        return []
    named = {at: {row[at] for row in layout.dated} for at in layout.of("direction")}
    # Among words, a dash stands for nothing.
    ways = {at: set(map(read_direction, cells - {"", "-"})) for at, cells in named.items()}
    found = [at for at in named if Direction.OUT in ways[at] or ways[at] == {Direction.IN}]
    if layout.is_generic:
        for column, cells in (named | layout.spare_columns()).items():
            shown = set(map(read_direction, cells - {""}))
            if shown - {Direction.TRANSFER} == BOTH_WAYS or {*map(str.upper, cells)} == {"CR", ""}:
                found.append(column)
        found += [
            at for at, cells in named.items() if set(map(implied_direction, cells)) == BOTH_WAYS
        ]
    return found[:1]


def status_columns(layout: Layout) -> list[int]:
    """The columns of a status, and any of types or of unknown use in which a row is pending."""
    if not layout.is_generic:
        return layout.of("status")
    rows = layout.dated
    others = [*layout.spare_columns(), *layout.header.find("Type, Transaction Type")]
    marked = [at for at in others if any(is_pending(row[at]) for row in rows)]
    return list(dict.fromkeys(layout.of("status") + marked))


def flag_columns(field: str, layout: Layout) -> list[int]:
    """Those of a field's columns that say only yes or no. `Posted` may also head dates."""
    flags = {at: layout.values(at) for at in layout.of(field)}
    return [at for at in flags if flags[at] and all(is_yes(c) or is_no(c) for c in flags[at])]


def person_columns(layout: Layout) -> list[int]:
    """The columns of a person's name, without a flag such as `Employee?`."""
    flags = flag_columns("user_name", layout)
    return [column for column in layout.of("user_name") if column not in flags]


def account_columns(layout: Layout) -> list[int]:
    """The family's own account. The other party's follows its name, or differs in each row."""
    header, rows = layout.header, layout.dated
    money = layout.of(*MONEY_FIELDS)

    def is_own(column: int) -> bool:
        before = range(column - 2, column)
        follows_party = any(at in before for at in header.find(words.PARTY))
        if (
            follows_party
            and column - 1 not in money
            and column in header.find(words.ACCOUNT_NUMBER)
        ):
            return False
        return len({row[column] for row in rows}) <= max(MOST_ACCOUNTS, len(rows) // 4)

    return list(filter(is_own, layout.of("account")))


def id_columns(layout: Layout) -> list[int]:
    def names_rows(column: int) -> bool:
        cells = layout.values(column)
        is_short = all(len(cell) < SHORTEST_ID for cell in cells)
        if is_short and column in layout.header.find("Id, *No, *Nr, *Number, *Nummer"):
            return False
        return len(set(cells)) * 2 > len(cells)

    return list(filter(names_rows, layout.of("transaction_id")))[:1]
