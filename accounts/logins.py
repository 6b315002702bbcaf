"""How django-axes counts failed logins, what it says after too many, and what lifts a lock."""

import re
from ipaddress import IPv4Address, IPv6Address, ip_address

from axes.utils import reset
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.models.user import User, tidy_email

# Some proxies add the client's port, as in 192.0.2.1:5000 or [2001:db8::1]:5000.
PORT = re.compile(r"^\[(.*)\](?::[0-9]+)?$|^([0-9.]+):[0-9]+$")


def login_name(request: HttpRequest, credentials: dict[str, str] | None) -> str:
    """The email by which failures are counted, the same for each of its spellings."""
    return tidy_email((credentials or request.POST).get("username") or "")


def client_address(request: HttpRequest) -> str | None:
    """The nearest address that is not a trusted proxy's. The client may have made up any other."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [*forwarded, request.META.get("REMOTE_ADDR", "")]
    client = None
    while hops and (address := parse_address(hops.pop())):
        client = str(address)
        if not any(address in network for network in settings.TRUSTED_PROXIES):
            break
    return client


def parse_address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        # After a % comes an IPv6 zone, which PostgreSQL can't store.
        address = ip_address(PORT.sub(r"\1\2", text.strip()).partition("%")[0])
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def describe_client(username: str, address: str, *details: str) -> str:
    """How the log names a client. The default has the User-Agent too."""
    return f"{username!r} at {address}"


class LiftLockout:
    """Lifts a user's locks when their password changes, which Django tells only its validators."""

    def validate(self, password: str, user: User | None = None) -> None:
        pass

    def get_help_text(self) -> str:
        return "A new password lifts a lock from failed logins."

    def password_changed(self, password: str, user: User) -> None:
        reset(username=user.email)


def locked_out(
    request: HttpRequest, response: HttpResponse | None = None, credentials: dict | None = None
) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    context = {
        "title": "Too many failed logins",
        "message": f"Try again in {seconds // 60} minutes",
    }
    response = render(request, "error.html", context, status=429)
    response["Retry-After"] = seconds
    return response
