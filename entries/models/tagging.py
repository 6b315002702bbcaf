"""The tags on entries: reading them, and checking those that are asked for."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from accounts.abstract_models import Clash, FamilyModel
from accounts.abstract_models.lookups import look_up
from core import limits
from core.parsing import missing
from core.prepared import prepared
from entries.models.link import Link
from tags.models import Tag


class TagRow(NamedTuple):
    id: int
    name: str
    color: str
    billable: bool


@prepared
def tags_on(entry_ids: Collection[int]) -> QuerySet:
    links = Link.objects.filter(entry_id__among=entry_ids).order_by("tag__sort_key", "tag_id")
    return links.values_list("entry_id", *(f"tag__{name}" for name in TagRow._fields))


def tags_by_entry(entry_ids: Collection[int]) -> defaultdict[int, list[TagRow]]:
    by_entry = defaultdict(list)
    for entry_id, *tag in tags_on(entry_ids):
        by_entry[entry_id].append(TagRow(*tag))
    return by_entry


def too_many_tags() -> ValidationError:
    message = f"would put more than {limits.TAGS_ON_ENTRY} tags on an entry"
    return ValidationError(message, code="max_length")


def tag_clashes(
    family_id: int, wishes: Sequence[tuple[FamilyModel, Collection[int] | None]], field: str
) -> Iterator[Clash]:
    """The rows that want tags which their family lacks, or more than an entry can carry."""
    wanted = {tag_id for _, ids in wishes for tag_id in ids or ()}
    known = set(look_up(Tag, family_id, "id", wanted, "family_id"))
    for row, ids in wishes:
        if len({*(ids or ())}) > limits.TAGS_ON_ENTRY:
            yield Clash(row, field, too_many_tags())
        elif not known.issuperset(ids or ()):
            yield Clash(row, field, missing())
