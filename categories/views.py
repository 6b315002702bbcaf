from django.db.models import Count
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.serializers import rows_by_id
from accounts.base.views import FamilyViewSet
from accounts.permissions import needs
from categories import services
from categories.filters import CategoryFilter
from categories.models import Category
from categories.serializers import CategoryMergeSerializer, CategorySerializer


class CategoryViewSet(FamilyViewSet):
    queryset = (
        Category.objects.select_related("parent")
        .annotate(subcategories_count=Count("children"))
        .order_by("sort_key", "id")
    )
    serializer_class = CategorySerializer
    filterset_class = CategoryFilter
    undoable_actions = ("destroy", "merge")

    @extend_schema(summary="Merge other categories into this one", request=CategoryMergeSerializer)
    @action(detail=True, methods=["post"])
    @needs("categories:change", "categories:delete")
    def merge(self, request: Request, id: str) -> Response:
        category, ids = self.get_object(), CategoryMergeSerializer.read(request.data)["source_ids"]
        sources = rows_by_id(Category, category.family_id, ids, "source_ids")
        services.merge_categories(sources, into=category)
        return self.respond(self.get_queryset().get(pk=category.pk))
