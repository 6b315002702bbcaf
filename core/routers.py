from django.urls import URLPattern, re_path
from rest_framework.routers import SimpleRouter

from core.views import NoRouteView


class Router(SimpleRouter):
    """Routes have no last slash: `config.middleware` takes it off the request."""

    def __init__(self) -> None:
        super().__init__(trailing_slash=False)


def no_route(view: type[NoRouteView] = NoRouteView) -> URLPattern:
    return re_path("", view.as_view())
