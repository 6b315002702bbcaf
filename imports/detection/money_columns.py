"""Chooses the columns of money: by their headers, by the file's balances, or by their values."""

from itertools import combinations

from core.durations import clock_seconds, unit_seconds
from imports.detection.balance_evidence import (
    best_fit,
    comes_before,
    money_of,
    moves_of,
    signed_fit,
    stated_change,
)
from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS, TIME_FIELDS, TIMESHEET
from imports.values.dates import is_compact_date, is_date
from imports.values.directions import read_direction
from imports.values.numbers import is_blank, read_number

# Among more, the search for a running balance would be slow.
MOST_FIGURES = 8

# One way to read the money: from `amount`, or from `debit` and `credit`, and perhaps from `fee`.
Choice = dict[str, int]


def choose_money(layout: Layout) -> Layout:
    if not layout.is_given(*MONEY_FIELDS):
        for field in MONEY_FIELDS:
            layout = layout.keeping(field, could_hold_amounts)
        named = named_choices(layout)
        if is_one_for_each_currency(layout, named):
            layout = layout.having(other_amount=[each["amount"] for each in named[1:]])
        chosen = named[0] if layout.of("other_amount") else best_choice(layout, named)
    else:
        chosen = money_of(layout)
    layout = layout.having(amount=[], debit=[], credit=[])
    layout = layout.having(**{field: [column] for field, column in chosen.items()})
    layout = layout.having(balance=balance_columns(layout, chosen))
    if layout.is_generic and not layout.is_given("amount", "fee"):
        warn_of_fees(layout, chosen)
    if layout.of("debit") and not layout.options.negate and not layout.options.columns:
        warn_of_opposite_amounts(layout, chosen)
    return layout


def best_choice(layout: Layout, named: list[Choice]) -> Choice:
    """The choice that the balances prove, or else that the values or the headers suggest."""
    chosen = proven_choice(layout, named) if layout.is_generic else {}
    if layout.is_generic and "amount" not in chosen and len(chosen) < 2:
        chosen = guessed_choice(layout, named) or chosen
    if not chosen and len(named) > 1:
        names: list[str | int | None] = [layout.header.name(each["amount"]) for each in named]
        problem = "More than one column could be the amount"
        raise layout.offer(problem, *({"amount": name} for name in names))
    for field, column in chosen.items():
        if not any(each.get(field) == column for each in named):
            layout.report_guess(column, field)
    return chosen or next(iter(named), {})


def named_choices(layout: Layout) -> list[Choice]:
    """The choices with the best claim by their headers. More than one have an equal claim."""
    if layout.profile.product is TIMESHEET and layout.header.find(words.BILLING, money=True):
        return []
    sides = {side: layout.of(side)[0] for side in ("debit", "credit") if layout.of(side)}
    amounts = amount_columns(layout)
    if not amounts or (len(sides) == 2 and take_turns(layout, *sides.values())):
        return [sides] if sides else []
    return [{"amount": column} for column in amounts]


def amount_columns(layout: Layout) -> list[int]:
    header, found = layout.header, layout.of("amount")
    if len(found) < 2 and layout.is_product:
        return found
    others = header.find(words.OTHER_FIGURES, money=True)
    others += layout.of("debit", "credit", *TIME_FIELDS)
    found = [at for at in found if at not in others]
    filled = [column for column in found if layout.values(column)]
    if len(filled) < 2:
        return filled or ([] if layout.of("debit", "credit") else found[:1])
    net, gross = (header.find(names, money=True) for names in (words.NET, words.GROSS))
    # Less a fee, the net is what moved. Less a tax, it may not be.
    if filled[0] in net and gross and not header.find(words.FEE, money=True):
        return [filled[0], gross[0]]
    ranks = header.ranks(layout.profile.product.columns["amount"], money=True)
    return [column for column in filled if ranks[column] == ranks[filled[0]]]


def is_one_for_each_currency(layout: Layout, named: list[Choice]) -> bool:
    """Whether the amounts are columns such as `CAD$` and `USD$`, of which each row fills one."""
    columns = [each["amount"] for each in named if "amount" in each]
    units = {layout.header.headings[column].unit for column in columns} - {""}
    rows = zip(*map(layout.figures, columns), strict=True)
    return len(units) == len(columns) > 1 and all(sum(map(bool, row)) < 2 for row in rows)


