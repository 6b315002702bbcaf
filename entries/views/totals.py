from datetime import date
from itertools import permutations

from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from accounts.base.views import ScopedViewSet
from core.errors import blaming
from core.json import JsonRenderer
from core.parsing import parse_date
from core.spreadsheets import CSV
from entries.filters import EntryFilter
from entries.group_limits import one_large_answer_at_a_time
from entries.models import Entry
from entries.serializers.totals import TotalsSerializer, totals_csv, totals_json
from entries.totals import DIMENSIONS, Totals, compute_totals, parse_dimensions, totals_between

JSON = JsonRenderer.media_type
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

    def media_type(self) -> str:
        try:
            preferred = self.request.get_preferred_type([JSON, "text/csv"])
        except (LookupError, ValueError):
            # Django decodes the header's parameters by whatever encoding they name.
            return JSON
        return CSV if preferred == "text/csv" else JSON

    # The schema's answer is JSON alone: a second type would change what generated clients return.
    @extend_schema(summary="Add up entries, each once", parameters=[GROUP_BY], filters=True)
    def retrieve(self, request: Request) -> HttpResponse:
        """With `Accept: text/csv`, the answer is a table with a row for each group and currency."""
        with blaming("group_by"):
            asked = request.query_params.getlist("group_by")
            dimensions = parse_dimensions(",".join(asked)) if asked else []
        with one_large_answer_at_a_time():
            if self.media_type() == CSV:
                body = totals_csv(self.totals([*dimensions, "currency"]), dimensions)
            else:
                body = totals_json(self.totals(dimensions), dimensions)
        return HttpResponse(body, self.media_type(), headers={"Vary": "Accept"})

    def totals(self, dimensions: list[str]) -> Totals:
        entries = self.filter_queryset(self.get_queryset())
        family_id, query = self.caller.family_id, self.request.query_params
        if query.keys() & EntryFilter.base_filters.keys() <= ALL_DATES.keys():
            first, last = (parse_date(query.get(name, day)) for name, day in ALL_DATES.items())
            return totals_between(family_id, first, last, dimensions)
        return compute_totals(family_id, entries, dimensions)
