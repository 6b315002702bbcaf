"""Settles which rows are no entries, and what else the rows show once their columns are known."""

import re
from collections import defaultdict
from itertools import accumulate, dropwhile, pairwise

from core.text import excerpt
from imports.detection.balance_evidence import best_fit, money_of, moves_of
from imports.detection.layouts import Layout
from imports.detection.text_columns import first_texts
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS
from imports.headers.headings import Header
from imports.profiles.profile import Profile, joined
from imports.values.dates import is_date
from imports.values.directions import is_pending
from imports.values.labels import ANY_TEXT, mentions_label, without_digits
from imports.values.numbers import is_figure, is_unlikely

ACCOUNT_NUMBER = re.compile(r"\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){3,7}|\d[\d -]{2,30}\d")


def choose_row_rules(layout: Layout) -> Layout:
    profile, body = layout.profile, layout.body
    for line, cells in body.titles:
        is_entry = any(map(is_figure, cells)) and any(map(is_date, cells))
        if is_entry and not any(map(mentions_label, cells)):
            layout.warnings.add(
                f"Line {line} was left out: it is above the header on line {body.top}."
            )
    moves = moves_of(layout, money_of(layout))
    texts = balance_texts(layout, moves) if layout.is_generic else []
    accounts = tuple(file_accounts(layout))
    if profile.account and is_other_account(profile, accounts):
        layout.warnings.add(
            f"The file is of the account {accounts[0]}, and the profile's earlier files were not.",
            option="profile",
            when=f'If its rows do not belong in "{excerpt(profile.account)}"',
            value="another name",
        )
    return layout.setting(
        wrapped=profile.wrapped or is_wrapped(layout),
        holder=profile.holder or find_holder(layout),
        keeps_pending=profile.keeps_pending or balance_runs_through_pending(layout, moves),
        balance_texts=joined(profile.balance_texts, texts),
        total_texts=(ANY_TEXT,) if layout.is_first and layout.is_generic else profile.total_texts,
        file_accounts=accounts,
    )


def is_wrapped(layout: Layout) -> bool:
    """Whether a line of text stands between two rows. Below the last one it is a footer."""
    body = layout.resampled().body
    rows = (row + [""] * (body.width - len(row)) for row in reversed(body.sample))
    inner = dropwhile(lambda cells: not body.is_dated(cells), rows)
    return bool(layout.of(*FIGURE_FIELDS)) and any(map(body.continues, inner))


def find_holder(layout: Layout) -> str:
    """The one name that is the payer or the payee of every row. A shop is on one side only."""
    if len(ends := layout.of("payer", "payee")) != 2:
        return ""
    pairs = [{row[at] for at in ends} for row in layout.dated]
    everywhere = set.intersection(*[pair for pair in pairs if "" not in pair] or [set()])
    everywhere &= set(layout.values(ends[0])) & set(layout.values(ends[1]))
    return excerpt(everywhere.pop(), 255) if len(everywhere) == 1 else ""


def balance_runs_through_pending(layout: Layout, moves: list[int]) -> bool:
    """Whether the booked rows' balances add up only with the pending ones, as a wallet's holds."""
    booked = [not any(is_pending(row[at]) for at in layout.of("status")) for row in layout.dated]
    for balances in map(layout.figures, layout.of("balance") if not all(booked) else ()):
        rest = [
            (move, end) for move, end, keep in zip(moves, balances, booked, strict=True) if keep
        ]
        without = best_fit([move for move, _ in rest], [end for _, end in rest])
        return len(rest) > 1 and None not in balances and without < best_fit(moves, balances) == 1
    return False


def balance_texts(layout: Layout, moves: list[int]) -> list[str]:
    """Descriptions of rows that come again and again, each differing by the rows in between."""
    places = defaultdict(list)
    for index, text in enumerate(first_texts(layout, layout.of("description"))):
        places[without_digits(text)].append(index)
    before = [0, *accumulate(moves)]
    found = []
    for text, indexes in places.items():
        steps = [(moves[b] - moves[a], before[b] - before[a + 1]) for a, b in pairwise(indexes)]
        changes = [change for change, _ in steps if change]
        is_regular = len(changes) > 1 or indexes == [0, len(moves) - 1]
        is_sure = len(changes) > 2 or (is_regular and any(is_unlikely(moves[at]) for at in indexes))
        fits = any(all(change == sign * rows for change, rows in steps) for sign in (1, -1))
        if text and changes and is_sure and fits:
            found.append(text)
    return found


def file_accounts(layout: Layout) -> list[str]:
    """The accounts that the rows name, or else the numbers in the titles that name an account."""
    names = [row[at] for at in layout.of("account")[:1] for row in layout.dated if row[at]]
    for _, cells in layout.body.titles if not names else ():
        title, _, rest = " : ".join(filter(None, cells))[:200].partition(":")
        if Header([title]).find(f"{words.ACCOUNT}, IBAN, *konto") and not any(
            map(is_figure, cells)
        ):
            names += [number.replace(" ", "") for number in ACCOUNT_NUMBER.findall(rest)[:1]]
    return [excerpt(name) for name in joined((), names)]


def is_other_account(saved: Profile, accounts: tuple[str, ...]) -> bool:
    """Whether a file is of an account that the profile's earlier files were not.

    Where a table's rows name their accounts, a new one is likely just a new card.
    """
    old = set(saved.file_accounts)
    return bool(old and accounts and not saved.of("account")) and old.isdisjoint(accounts)
