"""Which code page some words are in, judged by whether they then spell one language."""

import re

import charset_normalizer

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
WORDS_TO_DOUBT = 4
WORDS_TO_GUESS = 12

PUNCTUATION = "\xa0€£°ºª«»‘’“”„–—…¿¡"
AROUND_A_WORD = re.compile(f"^[{PUNCTUATION}]+|[{PUNCTUATION}]+$|[’\xa0]")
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
    shares = {page: share_in_one_alphabet(words, page) for page in ALPHABETS}
    fitting = [page for page, share in shares.items() if share >= 0.95]
    odd = sum(bool(NOT_WESTERN.search(word.decode(WESTERN, "replace"))) for word in words)
    has_rival = fitting and shares[WESTERN] < 0.95 and len(words) >= WORDS_TO_DOUBT
    if odd * 5 <= len(words) and not has_rival:
        return WESTERN
    if len(words) < WORDS_TO_GUESS:
        return None
    if max(shares.values()) >= 0.5:
        return fitting[0] if len(fitting) == 1 else None
    best = charset_normalizer.from_bytes(
        b" ".join(sorted(words)), cp_isolation=OTHER_SCRIPTS
    ).best()
    return best.encoding if best and best.coherence else None


def share_in_one_alphabet(words: set[bytes], page: str) -> float:
    texts = (AROUND_A_WORD.sub("", word.decode(page, "replace")) for word in words)
    letters = [{letter for letter in text if not letter.isascii()} for text in texts]
    alphabets = (set(alphabet + alphabet.upper()) for alphabet in ALPHABETS[page].split())
    return max(sum(each <= alphabet for each in letters) for alphabet in alphabets) / len(words)
