from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from categories.views import CategoryViewSet as NativeCategoryViewSet
from compat.sure.base import DeletedSerializer, SureViewSet
from compat.sure.filters import CategoryFilter
from compat.sure.serializers.categories import CategorySerializer
from core import errors
from core.json import Json


class CategoryViewSet(SureViewSet):
    queryset = NativeCategoryViewSet.queryset
    serializer_class = CategorySerializer
    filterset_class = CategoryFilter
    noun = "category"

    @extend_schema(responses={200: DeletedSerializer})
    def destroy(self, request: Request, id: str) -> Response:
        return self.destroy_with_message()

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        if isinstance(problem, errors.Invalid):
            return problem.status, {"error": "unprocessable_entity", "message": problem.message}
        return super().word_error(problem)
