"""The OpenAPI documents: the native API's, and one for each dialect."""

from functools import cache
from typing import Any, NamedTuple

from drf_spectacular.generators import SchemaGenerator

from core.ignored import NATIVE_PREFIX
from core.schema.declared import generating

NATIVE_DESCRIPTION = """\
A family's tags and categories, and the transactions and time entries that carry them.

- Every request needs a key. `serve` prints the first one, and the admin makes more.
- A request changes everything that it asks for, or nothing.
- A delete, merge, bulk update or import names its operation in `X-Operation-Id`, for undo.
- A create or update wraps its fields, as in `{"tag": {…}}`. A flat object works too.
- `X-Ignored` names the parameters and fields that were passed over. `Prefer: handling=strict` makes
  them a 422."""


class Document(NamedTuple):
    url: str
    urlconf: str | None
    title: str
    description: str


def dialect(name: str, product: str) -> Document:
    return Document(
        f"/api/schema/{name}",
        f"compat.{name.replace('-', '_')}.urls",
        f"Tagwell for {product} clients",
        f"The routes of {product}'s API, over the same data and keys as the native API.",
    )


DOCUMENTS = {
    "tagwell": Document("/api/schema", None, "Tagwell", NATIVE_DESCRIPTION),
    "sure": dialect("sure", "Sure"),
    "pika": dialect("pika", "Pika"),
    "tagd": dialect("tagd", "tagd"),
    "noko": dialect("noko", "Noko"),
    "home-account": dialect("home-account", "Home Account"),
}


class Generator(SchemaGenerator):
    """Describes the dialect of its `urlconf` or, without one, the native API."""

    def _get_paths_and_endpoints(self) -> list[Any]:
        endpoints = super()._get_paths_and_endpoints()
        return [found for found in endpoints if self.urlconf or found[0].startswith(NATIVE_PREFIX)]

    def get_schema(self, request: Any = None, public: bool = False) -> dict[str, Any]:
        schema = super().get_schema(request, public)
        for document in DOCUMENTS.values():
            if document.urlconf == self.urlconf:
                schema["info"] |= {"title": document.title, "description": document.description}
        return schema


@cache
def generate(name: str) -> dict[str, Any]:
    return Generator(urlconf=DOCUMENTS[name].urlconf).get_schema(public=True)


def schema_of(name: str) -> dict[str, Any]:
    with generating:
        return generate(name)
