"""The headers of answers, and the conditions that a request can set."""

from core.fields import Schema


def header(kind: str, description: str) -> Schema:
    return {"schema": {"type": kind}, "description": description}


def condition(name: str, description: str) -> Schema:
    return {"in": "header", "name": name, **header("string", description)}


HEADERS = {
    "ETag": header("string", "This version of the body, for `If-None-Match` or `If-Match`."),
    "Link": header("string", "The `first`, `prev`, `next` and `last` pages, where they apply."),
    "Retry-After": header("integer", "The seconds to wait."),
    "X-Ignored": header("string", "The parameters and fields that were passed over, if any."),
    "X-Operation-Id": header("string", "The operation to undo. Absent if nothing changed."),
    "X-RateLimit-Limit": header("integer", "The key's requests an hour, if it has a limit."),
    "X-RateLimit-Remaining": header("integer", "The requests left in this hour."),
    "X-RateLimit-Reset": header("integer", "The seconds left in this hour."),
    "X-Total-Count": header("integer", "The rows on all pages, when a page is given."),
}
RATE_LIMIT = [name for name in HEADERS if name.startswith("X-RateLimit")]

IF_MATCH = condition("If-Match", "An `ETag`. Refuse if the object has changed since.")
IF_NONE_MATCH = condition("If-None-Match", "An `ETag`. Answer 304 if it is still current.")
