"""Streams the chosen elements of an XML document, in bounded memory."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from core.limits import MIB
from imports.problems import UnreadableFile
from imports.reading.budgets import Budget, past_limit

CHUNK = 64 * 1024
DEPTH = 64
# Expat reads an unfinished tag again with each chunk, and remembers every name.
TAG_BYTES = 4 * CHUNK
NAMES_LENGTH = 50_000
ELEMENT_TAGS = 500_000
ELEMENT_BYTES = 16 * MIB

# From the top down. They have their attributes, but not their other content.
Ancestors = tuple[Element, ...]


class Found(NamedTuple):
    element: Element
    ancestors: Ancestors


def read_elements(
    chunks: Iterable[bytes], paths: Collection[str], budget: Budget, encoding: str | None = None
) -> Iterator[Found]:
    """Each whole element that `paths` names as "parent/child", without namespace prefixes.

    Raises `ExpatError` for a document that is not well formed.
    """
    names: dict[str, str] = {}
    # Unlike ElementTree's own parser, expat's shows what it holds on to.
    parser = expat.ParserCreate(encoding, intern=names)
    builder = TreeBuilder()
    top = builder.start("", {})
    parser.buffer_text = True
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.StartDoctypeDeclHandler = refuse_doctype
    fed = parsed = held_tags = held_bytes = 0
    for chunk in chunks:
        # An attribute takes about a third of the time that a tag does.
        tags = chunk.count(b"<") + chunk.count(b"=") // 3
        budget.spend(tags)
        parser.Parse(chunk, False)
        fed, parsed = fed + len(chunk), max(parsed, parser.CurrentByteIndex)
        held_tags, held_bytes = held_tags + tags, held_bytes + len(chunk)
        if fed - parsed > TAG_BYTES:
            raise past_limit("has an XML tag longer than", TAG_BYTES, "bytes")
        if sum(map(len, names)) > NAMES_LENGTH:
            raise past_limit("has XML names that come to more than", NAMES_LENGTH, "characters")
        if held_tags > ELEMENT_TAGS:
            raise past_limit("has a row or element of more than", ELEMENT_TAGS, "XML tags")
        if held_bytes > ELEMENT_BYTES:
            raise past_limit("has a row or element larger than", ELEMENT_BYTES // MIB, "MiB")
        for ancestors in open_elements(top, paths):
            # Only the last child can still be unfinished.
            if finished := ancestors[-1][:-1]:
                del ancestors[-1][:-1]
                held_tags = held_bytes = 0
                yield from chosen(ancestors, finished, paths)
    parser.Parse(b"", True)
    yield from chosen((top,), top, paths)


def refuse_doctype(*declaration: object) -> None:
    """Its entities could expand without end, or name other files."""
    raise UnreadableFile("has an XML document type declaration, which is not allowed")


def local_name(element: Element) -> str:
    return element.tag.rpartition(":")[2]


def one_deeper(ancestors: Ancestors, element: Element) -> Ancestors:
    if len(ancestors) > DEPTH:
        raise past_limit("has XML nested deeper than", DEPTH, "levels")
    return (*ancestors, element)


def open_elements(parent: Element, paths: Collection[str]) -> Iterator[Ancestors]:
    """From the top down to where the parser is, or to the parent of a chosen element."""
    ancestors: Ancestors = ()
    while True:
        parent.text = None
        yield (ancestors := one_deeper(ancestors, parent))
        if not len(parent) or f"{local_name(parent)}/{local_name(parent[-1])}" in paths:
            return
        parent = parent[-1]


def chosen(
    ancestors: Ancestors, children: Iterable[Element], paths: Collection[str]
) -> Iterator[Found]:
    parent = local_name(ancestors[-1])
    for child in children:
        name = local_name(child)
        if f"{parent}/{name}" in paths:
            if name != child.tag:
                for each in child.iter():
                    each.tag = local_name(each)
            yield Found(child, ancestors)
        elif len(child):
            yield from chosen(one_deeper(ancestors, child), child, paths)


def attribute(element: Element, name: str) -> str:
    """The value of an attribute, whatever its prefix."""
    for key, value in element.items():
        if key.rpartition(":")[2] == name:
            return value
    return ""
