from django.http import HttpResponse
from django.utils.cache import patch_cache_control
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from accounts.base.views import ScopedViewSet
from accounts.permissions import needs
from core.errors import NotFound
from core.views import ApiView
from tags.models import Tag
from tags.page_access import SHORT_ID
from tags.qr import MEDIA_TYPES, page_address, qr_code
from tags.serializers.qr import QrOptionsSerializer

DAY = 24 * 60 * 60

describe_qr = extend_schema(
    summary="Draw the QR code of a tag's page",
    parameters=[QrOptionsSerializer],
    responses={(200, media_type): OpenApiTypes.BINARY for media_type in MEDIA_TYPES.values()},
)


def qr_response(request: Request, short_id: str, **fixed: str) -> HttpResponse:
    options = QrOptionsSerializer.read(request.query_params.dict() | fixed)
    image = qr_code(page_address(request, short_id), **options)
    return HttpResponse(image, MEDIA_TYPES[options["format"]])


class TagQrViewSet(ScopedViewSet):
    queryset = Tag.objects.only("short_id")

    @describe_qr
    @needs("tags:view")
    def qr(self, request: Request, id: str) -> HttpResponse:
        return qr_response(request, self.get_object().short_id)

    def failure_message(self) -> str:
        return "Failed to draw the QR code"


class OpenQrView(ApiView):
    """Needs no key, and looks nothing up: a code holds only what the request gave."""

    schema = None

    def get(self, request: Request, name: str) -> HttpResponse:
        short_id, _, format = name.partition(".")
        if not SHORT_ID.fullmatch(short_id) or format not in MEDIA_TYPES:
            raise NotFound("A QR code is at /qr/<short_id>.png or /qr/<short_id>.svg")
        response = qr_response(request, short_id, format=format)
        patch_cache_control(response, public=True, max_age=DAY)
        return response
