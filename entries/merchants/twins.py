"""Finds accounts or merchants whose names are likely to mean the same."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from entries.merchants.words import SMALL_WORDS, split_shape
from entries.services.label_lists import LabelRow
from tags.services.duplicates import find_duplicates

INNER_VOWELS = re.compile(r"(?<=.)[aeiou]")
LEAST_LETTERS = 4


class Twins(NamedTuple):
    # The most used first.
    rows: list[LabelRow]
    # Those that can hardly be anything but one.
    sure: list[LabelRow]


def find_twins(rows: Sequence[LabelRow]) -> list[Twins]:
    """Names that are nearly spelt alike, or that begin with another. The most used come first."""
    found = [Twins(group.tags, group.sure) for group in find_duplicates(rows)]
    taken = {row.name for twins in found for row in twins.sure}
    found += [
        Twins(group, []) for group in sharing_a_name(rows) if not taken >= {r.name for r in group}
    ]
    return sorted(found, key=lambda twins: -sum(row.entries_count for row in twins.rows))


def sharing_a_name(rows: Sequence[LabelRow]) -> list[list[LabelRow]]:
    """Each name of one word, with those that begin with that word or with its consonants.

    So `Amazon` finds `Amazon Prime` and `AMZN Mktp`.
    """
    by_first_word, single = defaultdict(list), {}
    for row in rows:
        words = [word.key for word in split_shape(row.name) if word.key not in SMALL_WORDS]
        if words and len(words[0]) >= LEAST_LETTERS:
            by_first_word[words[0]].append(row)
            if len(words) == 1:
                single[words[0]] = row
    groups = []
    for word in single:
        short = INNER_VOWELS.sub("", word)
        group = by_first_word[word] + (by_first_word[short] if short != word else [])
        if len(group) > 1:
            groups.append(sorted(group, key=lambda row: -row.entries_count))
    return groups
