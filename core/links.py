from django.conf import settings
from django.http import HttpRequest
from django.utils.encoding import escape_uri_path

# nginx has 4 KiB for an answer's headers. With more it answers 502, and takes the node for broken.
LINK_BYTES = 3_000


def absolute_url(request: HttpRequest, path: str) -> str:
    return (settings.BASE_URL or f"{request.scheme}://{request.get_host()}") + path


def page_url(request: HttpRequest, page: int) -> str:
    """The request's own URL, filters and all, at another page."""
    query = request.GET.copy()
    query["page"] = str(page)
    return absolute_url(request, f"{escape_uri_path(request.path)}?{query.urlencode()}")


def link_header(request: HttpRequest, pages: dict[str, int]) -> str:
    """A `Link` header. Each link repeats the query, so with a long one some are left out."""
    links = {rel: f'<{page_url(request, page)}>; rel="{rel}"' for rel, page in pages.items()}
    for rel in ("first", "last", "prev", "next"):
        if len(", ".join(links.values())) > LINK_BYTES:
            links.pop(rel, None)
    return ", ".join(links.values())
