"""The main box above the entries, which finds parts of words, and amounts."""

import re
from contextlib import suppress
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db.models import Q

from core import limits
from core.amounts import parse_amount
from core.filters import SearchFilter
from core.parsing import invalid
from core.words import has_phrase, split_words

AMOUNT = re.compile(r"(?P<test>[<>]?)(?P<sign>[-−+]?)[$€£¥]?(?P<digits>[0-9][0-9.,]*)[$€£¥]?")
# A number with a decimal point, and one with a decimal comma. "1,234" reads both ways.
STYLES = {
    (",", "."): re.compile(r"(\d{1,3}(,\d{3})+|\d+)(\.\d+)?"),
    (".", ","): re.compile(r"(\d{1,3}(\.\d{3})+|\d+)(,\d+)?"),
}


def search_condition(text: str) -> Q:
    """Every term must be in the description or the notes, or else be the amount."""
    terms = []
    for typed in SearchFilter.parse(text).split():
        terms += [typed] if AMOUNT.fullmatch(typed) else split_words(typed) or [typed]
    if len(terms) > limits.QUERY_TERMS:
        raise invalid(f"can't have more than {limits.QUERY_TERMS} words")
    return Q(
        *(
            has_phrase("description_key", term) | has_phrase("notes_key", term) | is_amount(term)
            for term in terms
        )
    )


def is_amount(term: str) -> Q:
    """With no sign, money in either direction: `>100` finds 150 and -150."""
    if not ((found := AMOUNT.fullmatch(term)) and (sizes := readings(found["digits"]))):
        return Q()
    signs = {"": (1, -1), "+": (1,)}.get(found["sign"], (-1,))
    if not found["test"]:
        return Q(amount__in=[sign * size for sign in signs for size in sizes])
    size, is_over = sizes[0], found["test"] == ">"
    if found["sign"]:
        return Q(amount__gt=signs[0] * size) if is_over else Q(amount__lt=signs[0] * size)
    if is_over:
        return Q(amount__gt=size) | Q(amount__lt=-size)
    return Q(amount__gt=-size, amount__lt=size)


def readings(digits: str) -> list[Decimal]:
    sizes = []
    for (thousands, point), style in STYLES.items():
        if style.fullmatch(digits):
            with suppress(ValidationError):
                sizes.append(parse_amount(digits.replace(thousands, "").replace(point, ".")))
    return sizes
