from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import KeyedView
from core.errors import Conflict
from core.paging import describe_per_page, number_parameter
from core.schema import may_raise
from sync.cursors import read_cursor
from sync.feed import next_page
from sync.serializers import ChangesSerializer

PER_PAGE = 500
MAX_PER_PAGE = 1_000

PARAMETERS = [
    OpenApiParameter(
        "since", description="The `next` of the page before. Without it, everything is sent."
    ),
    OpenApiParameter(
        "per_page",
        {"type": "integer", "minimum": 1},
        description=describe_per_page(PER_PAGE, MAX_PER_PAGE)["description"],
    ),
]


class ChangesView(KeyedView):
    @extend_schema(
        operation_id="changes_list",
        summary="List what has changed since a cursor",
        parameters=PARAMETERS,
        responses=ChangesSerializer,
    )
    @may_raise(Conflict)
    def get(self, request: Request) -> Response:
        """A 409 says that the cursor is too old, or from before a restore: start again."""
        size = min(number_parameter(request, "per_page", PER_PAGE), MAX_PER_PAGE)
        since = request.query_params.get("since")
        page = next_page(self.caller.family_id, None if since is None else read_cursor(since), size)
        return Response(ChangesSerializer(page, context={"caller": self.caller}).data)
