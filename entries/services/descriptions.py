"""Hashtags in descriptions follow their tag's rename, merge or delete."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from django.db.models import Exists, OuterRef, QuerySet

from accounts.changes import record_changes
from core import limits
from core.names import name_key, text_key
from core.sql import insert_rows, update_rows
from entries.merchants.assignment import read_again
from entries.models import Entry, Link, TextChange
from entries.query.compiler import with_ids
from entries.services.values import undo_values
from history.models import Operation
from tags.hashtags import (
    find_hashtags,
    hashtag_key,
    hashtag_of,
    is_spelled_out,
    replace_hashtags,
)
from tags.models import Tag

BATCH = 2_000

# From a description, and the ids of those of its entry's tags that matter, to the new one.
Rewrite = Callable[[str, list[int]], str]


def follow_rename(tag: Tag, old_name: str) -> None:
    keys, hashtag = {hashtag_key(old_name)}, hashtag_of(tag.name)
    may_be_shared = not (is_spelled_out(old_name) and is_spelled_out(tag.name))
    rivals = {hashtag_key(tag.name)} - keys if may_be_shared else set()

    def renamed(text: str, tag_ids: Sequence[int] = ()) -> str:
        # A rename has no undo, so two tags' hashtags that became one would stay so.
        if rivals and rivals.intersection(map(name_key, find_hashtags(text))):
            return text
        return replace_hashtags(text, keys, lambda _: hashtag)

    rewrite_descriptions([tag], renamed, None)
    # Otherwise an undo would take the rename for someone's edit, and leave the description alone.
    operations = Operation.objects.filter(family_id=tag.family_id, data__isnull=False)
    pending = TextChange.objects.filter(
        Exists(Link.objects.filter(entry_id=OuterRef("entry_id"), tag=tag)),
        operation__in=operations.filter(undone_at=None),
    )
    for batch in in_batches(pending.values_list("pk", "old", "new")):
        rows = [(fit(old, renamed(old)), fit(new, renamed(new)), pk) for pk, old, new in batch]
        update_rows(TextChange, ["old_key", "old", "new"], [(text_key(r[0]), *r) for r in rows])


def follow_removal(
    operation: Operation, tags: Sequence[Tag], into: Tag | None, *, keep_text: bool
) -> None:
    names = {tag.pk: tag.name for tag in tags}
    keys = {tag.pk: set(map(hashtag_key, tag.all_names)) for tag in tags}
    hashtag = into and hashtag_of(into.name)

    def rewrite(text: str, tag_ids: list[int]) -> str:
        written = set(map(name_key, find_hashtags(text))) if keep_text else set()
        leaving = set().union(*(keys[tag_id] for tag_id in tag_ids))
        text = replace_hashtags(text, leaving, lambda word: hashtag or word)
        lost = [names[i] for i in tag_ids if keep_text and not keys[i] & written]
        return " ".join([text, *lost] if text else lost)

    rewrite_descriptions(tags, rewrite, operation, with_hashtags_only=not keep_text)


def fit(old: str, new: str) -> str:
    """The new description, or the old one if the new one is too long."""
    return new if len(new) <= limits.DESCRIPTION_LENGTH else old


def in_batches(rows: QuerySet) -> Iterator[list[tuple[int, str, str]]]:
    """Rows of an id and two texts, by id. The rows may be changed between batches."""
    last = 0
    while batch := list(rows.filter(pk__gt=last).order_by("pk")[:BATCH]):
        yield batch
        last = batch[-1][0]


def tagged_descriptions(
    tags: Sequence[Tag], with_hashtags_only: bool
) -> Iterator[dict[tuple[int, str], list[int]]]:
    """Batches, from an entry's id and description to which of these tags it has."""
    links = Link.objects.filter(tag_id__among=[tag.pk for tag in tags])
    if with_hashtags_only:
        links = links.filter(entry__description__contains="#")
    rows = links.order_by("entry_id", "tag_id").values_list(
        "entry_id", "entry__description", "tag_id"
    )
    batch: dict[tuple[int, str], list[int]] = defaultdict(list)
    # Both databases sort before they give the first row, so writes meanwhile do not disturb this.
    for entry_id, description, tag_id in rows.iterator(BATCH):
        if len(batch) >= BATCH and (entry_id, description) not in batch:
            yield batch
            batch = defaultdict(list)
        batch[entry_id, description].append(tag_id)
    yield batch


def rewrite_descriptions(
    tags: Sequence[Tag],
    rewrite: Rewrite,
    operation: Operation | None,
    with_hashtags_only: bool = True,
) -> None:
    for batch in tagged_descriptions(tags, with_hashtags_only):
        changes = [
            (entry_id, old, new)
            for (entry_id, old), tag_ids in batch.items()
            if (new := fit(old, rewrite(old, tag_ids))) != old
        ]
        update_rows(
            Entry,
            ["description", "description_key"],
            [(new, text_key(new), entry_id) for entry_id, _, new in changes],
        )
        read_again(tags[0].family_id, with_ids([entry_id for entry_id, _, _ in changes]))
        if not operation:
            # A merge or a delete records all of its entries with their links.
            record_changes(Entry, tags[0].family_id, [entry_id for entry_id, _, _ in changes])
        elif changes:
            insert_rows(
                TextChange,
                ["family", "operation", "entry", "old", "old_key", "new"],
                [
                    (operation.family_id, operation.pk, i, old, text_key(old), new)
                    for i, old, new in changes
                ],
            )


def undo_descriptions(operation: Operation) -> None:
    if restored := undo_values(operation, TextChange):
        read_again(operation.family_id, with_ids(restored))
