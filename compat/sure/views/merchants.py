from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.permissions import needs
from compat.sure.base import SureView

NO_MERCHANTS = {"type": "array", "items": {"type": "object"}, "maxItems": 0, "examples": [[]]}


class MerchantsView(SureView):
    @extend_schema("merchants_list", summary="List merchants", responses={200: NO_MERCHANTS})
    @needs("entries:view")
    def get(self, request: Request) -> Response:
        """Always empty: merchants are in the native API alone."""
        return Response([])
