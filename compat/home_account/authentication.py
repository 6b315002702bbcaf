"""Home Account's key cookie, and the CSRF token that its writes need."""

from django.utils.crypto import constant_time_compare, salted_hmac
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.views import APIView

from accounts.authentication import HasScope
from compat.authentication import CookieAuthentication
from core.errors import Forbidden

CSRF_HEADER = "X-CSRF-Token"
CSRF_COOKIE = "csrfToken"


class AccessTokenAuthentication(CookieAuthentication):
    cookie_name = "accessToken"


def token_for(request: Request) -> str:
    """The CSRF token of the request's key. It is derived, so no node has to store it."""
    secret = AccessTokenAuthentication().secret_of(request).strip()
    return salted_hmac(CSRF_HEADER, "", secret=secret, algorithm="sha256").hexdigest()


def has_token(request: Request) -> bool:
    sent = request.headers.get(CSRF_HEADER)
    accepted = (token_for(request), request.COOKIES.get(CSRF_COOKIE, ""))
    return bool(sent and any(constant_time_compare(sent, token) for token in accepted))


class HasScopeAndToken(HasScope):
    def has_permission(self, request: Request, view: APIView) -> bool:
        super().has_permission(request, view)
        if request.method in SAFE_METHODS or has_token(request):
            return True
        raise Forbidden(
            f"A write needs {CSRF_HEADER}, with this key's token from /api/csrf-token "
            f"or the value of the cookie {CSRF_COOKIE}"
        )
