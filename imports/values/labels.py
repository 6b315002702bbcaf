"""The words with which a file marks a balance or a total, or hints at what a row is."""

import re
from enum import Enum

from core.names import search_key
from core.text import excerpt

LONGEST = 70


class Label(Enum):
    OPENING = "an opening balance"
    CLOSING = "a closing balance"
    BALANCE = "a balance"
    TOTAL = "a total"
    # Total and New Balance are also shops, so a dated row needs its figures as proof.
    DOUBTFUL = "a total or a balance"


# Unlike `Balance`, which may be a way to pay, these mark a row from any column.
SURE_LABELS = (Label.OPENING, Label.CLOSING, Label.TOTAL)


def any_of(phrases: str) -> str:
    """A pattern for `search_key` text, from patterns that commas divide. `…` is a short gap."""
    phrases = phrases.replace("…", "~")
    pattern = "|".join(search_key(" ".join(phrase.split())) for phrase in phrases.split(","))
    # Groups that capture nothing are tried faster.
    return re.sub(r"\((?!\?)", "(?:", pattern.replace("~", ".{0,60}"))


def among_words(pattern: str) -> re.Pattern[str]:
    """Finds whole words. Only an alphabet's letters continue one, as Chinese has no spaces."""
    return re.compile(rf"(?<![a-zа-я])(?:{pattern})(?![a-zа-я])")


LABELS = {
    Label.OPENING: """
        (opening|beginning|starting|start|previous|initial|prior)( ledger| statement)? balance,
        (balance )?(brought forward|b/f|b/fwd), balance forward, (anfangs|start|eröffnungs)saldo,
        alter (kontostand|saldo), (saldo)?vortrag, saldo (anterior|inicial|iniziale|precedente),
        saldo (awal|alt), sold (inițial|anterior), saldo contabile iniziale,
        ancien solde, solde (initial|précédent|d'ouverture),
        (begin|vorig |oud |alg|alku|start)saldo, (ingående|inngående|primo) (saldo|balans),
        saldo (początkowe|otwarcia), počáteční (zůstatek|stav), nyitó ?egyenleg,
        (devreden|önceki|açılış) bakiye(si)?, devir, входящий остаток, остаток на начало.*,
        likutis pradžiai, sākuma atlikums, 期初余额, 上期余额, 期初餘額, 前月繰越, 前期繰越,
        繰越(残高)?
    """,
    Label.CLOSING: """
        (closing|ending|end|final)( ledger| statement)? balance, (balance )?(carried forward|c/f),
        (end|schluss)saldo, neuer (kontostand|saldo), saldo (finale?|atual|actual|neu),
        saldo akhir, sold final, saldo contabile finale, nouveau solde, solde (final|de clôture),
        (eind|nieuw |lõpp|loppu|slut)saldo, (utgående|ultimo) (saldo|balans),
        saldo (końcowe|zamknięcia), (konečný|koncový) (zůstatek|stav), záró ?egyenleg,
        kapanış bakiyesi, исходящий остаток, остаток на конец.*, likutis pabaigai, beigu atlikums,
        期末余额, 期末餘額, 次月繰越, 次期繰越
    """,
    Label.BALANCE: """
        ((available|account|total|current|daily|ledger|statement) )?balance, kontostand,
        (tages|zwischen)?saldo, s a l d o,
        saldo( (do|del|dia|total|parcial|disponível|disponibi?le|contabile|contable|em conta))++,
        saldo líquido, disponibilità( al)?, solde, zůstatek, egyenleg, bakiye, остаток,
        余额, 餘額, 残高
    """,
    Label.TOTAL: """
        (grand |net |sub-? ?)totals?, totals, ((debit|credit) )?turnovers?,
        totals? (of )?(inflows?|outflows?|debits?|credits?|income|expenses?|amount|withdrawals),
        totals? (deposits|hours|time|des (opérations|mouvements)|général), totaux, sous-total,
        gesamt(summe|betrag|umsatz)?, (zwischen|umsatz)summe, summe (soll|haben|der umsätze),
        umsatztotal, totale (movimenti|entrate|uscite), totales, totais, totaal, razem, łącznie,
        obroty( .*)?, suma (obrotów|uznań|obciążeń), celkem, obraty?, összesen, (genel )?toplam,
        итого( .*)?, всего, обороты?( .*)?, apyvarta, apgrozījums, käive, yhteensä, i alt,
        jumlah keseluruhan, totali, 合计, 总计, 小计, 合計, 小計, 總計, 합계, 소계
    """,
    Label.DOUBTFUL: "totale?, totalt, sum, summ?a, summe, new balance",
}
LINKS = any_of(
    "as of, as at, on, at, for, from, am, vom, per, zum, au, du, al?, dal, em, del?, na, k, на, за"
)
ANY_LABEL = "|".join(f"(?P<{label.name}>{any_of(each)})" for label, each in LABELS.items())
WHOLE_LABEL = re.compile(rf"\W*(?:{ANY_LABEL})(?: (?:{LINKS}) \D*+\d.*| \([a-z]{{3}}\))?[\W\d]*+")
LABEL_AMONG_WORDS = among_words(ANY_LABEL)

