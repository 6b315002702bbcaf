"""It prefetches, pages by cursor, writes in one transaction, and writes nothing on a read."""

from typing import Any

from django.db.models import Prefetch, QuerySet
from django.db.transaction import atomic
from rest_framework import authentication, exceptions, pagination, routers, serializers, viewsets
from rest_framework.request import Request

from benchmarks.baseline.models import Category, Entry, Key, Tag, digest_of


class KeyAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[None, Key]:
        key = Key.objects.filter(digest=digest_of(request.headers.get("X-Api-Key", ""))).first()
        if key is None:
            raise exceptions.AuthenticationFailed
        return None, key


class TagSerializer(serializers.ModelSerializer):
    class Meta:
        model = Tag
        exclude = ["family"]


class EntryTagSerializer(serializers.ModelSerializer):
    class Meta:
        model = Tag
        fields = ["id", "name", "color"]


class EntryCategorySerializer(serializers.ModelSerializer):
    class Meta:
        model = Category
        fields = ["uuid", "name", "color"]


class EntrySerializer(serializers.ModelSerializer):
    tags = EntryTagSerializer(many=True, read_only=True)
    category = EntryCategorySerializer(read_only=True)
    tag_ids = serializers.ListField(
        child=serializers.IntegerField(), source="tags", write_only=True, required=False
    )

    class Meta:
        model = Entry
        exclude = ["family"]

    def validate_tag_ids(self, ids: list[int]) -> list[Tag]:
        family_id = self.context["request"].auth.family_id
        tags = list(Tag.objects.filter(family_id=family_id, pk__in=ids))
        if len(tags) < len(set(ids)):
            raise serializers.ValidationError("No such tag")
        return tags


class FamilyViewSet(viewsets.ModelViewSet):
    authentication_classes = [KeyAuthentication]

    def get_queryset(self) -> QuerySet:
        return self.queryset.filter(family_id=self.request.auth.family_id)

    @atomic
    def perform_create(self, serializer: Any) -> None:
        serializer.save(family_id=self.request.auth.family_id)


class TagViewSet(FamilyViewSet):
    queryset = Tag.objects.order_by("name")
    serializer_class = TagSerializer


class NewestFirst(pagination.CursorPagination):
    ordering = ("-date", "-id")
    page_size = 50


class EntryViewSet(FamilyViewSet):
    queryset = Entry.objects.select_related("category").prefetch_related(
        Prefetch("tags", Tag.objects.only("name", "color"))
    )
    serializer_class = EntrySerializer
    pagination_class = NewestFirst


router = routers.SimpleRouter(trailing_slash=False)
router.register("api/v1/tags", TagViewSet)
router.register("api/v1/entries", EntryViewSet)
urlpatterns = router.urls