def could_hold_amounts(layout: Layout, column: int) -> bool:
    """Whether a column is not mostly dates, times or directions, as `Value` or `In` may be."""
    cells = [cell for cell in layout.values(column) if not is_blank(cell)]
    others = sum(is_date(cell) or ":" in cell or bool(read_direction(cell)) for cell in cells)
    return others * 2 <= len(cells)


def take_turns(layout: Layout, one: int, other: int) -> bool:
    """Whether most rows have a figure in just one of the two, as with debits and credits."""
    rows = list(zip(layout.figures(one), layout.figures(other), strict=True))
    return sum(bool(first) != bool(second) for first, second in rows) * 2 > len(rows)


def numeric_columns(layout: Layout) -> list[int]:
    """The columns that mostly hold numbers, the likeliest amounts first."""
    taken = layout.of("date", "account", "transaction_id", "external_id", *TIME_FIELDS)
    found = []
    for column in range(len(layout.header.cells)):
        cells = [row[column] for row in layout.dated if not is_blank(row[column])]
        numbers = sum(bool(read_number(cell)) and not is_compact_date(cell) for cell in cells)
        if column not in taken and numbers * 2 > len(cells) and any(layout.figures(column)):
            found.append(column)
    # A row with words among its numbers has had its cells pushed along, into other columns.
    whole = [
        row
        for row in layout.dated
        if not any(row[at][:1].isalpha() and not read_number(row[at]) for at in found)
    ]
    found = [at for at in found if not whole or any(row[at] for row in whole)]
    return sorted(found, key=lambda column: not looks_like_money(layout, column))[:MOST_FIGURES]


def looks_like_money(layout: Layout, column: int) -> bool:
    """Whether a number has a sign, cents or a currency, as no cheque's or account's has."""
    numbers = filter(None, (read_number(row[column]) for row in layout.dated))
    return any(each.negative or each.unit or {".", ","} & set(each.digits) for each in numbers)


def pairs_of_sides(layout: Layout, columns: list[int]) -> list[Choice]:
    """The pairs of columns that take turns. Debits have a minus or a header, or come first."""
    pairs = []
    for first, second in combinations(sorted(columns), 2):
        rows = zip(layout.figures(first), layout.figures(second), strict=True)
        if take_turns(layout, first, second) and not any(map(all, rows)):
            is_turned = first in layout.of("credit") or second in layout.of("debit")
            if is_turned or has_minus(layout, second) > has_minus(layout, first):
                first, second = second, first
            pairs.append({"debit": first, "credit": second})
    return pairs


def has_minus(layout: Layout, column: int) -> bool:
    return any(figure and figure < 0 for figure in layout.figures(column))


def proven_choice(layout: Layout, named: list[Choice]) -> Choice:
    """The choice that explains the file's balances best, if any explains most of them."""
    numeric = numeric_columns(layout)
    known = [column for column in layout.of("balance") if column in numeric]
    spare = [column for column in numeric if column not in known]
    fees = [] if layout.is_given("fee") else layout.header.find(words.FEE, money=True)
    choices = [
        *named,
        *({**each, "fee": fee} for each in named for fee in fees),
        *pairs_of_sides(layout, spare),
        *({"amount": column} for column in spare),
    ]
    change = stated_change(layout)

    def fit(choice: Choice) -> float:
        moves = moves_of(layout, choice)
        # Against a header, only a balance that is called one counts.
        balances = known or (spare if choice in named or not named else [])
        fits = (best_fit(moves, layout.figures(at)) for at in balances if at not in choice.values())
        return max([bool(change) and change in (sum(moves), -sum(moves)), *fits])

    best = max(choices, key=fit, default={})
    if not best or fit(best) <= 0.5:
        return {}
    return best if best in named else with_falling_debits(layout, best, known or spare)


def with_falling_debits(layout: Layout, choice: Choice, balances: list[int]) -> Choice:
    """Two unnamed sides are swapped if the first makes the balance rise, and has no more rows."""
    if "debit" not in choice or layout.of("debit", "credit"):
        return choice
    moves = moves_of(layout, choice)
    is_mirrored = any(signed_fit(moves, layout.figures(at), -1) > 0.5 for at in balances)
    if is_mirrored and sum(move > 0 for move in moves) >= sum(move < 0 for move in moves):
        return {"debit": choice["credit"], "credit": choice["debit"]}
    return choice


