from django.conf import settings
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from accounts.authentication import KeyAuthentication
from core.errors import Forbidden

COOKIE = "pika_token"


class CookieAuthentication(KeyAuthentication):
    """A browser sends a cookie unasked, so with one a write must not come from another site."""

    def secret_of(self, request: Request) -> str:
        if secret := super().secret_of(request):
            return secret
        secret = request.COOKIES.get(COOKIE, "")
        if secret and request.method not in SAFE_METHODS and is_from_another_site(request):
            raise Forbidden("A write by cookie must come from this site or TAGWELL_CORS_ORIGINS")
        return secret


def is_from_another_site(request: Request) -> bool:
    origin = request.headers.get("Origin")
    if origin in settings.CORS_ALLOWED_ORIGINS:
        return False
    if request.headers.get("Sec-Fetch-Site") not in (None, "same-origin", "none"):
        return True
    return origin not in (
        None,
        settings.BASE_URL or None,
        f"{request.scheme}://{request.get_host()}",
    )
