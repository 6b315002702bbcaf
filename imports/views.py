from django.http import HttpRequest, StreamingHttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import FamilyViewSet, ReadOnlyFamilyViewSet, ScopedViewSet
from accounts.models import Family
from accounts.permissions import needs
from core import limits
from core.errors import TooLarge, refusal
from entries.filters import EntryFilter
from entries.models import Entry, Import
from imports.export import export_response
from imports.importer import import_file
from imports.models import ImportProfile
from imports.options import Options
from imports.reading.files import TOO_LARGE
from imports.serializers import ImportSerializer, ImportUploadSerializer, ProfileSerializer

EXAMPLE = {
    "id": "3",
    "filename": "transactions.csv",
    "format": "mint",
    "profile": {"id": "1", "name": "Mint"},
    "rows": 120,
    "created": 118,
    "skipped": 2,
    "balances_agree": None,
    "tags_created": ["Trip"],
    "categories_created": ["Coffee Shops"],
    "warnings": [],
    "created_at": "2024-01-10T08:00:00Z",
}


def check_upload_size(request: HttpRequest) -> None:
    """The form's other parts take some room too. The file's own size is checked as it is read."""
    if int(request.META.get("CONTENT_LENGTH") or 0) > limits.IMPORT_BYTES + limits.MIB:
        raise TooLarge(f"File {TOO_LARGE}")


class ImportViewSet(ReadOnlyFamilyViewSet):
    queryset = Import.objects.select_related("profile").order_by("-pk")
    serializer_class = ImportSerializer
    parser_classes = [MultiPartParser]
    undoable_actions = ("create",)

    def takes_turn(self) -> bool:
        return False

    @extend_schema(
        summary="Import a file",
        request=ImportUploadSerializer,
        responses={201: ImportSerializer, 200: ImportSerializer},
        examples=[OpenApiExample("An import", EXAMPLE, response_only=True, status_codes=[201])],
    )
    @needs("imports:add", "entries:add")
    def create(self, request: Request) -> Response:
        """Stores all that is new in the file, or nothing. A dry run answers 200.

        Where the file can be read in two ways, the 422 names the option that settles it.
        """
        if not request.content_type.lower().startswith("multipart/form-data"):
            raise refusal("file", "must be sent as multipart/form-data")
        check_upload_size(request)
        sent = ImportUploadSerializer.read(request.data)
        file = sent.pop("file")
        family, options = Family.objects.get(pk=self.caller.family_id), Options(**sent)
        report = import_file(family, file, options, filename=file.name).report
        return Response(self.represent(report)) if options.dry_run else self.respond(report, 201)


class ProfileViewSet(FamilyViewSet):
    """An import makes a profile, so nothing is posted here."""

    queryset = ImportProfile.objects.order_by("sort_key", "id")
    serializer_class = ProfileSerializer
    plural = "import_profiles"
    http_method_names = [name for name in FamilyViewSet.http_method_names if name != "post"]


class ExportView(ScopedViewSet):
    queryset = Entry.objects.all()
    filterset_class = EntryFilter
    pagination_class = None

    @extend_schema(
        summary="Export the matching entries as CSV",
        filters=True,
        responses={(200, "text/csv"): OpenApiTypes.STR},
    )
    @needs("entries:view")
    def export(self, request: Request) -> StreamingHttpResponse:
        """Newest first, in UTF-8. `POST /imports` reads the file back."""
        return export_response(self.filter_queryset(self.get_queryset()))
