"""Finds the merchant's name among the rest of what a bank writes in a description."""

import re
from functools import lru_cache
from typing import NamedTuple

from core.names import search_key

# A name is near the start, and a long text must not fill the index.
READ_CHARACTERS = 120
READ_WORDS = 10
NAME_WORDS = 2
REMEMBERED_TEXTS = 4_096

APOSTROPHES = str.maketrans("", "", "'’`´")
# `\w` leaves out combining accents, and the vowel signs of Indic scripts and Thai.
LETTER = r"[^\W_]|[\u0300-\u036f\u0900-\u0963\u0966-\u0e4e]|(?<=\w)['’`´](?=\w)"
# A store's number may be written against its name.
WORD = re.compile(rf"[^\W\d_]{{4,}}(?=\d+\b)|(?:{LETTER})+")
DIGIT = re.compile(r"\d")
ZEROS = str.maketrans("123456789", "000000000")
PROCESSOR = re.compile(
    r"\b(?:sq|sqr|tst|sp|pp|paypal|dd|iz|izettle|zettle|ztl|sumup|crv|py|fs|wpy|par|ccv|mollie"
    r"|stripe|paddle\.net|google|clv|dojo|nya)[ _]?\*",
    re.IGNORECASE,
)


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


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


class Reading(NamedTuple):
    """A description's words, without case, accents, apostrophes or numbers."""

    merchant: str
    # All of them, the merchant's first.
    words: str


def read_description(description: str) -> Reading:
    """A merchant's descriptions mostly differ in their numbers alone, and are then read once."""
    text = description[:READ_CHARACTERS]
    reading = read_text(text.translate(ZEROS))
    # Where numbers are all that there is to go by, they count.
    return read_text(text) if "0" in reading.merchant + reading.words else reading


@lru_cache(REMEMBERED_TEXTS)
def read_text(text: str) -> Reading:
    words = WORD.findall(fold(text))
    start, end = name_span(text, words)
    ordered = words[start:] + words[:start]
    plain = [word for word in ordered if not DIGIT.search(word)] or ordered
    # A description of emoji or punctuation is its own word.
    all_words = " ".join(plain[:READ_WORDS] or text.split()[:READ_WORDS])
    return Reading(" ".join(words[start:end]) or all_words, all_words)


def fold(text: str) -> str:
    return search_key(text.translate(APOSTROPHES))


def name_span(text: str, words: list[str]) -> tuple[int, int]:
    """Where the merchant's name starts and ends among the text's folded words."""
    if not ("*" in text or DIGIT.search(text) or text.isupper()):
        # Someone typed it, or an app has tidied it, so every word counts.
        return 0, len(words)
    start = name_start(text, words)
    counted = 0
    for end, word in enumerate(words[start:], start):
        if counted and (word in ENDINGS or DIGIT.search(word)):
            return start, end
        counted += len(word) > 1 and word not in SMALL_WORDS
        if counted == NAME_WORDS or word in DELIVERY_SERVICES:
            return start, end + 1
    return start, len(words)


def name_start(text: str, words: list[str]) -> int:
    processor = PROCESSOR.search(text)
    skipped = len(WORD.findall(fold(text[: processor.end()]))) if processor else 0
    for first, passed_over in ((skipped, PAYMENT_WORDS), (0, frozenset())):
        for start, word in enumerate(words[first:], first):
            if word not in passed_over and not DIGIT.search(word):
                return start
    return 0


def written_name(description: str) -> str:
    """The merchant's name as the description spells it, punctuation included."""
    text = description[:READ_CHARACTERS]
    found = list(WORD.finditer(text))
    start, end = name_span(text, [fold(match[0]) for match in found])
    return text[found[start].start() : found[end - 1].end()] if found else text.strip()
