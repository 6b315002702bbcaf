"""The entries of one tag, project or user."""

from collections.abc import Callable

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.mixins import ListModelMixin

from categories.models import Category
from compat.noko.base import NokoViewSet
from compat.noko.filters import EntryFilter
from compat.noko.serializers import EntrySerializer
from compat.noko.views.entries import TIME_ENTRIES
from compat.noko.views.linked import find, users_of
from entries.query.compiler import having_any
from tags.models import Tag


def describe(summary: str) -> Callable[[type[NokoViewSet]], type[NokoViewSet]]:
    return extend_schema_view(list=extend_schema(summary=summary))


class EntryListViewSet(ListModelMixin, NokoViewSet):
    queryset = TIME_ENTRIES
    serializer_class = EntrySerializer
    filterset_class = EntryFilter
    resource = "Entry"


@describe("List a tag's entries")
class TagEntriesViewSet(EntryListViewSet):
    def get_queryset(self) -> QuerySet:
        tags = Tag.objects.filter(family_id=self.caller.family_id)
        tag_id, count = find(tags.values_list("pk", "entries_count"), self.kwargs["id"], "Tag")
        return having_any(super().get_queryset(), {tag_id: count})


@describe("List a project's entries")
class ProjectEntriesViewSet(EntryListViewSet):
    def get_queryset(self) -> QuerySet:
        projects = Category.objects.filter(family_id=self.caller.family_id)
        return super().get_queryset().filter(category=find(projects, self.kwargs["id"], "Project"))


@describe("List a user's entries")
class UserEntriesViewSet(EntryListViewSet):
    def get_queryset(self) -> QuerySet:
        users = users_of(self.caller.family_id, former=True)
        return super().get_queryset().filter(user=find(users, self.kwargs["id"], "User"))


@describe("List the entries of the key's own user")
class CurrentUserEntriesViewSet(EntryListViewSet):
    def get_queryset(self) -> QuerySet:
        return super().get_queryset().filter(user_id=self.caller.user_id)
