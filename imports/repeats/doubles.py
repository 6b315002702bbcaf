"""Finds new rows that may be doubles: a turned sign, a typed entry, a statement in two formats."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, combinations, groupby, islice
from typing import NamedTuple

from core.amounts import from_scaled
from core.names import search_key
from core.text import counted, excerpt
from imports.options import Options
from imports.problems import Warnings
from imports.repeats.candidates import NEAR_DAYS, OLD, SAME_ID_DAYS, around
from imports.staging import SIZE, StagedRow, Staging
from imports.values.numbers import MARKS, scaled_or_none

NAMED_ROWS = 10
LISTED_ROWS = 500
# The entries of one amount and a few days that are held in memory, and those tried for each row.
MOST_NEAR, MOST_COMPARED = 20_000, 50
TEXT_LENGTH = 200
# In each warning about likely doubles.
ALREADY_THERE = "already there:"
# Of a row's cells, as each two of them are tried.
MOST_NUMBERS = 12
WORD = re.compile(r"[^\W\d_]{2,}")
NUMBER = re.compile("[0-9]+")
# From this length on, a word counts inside a longer one: banks cut names short, and join them.
LONG_WORD = 4
# Words that two rows have in common without being alike.
FILLERS = frozenset(
    """and at by card com credit de debit der die el en et for from gmbh in inc kartenzahlung la
    lastschrift le llc ltd of on online payment pos purchase sepa the to und visa www""".split()  # noqa: SIM905
)

OPEN = "id NOT IN (SELECT row_id FROM doubled)"
SAME_ID = """
    SELECT entry_id FROM records r CROSS JOIN candidates c USING (file_id, text, label)
    WHERE r.id = ? AND c.file_id != '' AND c.date BETWEEN ? AND ?
        AND c.account_type IN ('', r.account_type) AND (c.amount < 0) = (r.amount < 0)
"""
OF_SIZE = f"""
    SELECT entry_id, substr(description, 1, {TEXT_LENGTH}), substr(notes, 1, {TEXT_LENGTH})
    FROM candidates WHERE {SIZE} IS ? AND date BETWEEN ? AND ?
"""
NEAR = f"{OF_SIZE} AND (amount IS NULL) = ? LIMIT {MOST_NEAR}"
MISREAD = f"{OF_SIZE} AND {OLD} AND minutes IS NULL LIMIT {MOST_COMPARED}"

# The rows that a search finds, each with the id of the entry that it resembles.
Search = Iterator[tuple[StagedRow, int]]


class Double(NamedTuple):
    """A new row, and the entry that it resembles."""

    row: StagedRow
    entry_id: int
    is_left_out: bool
    remark: str

    @property
    def size(self) -> str:
        if self.row.amount is None:
            return counted(self.row.minutes or 0, "minute")
        return f"{from_scaled(self.row.amount)} {self.row.currency}"

    def __str__(self) -> str:
        return f'"{excerpt(self.row.description)}" on {self.row.date}, {self.size}{self.remark}'


class Doubles(NamedTuple):
    """The first `LISTED_ROWS` likely doubles, and how many more there are."""

    listed: Sequence[Double] = ()
    unlisted: int = 0


def find_doubles(staging: Staging, options: Options, warnings: Warnings) -> Doubles:
    """Warns of them, and leaves out those that the options name."""
    listed: list[Double] = []
    counts: Counter[bool] = Counter()
    for search, remark in (
        (with_same_id, " (the entry has its id)"),
        (with_same_size, ""),
        (misread, " (the entry has another amount)"),
    ):
        for row, entry_id in search(staging):
            is_left_out = options.skip_similar or row.line in options.skip_lines
            counts[is_left_out] += 1
            if len(listed) < LISTED_ROWS:
                listed.append(Double(row, entry_id, is_left_out, remark))
            if is_left_out:
                staging.execute("INSERT INTO repeats VALUES (?, ?, NULL, NULL)", (entry_id, row.id))
            # An entry is the double of one row at most, and a row that of one entry.
            staging.execute("DELETE FROM candidates WHERE entry_id = ?", (entry_id,))
            staging.execute("INSERT INTO doubled VALUES (?)", (row.id,))
    listed.sort(key=lambda double: double.row.id)
    if count := counts[True]:
        left_out = in_words(count, (each for each in listed if each.is_left_out))
        warnings.add(f"Left out {counted(count, 'row')} that {left_out}")
    if count := counts[False]:
        kept = in_words(count, (each for each in listed if not each.is_left_out))
        sentence = f"{counted(count, 'new row')} {kept}"
        warnings.add(sentence, option="skip_similar", when="If they are the same")
    return Doubles(listed, counts.total() - len(listed))


def in_words(count: int, doubles: Iterable[Double]) -> str:
    named = list(map(str, islice(doubles, NAMED_ROWS)))
    if count > len(named):
        named.append(f"and {count - len(named):,} more")
    like = "looks like an entry that is" if count == 1 else "look like entries that are"
    return f"{like} {ALREADY_THERE} {'; '.join(named)}."


def with_same_id(staging: Staging) -> Search:
    """The bank's id and name again, with a tip added or the date moved. A refund is none."""
    known = "file_id IN (SELECT file_id FROM candidates WHERE file_id != '')"
    for row in staging.rows(f"WHERE {known}"):
        if entry_id := staging.value(SAME_ID, row.id, *around([row.date], SAME_ID_DAYS)):
            yield row, entry_id


