from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.models import Family
from core.errors import blaming
from core.parsing import parse_id
from entries.admin.filter_form import EntryFilterForm
from entries.models import Entry
from suggestions.suggester import Suggester
from suggestions.transfers import Transfer, find_transfers

# A tag below LIKELY is offered, but not ticked.
TAG_WORTH_OFFERING = 0.25


def current_suggester(family_id: int) -> Suggester:
    """A suggester that knows the family's latest write, which this very request may have made."""
    revision = Family.objects.values_list("revision", flat=True).get(pk=family_id)
    return Suggester(family_id, revision, least_tag=TAG_WORTH_OFFERING)


@dataclass
class Scope:
    """The entries that a review page is about, as they are when it first looks."""

    family_id: int
    entries: QuerySet[Entry]
    # The first sides of the pairs that someone has said are no transfers.
    unpaired_ids: set[int]

    @classmethod
    def of(cls, request: HttpRequest, filters: EntryFilterForm) -> "Scope":
        with blaming("unpaired"):
            unpaired_ids = set(map(parse_id, request.GET.getlist("unpaired")))
        return cls(filters.family.pk, filters.entries(), unpaired_ids)

    @cached_property
    def transfers(self) -> list[Transfer]:
        found = find_transfers(self.family_id, self.entries)
        return [pair for pair in found if pair.sent.pk not in self.unpaired_ids]

    @property
    def other_entries(self) -> QuerySet[Entry]:
        """The entries that are no side of a transfer."""
        return self.entries.exclude(pk__among=[row.pk for pair in self.transfers for row in pair])
