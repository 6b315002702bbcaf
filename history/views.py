from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.base.views import ReadOnlyFamilyViewSet
from accounts.permissions import needs
from history import services
from history.serializers import OperationSerializer


class OperationViewSet(ReadOnlyFamilyViewSet):
    queryset = services.listed_operations()
    serializer_class = OperationSerializer
    cacheable = False

    @extend_schema(summary="Undo an operation", request=None)
    @action(detail=True, methods=["post"])
    @needs()
    def undo(self, request: Request, id: str) -> Response:
        return self.respond(services.undo(self.get_object()))
