"""The main box above the entries, which finds parts of words, and amounts."""

import re
from contextlib import suppress
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db.models import Q

from accounts.base.admin.numbers import plain, readings
from core import limits
from core.amounts import parse_amount
from core.filters import SearchFilter
from core.parsing import invalid
from core.words import has_phrase, split_words

AMOUNT = re.compile(
    r"(?P<test>[<>]=?|[≤≥]|) ?(?P<sign>[-+]?)[$€£¥]?(?P<digits>[0-9][0-9.,' ]*)[$€£¥]?"
)
# A term ends at a space, but not at one after a comparison or inside a number such as 1 234,50.
TERM = re.compile(
    r"""(?: (?:[<>]=?|[≤≥]) \ ? [-+]?[$€£¥]? [0-9]{1,3} (?:\ [0-9]{3}\b){0,4}
        | [-+]?[$€£¥]? [0-9]{1,3} (?:\ [0-9]{3}){1,4} [.,] (?=[0-9]) )? \S*""",
    re.VERBOSE,
)
# For each comparison, its lookup, and the lookup for the same size of the other sign.
LOOKUPS = {
    ">": ("gt", "lt"),
    "<": ("lt", "gt"),
    **dict.fromkeys((">=", "≥"), ("gte", "lte")),
    **dict.fromkeys(("<=", "≤"), ("lte", "gte")),
}


def search_condition(text: str) -> Q:
    """The entries that have every term in their description or notes, or as their amount."""
    terms: list[str] = []
    for typed in filter(None, TERM.findall(SearchFilter.parse(text))):
        terms += [typed] if AMOUNT.fullmatch(plain(typed)) else split_words(typed) or [typed]
    if len(terms) > limits.QUERY_TERMS:
        raise invalid(f"can't have more than {limits.QUERY_TERMS} words")
    return Q(
        *(
            has_phrase("description_key", term) | has_phrase("notes_key", term) | is_amount(term)
            for term in terms
        )
    )


def is_amount(term: str) -> Q:
    """The entries whose amount the term describes. With no sign, `>100` finds 150 and -150."""
    if not ((found := AMOUNT.fullmatch(plain(term))) and (sizes := amounts(found["digits"]))):
        return Q()
    signs = {"": (1, -1), "+": (1,), "-": (-1,)}[found["sign"]]
    if not found["test"]:
        return Q(amount__in=[sign * size for sign in signs for size in sizes])
    lookup, mirrored = LOOKUPS[found["test"]]
    as_signed = Q((f"amount__{lookup}", signs[0] * sizes[0]))
    if found["sign"]:
        return as_signed
    going_out = Q((f"amount__{mirrored}", -sizes[0]))
    return as_signed | going_out if lookup.startswith("gt") else as_signed & going_out


def amounts(digits: str) -> list[Decimal]:
    """The readings that an entry's amount could have."""
    sizes = []
    for number in readings(digits):
        with suppress(ValidationError):
            sizes.append(parse_amount(number))
    return sizes