def with_same_size(staging: Staging) -> Search:
    """Equal hours on the next day are no sign of a double, so time must be on the same day."""

    def nearness(row: StagedRow) -> tuple[int | None, str, str, bool]:
        if row.amount is None:
            return row.minutes, row.date, row.date, True
        return abs(row.amount), *around([row.date], NEAR_DAYS), False

    sized = f"{SIZE} IN (SELECT {SIZE} FROM candidates WHERE {SIZE} > 0)"
    ordered = staging.rows(f"WHERE {OPEN} AND {sized} ORDER BY {SIZE}, amount IS NULL, date, id")
    for near, rows in groupby(ordered, nearness):
        yield from pair_alike(rows, staging.execute(NEAR, near))


def misread(staging: Staging) -> Search:
    """Release 1.0.0 may have taken any cell for the amount, or two as credit and debit, or none."""
    dated = f"date IN (SELECT date FROM candidates WHERE {OLD})"
    for row in staging.rows(f"WHERE {OPEN} AND amount IS NOT NULL AND {dated}"):
        read = (scaled_or_none(cell, mark) for cell in staging.cells(row) for mark in MARKS)
        numbers = list(dict.fromkeys(abs(each) for each in read if each is not None))[:MOST_NUMBERS]
        sizes = {*numbers, *(abs(one - other) for one, other in combinations(numbers, 2))}
        tried = (*sorted(sizes - {abs(row.amount or 0)}), None)
        found = (staging.execute(MISREAD, (size, row.date, row.date)) for size in tried)
        yield from pair_alike([row], chain.from_iterable(found))


def pair_alike(rows: Iterable[StagedRow], entries: Iterable[tuple[int, str, str]]) -> Search:
    """Each entry is an id, a description and notes. Those with a row's rarest word are tried first.

    That is how a row finds its like among a club's thousand equal dues.
    """
    texts = {pk: (description, notes) for pk, description, notes in entries}
    # Dicts serve as sets that keep their order.
    by_word: defaultdict[str, dict[int, None]] = defaultdict(dict)
    for pk in texts:
        for word in search_words(*texts[pk]):
            by_word[word][pk] = None
    for row in rows:
        own = sorted(search_words(row.description, row.notes) & by_word.keys())
        sharing = sorted((by_word[word] for word in own), key=len)
        tried = islice(chain(*sharing, texts), MOST_COMPARED)
        if found := next((pk for pk in tried if is_alike(row, *texts[pk])), None):
            for word in search_words(*texts.pop(found)):
                del by_word[word][found]
            yield row, found


def search_words(description: str, notes: str) -> set[str]:
    """The words, the numbers, which may be all that tells members apart, and the whole text."""
    return {description, *words(description), *words(notes), *NUMBER.findall(description)}


def is_alike(row: StagedRow, description: str, notes: str) -> bool:
    pairs = (row.description, f"{description} {notes}"), (row.notes, description)
    is_equal = description == row.description[:TEXT_LENGTH]
    return is_equal or any(has_word(one, other) or has_word(other, one) for one, other in pairs)


def has_word(text: str, other: str) -> bool:
    """Whether the text has one of the other's words."""
    parts = (word for word in words(other) if len(word) >= LONG_WORD or not word.isascii())
    joined = " ".join(words(text))
    return not words(text).isdisjoint(words(other)) or any(part in joined for part in parts)


@lru_cache(maxsize=4_096)
def words(text: str) -> frozenset[str]:
    return frozenset(WORD.findall(search_key(text[:TEXT_LENGTH]))) - FILLERS
