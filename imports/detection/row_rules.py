"""Settles which rows are no entries, and what else the rows show once their columns are known."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import accumulate, dropwhile, islice, pairwise

from django.core.exceptions import ValidationError

from core.text import excerpt
from imports.detection.balance_evidence import best_fit, moves_of
from imports.detection.layouts import Layout
from imports.detection.text_columns import first_texts
from imports.headers import vocabulary as words
from imports.headers.formats import FIGURE_FIELDS, MONEY_FIELDS
from imports.headers.headings import Header
from imports.parsing.body import Body
from imports.parsing.non_entries import is_unlikely
from imports.parsing.records import Record
from imports.parsing.tables import read_table
from imports.problems import Warnings
from imports.reading.tables import SAMPLE_ROWS
from imports.values.dates import is_date
from imports.values.directions import is_pending
from imports.values.labels import CARD_PAYMENT, mentions_label, without_digits
from imports.values.numbers import is_figure

# A longer file is not read twice to see whether it ends with a total. Reading warns of one.
TRIAL_ROWS = 2_000
ACCOUNT_NUMBER = re.compile(r"\b[A-Z]{2}\d\d(?: ?[A-Z\d]{4}){3,7}|\d[\d -]{2,30}\d")
MOST_TEXTS = 100


def choose_row_rules(layout: Layout) -> Layout:
    profile, body = layout.profile, layout.sample.body
    for line, cells in body.titles:
        is_entry = any(map(is_figure, cells)) and any(map(is_date, cells))
        if is_entry and not any(map(mentions_label, cells)):
            layout.warnings.add(
                f"Line {line} was left out: it is above the header on line {body.top}."
            )
    moves = moves_of(layout, {name: at for name in MONEY_FIELDS for at in layout.of(name)})
    texts = balance_texts(layout, moves) if layout.is_generic else []
    return layout.setting(
        wrapped=profile.wrapped or is_wrapped(layout),
        holder=profile.holder or find_holder(layout),
        keeps_pending=profile.keeps_pending or balance_runs_through_pending(layout, moves),
        balance_texts=joined(profile.balance_texts, texts),
        file_accounts=tuple(file_accounts(layout)),
    )


def joined(old: tuple[str, ...], new: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*old, *new]))[-MOST_TEXTS:]


def is_wrapped(layout: Layout) -> bool:
    """Whether a line of text stands between two rows. Below the last one it is a footer."""
    body = Body(layout.table, layout.profile, layout.options)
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
    for _, cells in layout.sample.body.titles if not names else ():
        title, _, rest = " : ".join(filter(None, cells))[:200].partition(":")
        if Header([title]).find(f"{words.ACCOUNT}, IBAN, *konto") and not any(
            map(is_figure, cells)
        ):
            names += [number.replace(" ", "") for number in ACCOUNT_NUMBER.findall(rest)[:1]]
    return [excerpt(name) for name in joined((), names)]


def try_reading(layout: Layout, most: int) -> list[Record]:
    """The first records as the profile reads them, without bad rows. None if it cannot."""
    options = replace(layout.options, skip_invalid=True)
    try:
        source = read_table(layout.table, layout.profile, options, Warnings(), "USD")
        return [row for row in islice(source.records, most) if isinstance(row, Record)]
    except ValidationError:
        return []


def learn_from_trial(layout: Layout, is_first: bool) -> Layout:
    """Reads the first rows, for what only their finished records show."""
    if is_first and layout.is_generic and (layout.table.lines or 0) <= TRIAL_ROWS:
        records = try_reading(layout, TRIAL_ROWS)
        ending = layout.setting(ends_with_total=True)
        layout = ending if len(try_reading(ending, TRIAL_ROWS)) < len(records) else layout
    else:
        records = try_reading(layout, SAMPLE_ROWS)
    profile = layout.profile
    kept = [
        without_digits(row.description) for row in records if row.line in layout.options.keep_lines
    ]
    out = [row for row in records if row.amount and row.amount < 0]
    coming = sum(bool(row.amount and row.amount > 0) for row in records)
    has_turned = profile.mostly_out and coming > 2 * max(len(out), 1)
    # A first file with only purchases did not show that it was a card's.
    is_card = profile.negate is None and coming >= len(out) > 0
    is_card = is_card and any(CARD_PAYMENT.search(row.description[:200].lower()) for row in out)
    if not is_first and (has_turned or is_card):
        layout.warnings.add(
            "Unlike in earlier files, most rows are money coming in."
            if has_turned
            else "A payment to the card was read as money going out, as the profile says.",
            option="negate",
            when="If the signs are wrong",
            value=str(not profile.negate).lower(),
        )
        layout = layout.setting(negate=bool(profile.negate), mostly_out=False)
    return layout.setting(
        kept_texts=joined(profile.kept_texts, kept),
        mostly_out=layout.profile.mostly_out or len(out) > coming,
    )
