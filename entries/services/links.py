"""Putting tags on sets of entries, taking them off, and undoing both."""

from collections import defaultdict
from collections.abc import Collection

from django.db import connection
from django.db.models import Exists, OuterRef, QuerySet, Subquery

from accounts.changes import record_changes
from core import limits
from core.errors import Conflict
from core.prepared import prepared
from core.sql import fetch_integers, insert_select, select
from entries.models import Entry, Link, RemovedLink
from entries.models.counts import add_to_counts, count_of, recount, tally
from entries.query.compiler import with_ids
from history.models import Kind, Operation
from history.removal import Merge, later_merges
from history.services import operations_since
from tags.models import Tag

ADD_LINKS = """
    INSERT INTO entries_link (family_id, entry_id, date, tag_id, added_by)
    SELECT %s, e.c0, e.c1, t.c0, %s FROM ({entries}) e CROSS JOIN ({tags}) t WHERE true
    ON CONFLICT DO NOTHING
"""


def add_links(operation: Operation, entries: QuerySet, tag_ids: Collection[int]) -> None:
    """Tags the entries in one statement, because a new link may change which ones are chosen."""
    chosen, chosen_params = select(entries, "id", "date")
    tags, tag_params = select(Tag.objects.filter(pk__among=tag_ids), "id")
    with connection.cursor() as cursor:
        cursor.execute(
            ADD_LINKS.format(entries=chosen, tags=tags),
            [operation.family_id, operation.pk, *chosen_params, *tag_params],
        )
    note_added(operation, tag_ids)


def note_added(operation: Operation, tag_ids: Collection[int]) -> None:
    operation.data["added_tag_ids"] = list(tag_ids)
    recount(Tag, tag_ids, Link.objects.all())


def entry_ids_of(links: QuerySet) -> list[int]:
    return sorted(set(fetch_integers(links, "entry_id")))


@prepared
def links_of(entry_ids: Collection[int]) -> QuerySet:
    return Link.objects.filter(entry_id__among=entry_ids).values_list("entry_id", "tag_id")


def tag_ids_by_entry(entry_ids: Collection[int]) -> defaultdict[int, list[int]]:
    tag_ids = defaultdict(list)
    for entry_id, tag_id in links_of(entry_ids):
        tag_ids[entry_id].append(tag_id)
    return tag_ids


def record_links(operation: Operation, links: QuerySet) -> None:
    """Copies links that are about to go into the operation's undo records."""
    insert_select(
        RemovedLink,
        links,
        family=operation.family_id,
        operation=operation.pk,
        entry="entry_id",
        tag_id="tag_id",
        added_by="added_by",
    )


def erase_links(links: QuerySet) -> None:
    add_to_counts(Tag, tally(links, "tag_id"), sign=-1)
    links.erase()  # type: ignore[attr-defined]


def move_links(operation: Operation, tag_ids: Collection[int], into: Tag | None) -> None:
    """Takes the links of tags that are about to go, and gives them to any survivor."""
    links = Link.objects.filter(tag_id__among=tag_ids)
    entry_ids = entry_ids_of(links)
    record_links(operation, links)
    if into:
        insert_select(
            Link,
            links,
            family=operation.family_id,
            entry="entry_id",
            date="date",
            tag=into.pk,
            added_by=operation.pk,
        )
        note_added(operation, [into.pk])
    links.erase()
    record_changes(Entry, operation.family_id, entry_ids)


def undo_links(operation: Operation) -> None:
    """Takes off the links that the operation added, and puts back those that it removed."""
    # The operations whose records may be keeping links that this one added.
    later = list(operations_since(operation).values_list("pk", flat=True))
    holders = [*later, *undone_ids(operation)]
    merges = later_merges(operation, Kind.TAG_MERGE)
    if "into" in operation.data:
        respect_untagging(operation, holders)
    added = operation.data.get("added_tag_ids")
    untagged = take_back(operation, added, holders, merges) if added else []
    follow_merges(operation, merges)
    leave_to_later_adders(operation, later)
    record_changes(Entry, operation.family_id, sorted({*untagged, *put_back(operation, untagged)}))


def follow_merges(operation: Operation, merges: list[Merge]) -> None:
    """Points each removed link whose tag has been merged since at that merge's survivor."""
    records = RemovedLink.objects.filter(operation=operation)
    tag_ids = set(tally(records, "tag_id")) if merges else set()
    for merge_id, sources, into in merges:
        if tag_ids.isdisjoint(sources):
            continue
        tag_ids.add(into)
        merged = records.filter(tag_id__among=sources)
        insert_select(
            RemovedLink,
            merged.exclude(Exists(records.filter(entry_id=OuterRef("entry_id"), tag_id=into))),
            family=operation.family_id,
            operation=operation.pk,
            entry="entry_id",
            tag_id=into,
            added_by=merge_id,
        )
        merged.update(operation_id=merge_id)


