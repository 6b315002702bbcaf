import codecs
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from django.core.exceptions import ValidationError

from core.limits import MIB
from imports.options import Options, clean_encoding
from imports.problems import OptionNeeded, UnreadableFile, Warnings
from imports.reading.code_pages import CODE_PAGES, WESTERN, code_page_of_headers, find_code_page

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
SAMPLE_WORDS = 2_000
# Files that declare the first are, in practice, in the second.
SUPERSETS = {"iso8859-1": WESTERN, "shift_jis": "cp932", "gb2312": "gb18030", "euc_kr": "cp949"}
# Names that web pages use, and that Python lacks.
WEB_NAMES = {
    "windows-874": "cp874",
    "iso-8859-8-i": "iso8859-8",
    "x-gbk": "gb18030",
    "x-sjis": "cp932",
    "windows-31j": "cp932",
}


class Encoding(NamedTuple):
    name: str
    errors: str = "strict"


def as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(WESTERN, "replace"), error.end


codecs.register_error("as_western", as_western)


def find_encoding(path: Path, options: Options, warnings: Warnings, declared: str = "") -> Encoding:
    """An encoding in which the whole file can be read.

    What a file has `declared` gives way to UTF-8, and cp1252 to any other code page that the words
    show, because banks write these declarations whatever follows.
    """
    with path.open("rb") as file:
        start = file.read(4096)
    says_utf8 = start.startswith(codecs.BOM_UTF8)
    name = "" if says_utf8 else marked_encoding(start) or options.encoding
    if not name and len(CONTROL_BYTES.findall(start)) > 2 + len(start) // 20:
        raise UnreadableFile("is neither text nor a workbook")
    line = first_bad_line(path, name or "utf-8")
    if line is None:
        return Encoding(name or "utf-8")
    option = options.typed("encoding")
    if name:
        raise OptionNeeded(
            f"Line {line} is not {name} text. Check the file, or {option}.",
            "encoding",
            ["utf-8", *CODE_PAGES],
        )

    words = set(islice(foreign_words(path), SAMPLE_WORDS))
    broken = sum("\ufffd" in word.decode("utf-8", "replace") for word in words)
    if says_utf8 or broken * 2 <= len(words):
        warnings.add(f"The file is UTF-8, but line {line} has a letter that was read as cp1252.")
        return Encoding("utf-8", "as_western")
    declared = code_page_named(declared)
    if declared not in ("", WESTERN) and first_bad_line(path, declared) is None:
        return Encoding(declared)
    page = find_code_page(words)
    if page == WESTERN:
        return Encoding(page, "replace")
    page = page or declared or code_page_of_headers(start)
    if page and first_bad_line(path, page) is None:
        warn_of_guess(page, warnings)
        return Encoding(page)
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


def code_page_named(label: str) -> str:
    """Python's name for a declared encoding, or nothing for an unknown one or for Unicode."""
    label = WEB_NAMES.get(label.lower(), label)
    try:
        name = clean_encoding(f"cp{label}" if label.isdigit() else label)
    except ValidationError:
        return ""
    return "" if name.startswith(("utf", "ascii")) else SUPERSETS.get(name, name)


def marked_encoding(start: bytes) -> str:
    for mark, name in MARKS.items():
        if start.startswith(mark):
            return name
    # Digits and separators leave every other byte of UTF-16 empty.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        while chunk := file.read(MIB):
            yield chunk


def first_bad_line(path: Path, name: str) -> int | None:
    decoder = codecs.getincrementaldecoder(name)()
    line = 1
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
