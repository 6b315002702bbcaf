from collections.abc import Iterator
from contextlib import contextmanager

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.serializers import rows_by_id
from accounts.permissions import needs
from compat.noko.base import NokoViewSet
from compat.noko.filters import TagFilter
from compat.noko.serializers import (
    LIST_COLUMNS,
    TagIdsSerializer,
    TagMergeSerializer,
    TagNameSerializer,
    TagNamesSerializer,
    TagSerializer,
)
from compat.views import DialectViewSet
from core.errors import refusal, renaming
from core.names import name_key
from tags import services
from tags.models import SystemTagLocked, Tag


@contextmanager
def not_deletable(field: str) -> Iterator[None]:
    try:
        yield
    except SystemTagLocked as locked:
        raise refusal(field, locked.message, "not_deletable") from None


class TagViewSet(NokoViewSet, DialectViewSet):
    queryset = Tag.objects.order_by("sort_key", "id")
    serializer_class = TagSerializer
    filterset_class = TagFilter
    resource = "Tag"
    undoable_actions = ("destroy", "merge", "delete_many")

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        if self.action != "list":
            return tags
        return tags.filter(archived=False).values_list(*LIST_COLUMNS, named=True)

    @extend_schema(
        summary="Create tags",
        request=TagNamesSerializer,
        responses={201: TagSerializer(many=True)},
        filters=False,
    )
    def create(self, request: Request) -> Response:
        """A name that is taken, or can't be a tag's, is left out."""
        family_id, names = self.caller.family_id, TagNamesSerializer.read(request.data)["names"]
        # A new name takes over an alias, which is a change to the tag that has it.
        holder_ids = Tag.find(family_id, (name for name, _ in names))
        holders = self.get_queryset().filter(pk__among=set(holder_ids.values()))
        locked = {holder.pk for holder in holders if not holder.is_writable()}
        tags = [
            Tag(family_id=family_id, name=name, billable=billable)
            for name, billable in names
            if holder_ids.get(name_key(name)) not in locked
        ]
        created = services.create_tags(tags, skip_existing=True)
        return Response(self.get_serializer(created, many=True).data, 201)

    @extend_schema(request=TagNameSerializer)
    def update(self, request: Request, id: str) -> Response:
        tag, sent = self.get_object(), TagNameSerializer.read(request.data)
        if "name" in sent:
            tag.name, tag.billable = sent["name"]
            tag.save()
        return self.respond(tag)

    def perform_destroy(self, row: Tag) -> None:
        with not_deletable("base"):
            services.delete_tags([row], keep_text=True)

    @extend_schema(
        summary="Merge another tag into this one", request=TagMergeSerializer, responses={204: None}
    )
    @action(detail=True, methods=["put"])
    @needs("tags:change", "tags:delete")
    def merge(self, request: Request, id: str) -> Response:
        tag, source_id = self.get_object(), TagMergeSerializer.read(request.data)["tag_id"]
        with renaming({"source_ids": "tag_id"}), not_deletable("tag_id"):
            services.merge_tags(rows_by_id(Tag, tag.family_id, [source_id], "tag_id"), into=tag)
        return Response(status=204)

    @extend_schema(methods=["DELETE"], exclude=True)
    @extend_schema(summary="Delete many tags", request=TagIdsSerializer, responses={204: None})
    @action(detail=False, methods=["put", "delete"], url_path="delete")
    @needs("tags:delete")
    def delete_many(self, request: Request) -> Response:
        """Skips each tag that is missing or can't be deleted. `DELETE` works here too."""
        named = self.get_queryset().filter(pk__among=TagIdsSerializer.read(request.data)["tag_ids"])
        if tags := [tag for tag in named if tag.is_writable()]:
            services.delete_tags(tags, keep_text=True)
        return Response(status=204)
