"""How django-axes counts failed logins, and what it says after too many."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.models.user import tidy_email


def login_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Every spelling of one email shares its count."""
    return tidy_email((credentials or request.POST).get("username") or "")


def locked_out(request: HttpRequest, *details: Any) -> HttpResponse:
    seconds = int(settings.AXES_COOLOFF_TIME.total_seconds())
    context = {
        "title": "Too many failed logins",
        "message": f"Try again in {seconds // 60} minutes",
    }
    response = render(request, "error.html", context, status=429)
    response["Retry-After"] = seconds
    return response
