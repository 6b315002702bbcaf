from collections.abc import Collection, Iterator, Sequence

from django.core.exceptions import ValidationError

from accounts.base.models import Clash, FamilyModel
from core import limits
from core.parsing import missing
from tags.models import Tag


def too_many_tags() -> ValidationError:
    message = f"would put more than {limits.TAGS_ON_ENTRY} tags on an entry"
    return ValidationError(message, code="max_length")


def tag_clashes(
    family_id: int, wishes: Sequence[tuple[FamilyModel, Collection[int] | None]], field: str
) -> Iterator[Clash]:
    """The rows that want tags which their family lacks, or more than an entry can carry."""
    wanted = {tag_id for _, ids in wishes for tag_id in ids or ()}
    if not wanted:
        return
    tags = Tag.objects.filter(family_id=family_id, pk__among=wanted)
    known = set(tags.values_list("pk", flat=True))
    for row, ids in wishes:
        if len({*(ids or ())}) > limits.TAGS_ON_ENTRY:
            yield Clash(row, field, too_many_tags())
        elif not known.issuperset(ids or ()):
            yield Clash(row, field, missing())
