"""The words with which a file says which way money went, or that it did not go."""

import re
from enum import Enum
from functools import lru_cache, partial

from core.names import search_key
from imports.values.labels import PURCHASES, RETURNS, among_words, any_of


class Direction(Enum):
    OUT = "out"
    IN = "in"
    # Between two accounts of the family, so neither.
    TRANSFER = "transfer"
    AS_WRITTEN = "as written"


WORDS = {
    Direction.OUT: """
        debit, debet, dr, db, d, dbit, deb, withdrawal, expense, expenses, exp, out, outflow,
        outgoing, money out, transfer out, outgoing transfer, soll, s, ausgang, ausgabe, belastung,
        depense, sortie, cargo, debe, debito, gasto, egreso, af, uscita, addebito, despesa, saida,
        obciążenie, wydatek, odchozí, výdaj, terhelés, kiadás, borç, gider, расход, списание,
        дебет, 支出, 支, 借, 出金, 출금, 지출, χ, χρέωση, -
    """,
    Direction.IN: """
        credit, cr, c, crdt, cred, deposit, income, in, inflow, incoming, money in, transfer in,
        incoming transfer, refund, haben, h, eingang, einnahme, gutschrift, revenu, recette,
        entree, abono, haber, credito, ingreso, kredit, k, bij, entrata, accredito, receita,
        entrada, uznanie, wpływ, przychód, příchozí, příjem, jóváírás, bevétel, alacak, gelir,
        приход, доход, пополнение, зачисление, кредит, 收入, 收, 贷, 入金, 収入, 입금, 수입,
        π, πίστωση, +
    """,
    Direction.TRANSFER: "transfer, neutral, umbuchung, 不计收支, 振替, /",
    Direction.AS_WRITTEN: "opening balance, reconciliation, liability credit",
}
DIRECTIONS = {
    search_key(word.strip()): way for way, words in WORDS.items() for word in words.split(",")
}
EARNING_KINDS = "return, deposit, dividend, salary, credit(?! card)"
SPENDING_KINDS = "debit, withdrawal, fee, charge, pos, atm, check, cheque"
# Kinds of transaction that go one way. The first that matches counts: `Debit card refund`.
KINDS = (
    (Direction.IN, among_words(any_of(f"{RETURNS}, {EARNING_KINDS}"))),
    (Direction.OUT, among_words(any_of(f"{PURCHASES}, {SPENDING_KINDS}"))),
)

PENDING_WORDS = any_of("""
    pending, processing, in progress, authori[sz]ed, authori[sz]ation, unposted, not posted,
    on hold, (umsatz )?vorgemerkt, ausstehend, en attente, en cours, à venir, pendiente, retenido,
    pendente, in attesa, non contabilizzato, in behandeling, reserver(at|et|t), reserved, venter,
    oczekując[ae], blokada, blokace, nezaúčtováno, čekající, függőben, bekliyor, beklemede,
    provizyonda, в обработке, ожидает.*, 处理中, 等待.*, 未入账, 未確定,
    prenotat[ao], autorizzat[ao]
""")
PENDING = re.compile(PENDING_WORDS)
# As a status, `open` may describe an invoice. In place of a date it can only mean this.
PENDING_DATE = re.compile(rf"({PENDING_WORDS}|offen|open|hold)\b.*", re.DOTALL)
# In front of a description, it needs a mark or capitals: `Pending Tray Ltd` is a shop.
PENDING_TEXT = re.compile(r"PENDING\b|(?i:[(\[*]pending[)\]*]|pending ?[-:*]|pending$)")
PENDING_TITLE = re.compile(
    rf"({PENDING_WORDS}|vorgemerkte)( (transactions|charges|payments|umsatze|buchungen))?:?"
)
VOID = re.compile(
    any_of("""
        declined, denied, failed, rejected, reverted, cancell?ed, void(ed)?, memo, abgelehnt,
        storniert, fehlgeschlagen, annulée?, refusée?, rechazad[ao], cancelad[ao], anulad[ao],
        annullat[ao], odrzucon[ae], anulowan[ae], zamítnuto, zrušeno, elutasítva, iptal,
        slettet, afvist,
        отклонен[ао]?, отменен[ао]?, 交易关闭, 交易失败
    """)
)
# A budget app's types of row. Beside these, unlike beside a bank's, a transfer is between accounts.
BUDGET_TYPE = re.compile(
    any_of("expenses?, exp, income, ausgabe, einnahme, dépense, revenu, gasto, ingreso, 支出, 收入")
)
TRANSFER_TYPE = re.compile(any_of("transfer( in| out)?, umbuchung, virement, transferencia, 转账"))
YES = re.compile(any_of("true, yes, y, 1, x, ja, oui, sí, sim, wahr, vrai"))
NO = re.compile(any_of("false, no, n, 0, nein, non, não, nee, falsch, faux, non billable"))


@lru_cache(maxsize=256)
def plain_word(cell: str) -> str:
    return re.sub(r"(?<=\w)[-_](?=\w)", " ", search_key(cell).strip().strip("'.*()"))


def read_direction(cell: str) -> Direction | None:
    """The way that a cell names, perhaps in two languages, as in `借 Dr`."""
    word = plain_word(cell)
    first, _, second = word.partition(" ")
    if first in DIRECTIONS and DIRECTIONS[first] is DIRECTIONS.get(second):
        word = first
    return DIRECTIONS.get(word)


def implied_direction(cell: str) -> Direction | None:
    """The way that a cell names, or that a type such as `ATM Withdrawal` implies."""
    word = plain_word(cell)
    return read_direction(cell) or next((way for way, kind in KINDS if kind.search(word)), None)


def says(words: re.Pattern[str], cell: str) -> bool:
    """Whether a cell is one of these words, whatever its case, accents and marks."""
    return bool(words.fullmatch(plain_word(cell)))


is_pending, is_yes, is_no = (partial(says, words) for words in (PENDING, YES, NO))
is_budget_type = partial(says, BUDGET_TYPE)
