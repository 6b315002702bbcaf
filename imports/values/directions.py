"""The words with which a file says which way money went, or that it did not go."""

import re
from enum import Enum
from functools import lru_cache

from core.names import search_key


class Direction(Enum):
    OUT = "out"
    IN = "in"
    # Between two accounts of the family, so neither.
    TRANSFER = "transfer"
    AS_WRITTEN = "as written"


WORDS = {
    Direction.OUT: """
        debit, debet, dr, db, d, dbit, withdrawal, expense, expenses, exp, out, outflow, outgoing,
        money out, transfer out, soll, s, ausgang, ausgabe, belastung, depense, sortie,
        cargo, debe, debito, gasto, af, uscita, despesa, -
    """,
    Direction.IN: """
        credit, cr, c, crdt, deposit, income, in, inflow, incoming, money in, transfer in, refund,
        haben, h, eingang, einnahme, gutschrift, revenu, recette, entree, abono, haber, credito,
        ingreso, kredit, k, bij, entrata, receita, +
    """,
    Direction.TRANSFER: "transfer, neutral, umbuchung",
    Direction.AS_WRITTEN: "opening balance, reconciliation, liability credit",
}
DIRECTIONS = {word.strip(): way for way, words in WORDS.items() for word in words.split(",")}

PENDING = re.compile(
    r"pending|processing|authori[sz]ed|(umsatz )?vorgemerkt|ausstehend|en attente|en cours"
    r"|a venir|pendiente|retenido|reserver(at|et|t)|venter"
)
# As a status, `open` may describe an invoice. In place of a date it can only mean this.
PENDING_DATE = re.compile(rf"({PENDING.pattern}|offen|open|hold)\b")
VOID = re.compile(
    r"declined|denied|failed|rejected|reverted|cancell?ed|void(ed)?|memo|abgelehnt|storniert"
    r"|fehlgeschlagen|annulee?|refusee?|rechazad[ao]|cancelad[ao]|anulad[ao]"
)


@lru_cache(maxsize=256)
def plain_word(cell: str) -> str:
    return re.sub(r"(?<=\w)[-_](?=\w)", " ", search_key(cell).strip().strip("'.*()"))


def read_direction(cell: str) -> Direction | None:
    return DIRECTIONS.get(plain_word(cell))


def is_pending_date(cell: str) -> bool:
    return bool(PENDING_DATE.match(plain_word(cell)))


def is_unsettled(status: str) -> bool:
    word = plain_word(status)
    return bool(PENDING.fullmatch(word) or VOID.fullmatch(word))
