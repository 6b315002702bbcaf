"""Balances and totals that have a date and no label that we know. Amounts are scaled."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from core.amounts import from_scaled
from core.names import search_key
from imports.recognition.layouts import Layout
from imports.recognition.text_columns import first_texts
from imports.values.labels import EARNING

WORD = re.compile(r"[^\W\d_]{3,}")
DIGITS = re.compile(r"[\d\s]+")


# An entry's line, its amount and the balance after it.
Figures = tuple[int, int, int | None]


def without_digits(text: str) -> str:
    """A label may name its day."""
    return DIGITS.sub("", text)


def is_unlikely(amount: int) -> bool:
    """Small or round amounts add up to each other by chance."""
    return len(str(from_scaled(abs(amount))).replace(".", "").strip("0")) > 3


def balance_texts(layout: Layout, moves: list[int]) -> set[str]:
    """Descriptions of rows that come again and again, each differing by the rows in between."""
    places = defaultdict(list)
    for index, text in enumerate(first_texts(layout, layout.of("description"))):
        places[without_digits(text)].append(index)
    before = [0, *accumulate(moves)]
    found = set()
    for text, indexes in places.items():
        steps = [(moves[b] - moves[a], before[b] - before[a + 1]) for a, b in pairwise(indexes)]
        changes = [change for change, _ in steps if change]
        is_regular = len(changes) > 1 or indexes == [0, len(moves) - 1]
        is_sure = len(changes) > 2 or (is_regular and any(is_unlikely(moves[at]) for at in indexes))
        fits = any(all(change == sign * rows for change, rows in steps) for sign in (1, -1))
        if text and changes and is_sure and fits:
            found.add(text)
    return found


def could_be_label(layout: Layout, index: int) -> bool:
    """A new account's first deposit equals its balance too, but reads like income or other rows."""
    texts = list(map(search_key, first_texts(layout, layout.of("description"))))
    own = texts.pop(index) if texts else ""
    return not EARNING.search(own) and set(WORD.findall(own)).isdisjoint(
        WORD.findall(" ".join(texts))
    )


def footer_lines(last: Sequence[Figures], money_in: int, money_out: int) -> Iterator[int]:
    """Those of the last entries that add up the debits above them, the credits, or both."""
    for line, amount, balance in reversed(last):
        money_in, money_out = money_in - max(amount, 0), money_out + min(amount, 0)
        if balance is not None or amount not in (money_in - money_out, money_in, -money_out):
            return
        yield line
