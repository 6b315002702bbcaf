"""Which encoding a text is in: by its mark, its declaration, its words or its headers."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from charset_normalizer import from_bytes
from django.core.exceptions import ValidationError

from core.limits import MIB
from imports.headers.formats import GENERIC
from imports.headers.headings import Header
from imports.options import Options, clean_encoding
from imports.problems import OptionNeeded, UnreadableFile, Warnings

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
# Files that declare the first are in the second. Python lacks the last five names.
MEANT = {
    "iso8859-1": WESTERN,
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "euc_kr": "cp949",
    "windows-874": "cp874",
    "iso-8859-8-i": "iso8859-8",
    "x-gbk": "gb18030",
    "x-sjis": "cp932",
    "windows-31j": "cp932",
}

SAMPLE_BYTES = 4096
SAMPLE_WORDS = 2_000
# With fewer different words than these, chance explains a fit.
WORDS_TO_DOUBT = 8
WORDS_TO_GUESS = 12
MOST_HEADERS = 60

CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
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


def as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(WESTERN, "replace"), error.end


# How a text is opened. Its encoding has been tried, so this only meets stray Western letters.
codecs.register_error("as_western", as_western)


def find_encoding(path: Path, declared: str, options: Options, warnings: Warnings) -> str:
    """An encoding in which the whole file can be read.

    What a file has `declared` gives way to UTF-8, and cp1252 to any other code page that the words
    show, because banks write these declarations whatever follows.
    """
    start = next(chunks(path, SAMPLE_BYTES), b"")
    says_utf8 = start.startswith(codecs.BOM_UTF8)
    name = "" if says_utf8 else marked_encoding(start) or options.encoding
    if not name and len(CONTROL_BYTES.findall(start)) > 2 + len(start) // 20:
        raise UnreadableFile("is neither text nor a workbook")
    if not (line := first_bad_line(path, name or "utf-8")):
        return name or "utf-8"
    option = options.typed("encoding")
    if name:
        sentence = f"Line {line} is not {name} text. Check the file, or {option}."
        raise OptionNeeded(sentence, "encoding", ["utf-8", *CODE_PAGES])

    words = set(islice(foreign_words(path), SAMPLE_WORDS))
    broken = sum("\ufffd" in word.decode("utf-8", "replace") for word in words)
    if says_utf8 or broken * 2 <= len(words):
        warnings.add(f"The file is UTF-8, but line {line} has a letter that was read as cp1252.")
        return "utf-8"
    declared = code_page_named(declared)
    if declared not in ("", WESTERN) and not first_bad_line(path, declared):
        return declared
    if (page := code_page_of_words(words)) == WESTERN:
        return WESTERN
    page = page or declared or code_page_of_headers(start)
    if page and not first_bad_line(path, page):
        warn_of_guess(page, warnings)
        return page
    raise OptionNeeded(
        f"Line {line} is not UTF-8, and its code page is unclear. Save the file as UTF-8, or set "
        f"{option}, such as cp1252 (Western), cp1250 (Central European), cp1251 (Cyrillic), "
        "cp932 (Japanese), gb18030 (Chinese) or cp949 (Korean).",
        "encoding",
        CODE_PAGES,
    )


def warn_of_guess(page: str, warnings: Warnings) -> None:
    sentence, pages = f"The text was read as {page}.", dict.fromkeys([page, *CODE_PAGES])
    warnings.add(sentence, option="encoding", when="If it looks wrong", choices=pages)


def marked_encoding(start: bytes) -> str:
    # UTF-32's little-endian mark starts with UTF-16's, so it comes first.
    for name in ("utf-32", "utf-16"):
        if start.startswith(("\ufeff".encode(f"{name}-le"), "\ufeff".encode(f"{name}-be"))):
            return name
    # Digits and separators leave every other byte of UTF-16 empty.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def code_page_named(label: str) -> str:
    """Python's name for a declared encoding, or nothing for an unknown one or for Unicode."""
    try:
        name = MEANT.get(label.lower()) or clean_encoding("cp" * label.isdigit() + label)
    except ValidationError:
        return ""
    return "" if name.startswith(("utf", "ascii")) else MEANT.get(name, name)


def chunks(path: Path, size: int = MIB) -> Iterator[bytes]:
    with path.open("rb") as file:
        while chunk := file.read(size):
            yield chunk


def first_bad_line(path: Path, name: str) -> int | None:
    decoder, line = codecs.getincrementaldecoder(name)(), 1
    try:
        for chunk in chunks(path):
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object[: error.start].count(b"\n")
    except UnicodeError:
        return line
    return None


def foreign_words(path: Path) -> Iterator[bytes]:
    for chunk in chunks(path):
        for line in () if chunk.isascii() else chunk.splitlines():
            if not line.isascii():
                yield from FOREIGN_WORD.findall(line)


def code_page_of_words(words: set[bytes]) -> str | None:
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
    best = from_bytes(b" ".join(sorted(words)), cp_isolation=OTHER_SCRIPTS).best()
    return best.encoding if best and best.coherence else None


def code_page_of_headers(start: bytes) -> str | None:
    """For a text too short to show its language: the page that gives the most known headers."""
    names = ", ".join(GENERIC.columns.values())
    counts = {}
    for page in CODE_PAGES:
        cells = re.split(r'[,;|"\t\r\n]', start.decode(page, "replace"))
        foreign = [cell for cell in cells if not cell.isascii() and "\ufffd" not in cell]
        header = Header(foreign[:MOST_HEADERS])
        # Headers are compared by their letters, so one of signs alone would pass for a blank one.
        counts[page] = sum(bool(header.headings[at].key) for at in header.find(names))
    best, second, *_ = sorted(counts, key=counts.__getitem__, reverse=True)
    return best if counts[best] > counts[second] else None


def letters(word: bytes, page: str) -> set[str]:
    text = AROUND_A_WORD.sub("", word.decode(page, "replace"))
    return {letter for letter in text if not letter.isascii()}


def share_in_one_alphabet(words: set[bytes], page: str) -> float:
    spelled = [letters(word, page) for word in words]
    alphabets = (set(alphabet + alphabet.upper()) for alphabet in ALPHABETS[page].split())
    return max(sum(each <= alphabet for each in spelled) for alphabet in alphabets) / len(words)
