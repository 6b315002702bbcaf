"""Streams the chosen elements of an XML document, in bounded memory."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from core.limits import MIB
from imports.problems import UnreadableFile
from imports.reading.limits import Budget, Limit

CHUNK = 64 * 1024
DEPTH = Limit("has XML nested deeper than", 64, "levels")
# Expat reads an unfinished tag again with each chunk, and remembers every name.
TAG_BYTES = Limit("has an XML tag longer than", 4 * CHUNK, "bytes")
NAMES_LENGTH = Limit("has XML names that come to more than", 50_000, "characters")
ELEMENT_TAGS = Limit("has a row or element of more than", 500_000, "XML tags")
ELEMENT_SIZE = Limit("has a row or element larger than", 16, "MiB")


class Found(NamedTuple):
    element: Element
    # From the top down. They have their attributes, but not their other content.
    ancestors: tuple[Element, ...]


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
        TAG_BYTES.check(fed - parsed)
        NAMES_LENGTH.check(sum(map(len, names)))
        ELEMENT_TAGS.check(held_tags)
        ELEMENT_SIZE.check(held_bytes / MIB)
        if finished := list(take_finished((top,), paths, is_open=True)):
            held_tags = held_bytes = 0
            yield from filter(None, finished)
    parser.Parse(b"", True)
    yield from filter(None, take_finished((top,), paths, is_open=False))


def take_finished(
    ancestors: tuple[Element, ...], paths: Collection[str], *, is_open: bool
) -> Iterator[Found | None]:
    """Takes what is finished out of the last ancestor. Gives None for what is not chosen."""
    DEPTH.check(len(ancestors) - 1)
    parent = ancestors[-1]
    children, parent.text = list(parent), None
    # Only the last child can still be unfinished.
    unfinished = children[-1] if is_open and children else None
    del parent[: -1 if is_open else None]
    for child in children:
        if f"{local_name(parent.tag)}/{local_name(child.tag)}" not in paths:
            yield from take_finished((*ancestors, child), paths, is_open=child is unfinished)
        elif child is not unfinished:
            for each in child.iter() if ":" in child.tag else ():
                each.tag = local_name(each.tag)
            yield Found(child, ancestors)
    if not is_open:
        yield None


def refuse_doctype(*declaration: object) -> None:
    """Its entities could expand without end, or name other files."""
    raise UnreadableFile("has an XML document type declaration, which is not allowed")


def local_name(name: str) -> str:
    return name.rpartition(":")[2]


def attribute(element: Element, name: str) -> str:
    """The value of an attribute, whatever its prefix."""
    return next((value for key, value in element.items() if local_name(key) == name), "")
