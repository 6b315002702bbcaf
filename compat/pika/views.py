from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from compat.pika.base import PikaViewSet
from compat.pika.serializers import (
    LIST_COLUMNS,
    DeletedSerializer,
    TagRowSerializer,
    TagSerializer,
)
from tags.models import Tag


class TagViewSet(PikaViewSet):
    queryset = Tag.objects.order_by("-system", "sort_key", "id")
    serializer_class = TagSerializer
    pagination_class = None

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        if self.detail:
            return tags
        return tags.filter(archived=False).values_list(*LIST_COLUMNS, named=True)

    @extend_schema(responses={200: TagSerializer})
    def create(self, request: Request) -> Response:
        return self.respond(self.save())

    @extend_schema(responses=TagRowSerializer)
    def update(self, request: Request, id: str) -> Response:
        return Response(TagRowSerializer(self.save(self.get_object())).data)

    @extend_schema(responses={200: DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        self.get_object().delete()
        return Response(DeletedSerializer({}).data)
