"""The places, besides the native API's headers, where the other products' clients send a key."""

from base64 import b64decode

from django.conf import settings
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from accounts.authentication import KeyAuthentication
from core.errors import Forbidden


def basic_credentials(encoded: str) -> tuple[str, str]:
    """The two parts of `base64(user:password)`. Both are empty for any other text."""
    try:
        user, _, password = b64decode(encoded, validate=True).decode().partition(":")
    except ValueError:
        return "", ""
    return user, password


class CookieAuthentication(KeyAuthentication):
    """Also takes the key from a cookie, but then refuses a write that comes from another site."""

    cookie_name: str

    def secret_of(self, request: Request) -> str:
        if secret := super().secret_of(request):
            return secret
        cookie = request.COOKIES.get(self.cookie_name, "")
        if cookie and request.method not in SAFE_METHODS and is_from_another_site(request):
            raise Forbidden("A write by cookie must come from this site or TAGWELL_CORS_ORIGINS")
        return self.secret_in(cookie)

    def secret_in(self, cookie: str) -> str:
        return cookie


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
