"""Deleting and merging tags, and undoing both."""

from collections.abc import Sequence

from history import removal
from history.models import Kind, Operation
from history.services import record_operation
from tags.models import Access, FormerShortId, Tag
from tags.signals import tags_leaving, tags_returned


def delete_tags(tags: Sequence[Tag], *, keep_text: bool = False) -> Operation:
    """Deletes them. With `keep_text`, a description that lacks a tag's hashtag gains its name."""
    with record_operation(tags[0].family_id, Kind.TAG_DELETE) as operation:
        remove_tags(operation, removal.reread(tags), into=None, keep_text=keep_text)
    return operation


def merge_tags(tags: Sequence[Tag], *, into: Tag) -> Operation:
    removal.check_merge(tags, into)
    with record_operation(into.family_id, Kind.TAG_MERGE) as operation:
        into, *sources = removal.reread([into, *tags])
        into.check_owner()
        remove_tags(operation, sources, into=into, keep_text=False)
        if donor := page_donor(sources, into):
            operation.data["page"] = donor.content
            Tag.objects.filter(pk=into.pk).update_unchecked(content=donor.content)
    return operation


def page_donor(sources: Sequence[Tag], survivor: Tag) -> Tag | None:
    """The tag whose page a survivor that has none takes over."""
    donors = (tag for tag in sources if tag.content and is_as_open(tag, survivor))
    return None if survivor.content else next(donors, None)


def is_as_open(source: Tag, survivor: Tag) -> bool:
    """Whether everyone who can read the survivor's page could read the source's."""
    if source.read_access == survivor.read_access == Access.OWNER:
        return source.owner_id == survivor.owner_id
    return Access.values.index(source.read_access) >= Access.values.index(survivor.read_access)


def remove_tags(
    operation: Operation, tags: list[Tag], *, into: Tag | None, keep_text: bool
) -> None:
    for tag in tags:
        tag.check_writable()
    tags_leaving.send(Tag, operation=operation, tags=tags, into=into, keep_text=keep_text)
    former = FormerShortId.objects.filter(tag_id__among=[tag.pk for tag in tags])
    operation.data["former_short_ids"] = dict(former.values_list("short_id", "tag_id"))
    former.delete()
    if into:
        short_ids = [*operation.data["former_short_ids"], *(tag.short_id for tag in tags)]
        redirect(operation, dict.fromkeys(short_ids, into.pk))
    removal.retire(operation, tags, into)


def restore_tags(operation: Operation) -> None:
    survivor = removal.survivor_of(operation, Tag)
    if survivor:
        survivor.check_owner()
        if survivor.content == operation.data.get("page"):
            Tag.objects.filter(pk=survivor.pk).update_unchecked(content=[])
    tags = removal.reinstate(operation, Tag, survivor)
    for tag in tags:
        tag.check_writable()
    former = operation.data["former_short_ids"]
    FormerShortId.objects.filter(pk__among=[*former, *(tag.short_id for tag in tags)]).delete()
    redirect(operation, former)
    tags_returned.send(Tag, operation=operation)


def redirect(operation: Operation, tag_ids: dict[str, int]) -> None:
    FormerShortId.objects.bulk_create(
        FormerShortId(short_id=short_id, family_id=operation.family_id, tag_id=tag_id)
        for short_id, tag_id in tag_ids.items()
    )
