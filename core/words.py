"""Finding phrases and whole words in a `search_key` or `text_key`, in Python and in SQL alike.

The classes of characters are written as ranges, because `\\w` and `\\b` mean one thing to Python
and another to PostgreSQL, where they also depend on the locale.
"""

import re
from itertools import pairwise

from django.db.models import F, Func, Q, TextField, Value
from django.db.models.functions import Replace
from django.db.models.lookups import Contains

# What phones and word processors write for '. Stored keys have them as they came.
APOSTROPHES = "\u2019\u2018\u02bc"

# White space, punctuation and symbols.
SEPARATORS = (
    r"\u0001-\u002f\u003a-\u0040\u005b-\u0060\u007b-\u00bf\u00d7\u00f7\u02bc"
    r"\u055a-\u055f\u0589\u058a\u05be\u05f3\u05f4\u060c\u061b\u061f\u066a-\u066d\u06d4"
    r"\u0964\u0965\u0e3f\u1361-\u1368\u2000-\u25ff\u27c0-\u2bff\u2e00-\u2e7f"
    r"\u3000-\u3004\u3008-\u3020\u3030\u30a0\u30fb\ufe00-\ufe6f\ufeff\ufffc\ufffd"
)
# Scripts that put no space between words: Thai, Lao, Burmese, Khmer, Japanese and Chinese.
UNSPACED_SCRIPTS = (
    r"\u0e01-\u0e3a\u0e40-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u3007\u3041-\u309f"
    r"\u30a1-\u30fa\u30fc-\u30ff\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
)
# A word may start or end at any of these. Emoji are among them.
UNSPACED = UNSPACED_SCRIPTS + r"\u2600-\u27bf\U0001f000-\U0001faff"

WORD = re.compile(f"[{UNSPACED}]+|[^{SEPARATORS}{UNSPACED}]+")
UNIT = re.compile(f"[{UNSPACED}]|[^{SEPARATORS}{UNSPACED}]+")
is_unspaced = re.compile(f"[{UNSPACED}]").match


def fold_apostrophes(key: str) -> str:
    if not key.isascii():
        for apostrophe in APOSTROPHES:
            key = key.replace(apostrophe, "'")
    return key


def has_phrase(column: str, key: str) -> Q:
    """The condition that the column has this text anywhere, with whichever apostrophe."""
    key = fold_apostrophes(key)
    if "'" not in key:
        return Q((f"{column}__contains", key))
    text: F | Func = F(column)
    for apostrophe in APOSTROPHES:
        text = Replace(text, Value(apostrophe), Value("'"), output_field=TextField())
    # The plain test goes first, and spares most rows the replacing.
    return Q((f"{column}__contains", max(key.split("'"), key=len)), Contains(text, key))


def split_words(key: str) -> list[str]:
    return WORD.findall(key)


def word_units(key: str) -> list[str]:
    """The words, with each character of an unspaced script as one. A text has a phrase as whole
    words if the phrase's units stand together among the text's."""
    return UNIT.findall(key)


def has_words(column: str, key: str) -> Q:
    """The condition that the column has this phrase, of one word or more, as whole words."""
    units = word_units(key)
    # A unit holds no punctuation, so it needs no escaping.
    edge = f"[{SEPARATORS}{UNSPACED}]"
    pattern = units[0] if is_unspaced(units[0]) else f"(?:^|{edge}){units[0]}"
    for before, unit in pairwise(units):
        pattern += f"[{SEPARATORS}]{'*' if is_unspaced(before) or is_unspaced(unit) else '+'}{unit}"
    if not is_unspaced(units[-1]):
        pattern += f"(?:$|{edge})"
    # The plain test goes first, and spares most rows the slow one.
    return Q((f"{column}__contains", max(units, key=len)), (f"{column}__regex", pattern))
