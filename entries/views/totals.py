from datetime import date
from itertools import permutations

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import ScopedViewSet
from core.errors import blaming
from core.parsing import parse_date
from entries.filters import EntryFilter
from entries.models import Entry
from entries.serializers.totals import TotalsSerializer
from entries.totals import DIMENSIONS, compute_totals, parse_dimensions, totals_between

ALL_DATES = {"from": str(date.min), "to": str(date.max)}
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
        family_id, query = self.caller.family_id, request.query_params
        if query.keys() & EntryFilter.base_filters.keys() <= ALL_DATES.keys():
            first, last = (parse_date(query.get(name, day)) for name, day in ALL_DATES.items())
            totals = totals_between(family_id, first, last, dimensions)
        else:
            totals = compute_totals(family_id, entries, dimensions)
        return Response(TotalsSerializer(totals, context={"dimensions": dimensions}).data)
