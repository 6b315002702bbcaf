"""Which code page some words are in, judged by whether they then spell one language."""

import re

import charset_normalizer

from imports.headers.formats import GENERIC
from imports.headers.headings import Header

WESTERN = "cp1252"
WESTERN_ALPHABETS = (
    "äöüßé àâçéèêëîïôœùûü áéíñóúüç áàâãçéêíóôõú àèéìòù åäöé æøåé áðéíóúýþæö àçéèíïòóúü áéèëïóöü"
)
ALPHABETS = {
    WESTERN: WESTERN_ALPHABETS,
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ",
    "cp1254": "çğıİöşüâî",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž",
    "mac_roman": WESTERN_ALPHABETS,
    "cp850": WESTERN_ALPHABETS,
}
OTHER_SCRIPTS = [
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"),
]
CODE_PAGES = [*ALPHABETS, *OTHER_SCRIPTS]

# With fewer different words than these, chance explains a fit.
WORDS_TO_DOUBT = 8
WORDS_TO_GUESS = 12
MOST_HEADERS = 60

PUNCTUATION = "\xa0€£°ºª«»‘’“”„–—…¿¡"
AROUND_A_WORD = re.compile(f"^[{PUNCTUATION}]+|[{PUNCTUATION}]{{1,9}}$|[’\xa0]")
# What another code page looks like when it is read as Western European.
NOT_WESTERN = re.compile(
    r"""
      [^\x00-\x7f\xa0•·*–—…]{3}
    | [\ufffdƒ†‡ˆ‰˜¤¦¨¬¯¸]
    | [A-Za-z][‚„”‹›¡¢£¥©±³µ¶¹¼½¾¿×÷ŠšŽžŸìù][A-Za-z]
    | [a-z]{2}[‚³¹¾ŠšŽžŸ] | [£³¾Ÿ][a-z]{2}
    | [a-z][À-Þ] | ø[íá] | [ðþýÐÞÝ] | õ(?!e)
    """,
    re.VERBOSE,
)


def find_code_page(words: set[bytes]) -> str | None:
    """Western is tried first, because charset-normalizer takes small cp1252 files for cp1250."""
    odd = sum(bool(NOT_WESTERN.search(word.decode(WESTERN, "replace"))) for word in words)
    looks_western = odd * 5 <= len(words)
    # The Windows code pages share their quotation marks, which so tell nothing.
    words = {word for word in words if letters(word, WESTERN)} or words
    shares = {page: share_in_one_alphabet(words, page) for page in ALPHABETS}
    fitting = [page for page, share in shares.items() if share >= 0.95]
    has_rival = fitting and shares[WESTERN] < 0.95 and len(words) >= WORDS_TO_DOUBT
    if looks_western and not has_rival:
        return WESTERN
    if len(words) < WORDS_TO_GUESS:
        return None
    if max(shares.values()) >= 0.5:
        return fitting[0] if len(fitting) == 1 else None
    best = charset_normalizer.from_bytes(
        b" ".join(sorted(words)), cp_isolation=OTHER_SCRIPTS
    ).best()
    return best.encoding if best and best.coherence else None


def code_page_of_headers(start: bytes) -> str | None:
    """For a text too short to show its language: the page that gives the most known headers."""
    names = ", ".join(GENERIC.columns.values())
    counts = {}
    for page in CODE_PAGES:
        cells = re.split(r'[,;|"\t\r\n]', start.decode(page, "replace"))
        header = Header([cell for cell in cells if is_foreign_text(cell)][:MOST_HEADERS])
        # Headers are compared by their letters, so one of signs alone would pass for a blank one.
        counts[page] = sum(bool(header.headings[at].key) for at in header.find(names))
    best, second, *_ = sorted(counts, key=counts.__getitem__, reverse=True)
    return best if counts[best] > counts[second] else None


def is_foreign_text(cell: str) -> bool:
    return not cell.isascii() and "\ufffd" not in cell


def letters(word: bytes, page: str) -> set[str]:
    text = AROUND_A_WORD.sub("", word.decode(page, "replace"))
    return {letter for letter in text if not letter.isascii()}


def share_in_one_alphabet(words: set[bytes], page: str) -> float:
    spelled = [letters(word, page) for word in words]
    alphabets = (set(alphabet + alphabet.upper()) for alphabet in ALPHABETS[page].split())
    return max(sum(each <= alphabet for each in spelled) for alphabet in alphabets) / len(words)
