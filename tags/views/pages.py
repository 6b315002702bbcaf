from base64 import b64encode
from hashlib import sha256
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_cookie

from tags.icons import icon_svg
from tags.page_access import find_page

POLICY = (
    "default-src 'none'; style-src 'sha256-{}'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@csrf_exempt
@require_safe
@never_cache
@vary_on_cookie  # Always, or the header would tell a hidden page from a missing one.
def tag_page(request: HttpRequest, short_id: str) -> HttpResponse:
    tag = find_page(short_id, request.user)
    if tag is None:
        context = {"path": request.path, "icon": icon_svg("lock"), "user": request.user}
        return page("tags/no_page.html", context, status=404)
    if tag.short_id != short_id:
        # Not a permanent one, as the merge can be undone.
        return redirect("tag-page", tag.short_id)
    return page("tags/page.html", {"tag": tag, "icon": icon_svg(tag.icon)})


def page(template: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    """The page, with a policy that names its style by hash, as that holds the tag's colours."""
    style = render_to_string("tags/page.css", context)
    policy = POLICY.format(b64encode(sha256(style.encode()).digest()).decode())
    return HttpResponse(
        render_to_string(template, context | {"style": style}),
        status=status,
        headers={"Content-Security-Policy": policy, "X-Robots-Tag": "noindex"},
    )