def guessed_choice(layout: Layout, named: list[Choice]) -> Choice:
    """The choice by the values alone, where the headers name no money, or only one side."""
    header = layout.header
    is_whole = named and ("amount" in named[0] or len(named[0]) == 2)
    if is_whole or (not named and header.find(f"{words.PROJECT}, {words.TASK}")):
        return {}
    known = header.find(f"{words.OTHER_FIGURES}, {words.IDENTIFIERS}", money=True)
    columns = {
        tuple(layout.figures(column)): column
        for column in reversed(numeric_columns(layout))
        if column in layout.of("debit", "credit")
        or (looks_like_money(layout, column) and not (column in known and header.cells[column]))
    }
    figures = sorted(columns.values())
    pairs = pairs_of_sides(layout, figures)
    if named:
        pairs = [pair for pair in pairs if named[0].items() <= pair.items()]
    if len(pairs) == 1 or named:
        return pairs[0] if len(pairs) == 1 else {}
    # Beside a balance that does not add up, the amounts are those with a minus.
    if len(figures) > 1:
        figures = [column for column in figures if has_minus(layout, column)]
    return {"amount": figures[0]} if len(figures) == 1 else {}


def balance_columns(layout: Layout, chosen: Choice) -> list[int]:
    moves = moves_of(layout, chosen | dict(zip(["fee"], layout.of("fee"), strict=False)))
    named = layout.of("balance")
    fits = {
        column: best_fit(moves, layout.figures(column))
        for column in named + (numeric_columns(layout) if layout.is_generic else [])
        # Some banks repeat today's balance in every row.
        if chosen and column not in chosen.values() and len({*layout.figures(column)} - {None}) > 1
    }
    found = [
        column
        for column, fit in fits.items()
        if (column in named or fit > 0.5) and not comes_before(layout, moves, column)
    ]
    return sorted(found, key=lambda column: -fits[column])[:1]


def warn_of_fees(layout: Layout, chosen: Choice) -> None:
    """Points out a column of fees, which only some products have taken off the amount."""
    header = layout.header
    is_plain = set(layout.of("amount")) & set(header.find(words.PLAIN_AMOUNT, money=True))
    if layout.of("fee") or (not is_plain and not layout.of("debit")):
        return
    for column in header.find(words.FEE, money=True):
        moves = moves_of(layout, chosen), moves_of(layout, chosen | {"fee": column})
        fits = (
            [best_fit(each, layout.figures(at)) for each in moves] for at in layout.of("balance")
        )
        is_included = any(without == 1 > with_fee for without, with_fee in fits)
        if any(layout.figures(column)) and not is_included:
            layout.report_unread(column, "fee", "If its fees are on top of the amounts")


def warn_of_opposite_amounts(layout: Layout, chosen: Choice) -> None:
    """Points out a ledger, in which a debit is money coming in."""
    turned = [-move for move in moves_of(layout, chosen)]
    for column in layout.header.find(words.PLAIN_AMOUNT, money=True):
        if has_minus(layout, column) and moves_of(layout, {"amount": column}) == turned:
            layout.warnings.add(
                f'Debits were read as money going out, but "{layout.header.label(column)}" has '
                "the opposite signs.",
                option="negate",
                when="If those are right",
            )


def refuse_unread_figures(layout: Layout) -> Layout:
    """Asks about numbers that no field has, if the rows would otherwise have no figure at all."""
    read = layout.of(*FIGURE_FIELDS)
    if layout.is_given(*MONEY_FIELDS, *TIME_FIELDS):
        return layout
    if layout.values(*read) and len(layout.of("debit", "credit")) != 1:
        return layout
    header = layout.header
    known = set(layout.of(*layout.profile.columns)) - set(layout.of("balance"))
    if any(header.cells) and (read or layout.of("description", "category", "tags")):
        known.update(header.find(f"{words.OTHER_FIGURES}, {words.IDENTIFIERS}", money=True))
    if not read:
        known -= set(header.find(words.BALANCE, money=True))
    # Elsewhere, 1:30 is more likely a time of day.
    is_of_work = header.find(f"{words.PROJECT}, {words.TASK}")
    for row in layout.body.sample:
        # The side that a row does not use may hold a zero.
        if any(row[at].strip(" 0.,") for at in read if at < len(row)):
            continue
        for column, cell in enumerate(row[: len(header.cells)]):
            text = cell.strip()
            is_number = text.strip("0.,") and read_number(text) and not is_compact_date(text)
            is_duration = unit_seconds(text) or (is_of_work and clock_seconds(text))
            if column not in known and (is_number or is_duration):
                raise layout.ask(
                    f'The column "{header.label(column)}" holds numbers, which could be the '
                    "amount, debit, credit, minutes or hours, or nothing to import "
                    '({"amount": null})',
                    "amount",
                )
    return layout
