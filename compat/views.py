"""What the dialects' views share."""

from django.urls import URLPattern, URLResolver, include, re_path

from accounts.base.views import FamilyViewSet
from core.errors import NotFound, Problem
from core.json import Json
from core.routers import no_route
from core.schema import BEARER, AutoSchema
from core.views import ApiView, Handler, NoRouteView


class DialectViewSet(FamilyViewSet):
    """A viewset with no PATCH, which of the five products only Sure has."""

    http_method_names = ["get", "head", "post", "put", "delete"]
    undoable_actions: tuple[str, ...] = ("destroy",)


class EnvelopeSchema(AutoSchema):
    """For a dialect that wraps each answer in `{"success": …}`."""

    invalid_body = None
    security_schemes = BEARER

    def answers_with_its_row(self) -> bool:
        return self.action in ("create", "update")


class NoRoute(NotFound):
    pass


def rest_of(prefix: str, dialect: type[ApiView]) -> URLPattern | URLResolver:
    """Ends a dialect's patterns: any other path under its prefix is a 404 in its words."""

    class RestView(NoRouteView):
        def get_handler(self) -> Handler:
            raise NoRoute("No such route")

        def word_error(self, problem: Problem) -> tuple[int, dict[str, Json]]:
            return dialect().word_error(problem)

    return re_path(rf"^{prefix}(?:/|\Z)", include([no_route(RestView)]))
