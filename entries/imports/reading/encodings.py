import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import charset_normalizer

from core.limits import MIB
from entries.imports.options import Options
from entries.imports.problems import OptionNeeded, UnreadableFile, Warnings, either

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = [
    *("cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("cp932", "gb18030", "cp949", "cp950", "mac_roman", "cp850"),
]
CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,60}")
SAMPLE_WORDS = 2_000
# With fewer different words than this, a guess at the code page is often wrong.
WORDS_TO_GUESS = 12

# What another code page looks like when it is read as Western European.
NOT_WESTERN = re.compile(
    r"""
      [^\x00-\x7f\xa0•·*–—…]{3}
    | [\ufffdƒ†‡ˆ‰˜¤¦¨¬¯¸]
    | [A-Za-z][‚„‹›¡¢£¥©±³µ¶¹¼½¾¿×÷ŠšŽžŸìù][A-Za-z]
    | [a-z]{2}[‚³¹¾ŠšŽžŸ] | [£³¿¾ŒŸ][a-z]{2}(?<!¿[a-z]{2})(?<!Œu[a-z])
    | [a-z][À-Þ] | [ðþýÐÞÝ] | ø[íá]
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Encoding:
    name: str
    errors: str = "strict"


def as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as_western", as_western)


def find_encoding(path: Path, options: Options, warnings: Warnings) -> Encoding:
    """An encoding in which the whole file can be read."""
    with path.open("rb") as file:
        start = file.read(4096)
    says_utf8 = start.startswith(codecs.BOM_UTF8)
    name = "" if says_utf8 else marked_encoding(start) or options.encoding
    if not name and len(CONTROL_BYTES.findall(start)) > 2 + len(start) // 20:
        raise UnreadableFile("is neither text nor an .xlsx workbook")
    line = first_bad_line(path, name or "utf-8")
    if line is None:
        return Encoding(name or "utf-8")
    option = options.typed("encoding")
    if name:
        raise OptionNeeded(
            f"Line {line} is not {name} text. Check the file, or {option}.",
            "encoding",
            ["utf-8", "cp1252", *CODE_PAGES],
        )

    words = set(islice(foreign_words(path), SAMPLE_WORDS))
    if says_utf8 or is_mostly_utf8(words):
        warnings.add(f"The file is UTF-8, but line {line} has a letter that was read as cp1252.")
        return Encoding("utf-8", "as_western")
    if is_western(words):
        return Encoding("cp1252", "replace")
    guesses = guess_code_pages(words)
    if guesses and len(words) >= WORDS_TO_GUESS and first_bad_line(path, guesses[0]) is None:
        warnings.add(f"The text was read as {guesses[0]}. If it looks wrong, set {option}.")
        return Encoding(guesses[0])
    raise OptionNeeded(
        f"Line {line} is not UTF-8, and its code page is unclear. Save the file as UTF-8, or set "
        f"{option}, such as {either(guesses[:3] or ['cp1252'])}.",
        "encoding",
        dict.fromkeys([*guesses, "cp1252", *CODE_PAGES]),
    )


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
        for line in chunk.splitlines():
            if not line.isascii():
                yield from FOREIGN_WORD.findall(line)


def is_mostly_utf8(words: set[bytes]) -> bool:
    whole = sum("\ufffd" not in word.decode("utf-8", "replace") for word in words)
    return whole * 2 >= len(words)


def is_western(words: set[bytes]) -> bool:
    """Asked first, because charset-normalizer takes small cp1252 files for cp1250."""
    odd = sum(bool(NOT_WESTERN.search(word.decode("cp1252", "replace"))) for word in words)
    return odd * 5 <= len(words)


def guess_code_pages(words: set[bytes]) -> list[str]:
    matches = charset_normalizer.from_bytes(b" ".join(sorted(words)), cp_isolation=CODE_PAGES)
    return [match.encoding for match in matches]
