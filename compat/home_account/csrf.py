from typing import Any

from django.utils.crypto import constant_time_compare, salted_hmac
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from accounts.authentication import HasScope, KeyAuthentication
from core.errors import Forbidden

HEADER = "X-CSRF-Token"


def token_for(request: Request) -> str:
    """Follows from the key alone, so every node knows it and none has to store it."""
    secret = KeyAuthentication().secret_of(request).strip()
    return salted_hmac(HEADER, "", secret=secret, algorithm="sha256").hexdigest()


class HasScopeAndToken(HasScope):
    def has_permission(self, request: Request, view: Any) -> bool:
        super().has_permission(request, view)
        sent = request.headers.get(HEADER, "")
        if request.method in SAFE_METHODS or constant_time_compare(sent, token_for(request)):
            return True
        raise Forbidden(f"A write needs {HEADER}, with this key's token from /api/csrf-token")
