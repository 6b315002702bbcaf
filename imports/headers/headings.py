"""Headers are compared by key, so that case, accents, spacing and punctuation do not count."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from core.names import search_key
from core.text import excerpt
from imports.values.currencies import currencies_named

LONGEST = 100
WORD = re.compile(r"[a-z]{1,2}\$|[^\W_]+|[$€£¥₹]")
# `Paid In (EUR)` keeps its `in`, unlike `Betrag in EUR`.
GOES_IN = ("paid", "money", "funds", "exchange")
UMLAUT = re.compile(r"(?<=[aou])e")


class Heading(NamedTuple):
    # Lower case, with its punctuation: `account_name` is Sure's, and `Account Name` anyone's.
    plain: str
    key: str
    # `Betrag (EUR)` has the key of `Betrag` here, and the unit `eur`.
    money_key: str
    unit: str


@lru_cache(maxsize=2_048)
def read_heading(cell: str) -> Heading:
    plain = " ".join(search_key(cell).split())
    # `Item #` is a number, and no item.
    words = WORD.findall(re.sub(r"(?<=\w) ?#$", " no", plain))
    named, unit = words, ""
    if words and not any(map(str.islower, cell)) and all(map(is_unit, words)):
        named, unit = ["$"], words[0]
    elif len(words) > 1 and is_unit(words[-1]):
        *named, unit = words
        if len(named) > 1 and named[-1] in ("in", "en", "em") and named[-2] not in GOES_IN:
            named.pop()
    elif len(words) > 1 and is_unit(words[0]):
        unit, *named = words
    key, money_key = (UMLAUT.sub("", "".join(each)) for each in (words, named))
    return Heading(plain, key, money_key, unit)


def is_unit(word: str) -> bool:
    return bool(currencies_named(word)) and word not in ("r", "all")


@lru_cache
def read_names(names: str) -> re.Pattern[str]:
    """A pattern with a group for each of a declaration's headers, in which `*` is any text."""
    keys = (
        [re.escape(read_heading(part).key) for part in name.split("*")] for name in names.split(",")
    )
    return re.compile("|".join(f"({'.*'.join(parts)})" for parts in keys))


@lru_cache(maxsize=8_192)
def rank_among(names: str, key: str) -> int:
    """The place, from 1, of the first of a declaration's headers that a key matches, or 0."""
    found = read_names(names).fullmatch(key)
    return found.lastindex or 0 if found else 0


class Header:
    """A row that names the columns."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = [excerpt(cell.strip(), LONGEST) for cell in cells]
        self.headings = list(map(read_heading, self.cells))

    def ranks(self, names: str, money: bool = False) -> list[int]:
        return [rank_among(names, each.money_key if money else each.key) for each in self.headings]

    def find(self, names: str, money: bool = False) -> list[int]:
        """The columns that have one of a declaration's headers, the best first."""
        return [at for rank, at in sorted(zip(self.ranks(names, money), count())) if rank]

    def holds(self, signature: Iterable[str]) -> bool:
        """Whether it has all these headers. A space in them also matches an underscore."""
        plain = {heading.plain for heading in self.headings}
        return plain.union(name.replace("_", " ") for name in plain).issuperset(signature)

    def locate(self, name: str | int) -> int | None:
        """The column that a person means by its header, or by its number from 1."""
        text = excerpt(str(name).strip(), LONGEST)
        key = read_heading(text).key
        found = [column for column, cell in enumerate(self.cells) if cell == text]
        found += [column for column, each in enumerate(self.headings) if key and each.key == key]
        if found:
            return found[0]
        return int(text) - 1 if is_position(text) and int(text) <= len(self.cells) else None

    def label(self, column: int) -> str:
        return excerpt(self.cells[column]) or str(column + 1)

    def name(self, column: int) -> str | int:
        """For the option `columns`: a column's header if that tells it apart, or its number."""
        cell = self.cells[column]
        return cell if cell and self.cells.count(cell) == 1 else column + 1

    def labels(self) -> list[str]:
        return [self.label(column) for column in range(len(self.cells))]


def header_cells(row: Sequence[str]) -> list[str]:
    """A row as a `Header` keeps it, without the empty cells at its end."""
    cells = [excerpt(cell.strip(), LONGEST) for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_position(name: str | int) -> bool:
    return bool(re.fullmatch(r"[1-9][0-9]{0,3}", str(name).strip()))
