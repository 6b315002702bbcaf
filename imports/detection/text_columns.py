"""Chooses the columns from which a row's description comes: those that tell the rows apart."""

import re

from imports.detection.layouts import Layout
from imports.headers import vocabulary as words
from imports.headers.headings import WORD
from imports.values.currencies import currencies_named
from imports.values.dates import is_date
from imports.values.directions import is_no, is_yes, read_direction
from imports.values.labels import is_placeholder
from imports.values.numbers import read_number

# An IBAN, a link, or one word with many digits, such as a masked card or an id.
CODE = re.compile(r"[A-Z]{2}\d\d[A-Z\d ]{8,}|https?://\S+|(?=(?:\S*?\d){5})\S+")
# What kind of transaction a row is, which says nothing of who was paid.
KIND = re.compile(
    r"(?:(?:debit|credit|card|purchase|payment|pos|atm|ach|direct|deposit|withdrawal|transfer"
    r"|visa|mastercard|contactless|eft|automatic|kortköp|insättning|överföring|varekjøp"
    r"|overføring|kaartbetaling|overschrijving|virement|prélèvement|bonifico|przelew"
    r"|online|sepa|lastschrift|gutschrift|überweisung|kartenzahlung|dauerauftrag)[\W_]*)+"
    r"|(?-i:[A-Z]+(?:_[A-Z]+)+)",
    re.IGNORECASE,
)
# Fewer rows than this may well all be from one party.
MANY_ROWS = 5
# A bank has about this many kinds of transaction.
MOST_KINDS = 15


def choose_texts(layout: Layout) -> Layout:
    # `From` and `To` may also head dates, numbers, or a journey's ends beside a description.
    vague = layout.header.find("From, To")
    parties = {
        field: [at for at in layout.of(field) if at not in vague or names_parties(layout, at)][:1]
        for field in ("payer", "payee")
    }
    is_given = layout.is_given("description")
    has_parties = all(parties.values()) and not is_given
    layout = layout.having(**{field: at * has_parties for field, at in parties.items()})
    return layout if is_given or layout.is_product else rank_descriptions(layout)


def rank_descriptions(layout: Layout) -> Layout:
    """Puts first the columns that tell the rows apart, under unknown headers if need be."""
    header, parties = layout.header, layout.of("payer", "payee")
    columns = [
        at for at in layout.of("description") if at not in parties and not holds_codes(layout, at)
    ]
    # Beside a `Partner Name`, a bare `Name` may be the account holder's.
    if set(header.find(words.PARTY)) & set(header.find("*Name*, *Naam*")):
        columns.sort(key=header.find(words.NAME).__contains__)

    notes = header.find(words.NOTES)
    spare = [] if parties else unnamed_texts(layout)
    # A note varies where a description rightly does not, so it is no rival.
    telling = [at for at in columns if at not in notes and is_telling(layout, at)]
    rivals = [
        at for at in telling if not any(is_outdone(layout, at, by) for by in telling + spare[:1])
    ]
    firsts = first_texts(layout, [at for at in columns if at in rivals or at not in telling])
    # Rows may rightly have no text, but a label in its place means that the text is elsewhere.
    is_labelled = sum(map(bool, firsts)) * 2 > len(firsts)
    is_lacking = (not rivals or is_labelled) and not are_plain_texts(firsts)
    unnamed = spare if is_lacking or not rivals else []
    kept = rivals + notes
    if unnamed and (is_lacking or telling):
        layout.report_guess(unnamed[0], "description")
        kept = rivals
    layout = layout.having(notes=layout.of("notes") + unnamed)
    # A column that is only blank keeps its place: each row passes over it anyway.
    weak = [at for at in columns if at not in kept and texts_of(layout, at)]
    if not rivals and not unnamed:
        weak = [at for at in weak if not any(map(is_wording, texts_of(layout, at)))]
        weak = weak if any(is_telling(layout, at) for at in notes) else []
    columns = [*(at for at in columns if at not in weak), *unnamed, *weak]
    return check_notes(layout.having(description=list(dict.fromkeys(columns))))


