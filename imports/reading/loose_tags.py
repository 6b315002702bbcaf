"""The tags of HTML and of OFX, neither of which need be closed or well formed."""

import re
from collections.abc import Iterable, Iterator
from html import unescape
from itertools import chain

from core.limits import MIB
from imports.reading.limits import Budget, Limit

# Room for a logo that is written into the page.
PIECE_LENGTH = Limit("has a tag or text longer than", 2 * MIB, "characters")
# An attribute's value may hold < and >. A quotation mark that is never closed quotes nothing.
QUOTED = "|".join(rf"=\s*+{mark}[^{mark}]{{0,2000}}+(?:{mark}(?![^\s/>])|\Z)" for mark in "\"'")
# What is still open at the end of a chunk matches up to there, and waits for the next.
MARKUP = re.compile(
    rf"""
      <(?P<name>/?[a-z][\w.:-]{{0,40}}+)(?<!<script)(?<!<style)
        (?P<attributes>(?:[\s/](?:[^<>=]++|{QUOTED}|=)*+)?)(?P<closed>>)?
    | <!\[CDATA\[(?P<literal>.*?)(?:\]\]>|\Z)
    | <!--.*?(?:-->|\Z)
    | <(?P<code>script|style)\b.*?(?:</(?P=code)\s*>|\Z)
    | <[!?][^<>]*+>
    """,
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
# Only with the semicolon: banks leave the ampersand in "Marks&cent" or "AT&T" as it is.
ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z0-9]{2,8});|&nbsp")

# Its name in capitals, with "/" in front if it closes; its attributes; the text that follows it.
Tag = tuple[str, str, str]


def read_tags(chunks: Iterable[str], budget: Budget) -> Iterator[Tag]:
    name = attributes = text = rest = ""
    for chunk in chain(filter(None, chunks), [""]):
        budget.spend(chunk.count("<") + chunk.count("&"))
        rest += chunk
        done = 0
        for found in MARKUP.finditer(rest):
            start, end = found.span()
            if chunk and end == len(rest):
                break
            if found["name"] and not found["closed"]:
                continue
            if start > done:
                text += plain_text(rest[done:start])
            done = end
            if found["name"]:
                yield name, attributes, text
                name, attributes, text = found["name"].upper(), found["attributes"], ""
            elif found["literal"]:
                text += found["literal"]
        rest = rest[done:]
        # It is searched again with the next chunk.
        budget.spend(len(rest) // 100)
        PIECE_LENGTH.check(len(rest) + len(text))
    yield name, attributes, text + plain_text(rest)


def plain_text(text: str) -> str:
    return ENTITY.sub(lambda entity: unescape(entity[0]), text) if "&" in text else text
