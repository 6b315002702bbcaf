from uuid import UUID

from django.db.models import QuerySet, prefetch_related_objects
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from accounts.permissions import needs
from compat.tagd.base import TagdViewSet, Unreadable
from compat.tagd.listing import OffsetPages, TagFilter
from compat.tagd.serializers import (
    LIST_COLUMNS,
    BatchAnswerSerializer,
    BatchSerializer,
    DeletedSerializer,
    TagAnswerSerializer,
    TagSerializer,
    TagSummarySerializer,
)
from core.errors import renaming
from core.json import Json
from tags.models import Tag
from tags.page_access import SHORT_ID
from tags.services import create_tags
from tags.views import describe_qr, qr_response


@extend_schema_view(
    create=extend_schema(responses={201: TagAnswerSerializer}),
    retrieve=extend_schema(responses=TagAnswerSerializer),
    update=extend_schema(responses=TagAnswerSerializer),
)
class TagViewSet(TagdViewSet):
    queryset = Tag.objects.all()
    serializer_class = TagSerializer
    filterset_class = TagFilter
    pagination_class = OffsetPages
    id_schema = {"type": "string", "pattern": "^[A-Za-z0-9]+$"}

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        if self.detail:
            return tags.select_related("owner")
        return tags.values_list(*LIST_COLUMNS, named=True)

    def get_serializer_class(self) -> type[Serializer]:
        return TagSummarySerializer if self.action == "list" else TagSerializer

    def lookup(self, value: str) -> dict[str, int | str | UUID]:
        return {"short_id": value} if SHORT_ID.fullmatch(value) else super().lookup(value)

    def get_object(self) -> Tag:
        return self.readable(super().get_object())

    def represent(self, row: Tag) -> Json:
        # Checked here too, or `If-Match` would confirm a guess at a hidden page.
        return TagAnswerSerializer(self.readable(row), context=self.get_serializer_context()).data

    def readable(self, tag: Tag) -> Tag:
        if tag.hides_page_from(self.caller.user_id):
            verb = "read" if self.request.method in SAFE_METHODS else "edit"
            raise Unreadable(f"You don't have permission to {verb} this tag")
        return tag

    @extend_schema(responses={200: DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        self.get_object().delete()
        return Response(DeletedSerializer({}).data)

    @extend_schema(
        summary="Create many tags, or none",
        request=BatchSerializer,
        responses={201: BatchAnswerSerializer},
    )
    @action(detail=False, methods=["post"])
    @needs("tags:add")
    def batch(self, request: Request) -> Response:
        context = self.get_serializer_context()
        sent, serializer = BatchSerializer.read(request.data), TagSerializer(context=context)
        with renaming(serializer.model_names()):
            tags = create_tags(serializer.build(sent["tags"]))
        prefetch_related_objects(tags, "owner")
        result = {"created": len(tags), "tags": tags}
        return Response(BatchAnswerSerializer(result, context=context).data, 201)

    @describe_qr
    @action(detail=True)
    @needs("tags:view")
    def qr(self, request: Request, id: str) -> HttpResponse:
        return qr_response(request, self.get_object().short_id)
