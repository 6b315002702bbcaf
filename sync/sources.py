"""Where each of the feed's lists gets its rows."""

from typing import NamedTuple

from django.db.models import QuerySet

from accounts.abstract_models import FamilyModel
from categories.views import CategoryViewSet
from entries.views.entries import EntryViewSet
from entries.views.rules import RuleViewSet
from sync.lists import LISTS
from tags.views import FolderViewSet, TagViewSet


class Source(NamedTuple):
    """One of the feed's lists."""

    # That of the model's own list, so that rows look the same in both.
    queryset: QuerySet

    @property
    def model(self) -> type[FamilyModel]:
        return self.queryset.model

    @property
    def name(self) -> str:
        return str(self.model._meta.model_name)

    @property
    def plural(self) -> str:
        return str(self.model._meta.verbose_name_plural)

    def rows_of(self, family_id: int) -> QuerySet:
        return self.queryset.filter(family_id=family_id)


VIEWSETS = (CategoryViewSet, EntryViewSet, FolderViewSet, RuleViewSet, TagViewSet)
SOURCES = sorted(
    (Source(viewset.queryset) for viewset in VIEWSETS),
    key=lambda source: LISTS.index(source.plural),
)