def check_notes(layout: Layout) -> Layout:
    """Looks at the notes that rank above another text, and so describe the rows that have one."""
    columns, notes = layout.of("description"), layout.header.find(words.NOTES)
    texts = {at: texts_of(layout, at) for at in columns}
    if layout.body.table.start.is_whole:
        # A later file's first note must not change the column that describes its rows.
        columns.sort(key=lambda at: at in notes and not texts[at])
    filled = [at for at in columns if texts[at]]
    if filled and (note := filled[0]) in notes:
        fuller = [at for at in filled if len(texts[at]) > len(texts[note])]
        if any(len(wordings(layout, at)) > len(wordings(layout, note)) for at in fuller):
            layout.report_guess(note, "description")
    return layout.having(description=columns)


def is_outdone(layout: Layout, column: int, other: int) -> bool:
    """Whether a column has only a few kinds of transaction, and the other says more."""
    header = layout.header
    own, theirs = wordings(layout, column), wordings(layout, other)
    if column in header.find(words.PARTY) or len(own) > MOST_KINDS:
        return False
    if column in header.find(words.KINDS) and other not in header.find(words.KINDS):
        return len(theirs) >= len(own) and len("".join(theirs)) > len("".join(own))
    is_repeated = len(own) * 2 <= len(texts_of(layout, column))
    return is_repeated and len(theirs) >= len(own) * 2


def wordings(layout: Layout, column: int) -> set[str]:
    """A column's different texts, without the numbers that make any text differ."""
    cells = filter(is_wording, set(texts_of(layout, column)))
    return {" ".join(filter(str.isalpha, WORD.findall(cell))) for cell in cells} - {""}


def names_parties(layout: Layout, column: int) -> bool:
    has_others = layout.header.find(f"{words.PARTY}, {words.NAME}, {words.TEXT}")
    return not has_others and any(map(is_wording, texts_of(layout, column)))


def texts_of(layout: Layout, column: int) -> list[str]:
    cells = (row[column] for row in layout.dated)
    return [cell for cell in cells if cell and not is_placeholder(cell)]


def holds_codes(layout: Layout, column: int) -> bool:
    """Whether a column has account numbers, under a header such as `Counterparty`."""
    cells = texts_of(layout, column)
    ibans = sum(bool(CODE.fullmatch(cell)) and cell[:2].isupper() for cell in cells)
    return ibans * 2 > len(cells) and column in layout.header.find(words.PARTY)


def is_telling(layout: Layout, column: int) -> bool:
    """Whether a column is neither blank, nor the same in every row, nor labels or numbers."""
    cells, rows = texts_of(layout, column), len(layout.dated)
    enough = MANY_ROWS if column in layout.header.find(words.PARTY) else 2
    if len(set(cells)) == 1 and len(cells) == rows >= enough:
        return False
    return any(map(is_wording, cells))


def is_wording(cell: str) -> bool:
    is_label = KIND.fullmatch(cell) or read_direction(cell) or currencies_named(cell)
    is_value = read_number(cell) or is_date(cell) or CODE.fullmatch(cell[:60])
    return not (is_label or is_value or is_yes(cell) or is_no(cell)) and any(map(str.isalpha, cell))


def first_texts(layout: Layout, columns: list[int]) -> list[str]:
    """What each row's description would be."""
    return [
        next((row[at] for at in columns if row[at] and not is_placeholder(row[at])), "")
        for row in layout.dated
    ]


def are_plain_texts(cells: list[str]) -> bool:
    """Whether most cells are words, which vary or are too few to vary."""
    texts = list(filter(is_wording, cells))
    return len(texts) * 2 > len(cells) and (len(set(texts)) > 1 or len(cells) < 3)


def unnamed_texts(layout: Layout) -> list[int]:
    """Of the columns with no other use, those with much text. The first tells most rows apart."""
    skipped = layout.header.find(f"{words.PERSON}, {words.EMAIL}, {words.TRANSACTION_ID}")
    texts = {
        column: list(filter(is_wording, texts_of(layout, column)))
        for column in layout.spare_columns()
        if column not in skipped
    }
    letters = {column: sum(map(str.isalpha, "".join(cells))) for column, cells in texts.items()}
    wordy = [column for column in texts if letters[column] * 5 > max(letters.values())]
    variety = {column: len(set(texts[column])) for column in wordy}
    return sorted(wordy, key=lambda column: variety[column] * 3 < max(variety.values()) * 2)
