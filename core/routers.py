from functools import lru_cache

from django.urls import ResolverMatch, URLPattern, re_path, resolve
from rest_framework.routers import SimpleRouter

from core.views import NoRouteView


class Router(SimpleRouter):
    """A router with no trailing slashes. `config.middleware` takes them off the request."""

    def __init__(self) -> None:
        super().__init__(trailing_slash=False)


def no_route(view: type[NoRouteView] = NoRouteView) -> URLPattern:
    return re_path("", view.as_view())


@lru_cache(maxsize=256)
def route_of(path: str) -> ResolverMatch:
    return resolve(path)
