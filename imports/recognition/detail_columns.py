"""Checks by their values the columns of a row's direction, status, account and id."""

from collections.abc import Callable
from functools import partial

from imports.options import Options
from imports.recognition import vocabulary as words
from imports.recognition.formats import GENERIC
from imports.recognition.layouts import MONEY_FIELDS, Layout
from imports.values.directions import (
    Direction,
    implied_direction,
    is_no,
    is_pending,
    is_yes,
    read_direction,
)

BOTH_WAYS = {Direction.OUT, Direction.IN}
# A family has few accounts.
MOST_ACCOUNTS = 12
# Below this, an `Id` or a `Number` may only number the rows of this one file.
SHORTEST_ID = 5


def choose_details(layout: Layout, options: Options) -> None:
    choosers: dict[str, Callable[[Layout], list[int]]] = {
        "direction": direction_columns,
        "status": status_columns,
        **{field: partial(flag_columns, field) for field in ("booked", "transfer")},
        "account": account_columns,
        "transaction_id": id_columns,
    }
    for field, choose in choosers.items():
        if field not in options.columns and not layout.format.signature:
            layout.columns[field] = choose(layout)
    if (
        layout.format.signature
        and not layout.format.directed
        and "direction" not in options.columns
    ):
        layout.columns["direction"] = []


def direction_columns(layout: Layout) -> list[int]:
    """`Type` is a common header, so its values must show that it is a direction."""
    if not layout.of("amount"):
        return []
    named = {at: {row[at] for row in layout.dated_sample} for at in layout.of("direction")}
    # Among words, a dash stands for nothing.
    ways = {at: set(map(read_direction, cells - {"", "-"})) for at, cells in named.items()}
    found = [at for at in named if Direction.OUT in ways[at] or ways[at] == {Direction.IN}]
    if layout.format is GENERIC:
        for column, cells in (named | layout.spare_columns()).items():
            shown = set(map(read_direction, cells - {""}))
            if shown - {Direction.TRANSFER} == BOTH_WAYS or {*map(str.upper, cells)} == {"CR", ""}:
                found.append(column)
        found += [
            at for at, cells in named.items() if set(map(implied_direction, cells)) == BOTH_WAYS
        ]
    return found[:1]


def status_columns(layout: Layout) -> list[int]:
    """Also a column of kinds, or one with no known header, in which some rows are pending."""
    if layout.format is not GENERIC:
        return layout.of("status")
    rows = layout.dated_sample
    others = [*layout.spare_columns(), *layout.header.find("Type, Transaction Type")]
    marked = [at for at in others if any(is_pending(row[at]) for row in rows)]
    return list(dict.fromkeys(layout.of("status") + marked))


def flag_columns(field: str, layout: Layout) -> list[int]:
    """`Posted` may also head dates, and `Transfer` an account's name."""
    flags = {at: layout.values(at) for at in layout.of(field)}
    return [at for at in flags if flags[at] and all(is_yes(c) or is_no(c) for c in flags[at])]


def account_columns(layout: Layout) -> list[int]:
    """Without the other party's, which follows its name or differs from row to row."""
    header, rows = layout.header, layout.dated_sample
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
