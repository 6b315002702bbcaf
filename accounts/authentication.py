"""From a request's key to its caller, in one query."""

from datetime import timedelta
from typing import Any, NamedTuple

from django.db import connection
from django.utils import timezone
from orjson import loads
from rest_framework.authentication import BaseAuthentication
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.models.keys import digest_of
from accounts.permissions import ALL_DATA, check_permissions, expand
from core.connections import fetch_first
from core.errors import InsufficientScope, Unauthorized

USE_PRECISION = timedelta(minutes=1)

# Written out because the ORM takes eight times as long to build it as SQLite does to run it.
CALLER_SQL = """
    SELECT k.id, m.user_id, u.email, m.family_id, f.revision, f.currency, k.rate_limit,
           k.scope = 'read_write' AND m.role = 'editor',
           k.last_used_at IS NULL OR k.last_used_at < %s,
           CAST(k.permissions AS text)
    FROM accounts_apikey k
    JOIN accounts_membership m ON m.id = k.membership_id
    JOIN accounts_user u ON u.id = m.user_id
    JOIN accounts_family f ON f.id = m.family_id
    WHERE k.digest = %s AND k.revoked_at IS NULL AND u.is_active
      AND (k.expires_at IS NULL OR k.expires_at > %s)
"""


class Caller(NamedTuple):
    key_id: int
    user_id: int
    email: str
    family_id: int
    revision: int
    currency: str
    rate_limit: int | None
    may_write: bool
    use_is_unrecorded: bool
    permissions: frozenset[str] = ALL_DATA


def find_caller(secret: str) -> Caller | None:
    now, adapt = timezone.now(), connection.ops.adapt_datetimefield_value
    params = [adapt(now - USE_PRECISION), digest_of(secret), adapt(now)]
    if not (row := fetch_first(CALLER_SQL, params)):
        return None
    caller, permissions = Caller(*row[:-1]), row[-1]
    return caller._replace(permissions=expand(tuple(loads(permissions)))) if permissions else caller


class KeyAuthentication(BaseAuthentication):
    """Gives a `Caller` as `request.auth`. No user is loaded."""

    header_names: tuple[str, ...] = ("HTTP_X_API_KEY",)

    def secret_of(self, request: Request) -> str:
        for name in self.header_names:
            if secret := request.META.get(name):
                return secret
        scheme, _, secret = request.META.get("HTTP_AUTHORIZATION", "").partition(" ")
        return secret if scheme.lower() == "bearer" else ""

    def authenticate(self, request: Request) -> tuple[None, Caller]:
        secret = self.secret_of(request).strip()
        if secret and (caller := find_caller(secret)):
            return None, caller
        reason = "The key is unknown, expired or revoked" if secret else "The request has no key"
        raise Unauthorized(reason, {"WWW-Authenticate": "Bearer"})


class HasScope(BasePermission):
    """Holds a request to its key's scope and permissions, and its member's role."""

    def has_permission(self, request: Request, view: Any) -> bool:
        if request.method not in SAFE_METHODS and not view.caller.may_write:
            raise InsufficientScope("This action requires the 'read_write' scope")
        needed = view.needed_permissions(view.get_handler())
        check_permissions(view.caller.permissions, sorted(ALL_DATA) if needed is None else needed)
        return True
