"""Splits a description into words, and knows the few that mean the same at every bank.

The lists give a family's first entries a fair reading. They are not meant to grow: `learning`
finds each bank's own wording, in any language.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from core.names import search_key

# A name is near the start, and a long text must not take long.
READ_CHARACTERS = 160
CACHED_TEXTS = 4_096

ZEROS = bytes.maketrans(b"123456789", b"000000000")
APOSTROPHES = str.maketrans("", "", "'’`´")
# `\w` leaves out combining accents, and the vowel signs of Indic scripts and Thai.
LETTER = r"[^\W_]|[\u0300-\u036f\u0900-\u0963\u0966-\u0e4e]|(?<=\w)['’`´](?=\w)"
WORD = re.compile(
    rf"""(?P<name> ^(?:\d[^\W\d_]|[^\W\d_]\d)(?=\ |$)    # O2
           | \b\d-?[^\W\d_]{{5,30}}\b )                  # 7-ELEVEN
       | (?P<glued>[^\W\d_]{{4,30}})(?=\d{{2,30}}\b)     # BIGBOX0412, without its number
       | [Oo][Nn]\ \d+                                   # ON 12/03, which goes with its date
       | (?:{LETTER})+""",
    re.VERBOSE,
)
NUMBER = re.compile(r"\d|^xxx")
# What stands between two words where one part of a description ends and the next begins.
SEPARATOR = re.compile(r"[,;:|#(\\\n\t]|//|\s[-–—/]|[-–—/]\s|\s\s\s")


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# They pass payments on, and put their name and a star before the merchant's.
PROCESSORS = word_set("paypal izettle zettle sumup mollie stripe paddle google dojo wpy")
# How the money moved. Banks put these before the name.
PAYMENT_WORDS = word_set("""
    ach authorized autopay bacs card checkcard chkcard contactless crd dbt dd debit deposit direct
    eftpos electronic faster fpi fpo interac mastercard online order payment pending pin pmt pos
    preauthorized purchase recurring ref standing transaction visa withdrawal
    cashapp paypal venmo zelle from on to
    dauerauftrag girocard gutschrift kartenzahlung lastschrift sepa uberweisung
    achat carte cb paiement par prelevement prlv vir virement
    adeudo bizum compra en pago recibo tarj tarjeta
    bonifico pagamento pix bea betaalpas ideal incasso kortkop varekjop imps neft upi
""")
# They stand in a name without telling it from another.
SMALL_WORDS = word_set("""
    and at da das de del der di die du el for from het il la le les of the to www
    tfr transfer transferencia xfer
""")
# The name is over.
ENDINGS = word_set("com net org inc llc ltd plc gmbh bv")
# What follows these is the restaurant of the day.
DELIVERY_SERVICES = word_set("deliveroo doordash grubhub lieferando postmates swiggy wolt zomato")

# Some words in a row, by their keys.
Phrase = tuple[str, ...]


class Word(NamedTuple):
    """A word that is no number, and what stands before it."""

    # Without case, accents or apostrophes.
    key: str
    start: int
    end: int
    # All of the text since the word before, numbers included.
    gap: str
    # Whether no name runs on into it, as when a number or a separator is in the gap.
    is_apart: bool


def shape_of(description: str) -> str:
    """Its start, with a 0 for each digit. A merchant's descriptions mostly share one shape."""
    # Bytes are translated several times as fast as text.
    start = description[:READ_CHARACTERS].encode("utf-8", "surrogatepass")
    return start.translate(ZEROS).decode("utf-8", "surrogatepass")


def words_of(shape: str) -> tuple[Word, ...]:
    """The words of a `shape_of`, without its numbers."""
    words, last, after_number = [], 0, False
    for match in WORD.finditer(shape):
        text = match[0]
        key = search_key(text if text.isalnum() else text.translate(APOSTROPHES))
        if NUMBER.search(key) and not match["name"]:
            after_number = True
            continue
        start, end = match.span()
        gap = shape[last:start]
        # Letters before digits may start a name. Further on, they are more likely a reference.
        is_apart = bool(after_number or match["glued"] or (gap != " " and SEPARATOR.search(gap)))
        words.append(Word(key, start, end, gap, is_apart))
        last, after_number = end, False
    return tuple(words)


# For those that meet the same texts again and again.
split_shape = lru_cache(CACHED_TEXTS)(words_of)


def is_code(key: str) -> bool:
    """Whether the word could be the code of a state or a country."""
    return len(key) == 2 and key.isascii()


def significant(phrase: Phrase) -> int:
    """How many of the words tell one name from another."""
    return sum(len(key) > 1 and key not in SMALL_WORDS for key in phrase)
