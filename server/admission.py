"""Who is sending a write, found from its headers before its body is read.

That decides how large the body may be, and which queue the write waits in. It grants nothing: the
view checks the key or the session again.
"""

from collections.abc import Hashable
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

from django.conf import settings
from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.core.exceptions import SuspiciousOperation
from django.core.handlers.wsgi import WSGIRequest
from django.urls import Resolver404
from rest_framework.request import Request
from rest_framework.views import APIView

from accounts.authentication import KeyAuthentication, find_caller
from accounts.base.admin.access import AdminAccess
from accounts.models.keys import digest_of
from core.connections import drop_if_broken
from core.errors import Problem
from core.routers import route_of
from server import bodies
from server.threads import readers

UPLOAD_PATHS = ("/api/v1/imports", "/admin/entries/import/add")
# These think for long before they take the family's turn, so they must not hold up its queue.
SLOW_PATHS = (*UPLOAD_PATHS, "/api/v1/review/accept", "/admin/entries/entry/review/step")
REMEMBERED_KEYS = 10_000

# By the key's digest. A key stays with its family, so a small write needs no query to find it.
families: dict[str, int] = {}


class Sender(NamedTuple):
    """Whose write it is: a family's id for a key, and None with no valid key or session."""

    owner: Hashable = None
    may_write: bool = False


class Admission(NamedTuple):
    # ("api", "page" or one of SLOW_PATHS, the sender's owner).
    queue: tuple[str, Hashable]
    body_limit: bodies.Limit


async def admit(environ: WSGIEnvironment) -> Admission:
    # From a copy, because Django changes the one that it is given.
    request = WSGIRequest(dict(environ))
    path = request.path_info.removesuffix("/")
    is_upload = request.method == "POST" and path in UPLOAD_PATHS
    if view := api_view_of(path):
        is_small = not is_upload and bodies.is_small(environ)
        kind, sender = "api", await sender_by_key(secret_of(request, view), is_small=is_small)
    else:
        kind, sender = "page", await sender_by_session(request)
    queue = (path if path in SLOW_PATHS else kind, sender.owner)
    if is_upload and sender.may_write:
        return Admission(queue, bodies.UPLOAD)
    return Admission(queue, bodies.ANONYMOUS if sender.owner is None else bodies.ORDINARY)


def api_view_of(path: str) -> type[APIView] | None:
    try:
        return getattr(route_of(path).func, "cls", None)
    except Resolver404:
        return None


def secret_of(request: WSGIRequest, view: type[APIView]) -> str:
    """The request's key, as found by the view's authentication, which knows its dialect."""
    for kind in view.authentication_classes:
        if issubclass(kind, KeyAuthentication):
            try:
                return kind().secret_of(Request(request)).strip()
            except (Problem, SuspiciousOperation):
                break
    return ""


async def sender_by_key(secret: str, *, is_small: bool) -> Sender:
    if not secret:
        return Sender()
    digest = digest_of(secret)
    if is_small and digest in families:
        return Sender(families[digest])
    if not (caller := await readers.run(find_caller, secret)):
        return Sender()
    if len(families) >= REMEMBERED_KEYS:
        families.clear()
    families[digest] = caller.family_id
    return Sender(caller.family_id, caller.may_write)


async def sender_by_session(request: WSGIRequest) -> Sender:
    if settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return Sender()
    return await readers.run(find_logged_in, request)


def find_logged_in(request: WSGIRequest) -> Sender:
    """The session's sender. Its family is in the unread body, so all its families are its owner."""
    drop_if_broken()
    request.session = SessionStore(request.COOKIES[settings.SESSION_COOKIE_NAME])
    request.user = get_user(request)
    if not request.user.is_authenticated:
        return Sender()
    access = AdminAccess(request)
    owner = access.user.email if access.is_superuser else frozenset(access.roles)
    return Sender(owner, access.user.is_staff and access.can_edit())