CARD_PAYMENTS = """
    payment…thank ?you, thank ?you…payment, payment received, payment - received, ihre zahlung,
    ausgleich kreditkarte, paiement…merci, votre paiement, su pago, pago…gracias,
    pagamento (recebido|efetuado), uw betaling, betaling…bedankt
"""
INCOME = """
    salary, payroll, paycheck, paycheque, wages, income, deposit, dividend, interest (paid|earned),
    gehalt, lohn, salaire, nómina, salario, stipendio, salaris, lön, wynagrodzenie, mzda, fizetés,
    maaş, зарплата, заработная, 工资, 給与, lønn?, palkka, received, reçu, recebid[ao],
    recibid[ao], ricevut[ao]
"""
RETURNS = """
    refund, reversal, erstattung, remboursement, devolución, reembolso, estorno, rimborso,
    terugbetaling, zwrot, iade, возврат, 退款, 退货, 还款, 返金, 返品
"""
PURCHASES = "purchase, einkauf, achat, compra, acquisto, aankoop, zakup, покупка, 消费"
SAVINGS = f"{INCOME}, interest, savings?, transfer, from, zins(en)?, intérêts, intereses, rente"
CARD_PAYMENT, EARNING, PURCHASE, SAVING = (
    among_words(any_of(phrases)) for phrases in (CARD_PAYMENTS, INCOME, PURCHASES, SAVINGS)
)
# What surely lowers a card's debt, and what may.
CARD_CREDIT = among_words(any_of(f"{CARD_PAYMENTS}, {RETURNS}"))
REFUND = among_words(any_of(f"{RETURNS}, payment, autopay, return, zahlung, pago"))

MASKED_CARD = r"\d{4}[-\d ]*[*x]{4}[-*x\d ]*( \w\w?)?"
NO_TEXTS = f"no description, n/a, null, none, not ?provided, nonref, '?-+'?, '', /, {MASKED_CARD}"
NO_CATEGORIES = """
    uncategori[sz]ed, no category, none, unassigned, category needed, (no|without) project,
    nicht kategorisiert, unkategorisiert, (ohne|keine) kategorie, non catégorisée?, à catégoriser,
    sans catégorie, sin categoría, sin categorizar, sem categoria, senza categoria,
    geen categorie, ongecategoriseerd, bez kategori[ie], без категории, kategorisiz, 未分类, 未分類
"""
NO_TEXT, NO_CATEGORY = (
    re.compile(rf"[(<\[]?(?:{any_of(phrases)})[)>\]]?") for phrases in (NO_TEXTS, NO_CATEGORIES)
)
# In a card holder's cell, these say which card it is, and not whose.
CARD_ROLE = re.compile("primary|secondary|additional|supplementary|joint", re.IGNORECASE)
# Among a first file's `total_texts`: its last row may be a total, whatever it says.
ANY_TEXT = "any text"
DIGITS = re.compile(r"[\d\s]+")


def without_digits(text: str) -> str:
    """What a profile keeps of a description that marks a balance, which may name its day."""
    return excerpt(DIGITS.sub("", text), LONGEST)


def read_label(cell: str) -> Label | None:
    """The label of a cell that holds only that, perhaps with a date: `Total Wine` is a shop."""
    found = len(cell) <= LONGEST and WHOLE_LABEL.fullmatch(search_key(cell).strip())
    return Label[found.lastgroup] if found and found.lastgroup else None


def label_of(cells: list[str]) -> Label | None:
    return next(filter(None, map(read_label, filter(None, cells))), None)


def mentions_label(cell: str) -> Label | None:
    """The first label among a cell's words."""
    found = LABEL_AMONG_WORDS.search(search_key(cell[:LONGEST]))
    return Label[found.lastgroup] if found and found.lastgroup else None


def is_placeholder(cell: str) -> bool:
    return len(cell) <= LONGEST and bool(NO_TEXT.fullmatch(cell.lower()))


def is_uncategorized(name: str) -> bool:
    return bool(NO_CATEGORY.fullmatch(search_key(name)))
