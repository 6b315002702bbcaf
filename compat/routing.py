from django.urls import URLPattern, URLResolver, include, re_path

from core.errors import NotFound, Problem
from core.json import Json
from core.routers import no_route
from core.views import ApiView, Handler, NoRouteView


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
