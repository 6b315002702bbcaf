import re
from collections.abc import Callable

from corsheaders.middleware import CorsMiddleware
from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from core.connections import drop_if_broken
from core.routers import route_of

View = Callable[[HttpRequest], HttpResponseBase]

API_PATH = re.compile(r"/(api/(?!(docs/?)?\Z)|(wp-json/pika/v1|sure|v1|v2|healthz)(/|\Z))")


def call_view(request: HttpRequest) -> HttpResponseBase:
    route = request.resolver_match = route_of(request.path_info.removesuffix("/"))
    response = route.func(request, *route.args, **route.kwargs)
    if hasattr(response, "render"):
        response.render()
    response["X-Content-Type-Options"] = "nosniff"
    return response


def api_shortcut(get_response: View) -> View:
    """Takes an API request straight to its view: sessions, CSRF and the rest are for pages."""
    api: View = CorsMiddleware(call_view) if settings.CORS_ALLOWED_ORIGINS else call_view  # type: ignore[assignment]

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if API_PATH.match(request.path_info):
            return api(request)
        drop_if_broken()
        return get_response(request)

    return middleware
