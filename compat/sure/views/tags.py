from django.db.models import QuerySet

from compat.sure.base import SureViewSet
from compat.sure.serializers.tags import LIST_COLUMNS, TagSerializer
from core import errors
from core.json import Json
from tags.models import Tag


class TagViewSet(SureViewSet):
    queryset = Tag.objects.order_by("sort_key", "id")
    serializer_class = TagSerializer
    pagination_class = None
    noun = "tag"

    def get_queryset(self) -> QuerySet:
        tags = super().get_queryset()
        if self.detail:
            return tags
        return tags.filter(archived=False).values_list(*LIST_COLUMNS, named=True)

    def word_error(self, problem: errors.Problem) -> tuple[int, dict[str, Json]]:
        status, body = super().word_error(problem)
        is_own = isinstance(problem, errors.Invalid | errors.NotFound) or status == 500
        return status, {"error": body["message"]} if is_own else body