def leave_to_later_adders(operation: Operation, later: list[int]) -> None:
    """Hands each removed link that a later operation added again to the first such operation.

    The undo of that one then takes its own link off, and puts this one in its place.
    """
    records = RemovedLink.objects.filter(operation=operation)
    same = {"entry_id": OuterRef("entry_id"), "tag_id": OuterRef("tag_id")}
    if later:
        kept = RemovedLink.objects.filter(operation_id__among=later)
        # A link that has been taken off again was added before any that is on the entry now.
        for links in (kept, Link.objects.all()):
            added = links.filter(added_by__among=later, **same)
            adder = Subquery(added.order_by("added_by").values("added_by")[:1])
            records.filter(Exists(added)).update(operation_id=adder)
    # Those that are left and on their entries were put back by hand, so the undo changes nothing.
    records.filter(Exists(Link.objects.filter(**same))).delete()


def respect_untagging(merge: Operation, holders: list[int]) -> None:
    """Drops the merge's records of entries that have lost the survivor, so no old tag returns.

    If an operation took the survivor off, or deleted the entry, the undo of that one restores them.
    """
    survivor = {"entry_id": OuterRef("entry_id"), "tag_id": merge.data["into"]}
    records = RemovedLink.objects.filter(~Exists(Link.objects.filter(**survivor)), operation=merge)
    if not records.exists():
        return
    takers = RemovedLink.objects.filter(operation_id__among=holders, **survivor)
    taker = Subquery(takers.order_by("-operation_id").values("operation_id")[:1])
    records.filter(Exists(takers)).update(operation_id=taker)
    records.delete()


def take_back(
    operation: Operation, tag_ids: list[int], holders: list[int], merges: list[Merge]
) -> list[int]:
    """Takes off the links that the operation added, and gives their entries' ids."""
    if any(pk in tag_ids for _, sources, _ in merges for pk in sources):
        raise Conflict(
            "A tag that this operation added has been merged since. Undo the merge first"
        )
    links = Link.objects.filter(tag_id__among=tag_ids, added_by=operation.pk)
    waiting = RemovedLink.objects.filter(operation_id__among=holders, added_by=operation.pk)
    # A later merge into the same tag would have added some of these links. They are now its own.
    for merge_id, _, into in merges:
        if into in tag_ids:
            merged = RemovedLink.objects.filter(operation_id=merge_id).values("entry_id")
            for added in (links, waiting):
                added.filter(tag_id=into, entry_id__in=merged).update(added_by=merge_id)
    entry_ids = entry_ids_of(links)
    links.erase()
    recount(Tag, tag_ids, Link.objects.all())
    waiting.delete()
    return entry_ids


def undone_ids(operation: Operation) -> list[int]:
    undone = Operation.objects.filter(family_id=operation.family_id, data__isnull=False)
    return list(undone.exclude(undone_at=None).values_list("pk", flat=True))


def put_back(operation: Operation, untagged: Collection[int] = ()) -> list[int]:
    """Restores the links that the operation removed, and gives their entries' ids.

    It also restores what earlier undos could not, because an entry or tag was away at the time.
    `untagged` are the entries from which this undo has just taken a tag.
    """
    records = RemovedLink.objects.filter(operation_id__among=undone_ids(operation))
    tags = Tag.objects.filter(pk__in=records.values("tag_id"))
    if not (tag_ids := list(tags.values_list("pk", flat=True))):
        return []
    ready = records.filter(tag_id__among=tag_ids)
    # The join for the date leaves out the entries that are away.
    restored = insert_select(
        Link,
        ready,
        family=operation.family_id,
        entry="entry_id",
        date="entry__date",
        tag="tag_id",
        added_by="added_by",
    )
    # Nearly always every record was restored, and their entries need not be looked up again.
    if restored < ready.count():
        ready = ready.filter(Exists(Entry.objects.filter(pk=OuterRef("entry_id"))))
    entry_ids = entry_ids_of(ready)
    # An entry that has lost a tag has room for one.
    grown = sorted(set(entry_ids).difference(untagged)) if len(tag_ids) == 1 else entry_ids
    tags_on_entry = count_of(Link.objects.filter(entry_id=OuterRef("pk")))
    if with_ids(grown).alias(count=tags_on_entry).filter(count__gt=limits.TAGS_ON_ENTRY).exists():
        raise Conflict(f"An entry would have more than {limits.TAGS_ON_ENTRY} tags")
    recount(Tag, tag_ids, Link.objects.all())
    ready.delete()
    return entry_ids
