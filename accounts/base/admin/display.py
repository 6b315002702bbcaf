"""Addresses and pieces of HTML that the lists of several apps share."""

from urllib.parse import urlencode

from django.db.models import Model
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import url_has_allowed_host_and_scheme


def page_url(route: str, /, **query: str | int | None) -> str:
    return f"{reverse(f'admin:{route}')}?{urlencode(query)}"


def change_url(row: Model) -> str:
    return reverse(f"admin:{row._meta.app_label}_{row._meta.model_name}_change", args=[row.pk])


def local_url(request: HttpRequest, url: str | None) -> str:
    """The address if it is one of this site's, or else an empty one."""
    is_ours = url and "/" in url and url_has_allowed_host_and_scheme(url, request.get_host())
    return url if url and is_ours and url.isprintable() else ""


def count_link(count: int, route: str, **query: str | int) -> str:
    if not count:
        return "0"
    return format_html('<a href="{}">{}</a>', page_url(route, **query), f"{count:,}")


def badge(text: str, tone: str = "") -> str:
    return format_html('<span class="badge {}">{}</span>', tone, text)
