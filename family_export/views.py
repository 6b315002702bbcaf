from django.http import StreamingHttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from accounts.actors import Actor
from accounts.base.views import KeyedView
from accounts.models import Family
from accounts.permissions import needs
from core.errors import blaming
from core.parsing import parse_boolean
from family_export.writing import MEDIA_TYPE, export_response

ENTRIES = OpenApiParameter("entries", bool, default=True, description="False leaves them out.")


class FamilyExportView(KeyedView):
    @extend_schema(
        operation_id="export_family",
        summary="Export the whole family as one file",
        parameters=[ENTRIES],
        responses={(200, MEDIA_TYPE): OpenApiTypes.BINARY},
    )
    # The names of accounts and merchants count as entries.
    @needs(
        *("folders:view", "tags:view", "categories:view"),
        *("rules:view", "import_profiles:view", "entries:view"),
    )
    def get(self, request: Request) -> StreamingHttpResponse:
        """The file is JSON Lines, and `POST /imports` reads it into any family."""
        with blaming("entries"):
            entries = parse_boolean(request.query_params.get("entries", "true"))
        family = Family.objects.get(pk=self.caller.family_id)
        return export_response(family, Actor(self.caller.user_id), entries=entries)
