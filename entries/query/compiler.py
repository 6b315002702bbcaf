"""From a query's tree to one SQL query.

A term is a test on an entry's links. Tests alone would walk all of a family's entries to find a
rare tag's few, so the stored counts also choose where the database starts.
"""

from collections.abc import Collection

from django.db import connection
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.expressions import RawSQL

from core.sql import as_array
from entries.models import Entry, Link
from entries.query.parser import Group, Node, Not, Term, parse, terms_of
from entries.query.terms import TagCounts, resolve

# Up to this many entries, it is quicker to fetch and sort them all than to look for one page.
FEW_ENTRIES = 20_000
# Up to this many, it is quicker to fetch them all than to test each of a large family's entries.
SOME_ENTRIES = 250_000


def in_list_order(entries: QuerySet) -> QuerySet:
    """The entries, newest first by the aliases `list_date` and `list_id`.

    `starting_from` may point those at a link's columns, so that the links' index gives the order.
    """
    if "list_date" not in entries.query.annotations:
        entries = entries.alias(list_date=F("date"), list_id=F("id"))
    return entries.order_by("-list_date", "-list_id")


def with_ids(ids: list[int]) -> QuerySet:
    """These entries, by one parameter: the ORM would spend longer on each id than the database."""
    values = "value FROM json_each(%s)" if connection.vendor == "sqlite" else "unnest(%s::bigint[])"
    return Entry.objects.filter(pk__in=RawSQL(f"SELECT {values}", [as_array(ids)]))


def has_any(tag_ids: Collection[int]) -> Q:
    return Q(Exists(Link.objects.filter(entry=OuterRef("pk"), tag_id__among=list(tag_ids))))


def matching_query(entries: QuerySet, family_id: int, text: str) -> QuerySet:
    tree = parse(text)
    tags = resolve(family_id, list(terms_of(tree)))
    start = cover(tree, tags)
    entries = entries if start is None else starting_from(entries, start)
    return entries.filter(
        condition(tree, tags, certain=start if start and len(start) == 1 else None)
    )


def having_any(entries: QuerySet, tags: TagCounts) -> QuerySet:
    entries = starting_from(entries, tags)
    return entries if len(tags) == 1 else entries.filter(has_any(tags))


def starting_from(entries: QuerySet, tags: TagCounts) -> QuerySet:
    """Narrows the entries to those with one of these tags: always for one tag, else if it pays."""
    if len(tags) == 1:
        # The links' index is in list order, so a page reads no more of it than it shows.
        linked = entries.filter(links__tag_id=next(iter(tags)))
        return linked.alias(list_date=F("links__date"), list_id=F("links__entry_id"))
    linked_ids = Link.objects.filter(tag_id__among=list(tags)).values("entry_id")
    if sum(tags.values()) <= FEW_ENTRIES:
        return entries.filter(pk__in=linked_ids)
    if sum(tags.values()) <= SOME_ENTRIES:
        return entries.alias(is_linked=Q(pk__in=linked_ids))
    return entries


def all_at_once(entries: QuerySet) -> QuerySet:
    """The same entries, for a caller that reads them all and not just a page.

    It turns on the narrowing by tags that `starting_from` found too costly for one page.
    """
    return entries.filter(is_linked=True) if "is_linked" in entries.query.annotations else entries


def cover(node: Node, tags: dict[Term, TagCounts]) -> TagCounts | None:
    """Tags of which every match has at least one, as little used as can be found."""
    if isinstance(node, Term):
        return tags[node]
    if isinstance(node, Not):
        return None
    covers = [found for part in node.parts if (found := cover(part, tags)) is not None]
    if node.operator == "AND":
        return min(covers, key=cost, default=None)
    if len(covers) < len(node.parts):
        return None
    return {tag_id: count for found in covers for tag_id, count in found.items()}


def cost(tags: TagCounts) -> tuple[bool, int]:
    entries = sum(tags.values())
    return len(tags) > 1 and entries > FEW_ENTRIES, entries


def condition(
    node: Node, tags: dict[Term, TagCounts], *, certain: TagCounts | None, negated: bool = False
) -> Q:
    """The test of an entry for this part of a query.

    NOT moves down to the terms, and the deepest part goes first, as SQLite's parser nests little.
    `certain` is a tag that every entry here is known to have, so an AND need not test for it.
    """
    if isinstance(node, Not):
        return condition(node.part, tags, certain=None, negated=not negated)
    if isinstance(node, Term):
        if tags[node] == certain:
            return Q()
        return ~has_any(tags[node]) if negated else has_any(tags[node])
    is_and = node.operator == "AND"
    parts = [
        condition(part, tags, certain=certain if is_and else None, negated=negated)
        for part in sorted(node.parts, key=depth, reverse=True)
    ]
    return Q(*filter(None, parts), _connector=Q.AND if is_and != negated else Q.OR)


def depth(node: Node) -> int:
    if isinstance(node, Group):
        return 1 + max(map(depth, node.parts))
    return depth(node.part) if isinstance(node, Not) else 0
