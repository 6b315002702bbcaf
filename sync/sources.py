"""Where each of the feed's lists gets its rows."""

from typing import NamedTuple

from django.db.models import QuerySet

from categories.views import CategoryViewSet
from entries.views.entries import EntryViewSet
from entries.views.rules import RuleViewSet
from sync.lists import LISTS
from tags.views import FolderViewSet, TagViewSet


class Source(NamedTuple):
    """One of the feed's lists."""

    # The list's name, and the name that the log has for its model.
    plural: str
    name: str
    # That of the model's own list, so that rows look the same in both.
    queryset: QuerySet


VIEWSETS = (CategoryViewSet, EntryViewSet, FolderViewSet, RuleViewSet, TagViewSet)
BY_PLURAL = {str(v.queryset.model._meta.verbose_name_plural): v.queryset for v in VIEWSETS}
SOURCES = [Source(n, str(BY_PLURAL[n].model._meta.model_name), BY_PLURAL[n]) for n in LISTS]
