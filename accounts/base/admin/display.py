"""Pieces of HTML that the lists of several apps share."""

from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.html import format_html


def page_url(route: str, /, **query: Any) -> str:
    return f"{reverse(f'admin:{route}')}?{urlencode(query)}"


def count_link(count: int, route: str, **query: Any) -> str:
    if not count:
        return "0"
    return format_html('<a href="{}">{}</a>', page_url(route, **query), f"{count:,}")


def badge(text: str, tone: str = "") -> str:
    return format_html('<span class="badge {}">{}</span>', tone, text)
