"""Settles which rows are no entries, and what else the rows show once their columns are known."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate, dropwhile, islice, pairwise

from django.core.exceptions import ValidationError

from core.amounts import from_scaled
from core.text import excerpt
from imports.detection.balance_evidence import best_fit, money_of, moves_of
from imports.detection.layouts import Layout
from imports.detection.text_columns import first_texts
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS
from imports.headers.headings import Header
from imports.parsing.records import Record, Source
from imports.parsing.tables import read_table
from imports.problems import Warnings
from imports.profiles.profile import Profile
from imports.reading.tables import SAMPLE_ROWS
from imports.values.dates import is_date
from imports.values.directions import is_pending
from imports.values.labels import mentions_label, without_digits
from imports.values.numbers import is_figure, scaled_or_none

# A longer file is not read twice to see whether it ends with a total. Reading warns of one.
TRIAL_ROWS = 2_000
ACCOUNT_NUMBER = re.compile(r"\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){3,7}|\d[\d -]{2,30}\d")
MOST_TEXTS = 100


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
        file_accounts=accounts,
    )


def joined(old: tuple[str, ...], new: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*old, *new]))[-MOST_TEXTS:]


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


def is_unlikely(amount: int) -> bool:
    """Whether a scaled amount has too many digits to be a sum of others by chance."""
    return len(str(from_scaled(abs(amount))).replace(".", "").strip("0")) > 3


def take_records(source: Source, most: int) -> list[Record]:
    """A source's first records, as far as they can be read."""
    records: list[Record] = []
    with suppress(ValidationError):
        for row in islice(source.records, most):
            records += [row] if isinstance(row, Record) else []
    return records


def learn_from_trial(layout: Layout) -> Layout:
    """Reads the first rows, for what only their finished records show."""
    profile, options = layout.profile, replace(layout.options, skip_invalid=True)
    is_whole = layout.is_first and layout.is_generic and (layout.body.table.lines or 0) < TRIAL_ROWS
    source = read_table(layout.body.table, profile, options, Warnings(), "USD")
    records = take_records(source, TRIAL_ROWS if is_whole else SAMPLE_ROWS)
    if is_whole and records and ends_with_total(layout, records):
        layout = layout.setting(total_texts=(without_digits(records[-1].description),))
    kept = [without_digits(row.description) for row in records if row.line in options.keep_lines]
    return layout.setting(kept_texts=joined(profile.kept_texts, kept))


def ends_with_total(layout: Layout, records: list[Record]) -> bool:
    """Whether the last row, though it has no label that we know, is a total or a balance."""
    *others, last = records
    if last.line in layout.options.keep_lines or not layout.of(*MONEY_FIELDS):
        return False
    # With no header, a bank marks its balance only by leaving the text out.
    if not last.description and layout.of("description") and not any(layout.header.cells):
        return True
    balance = before = None
    for at in layout.of("balance") if others else ():
        balance, before = (scaled_or_none(row.cells[at], "") for row in (last, others[-1]))
    amounts = [row.amount for row in others if row.amount]
    if not last.amount or balance not in (None, before):
        return False
    is_sum = last.amount == sum(amounts) and len(amounts) > 2 and is_unlikely(last.amount)
    return last.amount == before or (is_sum and abs(last.amount) not in map(abs, amounts))
