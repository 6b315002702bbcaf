"""What a route's OpenAPI description says that it takes, for a request to be held against."""

from collections.abc import Callable
from functools import cache
from threading import Lock
from typing import NamedTuple

from django.http import HttpResponseBase
from django.urls import path
from drf_spectacular.generators import SchemaGenerator

# drf-spectacular keeps its state on the view classes, which all threads share.
generating = Lock()


class Declared(NamedTuple):
    parameters: frozenset[str] = frozenset()
    has_body: bool = False


@cache
def declared_by(view: Callable[..., HttpResponseBase]) -> dict[str, Declared]:
    """The query parameters and the body of each of a view's methods, such as "GET"."""
    with generating:
        paths = SchemaGenerator(patterns=[path("route", view)]).parse(None, public=True)
    return {
        method.upper(): Declared(
            frozenset(p["name"] for p in operation.get("parameters", ()) if p["in"] == "query"),
            "requestBody" in operation,
        )
        for method, operation in paths.get("/route", {}).items()
    }
