from itertools import permutations

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import ScopedViewSet
from core.errors import blaming
from entries.filters import EntryFilter
from entries.models import Entry
from entries.serializers.totals import TotalsSerializer
from entries.totals import DIMENSIONS, compute_totals, parse_dimensions

GROUP_BY = OpenApiParameter(
    "group_by",
    enum=[*DIMENSIONS, *map(",".join, permutations(DIMENSIONS, 2))],
    description="Without it, only the total.",
)


class TotalsView(ScopedViewSet):
    queryset = Entry.objects.all()
    serializer_class = TotalsSerializer
    filterset_class = EntryFilter
    pagination_class = None

    @extend_schema(summary="Add up entries, each once", parameters=[GROUP_BY], filters=True)
    def retrieve(self, request: Request) -> Response:
        with blaming("group_by"):
            asked = request.query_params.getlist("group_by")
            dimensions = parse_dimensions(",".join(asked)) if asked else []
        entries = self.filter_queryset(self.get_queryset())
        totals = compute_totals(self.caller.family_id, entries, dimensions)
        return Response(TotalsSerializer(totals, context={"dimensions": dimensions}).data)
