from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.serializers import rows_by_id
from accounts.base.views import FamilyViewSet
from accounts.permissions import needs
from core.errors import blaming, renaming
from core.paging import OptionalLinkPages
from core.parsing import parse_boolean
from core.rows import plain_rows
from tags import services
from tags.filters import TagFilter
from tags.models import Tag
from tags.serializers.tags import (
    SUMMARY_COLUMNS,
    DuplicatesSerializer,
    TagBulkDeleteSerializer,
    TagBulkSerializer,
    TagMergeSerializer,
    TagSerializer,
    TagSummarySerializer,
)

KEEP_TEXT = OpenApiParameter(
    "keep_text", bool, description="Add the name to descriptions that lack the tag's hashtag."
)


class TagViewSet(FamilyViewSet):
    queryset = Tag.objects.order_by("sort_key", "id")
    serializer_class = TagSerializer
    filterset_class = TagFilter
    pagination_class = OptionalLinkPages
    undoable_actions = ("destroy", "bulk_delete", "merge")

    def takes_turn(self) -> bool:
        """A create is one `save()`, which takes the turn for no longer than it must."""
        return self.action != "create"

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        return tags.select_related("owner") if self.detail else tags

    def get_serializer_class(self) -> type[TagSummarySerializer]:
        return TagSummarySerializer if self.action == "list" else TagSerializer

    def delete_tags(self, tags: list[Tag]) -> Response:
        with blaming("keep_text"):
            keep_text = parse_boolean(self.request.query_params.get("keep_text", False))
        if tags:
            services.delete_tags(tags, keep_text=keep_text)
        return Response(status=204)

    @extend_schema(parameters=[KEEP_TEXT])
    def destroy(self, request: Request, id: str) -> Response:
        return self.delete_tags([self.get_object()])

    @extend_schema(
        summary="Create many tags, or none",
        request=TagBulkSerializer,
        responses={201: TagSummarySerializer(many=True)},
    )
    @action(detail=False, methods=["post"], filterset_class=None, pagination_class=None)
    @needs("tags:add")
    def bulk(self, request: Request) -> Response:
        sent = TagBulkSerializer.read(request.data)
        serializer = TagSerializer(context=self.get_serializer_context())
        with renaming(serializer.model_names()):
            tags = serializer.build(sent["tags"])
            created = services.create_tags(tags, skip_existing=sent["skip_existing"])
        return Response(TagSummarySerializer(created, many=True).data, 201)

    @extend_schema(
        summary="Delete many tags, or none",
        parameters=[KEEP_TEXT],
        request=TagBulkDeleteSerializer,
        responses={204: None},
    )
    @action(detail=False, methods=["post"])
    @needs("tags:delete")
    def bulk_delete(self, request: Request) -> Response:
        ids = TagBulkDeleteSerializer.read(request.data)["tag_ids"]
        return self.delete_tags(rows_by_id(Tag, self.caller.family_id, ids, "tag_ids"))

    @extend_schema(summary="Merge other tags into this one", request=TagMergeSerializer)
    @action(detail=True, methods=["post"])
    @needs("tags:change", "tags:delete")
    def merge(self, request: Request, id: str) -> Response:
        tag, ids = self.get_object(), TagMergeSerializer.read(request.data)["source_ids"]
        services.merge_tags(rows_by_id(Tag, tag.family_id, ids, "source_ids"), into=tag)
        return self.respond(self.get_queryset().get(pk=tag.pk))

    @extend_schema(summary="Find tags that are likely twins", responses=DuplicatesSerializer)
    @action(detail=False)
    @needs("tags:view")
    def duplicates(self, request: Request) -> Response:
        groups = services.find_duplicates(plain_rows(self.get_queryset(), SUMMARY_COLUMNS))
        return Response(DuplicatesSerializer({"groups": groups}).data)
