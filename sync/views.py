from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import KeyedView
from accounts.permissions import check_permissions, needs
from core.errors import Conflict, blaming
from core.paging import describe_per_page, number_parameter
from core.parsing import parse_choices
from core.schema import may_raise
from sync.cursors import Cursor, cursor_at_end, read_cursor
from sync.feed import next_page
from sync.lists import LISTS
from sync.serializers import ChangesSerializer

PER_PAGE = 500
MAX_PER_PAGE = 1_000

PARAMETERS = [
    OpenApiParameter(
        "since",
        description="The `next` of the page before, or `now` for an empty page to start from. "
        "Without it, everything is sent.",
    ),
    OpenApiParameter(
        "lists",
        description=f"Some of {', '.join(LISTS)}, joined by commas. The others come empty.",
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
    @needs()
    def get(self, request: Request) -> Response:
        """The key needs `view` for each of the lists.

        A 409 says that the cursor is too old, or from before a restore: start again.
        """
        check_permissions(self.caller.permissions, (f"{name}:view" for name in self.lists()))
        size = min(number_parameter(request, "per_page", PER_PAGE), MAX_PER_PAGE)
        page = next_page(self.caller.family_id, self.cursor(), size, self.lists())
        return Response(ChangesSerializer(page).data)

    def cursor(self) -> Cursor | None:
        since = self.request.query_params.get("since")
        if since == "now":
            return cursor_at_end(self.caller.family_id)
        return None if since is None else read_cursor(since)

    def lists(self) -> list[str]:
        with blaming("lists"):
            return parse_choices(",".join(self.request.query_params.getlist("lists", LISTS)), LISTS)
