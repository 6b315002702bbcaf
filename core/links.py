from django.conf import settings
from django.http import HttpRequest
from django.utils.encoding import escape_uri_path


def absolute_url(request: HttpRequest, path: str) -> str:
    return (settings.BASE_URL or f"{request.scheme}://{request.get_host()}") + path


def page_url(request: HttpRequest, page: int) -> str:
    """The request's own URL, filters and all, at another page."""
    query = request.GET.copy()
    query["page"] = str(page)
    return absolute_url(request, f"{escape_uri_path(request.path)}?{query.urlencode()}")
