"""What a delete or a merge would do to tags' pages and labels, for its confirmation page."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.dispatch import receiver

from history.removal import Effects, quoted_names
from history.signals import describing_removal
from tags.models import Access, Tag
from tags.services.removal import page_donor

READERS = {Access.FAMILY: "need a login", Access.OWNER: "open for one member alone"}


@receiver(describing_removal, sender=Tag)
def describe_removal(rows: Sequence[Tag], effects: Effects[Tag], **signal: Any) -> None:
    for into, sentences in effects.items():
        sources = [tag for tag in rows if tag != into]
        sentences += describe_merge(sources, into) if into else describe_delete(sources)


def describe_delete(tags: Sequence[Tag]) -> Iterator[str]:
    if with_pages := [tag.name for tag in tags if tag.content]:
        yield f"The page of {quoted_names(with_pages)} will be lost."
    yield "Printed labels will lead nowhere."
    if unbillable := [tag.name for tag in tags if not tag.billable and tag.entries_count]:
        yield f"Time that only {quoted_names(unbillable)} kept unbillable will become billable."


def describe_merge(sources: Sequence[Tag], into: Tag) -> Iterator[str]:
    survivor, donor = quoted_names([into.name]), page_donor(sources, into)
    if donor:
        yield f"{survivor} gets the page of {quoted_names([donor.name])}."
    if lost := [tag.name for tag in sources if tag.content and tag != donor]:
        yield f"The page of {quoted_names(lost)} will be lost."
    rank = Access.values.index
    if wider := [tag.name for tag in sources if rank(tag.read_access) > rank(into.read_access)]:
        yield f"A printed label of {quoted_names(wider)} will {READERS[Access(into.read_access)]}."
    if other := [t.name for t in sources if t.billable != into.billable and t.entries_count]:
        becomes = "billable" if into.billable else "unbillable"
        yield f"Time tagged {quoted_names(other)} will become {becomes}."
    if into.archived and not all(tag.archived for tag in sources):
        yield f"{survivor} is archived, so no picker will offer it."
